package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.IngestSettings;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Parties;
import org.slotwise.jobs.config.TargetSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.values.Spellings;
import org.slotwise.scenario.Streams;

/** Interprets rows of visits under the as-of rule. */
record VisitRows(IngestSettings inputs, Roster roster, Placement placement, TargetSettings targets)
    implements Serializable {
  static final String UNPLACED =
      "bookings with no time or no practitioner. They cannot block a slot, so the calendar may"
          + " be fuller than it looks";
  static final String UNRECORDED = "past, without an outcome";
  static final String VOID = "never a real appointment";
  static final String CALLED_OFF = "cancelled by the clinic";

  private static final int LONGEST_CONSULTATION = 480;

  Parsed<Visit> read(RowReader row) {
    int today = (int) row.conventions().runDate().toEpochDay();
    row.require("starts_at");
    Times.Written written = row.written("starts_at");
    Moment start = row.moment("starts_at", written, null);
    Moment booked = row.optional(() -> row.moment("booked_at", null));
    if (booked != null && booked.day() > today && (start == null || start.day() >= booked.day())) {
      return row.passedOver("booked after the run date");
    }
    if (written == null || start == null) {
      row.fault("starts_at", "starts_at is a placeholder, not a real date. Correct it.");
      return row.result(null, Parsed.REJECTED, Visit.NO_DAY);
    }
    if (booked != null && booked.day() > start.day()) {
      row.note(
          "a value that was read as missing, since booked_at is after the appointment. Correct one"
              + " of the two dates");
      booked = null;
    }
    Outcome stated = inputs.statusWords().meaning(Objects.toString(row.text("status"), ""));
    double entry =
        !row.faulty() && (stated == null || stated == Outcome.BOOKED)
            ? DiaryEntries.minutes(row, start)
            : 0;
    if (entry > 0) {
      Moment made = booked;
      return row.result(
          row.optional(() -> visit(row, start, entry, made, Outcome.BOOKED)),
          DiaryEntries.COUNTED,
          Visit.NO_DAY);
    }
    Outcome outcome = outcome(row, stated, start, today);
    if (outcome == Outcome.VOID) {
      return row.passedOver(VOID);
    }
    // A coming booking of unknown length may leave a taken slot on offer, so its faults count.
    Moment bookedAt = booked;
    Supplier<Visit> reading =
        () -> visit(row, start, minutes(row, written, start), bookedAt, outcome);
    Visit visit =
        outcome == Outcome.BOOKED && start.day() >= today ? reading.get() : row.optional(reading);
    if (outcome == Outcome.BOOKED && start.day() < today) {
      row.note(
          "past appointments still marked booked, left out of the history. Record"
              + " their outcomes");
      return row.result(row.faulty() ? null : visit, UNRECORDED, start.day());
    }
    if (visit.booking() && (!visit.timed() || visit.practitionerId() == null)) {
      row.note(UNPLACED);
    } else if (visit.booking()) {
      placement.judge(requireNonNull(visit.practitionerId()), start.time(), row);
    }
    if (row.faulty() && visit.booking()) {
      row.note("bookings that were rejected, but still hold their slots");
    }
    return row.result(
        row.faulty() && !visit.booking() ? null : visit,
        start.day() >= today && visit.particulars().canceller() == Visit.Canceller.CLINIC
            ? CALLED_OFF
            : Words.underscored(outcome),
        start.day());
  }

  private Outcome outcome(RowReader row, @Nullable Outcome stated, Moment start, int today) {
    String status = Objects.toString(row.text("status"), "");

    boolean cancelled = stated == Outcome.CANCELLED || stated == Outcome.LATE_CANCELLED;
    Moment cancelledAt = cancelled ? row.optional(() -> row.moment("cancelled_at", null)) : null;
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
    boolean late = stated == Outcome.LATE_CANCELLED;
    if (stated == Outcome.CANCELLED && cancelledAt != null) {
      double notice = Moment.minutesBetween(cancelledAt, start);
      double hours = Double.isNaN(notice) ? 24.0 * (start.day() - cancelledAt.day()) : notice / 60;
      late = hours < inputs.lateCancellationHours();
    }
    return !cancelled
        ? stated
        : late && byPatient(row, status, stated) ? Outcome.LATE_CANCELLED : Outcome.CANCELLED;
  }

  private boolean byPatient(RowReader row, String status, Outcome stated) {
    String party = row.text("cancelled_by");
    if (party == null) {
      return stated == Outcome.LATE_CANCELLED || !inputs.statusWords().byClinic(status);
    }
    Boolean patient = isPatient(row, party);
    if (patient == null) {
      row.note(
          "late cancellations with a cancelled_by that is neither the patient nor the clinic, so"
              + " they were not held against the patient. Turn your codes into those two words in "
              + row.conventions().settings().key("columns.cancelled_by.sql")
              + ". "
              + row.switchOff("cancelled_by"));
    }
    return Objects.equals(patient, true);
  }

  /** The length as booked: its duration, else up to its end. NaN if unknown. */
  private static double minutes(RowReader row, Times.Written written, Moment start) {
    double minutes = row.minutes("duration_minutes");
    if (minutes > 1440) {
      row.fault(
          "duration_minutes",
          "duration_minutes is more than a day. Correct it, or leave it blank.");
      minutes = Double.NaN;
    }
    if (!(minutes > 0)) {
      minutes = row.optional(() -> until(row, "ends_at", row.written("ends_at"), start));
    }
    return minutes > 0 || written.until() == null
        ? minutes
        : until(row, "starts_at", written, start);
  }

  private static double until(
      RowReader row, String column, Times.@Nullable Written end, Moment start) {
    Moment last = row.moment(column, end == null ? null : end.last(), start);
    double minutes = Moment.minutesBetween(start, last);
    if (last == null || !start.timed() || minutes == 0 || (minutes > 0 && minutes <= 1440)) {
      return minutes;
    }
    row.fault(column, column + " does not end within a day after the start. Correct it.");
    return Double.NaN;
  }

  private Visit visit(
      RowReader row, Moment start, double minutes, @Nullable Moment booked, Outcome outcome) {
    String id = row.id("appointment_id");
    String patient = row.id("patient_id");
    String practitioner = roster.spelling(row);
    boolean coming =
        outcome == Outcome.BOOKED || !start.date().isBefore(row.conventions().runDate());
    String site = coming ? row.text("site") : null;
    List<String> resources = coming ? roster.facilities().resources().read(row) : List.of();
    boolean died = row.optional(() -> Waiting.died(row));
    // Unlike a request, a visit is not rejected for a class that cannot be read.
    String ward = row.text("patient_class");
    Traits traits =
        Traits.read(row, start.date(), ward == null ? null : Spellings.inpatient(ward), inputs);
    Origin origin = row.optional(() -> Origin.read(row, start.date(), targets, coming));
    // Rows with neither id can be told apart only by what else they hold.
    int other =
        id != null || patient != null
            ? Objects.hash(id, id == null ? practitioner : null)
            : Objects.hash(practitioner, Moment.dayOf(booked), traits.digest());
    long key =
        Streams.derive(
            Streams.derive(start.time().toEpochSecond(), Objects.hashCode(patient)), other);
    boolean fixed = row.flag("fixed");
    Visit.Timing timing = outcome == Outcome.ATTENDED ? timing(row, start) : null;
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
        traits,
        timing,
        new Visit.Particulars(
            fixed,
            Objects.equals(origin.urgent(), true),
            died || row.optional(() -> row.flag("do_not_contact")),
            died,
            site == null ? null : Words.name(site),
            origin,
            outcome == Outcome.CANCELLED || outcome == Outcome.LATE_CANCELLED
                ? canceller(row)
                : null,
            resources));
  }

  private Visit.@Nullable Canceller canceller(RowReader row) {
    String party = row.text("cancelled_by");
    if (party == null) {
      return inputs.statusWords().byClinic(Objects.toString(row.text("status"), ""))
          ? Visit.Canceller.CLINIC
          : null;
    }
    Boolean patient = isPatient(row, party);
    return patient == null ? null : patient ? Visit.Canceller.PATIENT : Visit.Canceller.CLINIC;
  }

  private static @Nullable Boolean isPatient(RowReader row, String party) {
    return party.equals(row.text("patient_id")) ? Boolean.TRUE : Parties.patient(party);
  }

  private static Visit.@Nullable Timing timing(RowReader row, Moment start) {
    Moment seenAt = row.moment("seen_at", start);
    double arrived = Moment.minutesBetween(start, row.moment("arrived_at", start));
    double seen = Moment.minutesBetween(start, seenAt);
    double stamped = Moment.minutesBetween(seenAt, row.moment("left_at", start));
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
