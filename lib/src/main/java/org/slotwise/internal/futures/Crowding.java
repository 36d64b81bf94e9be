package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.planning.Schedule;
import org.slotwise.planning.WaitingReason;

/**
 * How many patients a planner books for each slot while some wait. Planners overbook a session's
 * first slots most, so it differs between the kinds of slot.
 *
 * @param bySlotType a kind that is left out has one patient a slot
 */
public record Crowding(Map<String, Double> bySlotType) {
  public static final Crowding NONE = new Crowding(Map.of());

  /**
   * What tonight's plan shows. With nobody left in the queue, only its full sessions do.
   *
   * @param member with the sessions planned, and their bookings
   * @param team the plans of all the members
   */
  public static Crowding of(Practitioner member, List<Appointment> proposals, List<Schedule> team) {
    Freedom freedom = member.freedom().orElse(Freedom.IN_A_CLASS);
    boolean shares =
        freedom.sharing() != Freedom.Sharing.NONE
            && !member.caseload().rules().overbookable().isEmpty();
    if (!freedom.overbooks() && freedom.mostPatients().isEmpty() && !shares) {
      return NONE;
    }
    boolean queue =
        team.stream()
            .flatMap(one -> one.waiting().values().stream())
            .anyMatch(why -> why == WaitingReason.QUEUE || why == WaitingReason.NOT_CHOSEN);
    FreeTime time =
        new FreeTime(
            Stream.concat(
                    member.caseload().bookings().stream(),
                    proposals.stream().map(FreeTime::asBooking))
                .toList());
    Map<String, Double> slots = new HashMap<>();
    Map<String, Double> used = new HashMap<>();
    for (Session session : member.caseload().sessions()) {
      List<Slot> own = session.slots();
      Map<String, Double> taken = taken(session, own, member.layout(), time);
      double all = taken.values().stream().mapToDouble(Double::doubleValue).sum();
      double most = freedom.mostPatients().orElse(own.size());
      if (!member.isClass(session)
          && !own.isEmpty()
          && (queue || all >= Math.min(most, own.size()))) {
        own.forEach(slot -> slots.merge(typeOf(slot, member.layout()), 1.0, Double::sum));
        // A slot that has just come free will be filled, and a set number of patients is spread
        // over the session.
        own.forEach(
            slot ->
                used.merge(
                    typeOf(slot, member.layout()),
                    freedom.mostPatients().isPresent()
                        ? most / own.size()
                        : Math.max(0, 1 - all / own.size()),
                    Double::sum));
        if (freedom.mostPatients().isEmpty()) {
          taken.forEach((type, count) -> used.merge(type, count, Double::sum));
        }
      }
    }
    used.replaceAll((type, count) -> count / requireNonNull(slots.get(type)));
    return new Crowding(used);
  }

  /** By kind of slot. A kept slot that is still empty will have its patient. */
  private static Map<String, Double> taken(
      Session session, List<Slot> own, Layout layout, FreeTime time) {
    Map<String, Double> taken = new HashMap<>();
    for (Booking one : own.isEmpty() ? List.<Booking>of() : time.inTheWay(session.span())) {
      int first = (int) Math.round(session.minutesTo(one.slot().start()) / session.slotMinutes());
      for (int slot = 0;
          slot < Math.max(1, Math.round((double) one.slot().minutes() / session.slotMinutes()));
          slot++) {
        taken.merge(
            typeOf(own.get(Math.max(0, Math.min(own.size() - 1, first + slot))), layout),
            1.0,
            Double::sum);
      }
    }
    own.stream()
        .filter(slot -> layout.keptFor(slot).isPresent() && time.free(slot))
        .forEach(slot -> taken.merge(typeOf(slot, layout), 1.0, Double::sum));
    return taken;
  }

  private static String typeOf(Slot slot, Layout layout) {
    return Lane.of(0, slot.minutes(), layout.over(slot)).slotType();
  }

  double of(Lane lane) {
    return lane.crowds() ? bySlotType.getOrDefault(lane.slotType(), 1.0) : 1;
  }
}
