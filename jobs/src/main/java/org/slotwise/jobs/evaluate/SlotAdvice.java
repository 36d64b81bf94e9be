package org.slotwise.jobs.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.planners.OverbookingPlanner;
import org.slotwise.internal.planners.Postponing;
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
  /** One of the slots of a visit that takes so many. */
  private record Share(int slot, Attendee attendee, int of) {}

  /** For every slot that is open to any caller. */
  public static List<SlotAdvice> of(PlannedSession planned, double priorShow) {
    return planned.queue().parts().stream()
        .flatMap(part -> of(planned, part, priorShow).stream())
        .filter(advice -> !planned.restricted().contains(advice.slot()))
        .toList();
  }

  private static List<SlotAdvice> of(PlannedSession planned, Session session, double priorShow) {
    List<Slot> slots = session.slots();
    if (slots.isEmpty() || slots.size() > SlotQueue.MOST_SLOTS) {
      return List.of();
    }
    Conditions conditions = planned.plan().conditions();
    List<Booking> bookings =
        planned.plan().bookings().stream()
            .filter(one -> one.slot().overlaps(session.span()))
            .toList();
    List<Appointment> proposals =
        planned.plan().appointments().stream()
            .filter(one -> session.contains(one.slot().start()))
            .toList();
    List<Attendee> attendees = conditions.lineup(session, bookings, proposals).attendees();
    List<Slot> times =
        Stream.concat(
                bookings.stream().map(Booking::slot), proposals.stream().map(Appointment::slot))
            .toList();
    int slot = session.slotMinutes();
    List<Share> shares = new ArrayList<>();
    for (int place = 0; place < attendees.size(); place++) {
      Attendee attendee = attendees.get(place);
      int first = Postponing.slotOf(session, attendee);
      int taken = Math.max(1, Math.round((float) times.get(place).minutes() / slot));
      for (int s = first; s < Math.min(slots.size(), first + taken); s++) {
        shares.add(new Share(s, attendee, taken));
      }
    }
    double minutes =
        Math.max(
            slot / 100.0,
            shares.stream()
                .mapToDouble(share -> share.attendee().consultation().mean() / share.of())
                .average()
                .orElse(conditions.consultation(null, slot).mean()));
    BookedSlots booked =
        new BookedSlots(OverbookingPlanner.queue(conditions, planned.queue(), session, minutes));
    int[] patients = new int[slots.size()];
    for (Share share : shares) {
      booked.add(
          share.slot(), share.attendee().showProbability(), share.attendee().fee() / share.of());
      patients[share.slot()]++;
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
