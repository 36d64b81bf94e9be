package org.slotwise.internal.futures;

import java.util.List;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.planning.WaitingReason;

/**
 * One list as it stands, with its calendar over the whole horizon.
 *
 * @param name by which the {@link Supply} knows it
 * @param members with no bookings or requests of their own. Their planners say only how they choose
 * @param crowding for each member, the patients whom their planner books for each slot while some
 *     wait
 * @param waiting the requests that have no time
 */
public record ListCase(
    String name,
    Horizon horizon,
    List<Practitioner> members,
    List<Double> crowding,
    InpatientSlots inpatients,
    List<Waiter> waiting,
    List<TakenTime> taken,
    Arrivals arrivals,
    Supply supply) {
  /**
   * The crowding that tonight's plan shows. With nobody left in the queue, only full sessions do.
   *
   * @param member with the sessions planned, and their bookings
   */
  public static double crowding(Practitioner member, List<Appointment> proposals, boolean queue) {
    Freedom freedom = member.freedom().orElse(Freedom.IN_A_CLASS);
    if (!freedom.overbooks()
        && freedom.mostPatients().isEmpty()
        && (freedom.sharing() == Freedom.Sharing.NONE
            || member.caseload().rules().overbookable().isEmpty())) {
      return 1;
    }
    FreeTime time =
        new FreeTime(
            Stream.concat(
                    member.caseload().bookings().stream(),
                    proposals.stream().map(FreeTime::asBooking))
                .toList());
    double slots = 0;
    double used = 0;
    for (Session session : member.caseload().sessions()) {
      List<Slot> own = session.slots();
      long most = Math.min(own.size(), freedom.mostPatients().orElse(own.size()));
      // A kept slot that is still empty will have its patient.
      long taken =
          time.inTheWay(session.span()).stream()
                  .mapToLong(
                      one ->
                          Math.max(
                              1, Math.round((double) one.slot().minutes() / session.slotMinutes())))
                  .sum()
              + own.stream()
                  .filter(slot -> member.layout().keptFor(slot).isPresent() && time.free(slot))
                  .count();
      if (!member.isClass(session) && (queue || taken >= most)) {
        slots += own.size();
        used += Math.min(freedom.mostPatients().orElse(Integer.MAX_VALUE), Math.max(most, taken));
      }
    }
    return slots == 0 ? 1 : used / slots;
  }

  /** Whether a request waits only because others came first. */
  public static boolean queued(WaitingReason reason) {
    return reason == WaitingReason.QUEUE || reason == WaitingReason.NOT_CHOSEN;
  }

  /** Every open request whose first visit is to come, those without a time first. */
  Stream<Waiter> requests() {
    return Stream.concat(
        waiting.stream(), taken.stream().flatMap(one -> Stream.ofNullable(one.request())));
  }
}
