package org.slotwise.jobs.summary;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.internal.model.Guard;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.internal.model.SetAside;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.plan.TeamOutlook;
import org.slotwise.jobs.predict.Background;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.summary.NightTotals.Count;
import org.slotwise.jobs.tables.KeptSlotTable;
import org.slotwise.jobs.tables.Sums;
import org.slotwise.jobs.tables.Unbooked;
import org.slotwise.planning.Schedule;

/** The counts behind a night's summary and its warnings. */
final class NightCounts {
  private static final int DAYS_AHEAD_OF_A_FOLLOW_UP = 60;

  /** Where the list does not say which are follow-ups: more than any usual waiting target. */
  private static final int DAYS_AHEAD_OF_ANY_VISIT = 182;

  private NightCounts() {}

  /**
   * A slot that is kept for urgent requests is meant to stay empty until they come, so it is not
   * counted as unused.
   */
  static Sums<Count> of(PlannedTeam team, Set<String> urgentWords, boolean holding) {
    Sums<Count> sums = new Sums<>(Count.class);
    TeamOutlook outlook = team.team().outlook();
    sums.countIf(
        outlook.expected().anyUrgent()
            ? Count.LISTS_WITH_GUESSED_URGENT_RATE
            : Count.LISTS_WITHOUT_URGENT_RATE,
        holding && outlook.urgentAWeek() == null);
    Map<String, Candidate> candidates = team.team().byRequest();
    Set<String> seen = new HashSet<>();
    ClaimOrder claims = new ClaimOrder(team.policy());
    for (PlannedTeam.Member member : team.members()) {
      sums.countIf(Count.PRACTITIONERS_IN_TROUBLE, member.trouble() != null);
      KeptSlotTable.ofTheTemplate(member).stream()
          .filter(use -> !Layout.Stretch.keptForAny(use.slotType(), urgentWords))
          .forEach(use -> sums.add(Count.KEPT_SLOTS_UNUSED, use.unused()));
      for (Schedule.Week week : member.schedule().weeks()) {
        sums.countIf(
            Count.SHORT_WEEKS,
            week.plan().firstVisitShortfall() + week.plan().priorityShortfall() > 0);
      }
      for (Appointment appointment : member.schedule().appointments()) {
        Request request = appointment.request();
        Background background = requireNonNull(candidates.get(request.id())).background();
        if (background.keepsItsBooking()) {
          sums.add(Count.SOONER_OFFERS, 1);
        } else if (seen.add(request.id())) {
          LocalDate day = appointment.slot().date();
          sums.countIf(
                  Count.OVERDUE_BOOKED,
                  background.needs().course().booked() == 0 && claims.overdue(request, day))
              .countIf(Count.MUST_MOVE, background.needs().rebookedFor(Rebooking.Cause.ORDER))
              .countIf(Count.FAR_AHEAD_OF_TARGET, farAhead(request, background, day))
              .countIf(Count.ACCOUNTED_FOR, background.footing().listed());
        }
      }
    }
    sums.add(
        Count.SESSIONS_GUARDED,
        (double)
            team.guarded().stream()
                .map(one -> List.of(one.member(), one.start()))
                .distinct()
                .count());
    team.guarded().forEach(one -> sums.add(of(one.guard()), 1));
    Unbooked.of(team).forEach(left -> sums.plus(of(left, team.policy().lastDay())));
    return sums;
  }

  static Count of(Guard guard) {
    return switch (guard) {
      case AT_ONCE -> Count.SESSIONS_AT_MOST_AT_ONCE;
      case WAIT -> Count.SESSIONS_AT_MOST_WAIT;
      case OVERTIME -> Count.SESSIONS_AT_MOST_OVERTIME;
    };
  }

  /** Whether a review seems to be proposed long before the day that its target_date means. */
  private static boolean farAhead(Request request, Background background, LocalDate day) {
    Waiting.Stated stated = background.footing().stated();
    LocalDate target = background.needs().targetDate();
    return stated.ownTarget()
        && stated.dueDate() == null
        && target != null
        && !request.firstVisit()
        && !request.urgent()
        && day.plusDays(
                request.visitType() == null ? DAYS_AHEAD_OF_ANY_VISIT : DAYS_AHEAD_OF_A_FOLLOW_UP)
            .isBefore(target);
  }

  static Sums<Count> of(Unbooked left, LocalDate lastDay) {
    Candidate candidate = left.candidate();
    Sums<Count> sums =
        new Sums<>(Count.class)
            .countIf(
                Count.ACCOUNTED_FOR,
                candidate != null && candidate.background().footing().listed());
    SetAside settled = SetAside.settled(left.code()).orElse(null);
    if (settled != null) {
      return sums.countIf(Count.ALREADY_BOOKED, settled == SetAside.ALREADY_BOOKED)
          .countIf(Count.ALREADY_SEEN, settled == SetAside.ALREADY_SEEN)
          .countIf(Count.DUPLICATE_REQUEST, settled == SetAside.DUPLICATE_REQUEST);
    }
    return sums.add(Count.WAITING, 1)
        .countIf(Count.URGENT_WAITING, candidate != null && candidate.request().urgent())
        .countIf(Count.MUST_MOVE, left.code().equals(Unbooked.MUST_MOVE))
        .countIf(Count.UNPLANNED, left.code().equals(Unbooked.UNPLANNED))
        .countIf(
            Count.EARLIER_VISIT_NOT_FOUND,
            left.code().equals(Words.underscored(SetAside.EARLIER_VISIT_NOT_FOUND)))
        .countIf(Count.OVERDUE_WAITING, left.missesLatestDate(lastDay));
  }
}
