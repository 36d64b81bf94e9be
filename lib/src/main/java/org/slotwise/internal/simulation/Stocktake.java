package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.util.Set;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/**
 * Counts one simulated week's waits.
 *
 * @param atTheStart those who were waiting when the simulation began
 */
record Stocktake(LocalDate began, Totals totals, Set<Case> atTheStart, double rejoinShare) {
  void close(Case patient, LocalDate day, boolean seen) {
    if (!patient.closed) {
      patient.closed = true;
      Access.waited(patient.referral, began, day, totals);
      Access.ended(patient.referral, day, seen, totals);
    }
  }

  /** Counts those who still wait when the week ends, and in the last week what they would bring. */
  void end(ListBook list, boolean last) {
    LocalDate day = began.plusWeeks(1);
    for (Case one : list.open().toList()) {
      Access.waited(one.referral, began, day, totals);
      Access.stillWaiting(one.referral, day, last, totals);
      if (last && atTheStart.contains(one)) {
        Access.add(one.referral, Count.NEVER_REACHED, 1, totals);
      }
    }
    if (last) {
      list.bookings.forEach(
          one ->
              totals.add(
                  Count.FEES_TO_COME,
                  Sessions.feesToCome(
                      one.clinician().conditions().fee(one.appointment().request()),
                      one.show(),
                      rejoinShare)));
      Clinician any = list.start.members().get(0);
      for (Case one : list.waiting.values()) {
        double show =
            any.sessions(day, day.plusWeeks(2)).stream()
                .mapToDouble(
                    session ->
                        one.referral
                            .chances()
                            .actual(
                                any.id(), day, session.start().plusMinutes(session.minutes() / 2)))
                .average()
                .orElse(1);
        totals.add(
            Count.FEES_TO_COME,
            one.referral.needs().course().visits()
                * Sessions.feesToCome(any.conditions().fee(one.request), show, rejoinShare));
      }
    }
  }
}
