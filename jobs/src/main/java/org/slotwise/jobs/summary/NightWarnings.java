package org.slotwise.jobs.summary;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.internal.model.Guard;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.predict.PredictionScores;
import org.slotwise.jobs.summary.NightTotals.Count;
import org.slotwise.jobs.tables.Breaches;
import org.slotwise.jobs.tables.ForecastTotals;
import org.slotwise.jobs.tables.NightResults;
import org.slotwise.jobs.tables.RequestTables;
import org.slotwise.jobs.tables.SessionActuals;
import org.slotwise.jobs.tables.Sums;

/** What needs a person's attention after a night. */
public final class NightWarnings {
  private NightWarnings() {}

  /** The most pressing first. */
  public static List<String> of(NightResults night, NightTotals totals) {
    Sums<Breaches.Count> late = night.breaches().total();
    List<String> warnings = new ArrayList<>();
    BiConsumer<Number, String> warn = counting(warnings);
    warn.accept(
        totals.get(Count.DISPLACED_BOOKINGS),
        "{booking falls|bookings fall} in a closure, and {its patient|their patients} must be told."
            + " See the table displaced_bookings.");
    warn.accept(
        totals.get(Count.MUST_MOVE),
        "{booking|bookings} must move, to stay after the visit that {it follows|they follow}. See"
            + " the tables appointments and unbooked.");
    warn.accept(
        totals.get(Count.PRACTITIONERS_IN_TROUBLE),
        "{practitioner|practitioners} got a fallback plan or none. See the table practitioners.");
    warn.accept(
        totals.get(Count.URGENT_WAITING),
        "urgent {request|requests} got no appointment. See the table unbooked.");
    warn.accept(
        requireNonNullElse(Breaches.late(late), 0.0),
        "{request is or will be past its|requests are or will be past their} target or latest date."
            + " See the table breaches.");
    warnings.addAll(night.resources().warnings());
    warn.accept(
        totals.get(Count.SOONER_OFFERS),
        "booked {patient|patients} can be offered an earlier time. See the table sooner_offers.");
    warn.accept(
        totals.get(Count.EARLIER_VISIT_NOT_FOUND),
        "{request follows a visit that is not known, and waits|requests follow visits that are not"
            + " known, and wait}. Add request_id to the visits, or see the table unbooked.");
    warn.accept(
        totals.get(Count.FAR_AHEAD_OF_TARGET),
        "{follow-up is proposed months before its|follow-ups are proposed months before their} own"
            + " target_date. If that is the day on which a review is due, set"
            + " inputs.waiting_list.columns.due_date to that column.");
    warnings.addAll(RequestTables.warnings(night.prediction().requests(), night.settings().date()));
    warn.accept(
        totals.get(Count.ALREADY_BOOKED),
        "{request is|requests are} already booked, and can come off the waiting list.");
    warn.accept(
        totals.get(Count.ALREADY_SEEN),
        "{request has|requests have} been seen already, and can come off the waiting list.");
    warn.accept(
        totals.get(Count.DUPLICATE_REQUEST),
        "{request repeats|requests repeat} another, and can come off the waiting list.");
    warn.accept(
        totals.get(Count.KEPT_SLOTS_UNUSED),
        "{slot is|slots are} kept for a kind of request, and {stays|stay} empty. See the table"
            + " kept_slots, and capacity_plan for whether to change {it|them}.");
    warn.accept(
        totals.get(Count.LISTS_WITHOUT_URGENT_RATE),
        "{list has|lists have} no time held for urgent requests, since the inputs show none. Add"
            + " priority to the visits, or set planner.urgent_a_week.");
    warn.accept(
        totals.get(Count.LISTS_WITH_GUESSED_URGENT_RATE),
        "{list holds|lists hold} time for urgent requests on a first guess, which each night"
            + " corrects. For a better start, add priority to the visits, or set"
            + " planner.urgent_a_week.");
    warn.accept(
        totals.get(Count.SESSIONS_GUARDED),
        "{session is|sessions are} overbooked less than the prices call for, to keep within "
            + guards(totals)
            + ". If that is most of them, the prices of waiting and overtime may be too low for the"
            + " fees.");
    warn.accept(
        totals.get(Count.SHORT_WEEKS),
        "{practitioner's week falls|practitioners' weeks fall} short of the first-visit quota or"
            + " the priority floor. See the table practitioner_weeks.");
    warn.accept(
        night.foresight().totals().sums().get(ForecastTotals.Count.LISTS_IN_TROUBLE),
        "{list has|lists have} no forecast. See the column advice in list_outlook.");
    warnings.addAll(SessionActuals.warnings(night.foresight().actuals()));
    night.learnt().live().flatMap(PredictionScores::drift).ifPresent(warnings::add);
    warnings.addAll(night.desk().warnings());
    warnings.addAll(night.extract().warnings(night.settings()));
    warnings.addAll(night.prediction().notes());
    return warnings;
  }

  /** Adds a sentence about a number of things, unless there are none. */
  static BiConsumer<Number, String> counting(List<String> sentences) {
    return (count, text) -> {
      if (count.doubleValue() > 0) {
        sentences.add(Words.counted(Math.round(count.doubleValue()), text));
      }
    };
  }

  /** Those that bind, each with its number of sessions. */
  private static String guards(NightTotals totals) {
    return Stream.of(Guard.values())
        .filter(guard -> totals.get(NightCounts.of(guard)) > 0)
        .map(
            guard ->
                String.format(
                    Locale.ROOT,
                    "planner.most_%s%s (%,.0f)",
                    Words.underscored(guard),
                    guard == Guard.AT_ONCE ? "" : "_minutes",
                    totals.get(NightCounts.of(guard))))
        .collect(Collectors.joining(" and "));
  }
}
