package org.slotwise.jobs.config;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a source's status values mean. A value that is not listed is never guessed at. */
public final class StatusWords implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final String BY_CLINIC =
      "clinic cancelled,clinic canceled,provider cancelled,provider canceled,hospital cancelled";

  /** A folded phrase such as Cancelled by Clinic, with the party before or after the verb. */
  private static final Pattern CANCELLED_BY =
      Pattern.compile("(.*?)(?:cancell?(?:ed|ation)?|rescheduled)(?:by)?(.*)");

  private enum Preset {
    ENGLISH(
        "attended,kept,completed,complete,seen,showed,show,showed up,arrived,checked in,checked"
            + " out,left without being seen",
        "no show,no showed,dna,did not attend,missed,failed to attend,fta,not attended,was not"
            + " brought",
        "cancelled,canceled,patient cancelled,patient canceled,cancelled by patient,canceled by"
            + " patient,"
            + BY_CLINIC
            + ",rescheduled",
        "late cancelled,late canceled,late cancel,late cancellation",
        "booked,scheduled,confirmed,future",
        "void"),
    FHIR(
        "fulfilled,arrived,checked-in",
        "noshow",
        "cancelled",
        "",
        "booked,pending",
        "proposed,waitlist,entered-in-error"),
    NHS("5,6", "3,7", "2,4", "", "0", ""),
    EPIC("2,5,6", "4", "3", "", "1", "");

    private final String byOutcome;

    Preset(String... byOutcome) {
      this.byOutcome = String.join(";", byOutcome);
    }

    void addTo(Map<String, Outcome> meanings) {
      String[] lists = byOutcome.split(";", -1);
      for (Outcome outcome : Outcome.values()) {
        Stream.of(lists[outcome.ordinal()].split(","))
            .filter(word -> !word.isEmpty())
            .forEach(word -> meanings.put(fold(word), outcome));
      }
    }
  }

  private final HashMap<String, Outcome> meanings = new HashMap<>();
  private final HashSet<String> byClinic = new HashSet<>();
  private final HashSet<String> listed = new HashSet<>();
  private final HashSet<String> waiting = new HashSet<>();
  private boolean nhs;

  /** Words are always understood. Codes need a preset, since 3 means different things to each. */
  StatusWords(Optional<Fields> status) {
    Preset.ENGLISH.addTo(meanings);
    Preset.FHIR.addTo(meanings);
    Stream.of(BY_CLINIC.split(",", -1)).map(StatusWords::fold).forEach(byClinic::add);
    status.ifPresent(this::addOwn);
  }

  private void addOwn(Fields status) {
    status.only(
        Stream.concat(
                Stream.of("preset", "clinic_cancelled", "waiting"),
                Stream.of(Outcome.values()).map(Words::underscored))
            .toList());
    status.find("preset").ifPresent(preset -> preset.choice(Preset.class).addTo(meanings));
    nhs =
        status
            .find("preset")
            .map(preset -> preset.choice(Preset.class) == Preset.NHS)
            .orElse(false);
    if (nhs) {
      byClinic.add("4");
    }
    Map<String, Outcome> own = new HashMap<>();
    for (Outcome outcome : Outcome.values()) {
      for (Fields word : words(status, Words.underscored(outcome))) {
        Outcome earlier = own.put(fold(word.text()), outcome);
        if (earlier != null && earlier != outcome) {
          throw word.mistake(
              "each value one meaning: it is also listed under " + Words.underscored(earlier));
        }
      }
    }
    for (Fields word : words(status, "clinic_cancelled")) {
      byClinic.add(fold(word.text()));
      own.putIfAbsent(fold(word.text()), Outcome.CANCELLED);
    }
    words(status, "waiting").forEach(word -> waiting.add(fold(word.text())));
    meanings.putAll(own);
    listed.addAll(own.keySet());
  }

  private static List<Fields> words(Fields status, String list) {
    return status.find(list).map(Fields::oneOrMore).orElse(List.of());
  }

  /** A blank status is looked up as the empty text. */
  public @Nullable Outcome meaning(String status) {
    Outcome known = meanings.get(fold(status));
    return known != null || cancelledByPatient(status) == null ? known : Outcome.CANCELLED;
  }

  /** Whether the clinic cancelled, which however late is not the patient's doing. */
  public boolean byClinic(String status) {
    return byClinic.contains(fold(status)) || Objects.equals(cancelledByPatient(status), false);
  }

  private static @Nullable Boolean cancelledByPatient(String status) {
    Matcher phrase = CANCELLED_BY.matcher(Words.folded(status));
    return phrase.matches() ? Parties.patient(phrase.group(1) + phrase.group(2)) : null;
  }

  /** Whether the clinic's own lists give it a meaning. */
  public boolean listed(String status) {
    return listed.contains(fold(status));
  }

  /** Whether the clinic says that a FHIR Appointment with it is a request. */
  public boolean waiting(String status) {
    return waiting.contains(fold(status));
  }

  /** Whether the preset is the NHS's, which has codes for a first attendance too. */
  public boolean nhs() {
    return nhs;
  }

  /** Changes if any meaning does. */
  public int digest() {
    return (new TreeMap<>(meanings) + " " + new TreeSet<>(byClinic)).hashCode();
  }

  /** Spreadsheets turn the code 5 into 5.0 or 05. Signs matter, so -1 stays apart from 1. */
  private static String fold(String word) {
    if (word.isEmpty() || Character.isLetter(word.charAt(0))) {
      return Words.folded(word);
    }
    return word.strip().toLowerCase(Locale.ROOT).replaceFirst("^0*(\\d+?)([.,]0+)?$", "$1");
  }
}
