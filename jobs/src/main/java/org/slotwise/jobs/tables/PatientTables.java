package org.slotwise.jobs.tables;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.evaluate.PlannedSession;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.model.RiskFactors;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Table;

/** The tables with a row for each proposal or booking. */
final class PatientTables {

  record Risk(Visit visit, ZonedDateTime start, double probability, List<String> factors) {
    static Risk of(Booked booked, ShowModel model, ZoneId zone) {
      return new Risk(
          booked.visit(),
          Instant.ofEpochSecond(booked.visit().startsAt()).atZone(zone),
          booked.showProbability(model),
          RiskFactors.of(model, booked.facts(), booked.occasion()));
    }
  }

  record Booking(Risk risk, int minutes, @Nullable String site) {
    Visit visit() {
      return risk.visit();
    }
  }

  record Offer(
      PlannedSession session,
      Appointment appointment,
      double expectedWait,
      LocalDate today,
      PlannedSession.Proposed proposed) {
    /** Either the proposals, or the times that are kept for booked patients. */
    static List<Offer> of(JudgedSession judged, LocalDate today, boolean sooner) {
      List<Appointment> appointments = judged.planned().plan().appointments();
      return IntStream.range(0, appointments.size())
          .filter(i -> judged.planned().sooner(appointments.get(i)) == sooner)
          .mapToObj(
              i ->
                  new Offer(
                      judged.planned(),
                      appointments.get(i),
                      judged.expectedWait(i),
                      today,
                      judged.planned().proposed().get(i)))
          .toList();
    }

    Request request() {
      return appointment.request();
    }

    ClaimOrder claims() {
      return new ClaimOrder(session.policy());
    }

    Needs needs() {
      return session.policy().needsOf(request());
    }

    LocalDate date() {
      return appointment.slot().date();
    }

    String why() {
      String claim = claims().why(request(), today, date());
      return proposed.visit() == 1
          ? claim
          : "Visit "
              + proposed.visit()
              + " of a course"
              + (needs().lostBooking() ? ". " + claim : "");
    }

    /** The id of the booking that it is in place of, if that has one. */
    @Nullable String replaces() {
      Rebooking again = needs().rebooking();
      int place = proposed.visit() - 1 - needs().course().booked();
      return again == null || place >= again.bookings().size()
          ? null
          : again.bookings().get(place).id();
    }

    @Nullable Long daysLate() {
      LocalDate deadline = needs().deadline(request());
      return deadline == null || proposed.visit() > 1
          ? null
          : Math.max(0, ChronoUnit.DAYS.between(deadline, date()));
    }
  }

  static final Table<Booking> BOOKED_RISK =
      new Table<Booking>("booked_risk", "existing booking")
          .text("appointment_id", "The booking system's id", row -> row.visit().appointmentId())
          .patientId(row -> row.visit().patientId())
          .text("practitioner_id", "The practitioner", row -> row.visit().practitionerId())
          .moment(
              "starts",
              "Its start; the start of the day, if it has no time",
              row -> row.risk().start(),
              row -> row.visit().timed())
          .number(
              "show_probability",
              "The chance that the patient comes, from 0 to 1",
              row -> row.risk().probability())
          .text(
              "risk_factors",
              "What most raises the risk, in plain words, parted by semicolons",
              row -> String.join("; ", row.risk().factors()))
          .date(
              "booked_date",
              "When it was booked",
              row ->
                  row.visit().bookedDay() == Visit.NO_DAY
                      ? null
                      : LocalDate.ofEpochDay(row.visit().bookedDay()))
          .bookingKey(row -> row.visit().key())
          .count(
              "minutes",
              "Its length as booked, or else one slot of its session, or else"
                  + " inputs.booking_minutes",
              Booking::minutes)
          .text("site", "Where it is held, in small letters", Booking::site)
          .text(
              "appointment_type_written",
              "Its type in the clinic's own words",
              row -> row.visit().origin().remarks().type())
          .text(
              "visit_type",
              "first or follow_up",
              row ->
                  Optional.ofNullable(row.visit().traits().visitType())
                      .map(Words::underscored)
                      .orElse(null))
          .details(row -> row.visit().origin().remarks().details());

  static final Table<Offer> APPOINTMENTS =
      new Table<Offer>("appointments", "proposed appointment")
          .text("request_id", "The request", row -> row.request().id())
          .patientId(row -> row.request().patientId())
          .text("practitioner_id", "The practitioner", row -> row.session().practitionerId())
          .moment("starts", "The proposed time", row -> row.appointment().slot().start())
          .moment(
              "ends",
              "Its nominal end. Off the slot grid the next appointment may start sooner",
              row -> row.appointment().slot().end())
          .number(
              "show_probability",
              "The chance that the patient comes at that time, from 0 to 1",
              row -> row.appointment().showProbability())
          .flag(
              "overbooked",
              "Whether it shares its slot with another patient",
              row -> row.appointment().overbooked())
          .number(
              "expected_wait_minutes",
              "The patient's mean wait if they come and are seen",
              Offer::expectedWait)
          .text(
              "visit_type",
              "first or follow_up",
              row ->
                  Optional.ofNullable(row.request().visitType())
                      .map(Words::underscored)
                      .orElse(null))
          .flag("urgent", "Whether the request is urgent", row -> row.request().urgent())
          .date(
              "requested_date",
              "When the request joined the list",
              row -> row.request().requestedOn())
          .text("session_id", "The session", row -> row.session().id())
          .text("why", "The claim that won it the time, for a clerk", Offer::why)
          .flag(
              "overdue",
              "Whether the time is after the request's latest date",
              row -> row.proposed().visit() == 1 && row.claims().overdue(row.request(), row.date()))
          .count(
              "series_visit",
              "Its place in its course, from 1; empty for a single visit",
              row ->
                  row.needs().course().equals(Needs.Course.ONE_VISIT)
                      ? null
                      : row.proposed().visit())
          .text("priority", "The request's priority", row -> row.needs().priority())
          .date(
              "target_date",
              "The day by which its priority should be seen",
              row -> row.needs().targetDate())
          .text(
              "replaces_appointment_id",
              "The booking that it replaces, which is lost or must move",
              Offer::replaces)
          .flag(
              "needs_review",
              "Whether the patient has declined two offers or more",
              row -> row.needs().offers().needsReview())
          .text(
              "appointment_type",
              "In small letters and digits",
              row -> row.request().appointmentType())
          .count("minutes", "Its nominal length", row -> row.appointment().slot().minutes())
          .count(
              "days_late",
              "Past the earlier of its target and its latest date; empty if it has neither, and for"
                  + " a course's later visits",
              Offer::daysLate)
          .text("doubt", "What a clerk should check before offering it", row -> row.needs().doubt())
          .with(PatientTables::venue)
          .flag(
              "hold_ended",
              "Whether the patient accepted an earlier offer that is no longer held",
              row -> row.needs().offers().lapsed());

  private PatientTables() {}

  static Table<Offer> venue(Table<Offer> table) {
    return table
        .text("site", "Where its session is held, in small letters", row -> row.proposed().site())
        .text(
            "resources",
            "What it uses, which must be booked with it",
            row -> Cells.joined(row.proposed().resources()))
        .details(row -> row.proposed().details());
  }
}
