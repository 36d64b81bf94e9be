package org.slotwise.jobs.ingest;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Settings;

/**
 * What was found in one input.
 *
 * @param detected its format and date conventions, in words
 * @param matched the source's columns for each of Slotwise's that it has
 * @param unused the source's columns that nothing reads
 * @param doubts warnings about the source or a whole column
 */
public record InputReport(
    InputSettings settings,
    List<String> detected,
    Map<String, String> matched,
    List<String> unused,
    List<String> doubts,
    Tally tally) {

  InputReport doubting(List<String> more) {
    return new InputReport(
        settings,
        detected,
        matched,
        unused,
        Stream.concat(more.stream(), doubts.stream()).toList(),
        tally);
  }

  /** The optional columns that it lacks, leaving out those that another column stands in for. */
  public List<String> absent() {
    Set<String> covered = new HashSet<>(matched.keySet());
    covered.addAll(
        List.of(
            "fixed",
            "pool",
            "status",
            "cancelled_by",
            "deceased",
            "ends_at",
            "do_not_contact",
            "short_notice",
            "due_date",
            "based_on",
            "updated_at",
            "available",
            "needs",
            "resources",
            "unavailable_from",
            "unavailable_until",
            "skills",
            "caps",
            "places",
            "resource_id"));
    if (settings.input() == Input.VISITS) {
      covered.addAll(List.of("requested_at", "target_date", "urgent"));
    } else if (settings.input() != Input.SESSIONS) {
      covered.add("site");
    }
    for (List<String> alternatives :
        List.of(
            List.of("age", "birth_date"),
            List.of("weekday", "date"),
            List.of("service_minutes", "left_at"))) {
      if (!Collections.disjoint(alternatives, matched.keySet())) {
        covered.addAll(alternatives);
      }
    }
    if (matched.containsKey("ends_at")) {
      covered.add("duration_minutes");
    }
    return settings.allColumns().stream().filter(column -> !covered.contains(column)).toList();
  }

  /** Warnings about rows that were kept, and about the input as a whole. */
  public List<String> notes(Settings run) {
    List<String> notes = new ArrayList<>(Placement.warnings(tally));
    notes.addAll(doubts);
    tally.notes().stream()
        .filter(note -> !Placement.COUNTED.contains(note.text()))
        .map(Tally.Finding::inWords)
        .forEach(notes::add);
    if (tally.rows() == 0 && !settings.input().dispensable()) {
      notes.add(
          tally.count(Parsed.FILTERED) > 0
              ? "no row meets " + settings.key("where") + "."
              : "it has no rows. Check that the extract ran.");
    }
    if (!unused.isEmpty()) {
      notes.add(
          "these columns were not used: "
              + String.join(", ", unused).replaceAll("\\p{Cntrl}", " ")
              + ".");
    }
    settings.extraFeatures().stream()
        .filter(feature -> !matched.containsKey(feature))
        .forEach(
            feature ->
                notes.add(
                    "it has no column "
                        + feature
                        + ", so that feature is missing for everyone on it."));
    if (settings.input() == Input.CLOSURES) {
      absent().stream()
          .filter(column -> !Input.CLOCKS.contains(column))
          .filter(
              column ->
                  column.equals("end_date")
                      || !(matched.containsKey("site") || matched.containsKey("resource_id")))
          .forEach(
              column ->
                  notes.add(
                      "it has no column "
                          + column
                          + ", so each row closes "
                          + (column.equals("end_date") ? "one day" : "the whole clinic")
                          + ". If not, map it in "
                          + settings.key("columns")
                          + "."));
    }
    if (detected.get(0).contains("windows-1252") && settings.form().encoding() == null) {
      notes.add(
          "it is not UTF-8, and was read as Windows-1252. If its accents look wrong, set "
              + settings.key("encoding")
              + ".");
    }
    if (settings.input() == Input.VISITS) {
      tally
          .staleSince(run)
          .ifPresent(
              day ->
                  notes.add(
                      "the newest past visit is from "
                          + day
                          + ", so the extract looks stale and recent bookings may be missing."));
    }
    return notes;
  }

  /** Stops the run if too many rows are bad. */
  void checkRejectedShare(double limit) {
    if (settings.input() == Input.SESSIONS && tally.rows() == 0) {
      throw new BadInputException(
          "sessions has no rows, so there is nothing to plan. Check that the extract ran; the"
              + " published plan stays as it is.");
    }
    long bad = tally.count(Parsed.REJECTED);
    if (bad > limit * tally.rows()) {
      StringBuilder message = new StringBuilder();
      tally.rejections().stream()
          .limit(5)
          .forEach(
              reason ->
                  message
                      .append(reason.examples().get(0).place())
                      .append(
                          reason.rows() > 1
                              ? String.format(Locale.ROOT, " and %,d more", reason.rows() - 1)
                              : "")
                      .append(": ")
                      .append(reason.text())
                      .append('\n'));
      throw new BadInputException(
          message
              + String.format(
                  Locale.ROOT,
                  "%,d of %,d rows of %s are bad, which is more than the %s%% allowed. Correct"
                      + " them, or raise inputs.max_rejected_share.",
                  bad,
                  tally.rows(),
                  settings.input().key(),
                  BigDecimal.valueOf(limit).movePointRight(2).toPlainString()));
    }
  }
}
