package org.slotwise.jobs.report;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.report.NightTotals.Count;
import org.slotwise.planning.Schedule;
import org.slotwise.planning.WaitingReason;

/** The counts behind a night's summary and its warnings. */
final class NightCounts {
  private NightCounts() {}

  static Sums<Count> of(PlannedTeam team) {
    Sums<Count> sums = new Sums<>(Count.class).add(Count.UNSURE, team.admitted().unsure());
    Map<String, Candidate> candidates = team.team().byRequest();
    Set<String> seen = new HashSet<>();
    ClaimOrder claims = new ClaimOrder(team.policy());
    for (PlannedTeam.Member member : team.members()) {
      sums.countIf(Count.PRACTITIONERS_IN_TROUBLE, member.trouble() != null);
      KeptSlotTable.of(member).forEach(use -> sums.add(Count.KEPT_SLOTS_UNUSED, use.unused()));
      for (Schedule.Week week : member.schedule().weeks()) {
        sums.countIf(
            Count.SHORT_WEEKS,
            week.plan().firstVisitShortfall() + week.plan().priorityShortfall() > 0);
      }
      for (Appointment appointment : member.schedule().appointments()) {
        Request request = appointment.request();
        if (!seen.add(request.id())) {
          continue;
        }
        sums.countIf(Count.OVERDUE_BOOKED, claims.overdue(request, appointment.slot().date()))
            .countIf(
                Count.ACCOUNTED_FOR,
                requireNonNull(candidates.get(request.id())).background().listed());
      }
    }
    PatientTables.Left.of(team).forEach(left -> sums.plus(of(left, team.policy().lastDay())));
    return sums;
  }

  /** A request that is due within the days planned, and has no time, will be overdue. */
  static Sums<Count> of(PatientTables.Left left, LocalDate lastDay) {
    Candidate candidate = left.candidate();
    Sums<Count> sums =
        new Sums<>(Count.class)
            .countIf(Count.ACCOUNTED_FOR, candidate != null && candidate.background().listed());
    if (left.code().equals(Words.underscored(WaitingReason.OFFER_ACCEPTED))) {
      return sums;
    }
    if (!left.waits()) {
      return sums.add(
          left.code().equals(Words.underscored(WaitingReason.ALREADY_BOOKED))
              ? Count.ALREADY_BOOKED
              : Count.DUPLICATE_REQUEST,
          1);
    }
    return sums.add(Count.WAITING, 1)
        .countIf(Count.URGENT_WAITING, candidate != null && candidate.request().urgent())
        .countIf(Count.OVERDUE_WAITING, left.overdue(lastDay));
  }
}
