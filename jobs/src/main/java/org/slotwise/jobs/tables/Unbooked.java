package org.slotwise.jobs.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.RejectedRow;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.plan.Trouble;
import org.slotwise.jobs.predict.Background;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.planning.WaitingReason;

/**
 * A request that has no proposal, and why.
 *
 * @param candidate null if its row could not be read
 */
public record Unbooked(
    String requestId, @Nullable Candidate candidate, String code, String reason) {
  private static final String NO_PLAN =
      "The practitioner could not be planned tonight. Book it by hand if it cannot wait.";
  public static final String MUST_MOVE = "must_move";
  public static final String UNPLANNED = "no_plan";

  static final Table<Unbooked> TABLE =
      new Table<Unbooked>("unbooked", "request left waiting")
          .text("request_id", "The request", Unbooked::requestId)
          .text("reason", "Why, for a clerk", Unbooked::reason)
          .text("reason_code", "Why, for a query", Unbooked::code)
          .patientId(known(one -> one.request().patientId()))
          .text(
              "practitioner_id", "The practitioner that it names", known(Candidate::practitionerId))
          .flag("urgent", "Whether the request is urgent", known(one -> one.request().urgent()))
          .date(
              "requested_date",
              "When the request joined the list",
              known(one -> one.request().requestedOn()))
          .date(
              "latest_date",
              "The last day on which the patient should be seen",
              Unbooked::latestDate)
          .flag(
              "needs_review",
              "Whether the patient has declined two offers or more",
              left -> left.offers().needsReview())
          .text(
              "priority",
              "The request's priority",
              known(one -> one.background().needs().priority()))
          .date(
              "target_date",
              "The day by which its priority should be seen",
              known(one -> one.background().needs().targetDate()))
          .text("pool", "The pool that it names", known(Candidate::pool))
          .text(
              "appointment_type",
              "In small letters and digits",
              known(one -> one.request().appointmentType()))
          .text(
              "doubt", "What a clerk should check", known(one -> one.background().needs().doubt()))
          .details(known(one -> one.background().footing().stated().remarks().details()))
          .moment(
              "accepted",
              "The time that the patient has accepted, while it is held",
              left -> left.held().map(Offers.Accepted::start).orElse(null))
          .text("accepted_practitioner_id", "With whom, if that is known", Unbooked::heldWith)
          .flag(
              "hold_ended",
              "Whether the patient accepted an offer that is no longer held",
              left -> left.waits() && left.offers().lapsed());

  private static <V> Table.Cell<Unbooked, V> known(Table.Cell<Candidate, V> cell) {
    return left -> left.candidate() == null ? null : cell.of(left.candidate());
  }

  private Offers offers() {
    return candidate == null ? Offers.NONE : candidate.background().needs().offers();
  }

  private @Nullable String heldWith() {
    return held()
        .map(
            time ->
                time.practitioner() != null
                    ? time.practitioner()
                    : requireNonNull(candidate).practitionerId())
        .orElse(null);
  }

  private Optional<Offers.Accepted> held() {
    return Optional.ofNullable(offers().accepted())
        .filter(time -> code.equals(Words.underscored(SetAside.OFFER_ACCEPTED)));
  }

  private static Unbooked of(Candidate candidate, SetAside reason) {
    return new Unbooked(
        candidate.request().id(), candidate, Words.underscored(reason), reason.sentence());
  }

  public static List<Unbooked> of(PlannedTeam team) {
    Map<String, Candidate> candidates = team.team().byRequest();
    List<Unbooked> left = new ArrayList<>();
    for (PlannedTeam.Member member : team.members()) {
      boolean unplanned =
          member.trouble() != null && member.trouble().outcome() == Trouble.Outcome.NO_PLAN;
      member
          .schedule()
          .waiting()
          .forEach(
              (id, reason) -> {
                Candidate candidate = requireNonNull(candidates.get(id));
                if (!booked(candidate)) {
                  left.add(
                      unplanned
                          ? new Unbooked(id, candidate, UNPLANNED, NO_PLAN)
                          : waiting(candidate, reason, team.lacking().get(id)));
                }
              });
    }
    for (Candidate candidate : team.team().candidates()) {
      SetAside reason = team.admitted().refused().get(candidate.request().id());
      if (reason != null || (booked(candidate) && candidate.background().footing().listed())) {
        left.add(of(candidate, requireNonNullElse(reason, SetAside.ALREADY_BOOKED)));
      }
    }
    return left;
  }

  private static boolean booked(Candidate candidate) {
    return candidate.background().keepsItsBooking() && candidate.background().footing().complete();
  }

  private static Unbooked waiting(
      Candidate candidate, WaitingReason reason, TeamSchedule.@Nullable Lack lack) {
    Background background = candidate.background();
    String id = candidate.request().id();
    if (background.needs().rebookedFor(Rebooking.Cause.ORDER) && !background.keepsItsBooking()) {
      return new Unbooked(
          id,
          candidate,
          MUST_MOVE,
          "Its booking must move, since the visit that it follows will not come in time for it. No"
              + " later time can be proposed yet.");
    }
    return reason == WaitingReason.TOO_EARLY && background.footing().stated().dueDate() != null
        ? of(candidate, SetAside.NOT_YET_DUE)
        : new Unbooked(
            id,
            candidate,
            Words.underscored(reason),
            reason.sentence() + names(reason, background.needs().stipulations(), lack));
  }

  private static String names(
      WaitingReason reason, Stipulations asked, TeamSchedule.@Nullable Lack lack) {
    return switch (reason) {
      case RESOURCE_UNAVAILABLE ->
          lack == null ? "" : " It waits for " + String.join(" and ", lack.resources()) + ".";
      case SKILL_NOT_OFFERED -> " It needs " + String.join(" and ", asked.skills()) + ".";
      case NOT_AT_ITS_SITE -> " It names " + String.join(" or ", asked.sites()) + ".";
      default -> "";
    };
  }

  /** Empty for a booking that is off the list, and stays as it is. */
  static Optional<Unbooked> stray(Candidate candidate) {
    SetAside reason =
        booked(candidate) ? SetAside.ALREADY_BOOKED : candidate.background().footing().setAside();
    if (reason != null && !reason.waits()) {
      return Optional.of(of(candidate, reason))
          .filter(row -> candidate.background().footing().listed());
    }
    return Optional.of(
        new Unbooked(
            candidate.request().id(),
            candidate,
            "no_calendar",
            "The "
                + (candidate.practitionerId() == null ? "pool" : "practitioner")
                + " that it names is not in the calendar. Correct the name, or add their"
                + " sessions."));
  }

  static Unbooked rejected(RejectedRow row) {
    return new Unbooked(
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

  /** Whether the patient still needs an appointment for it. */
  boolean waits() {
    return SetAside.settled(code).isEmpty();
  }

  @Nullable LocalDate latestDate() {
    return candidate == null ? null : candidate.request().latestDate();
  }

  /** Whether its latest date has passed, or will by the last day planned. */
  public boolean missesLatestDate(LocalDate lastDay) {
    LocalDate latest = latestDate();
    return latest != null && !latest.isAfter(lastDay);
  }
}
