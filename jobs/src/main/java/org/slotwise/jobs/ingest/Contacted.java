package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.packing.Packed;

/**
 * Gives the model a last extra feature: whether the desk tried to make contact before a visit. What
 * is still to come never has it, so a risk is always the risk without a call. An attempt counts
 * whatever its result, since who answers the phone says something of who comes.
 */
public final class Contacted {
  /** A clinic's own values are stripped, so none of them is this. */
  private static final String YES = " yes";

  private static final String NO = "no";

  /** A contact, and the patient whose appointment it was about. */
  public record With(String patient, Contact contact) implements Serializable {}

  /** The visits with the feature, and whom the contacts were with. */
  record Joined(JavaRDD<Visit> visits, DeskInputs.Contacts contacts) {}

  private Contacted() {}

  static Joined join(JavaRDD<Visit> visits, JavaRDD<Contact> contacts, int today, int partitions) {
    JavaRDD<Serializable> both =
        visits
            .<Serializable>map(visit -> visit)
            .union(contacts.filter(one -> one.appointmentId() != null).map(one -> one));
    Packed.Shelved<Boolean, Serializable> joined =
        Packed.shelved(
            Packed.grouped(both, Contacted::appointmentOf, partitions)
                .flatMap(own -> joined(own, today).iterator())
                .keyBy(Visit.class::isInstance));
    return new Joined(
        joined.rows(true).map(Visit.class::cast),
        new DeskInputs.Contacts(contacts, joined.rows(false).map(With.class::cast)));
  }

  private static String appointmentOf(Serializable row) {
    return row instanceof Visit visit
        ? requireNonNullElse(visit.appointmentId(), " " + visit.key())
        : requireNonNull(((Contact) row).appointmentId());
  }

  private static List<Serializable> joined(List<Serializable> rows, int today) {
    List<Serializable> joined = new ArrayList<>();
    List<Contact> contacts = Packed.only(rows, Contact.class);
    for (Visit visit : Packed.only(rows, Visit.class)) {
      // A call after a no-show is no cause of it.
      boolean before =
          visit.day() < today && contacts.stream().anyMatch(one -> one.at() < visit.startsAt());
      joined.add(visit.with(visit.minutes(), marked(visit.traits(), before)));
      contacts.forEach(one -> joined.add(new With(patientOf(visit), one)));
    }
    return joined;
  }

  /**
   * Ids are stripped when read, so only the names made up here start with a space. The trial's
   * control group is drawn from these names, so they must not change between releases.
   */
  public static String patientOf(Visit visit) {
    return visit.patientId() != null ? visit.patientId() : " " + visit.key();
  }

  static Traits marked(Traits traits, boolean contacted) {
    return ending(traits, traits.extras().length, contacted ? YES : NO);
  }

  public static boolean was(Traits traits) {
    return traits.extras().length > 0 && YES.equals(traits.extras()[traits.extras().length - 1]);
  }

  /** The traits as they would be without a call. */
  public static Traits undone(Traits traits) {
    return was(traits) ? ending(traits, traits.extras().length - 1, NO) : traits;
  }

  private static Traits ending(Traits traits, int position, String value) {
    @Nullable String[] extras = new String[position + 1];
    System.arraycopy(traits.extras(), 0, extras, 0, position);
    extras[position] = value;
    return new Traits(
        traits.age(),
        traits.sex(),
        traits.diagnosis(),
        traits.visitType(),
        traits.group(),
        extras,
        traits.appointmentType(),
        traits.inpatient());
  }
}
