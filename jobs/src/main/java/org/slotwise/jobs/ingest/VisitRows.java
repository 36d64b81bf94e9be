package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.IngestSettings;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Words;
import org.slotwise.scenario.Streams;

/** Interprets rows of visits under the as-of rule. */
record VisitRows(IngestSettings inputs, Roster roster) implements Serializable {
  static final String UNPLACED =
      "bookings with no time or no practitioner. They cannot block a slot, so the calendar may"
          + " be fuller than it looks";
  private static final int LONGEST_CONSULTATION = 480;

  Parsed<Visit> read(RowReader row) {
    int today = (int) row.conventions().runDate().toEpochDay();
    row.require("starts_at");
    Moment start = row.moment("starts_at", null);
    Moment booked = row.moment("booked_at", null);
    if (booked != null && booked.day() > today && (start == null || start.day() >= booked.day())) {
      return row.passedOver("booked after the run date");
    }
    if (start == null) {
      row.fault("starts_at", "starts_at is a placeholder, not a real date. Correct it.");
      return row.result(null, Parsed.REJECTED, Visit.NO_DAY);
    }
    if (booked != null && booked.day() > start.day()) {
      row.fault("booked_at", "booked_at is after the appointment. Correct one of the two dates.");
      booked = null;
    }
    Outcome outcome = outcome(row, start, today);
    if (outcome == Outcome.VOID) {
      return row.passedOver("never a real appointment");
    }
    Visit visit = visit(row, start, booked, outcome);
    if (outcome == Outcome.BOOKED && start.day() < today) {
      row.note(
          "past appointments still marked booked, left out of the history. Record"
              + " their outcomes");
      return row.result(null, "past, without an outcome", start.day());
    }
    if (visit.booking() && (!visit.timed() || visit.practitionerId() == null)) {
      row.note(UNPLACED);
    } else if (visit.booking() && roster.find(visit.practitionerId()) == null) {
      row.note("bookings with a practitioner who has no calendar, so they block no slot");
    }
    if (row.faulty() && visit.booking()) {
      row.note("bookings that were rejected, but still hold their slots");
    }
    return row.result(
        row.faulty() && !visit.booking() ? null : visit, Words.underscored(outcome), start.day());
  }

  private Outcome outcome(RowReader row, Moment start, int today) {
    String status = Objects.toString(row.text("status"), "");
    Outcome stated = inputs.statusWords().meaning(status);
    boolean cancelled = stated == Outcome.CANCELLED || stated == Outcome.LATE_CANCELLED;
    Moment cancelledAt = cancelled ? row.moment("cancelled_at", null) : null;
    if (start.day() >= today) {
      if (stated == null && !status.isEmpty()) {
        row.note("an unknown status on or after the run date, counted as booked");
      }
      return stated == Outcome.VOID
          ? stated
          : cancelled && Moment.dayOf(cancelledAt) <= today ? Outcome.CANCELLED : Outcome.BOOKED;
    }
    if (stated == null) {
      // Codes are not patients' data, but a long value may be something else in the wrong column.
      row.fault(
          "status",
          (status.isEmpty()
                  ? "status is blank."
                  : "status "
                      + (status.length() <= 30 ? "\"" + status + "\" " : "")
                      + "is not known.")
              + " List it under inputs.visits.status, as attended, no_show, cancelled,"
              + " late_cancelled or booked"
              + (status.matches("\\d+") ? ", or set inputs.visits.status.preset." : "."));
      return Outcome.CANCELLED;
    }
    if (stated == Outcome.CANCELLED
        && cancelledAt != null
        && !inputs.statusWords().byClinic(status)) {
      double notice = Moment.minutesBetween(cancelledAt, start);
      double hours = Double.isNaN(notice) ? 24.0 * (start.day() - cancelledAt.day()) : notice / 60;
      return hours < inputs.lateCancellationHours() ? Outcome.LATE_CANCELLED : stated;
    }
    return stated;
  }

  private Visit visit(RowReader row, Moment start, @Nullable Moment booked, Outcome outcome) {
    String id = row.id("appointment_id");
    String patient = row.id("patient_id");
    String practitioner = roster.spelling(row);
    double minutes = row.number("duration_minutes", 0, 1440);
    Traits traits = Traits.read(row, start.date(), inputs);
    // Rows with neither id can be told apart only by what else they hold.
    int other =
        id != null || patient != null
            ? Objects.hash(id, id == null ? practitioner : null)
            : Objects.hash(practitioner, Moment.dayOf(booked), traits.digest());
    long key =
        Streams.derive(
            Streams.derive(start.time().toEpochSecond(), Objects.hashCode(patient)), other);
    return new Visit(
        key,
        id,
        patient,
        practitioner,
        start.time().toEpochSecond(),
        start.day(),
        start.timed() ? start.time().toLocalTime().toSecondOfDay() / 60 : -1,
        Moment.dayOf(booked),
        outcome,
        Double.isNaN(minutes) ? 0 : (int) Math.ceil(minutes),
        row.flag("fixed"),
        traits,
        outcome == Outcome.ATTENDED ? timing(row, start) : null);
  }

  private static Visit.@Nullable Timing timing(RowReader row, Moment start) {
    Moment seenAt = row.moment("seen_at", start.date());
    double arrived = Moment.minutesBetween(start, row.moment("arrived_at", start.date()));
    double seen = Moment.minutesBetween(start, seenAt);
    double stamped = Moment.minutesBetween(seenAt, row.moment("left_at", start.date()));
    double given = row.number("service_minutes", -100_000, 100_000);
    double consultation = Double.isNaN(given) ? stamped : given;
    boolean badLength = consultation <= 0 || consultation > LONGEST_CONSULTATION;
    boolean badOrder =
        seen < arrived || Math.abs(arrived) > 240 || Math.abs(seen) > LONGEST_CONSULTATION;
    if (badLength || badOrder) {
      row.note("impossible arrival or consultation times, which were not learnt from");
    }
    return Double.isNaN(arrived) && Double.isNaN(seen) && Double.isNaN(consultation)
        ? null
        : new Visit.Timing(
            badOrder ? Double.NaN : arrived,
            badOrder ? Double.NaN : seen,
            badLength ? Double.NaN : consultation);
  }
}
