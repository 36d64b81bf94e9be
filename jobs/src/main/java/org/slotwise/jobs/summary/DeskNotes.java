package org.slotwise.jobs.summary;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.InputReport;
import org.slotwise.jobs.tables.NightResults;

/** What a clerk should allow for today, beyond the rows of the day's tasks. */
final class DeskNotes {
  private DeskNotes() {}

  static List<String> of(NightResults night, NightTotals totals) {
    Settings settings = night.settings();
    Extract extract = night.extract();
    List<String> notes = new ArrayList<>();
    BiConsumer<Number, String> note = NightWarnings.counting(notes);
    extract
        .tally(Input.VISITS)
        .staleSince(settings)
        .map(day -> ChronoUnit.DAYS.between(day, settings.date()))
        .ifPresent(
            days ->
                notes.add(
                    "The newest visit that was read is "
                        + days
                        + " days old, so recent bookings may be missing. Check that a time is free"
                        + " before you offer it."));
    note.accept(
        totals.get(NightTotals.Count.UNPLANNED),
        "{request has|requests have} no offer only because {its|their} practitioner could not be"
            + " planned. Book by hand any that cannot wait, and tell the data team.");
    note.accept(
        extract.bookingsThatBlockNothing(),
        "{booking has|bookings have} no time or no practitioner, so a time that is proposed may be"
            + " taken. Check that it is free before you offer it.");
    for (InputReport input : extract.reports()) {
      long bad = input.tally().rejected();
      switch (input.settings().input()) {
        case WAITING_LIST ->
            note.accept(
                bad,
                "{row|rows} of the waiting list could not be read, and {was|were} not planned. Ask"
                    + " the data team what to correct.");
        case CLOSURES ->
            note.accept(
                bad,
                "{closure|closures} could not be read, so a time may be proposed while its"
                    + " practitioner is away. Check before you offer it.");
        case CONTACTS ->
            note.accept(
                bad,
                "{result|results} that the desk recorded could not be read, so an accepted time may"
                    + " not be held, and a declined one may be proposed again. Correct {it|them}.");
        default -> {}
      }
      if (input.settings().input() == Input.CONTACTS && bad > 0) {
        notes.add(
            "The first such result is in "
                + input
                    .tally()
                    .rejections()
                    .get(0)
                    .examples()
                    .get(0)
                    .place()
                    .replaceAll("\\p{Cntrl}", " ")
                + ".");
      }
    }
    night.resources().overbooked().ifPresent(notes::add);
    return notes;
  }
}
