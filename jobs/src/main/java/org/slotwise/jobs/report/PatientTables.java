package org.slotwise.jobs.report;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.evaluate.PlannedSession;
import org.slotwise.jobs.ingest.RejectedRow;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.plan.Trouble;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.model.RiskFactors;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.planning.WaitingReason;

/** The tables with a row for each request or booking. */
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

  record Offer(
      PlannedSession session,
      Appointment appointment,
      double expectedWait,
      LocalDate today,
      int visit) {
    static List<Offer> of(JudgedSession judged, LocalDate today) {
      List<Appointment> appointments = judged.planned().plan().appointments();
      return IntStream.range(0, appointments.size())
          .mapToObj(
              i ->
                  new Offer(
                      judged.planned(),
                      appointments.get(i),
                      judged.expectedWait(i),
                      today,
                      judged.planned().visitNumbers().get(i)))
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
  }

  record Left(String requestId, @Nullable Candidate candidate, String code, String reason) {
    static List<Left> of(PlannedTeam team) {
      Map<String, Candidate> candidates = team.team().byRequest();
      List<Left> left = new ArrayList<>();
      for (PlannedTeam.Member member : team.members()) {
        boolean unplanned =
            member.trouble() != null && member.trouble().outcome() == Trouble.Outcome.NO_PLAN;
        member
            .schedule()
            .waiting()
            .forEach(
                (id, reason) ->
                    left.add(
                        unplanned
                            ? new Left(
                                id,
                                candidates.get(id),
                                "no_plan",
                                "The practitioner could not be planned tonight. Book it by hand if"
                                    + " it cannot wait.")
                            : new Left(
                                id,
                                candidates.get(id),
                                Words.underscored(reason),
                                reason.sentence())));
      }
      team.admitted()
          .refused()
          .forEach(
              (id, reason) ->
                  left.add(
                      new Left(
                          id, candidates.get(id), Words.underscored(reason), reason.sentence())));
      return left;
    }

    /** Whether the patient still needs an appointment for it. */
    boolean waits() {
      return Stream.of(
              WaitingReason.ALREADY_BOOKED,
              WaitingReason.DUPLICATE_REQUEST,
              WaitingReason.OFFER_ACCEPTED)
          .map(Words::underscored)
          .noneMatch(code::equals);
    }

    @Nullable LocalDate latestDate() {
      return candidate == null ? null : candidate.request().latestDate();
    }

    /** Whether its latest date has passed, or will by the last day planned. */
    boolean overdue(LocalDate lastDay) {
      LocalDate latest = latestDate();
      return latest != null && !latest.isAfter(lastDay);
    }

    static Left stray(Candidate candidate) {
      return new Left(
          candidate.request().id(),
          candidate,
          "no_calendar",
          "The "
              + (candidate.practitionerId() == null ? "pool" : "practitioner")
              + " that it names is not in the calendar. Correct the name, or add their sessions.");
    }

    static Left rejected(RejectedRow row) {
      return new Left(
          requireNonNull(row.key()),
          null,
          "rejected_row",
          "Its row could not be read ("
              + row.source()
              + ", line "
              + row.line()
              + "): "
              + row.reason());
    }
  }

  static final Table<Risk> BOOKED_RISK =
      new Table<Risk>("booked_risk", "existing booking")
          .text("appointment_id", "The booking system's id", risk -> risk.visit().appointmentId())
          .patientId(risk -> risk.visit().patientId())
          .text("practitioner_id", "The practitioner", risk -> risk.visit().practitionerId())
          .moment(
              "starts",
              "Its start; the start of the day, if it has no time",
              Risk::start,
              risk -> risk.visit().timed())
          .number(
              "show_probability",
              "The chance that the patient comes, from 0 to 1",
              Risk::probability)
          .text(
              "risk_factors",
              "What most raises the risk, in plain words, parted by semicolons",
              risk -> String.join("; ", risk.factors()))
          .date(
              "booked_date",
              "When it was booked",
              risk ->
                  risk.visit().bookedDay() == Visit.NO_DAY
                      ? null
                      : LocalDate.ofEpochDay(risk.visit().bookedDay()))
          .bookingKey(risk -> risk.visit().key());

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
          .text(
              "why",
              "The claim that won it the time, for a clerk",
              row ->
                  row.visit() > 1
                      ? "Visit " + row.visit() + " of a course"
                      : row.claims().of(row.request()).why(row.today(), row.date()))
          .flag(
              "overdue",
              "Whether the time is after the request's latest date",
              row -> row.visit() == 1 && row.claims().overdue(row.request(), row.date()))
          .count(
              "series_visit",
              "Its place in its course, from 1; empty for a single visit",
              row -> row.needs().course().equals(Needs.Course.ONE_VISIT) ? null : row.visit())
          .text("priority", "The request's priority", row -> row.needs().priority())
          .date(
              "target_date",
              "The day by which its priority should be seen",
              row -> row.needs().targetDate())
          .text(
              "replaces_appointment_id",
              "The displaced booking that it replaces",
              row ->
                  Optional.ofNullable(row.session().policy().needsOf(row.request()).replaces())
                      .filter(id -> !id.isEmpty())
                      .orElse(null))
          .flag(
              "needs_review",
              "Whether the patient has declined two offers or more",
              row -> row.needs().offers().needsReview());

  static final Table<Left> UNBOOKED =
      new Table<Left>("unbooked", "request left waiting")
          .text("request_id", "The request", Left::requestId)
          .text("reason", "Why, for a clerk", Left::reason)
          .text("reason_code", "Why, for a query", Left::code)
          .patientId(
              left -> left.candidate() == null ? null : left.candidate().request().patientId())
          .text(
              "practitioner_id",
              "The practitioner that it names",
              left -> left.candidate() == null ? null : left.candidate().practitionerId())
          .flag(
              "urgent",
              "Whether the request is urgent",
              left -> left.candidate() == null ? null : left.candidate().request().urgent())
          .date(
              "requested_date",
              "When the request joined the list",
              left -> left.candidate() == null ? null : left.candidate().request().requestedOn())
          .date("latest_date", "The last day on which the patient should be seen", Left::latestDate)
          .flag(
              "needs_review",
              "Whether the patient has declined two offers or more",
              left ->
                  left.candidate() != null
                      && left.candidate().background().needs().offers().needsReview());

  private PatientTables() {}
}
