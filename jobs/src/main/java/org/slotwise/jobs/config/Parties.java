package org.slotwise.jobs.config;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The words for who called an appointment off. */
public final class Parties {
  private static final Set<String> PATIENT =
      words(
          "patient pat pt p self client serviceuser parent guardian carer family relative"
              + " patientportal onbehalfofpatient");
  private static final Set<String> CLINIC =
      words(
          "clinic provider prov hospital hosp h practice practitioner doctor physician clinician"
              + " consultant therapist staff admin office service system other trust"
              + " healthcareprovider");

  private Parties() {}

  private static Set<String> words(String words) {
    return Set.of(words.split(" "));
  }

  /** Whether it is the patient, or someone who speaks for them. Null for an unknown word. */
  public static @Nullable Boolean patient(String text) {
    String party =
        Words.folded(text)
            .replaceAll("^(cancell?ed)?(by)?(the(?!rapist))?|(initiated|cancell?ed)$", "");
    return (PATIENT.contains(party) || CLINIC.contains(party)) ? PATIENT.contains(party) : null;
  }
}
