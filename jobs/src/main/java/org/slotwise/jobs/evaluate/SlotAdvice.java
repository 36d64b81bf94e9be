package org.slotwise.jobs.evaluate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.overbooking.BookedSlots;
import org.slotwise.overbooking.SlotQueue;
import org.slotwise.planning.Conditions;
import org.slotwise.scenario.Attendee;

/**
 * What one more booking in a slot would gain, by the slot overbooking model (Zeng et al., 2008).
 *
 * @param congestion the waiting and overtime that one more patient adds if they show, whoever they
 *     are
 * @param usualShow the mean show probability in the session
 */
public record SlotAdvice(
    PlannedSession session, Slot slot, int patients, double congestion, double usualShow) {
  /** Were overtime cheaper than a fee, the model would book everyone into the last slot. */
  private static final double OVERTIME_ABOVE_FEE = 1.2;

  public static List<SlotAdvice> of(PlannedSession planned, double priorShow) {
    Session session = planned.session();
    List<Slot> slots = session.slots();
    if (slots.isEmpty() || slots.size() > SlotQueue.MOST_SLOTS) {
      return List.of();
    }
    Conditions conditions = planned.plan().conditions();
    Prices prices = conditions.rules().prices();
    List<Attendee> attendees = planned.plan().lineup().attendees();
    double minutes =
        Math.max(
            session.slotMinutes() / 100.0,
            attendees.stream()
                .mapToDouble(attendee -> attendee.consultation().mean())
                .average()
                .orElse(conditions.consultation(null, session.slotMinutes()).mean()));
    List<Double> costs =
        new ArrayList<>(
            Collections.nCopies(slots.size() - 1, prices.waitCost() * session.slotMinutes()));
    costs.add(
        Math.max(
            OVERTIME_ABOVE_FEE * Math.max(prices.firstVisit(), prices.followUp()),
            (prices.overtimeCost() + prices.waitCost()) * minutes));
    BookedSlots booked = new BookedSlots(new SlotQueue(session.slotMinutes() / minutes, costs));
    int[] patients = new int[slots.size()];
    for (Attendee attendee : attendees) {
      booked.add(planned.slotOf(attendee), attendee.showProbability(), attendee.fee());
      patients[planned.slotOf(attendee)]++;
    }
    double usual =
        attendees.stream().mapToDouble(Attendee::showProbability).average().orElse(priorShow);
    return IntStream.range(0, slots.size())
        .mapToObj(
            s -> new SlotAdvice(planned, slots.get(s), patients[s], booked.congestion(s), usual))
        .toList();
  }

  /** For a patient who is certain to come. Multiply by a caller's show probability. */
  public double gainIfShows(VisitType type) {
    return session.plan().conditions().rules().prices().fee(type) - congestion;
  }
}
