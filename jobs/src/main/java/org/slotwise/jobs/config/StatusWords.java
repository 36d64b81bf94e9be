package org.slotwise.jobs.config;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a source's status values mean. A value that is not listed is never guessed at. */
public final class StatusWords implements Serializable {
  private static final long serialVersionUID = 1L;

  private enum Preset {
    ENGLISH(
        "attended,kept,completed,complete,seen,showed,show,showed up,arrived,checked in,checked"
            + " out,left without being seen",
        "no show,no showed,dna,did not attend,missed,failed to attend,fta,not attended,was not"
            + " brought",
        "cancelled,canceled,patient cancelled,patient canceled,cancelled by patient,canceled by"
            + " patient,clinic cancelled,clinic canceled,provider cancelled,provider"
            + " canceled,hospital cancelled,rescheduled",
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

  /** Words are always understood. Codes need a preset, since 3 means different things to each. */
  StatusWords(Optional<Fields> status) {
    Preset.ENGLISH.addTo(meanings);
    Preset.FHIR.addTo(meanings);
    Stream.of(
            "clinic cancelled,clinic canceled,provider cancelled,provider canceled,hospital cancelled"
                .split(",", -1))
        .map(StatusWords::fold)
        .forEach(byClinic::add);
    status.ifPresent(this::addOwn);
    byClinic.forEach(word -> meanings.putIfAbsent(word, Outcome.CANCELLED));
  }

  private void addOwn(Fields status) {
    status.only(
        Stream.concat(
                Stream.of("preset", "clinic_cancelled"),
                Stream.of(Outcome.values()).map(Words::underscored))
            .toList());
    status.find("preset").ifPresent(preset -> preset.choice(Preset.class).addTo(meanings));
    if (status
        .find("preset")
        .filter(preset -> preset.choice(Preset.class) == Preset.NHS)
        .isPresent()) {
      byClinic.add("4");
    }
    status
        .find("clinic_cancelled")
        .map(Fields::oneOrMore)
        .orElse(List.of())
        .forEach(word -> byClinic.add(fold(word.text())));
    Map<String, Outcome> own = new HashMap<>();
    for (Outcome outcome : Outcome.values()) {
      for (Fields word :
          status.find(Words.underscored(outcome)).map(Fields::oneOrMore).orElse(List.of())) {
        Outcome earlier = own.put(fold(word.text()), outcome);
        if (earlier != null && earlier != outcome) {
          throw word.mistake(
              "each value one meaning: it is also listed under " + Words.underscored(earlier));
        }
      }
    }
    meanings.putAll(own);
  }

  /** A blank status is looked up as the empty text. */
  public @Nullable Outcome meaning(String status) {
    return meanings.get(fold(status));
  }

  /** Whether the clinic cancelled, which however late is not the patient's doing. */
  public boolean byClinic(String status) {
    return byClinic.contains(fold(status));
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
