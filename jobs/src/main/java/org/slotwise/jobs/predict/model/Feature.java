package org.slotwise.jobs.predict.model;

import java.util.function.ToDoubleBiFunction;
import org.slotwise.jobs.ingest.Visit;

/**
 * The features that every clinic has. Saved models refer to them by position: add only at the end.
 */
enum Feature {
  AGE(
      Topic.AGE,
      "age",
      (f, o) -> Double.isNaN(f.traits().age()) ? 40 : Math.floor(f.traits().age())),
  AGE_UNKNOWN(Topic.AGE, "age unknown", (f, o) -> flag(Double.isNaN(f.traits().age()))),
  LEAD(
      Topic.LEAD,
      "days booked ahead",
      (f, o) -> f.bookedDay() == Visit.NO_DAY ? 14 : o.day() - f.bookedDay()),
  LEAD_UNKNOWN(Topic.LEAD, "booking date unknown", (f, o) -> flag(f.bookedDay() == Visit.NO_DAY)),
  WALK_IN(Topic.LEAD, "booked on the day", (f, o) -> flag(f.bookedDay() == o.day())),
  WEEKDAY(Topic.SLOT, "weekday (Monday is 1)", (f, o) -> o.weekday()),
  HOUR(Topic.SLOT, "hour of day", (f, o) -> o.minuteOfDay() < 0 ? 12 : o.minuteOfDay() / 60.0),
  RECORD_AT_THIS_TIME(
      Topic.SLOT,
      "own no-shows in this half of the day, above their usual",
      Feature::recordAtThisTime),
  OTHERS_THAT_DAY(
      Topic.OTHER_BOOKINGS,
      "other appointments that day",
      (f, o) -> Math.min(4, o.othersThatDay())),
  PENDING(
      Topic.OTHER_BOOKINGS,
      "other appointments booked",
      (f, o) -> Math.min(6, f.history().pending())),
  PATIENT_UNKNOWN(Topic.RECORD, "no patient id", (f, o) -> flag(!f.history().known())),
  EARLIER(
      Topic.RECORD,
      "earlier appointments",
      (f, o) -> Math.min(200, f.history().kept() + f.history().missed())),
  NO_SHOW_RATE(
      Topic.RECORD, "own no-show rate", (f, o) -> rate(f.history().missed(), f.history().kept())),
  RECENT_NO_SHOW_RATE(
      Topic.RECORD,
      "own recent no-show rate",
      (f, o) -> rate(f.history().recentMissed(), f.history().recentKept())),
  LAST_OUTCOME(
      Topic.RECORD, "last outcome (kept is 1, missed -1)", (f, o) -> f.history().lastOutcome()),
  WALK_INS(
      Topic.RECORD,
      "earlier visits booked on the day",
      (f, o) -> Math.min(10, f.history().walkIns())),
  CANCELLED(
      Topic.CANCELLATIONS,
      "earlier cancellations",
      (f, o) -> Math.min(10, f.history().cancelled())),
  SINCE_LAST(
      Topic.ABSENCE,
      "days since the last appointment",
      (f, o) ->
          f.history().daysSinceLast() < 0
              ? 730
              : Math.min(730, f.history().daysSinceLast() + o.day() - f.night()));

  /** Features that make one reason, to a person. */
  enum Topic {
    AGE,
    LEAD,
    SLOT,
    OTHER_BOOKINGS,
    RECORD,
    CANCELLATIONS,
    ABSENCE
  }

  /** A short record is drawn towards this rate, as if it had {@link #PRIOR_VISITS} more visits. */
  private static final double PRIOR_RATE = 0.2;

  private static final double PRIOR_VISITS = 4;

  final Topic topic;
  final String label;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
  final ToDoubleBiFunction<Facts, Occasion> value;

  Feature(Topic topic, String label, ToDoubleBiFunction<Facts, Occasion> value) {
    this.topic = topic;
    this.label = label;
    this.value = value;
  }

  private static double flag(boolean holds) {
    return holds ? 1 : 0;
  }

  private static double rate(double missed, double kept) {
    return (missed + PRIOR_RATE * PRIOR_VISITS) / (missed + kept + PRIOR_VISITS);
  }

  private static double recordAtThisTime(Facts facts, Occasion occasion) {
    History history = facts.history();
    if (occasion.minuteOfDay() < 0) {
      return 0;
    }
    boolean morning = occasion.minuteOfDay() < 720;
    int missed = morning ? history.morningMissed() : history.missed() - history.morningMissed();
    int all = missed + (morning ? history.morningKept() : history.kept() - history.morningKept());
    return (missed
            - all * (double) history.missed() / Math.max(1, history.missed() + history.kept()))
        / (all + PRIOR_VISITS);
  }
}
