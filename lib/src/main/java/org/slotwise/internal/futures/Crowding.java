package org.slotwise.internal.futures;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

  /** In a member's own figure, the team's counts as so many slots. */
  private static final double SLOTS_FOR_THE_TEAM = 20;

  /** The slots of one kind in some full sessions, and how many their patients would fill. */
  private record Use(double slots, double taken) {
    static final Use NONE = new Use(0, 0);

    Use plus(Use other) {
      return new Use(slots + other.slots, taken + other.taken);
    }

    Use scaledTo(double weight) {
      return new Use(weight, weight * taken / slots);
    }
  }

  /**
   * What tonight's plan shows of each member. With nobody left in the queue, only its full sessions
   * do. A member with few of those, or on leave, is taken to do as the others with the same
   * planner.
   *
   * @param members with the sessions planned, and their bookings
   * @param plans theirs, in the same order
   */
  public static List<Crowding> of(List<Practitioner> members, List<Schedule> plans) {
    boolean queue =
        plans.stream()
            .flatMap(one -> one.waiting().values().stream())
            .anyMatch(why -> why == WaitingReason.QUEUE || why == WaitingReason.NOT_CHOSEN);
    List<Map<String, Use>> own = new ArrayList<>();
    Map<Freedom, Map<String, Use>> teams = new HashMap<>();
    for (Practitioner member : members) {
      Map<String, Use> uses = uses(member, plans.get(own.size()).appointments(), queue);
      Map<String, Use> team = teams.computeIfAbsent(freedomOf(member), none -> new HashMap<>());
      uses.forEach((type, use) -> team.merge(type, use, Use::plus));
      own.add(uses);
    }
    return IntStream.range(0, members.size())
        .mapToObj(m -> blend(own.get(m), teams.getOrDefault(freedomOf(members.get(m)), Map.of())))
        .toList();
  }

  private static Crowding blend(Map<String, Use> own, Map<String, Use> team) {
    Map<String, Double> bySlotType = new HashMap<>();
    team.forEach(
        (type, all) -> {
          Use use = all.scaledTo(SLOTS_FOR_THE_TEAM).plus(own.getOrDefault(type, Use.NONE));
          bySlotType.put(type, use.taken() / use.slots());
        });
    return new Crowding(bySlotType);
  }

  static Freedom freedomOf(Practitioner member) {
    return member.freedom().orElse(Freedom.IN_A_CLASS);
  }

  /** By kind of slot. */
  private static Map<String, Use> uses(
      Practitioner member, List<Appointment> proposals, boolean queue) {
    Freedom freedom = freedomOf(member);
    boolean shares =
        freedom.sharing() != Freedom.Sharing.NONE
            && !member.caseload().rules().overbookable().isEmpty();
    if (!freedom.overbooks() && freedom.mostPatients().isEmpty() && !shares) {
      return Map.of();
    }
    FreeTime time =
        new FreeTime(
            Stream.concat(
                    member.caseload().bookings().stream(),
                    proposals.stream().map(FreeTime::asBooking))
                .toList());
    Map<String, Use> uses = new HashMap<>();
    for (Session session : member.caseload().sessions()) {
      List<Slot> own = session.slots();
      Map<String, Double> taken = taken(session, own, member.layout(), time);
      double all = taken.values().stream().mapToDouble(Double::doubleValue).sum();
      double most = freedom.mostPatients().orElse(own.size());
      if (!member.isClass(session)
          && !own.isEmpty()
          && (queue || all >= Math.min(most, own.size()))) {
        // A slot that has just come free will be filled, and a set number of patients is spread
        // over the session.
        double each =
            freedom.mostPatients().isPresent()
                ? most / own.size()
                : Math.max(0, 1 - all / own.size());
        own.forEach(slot -> uses.merge(typeOf(slot, member.layout()), new Use(1, each), Use::plus));
        if (freedom.mostPatients().isEmpty()) {
          taken.forEach((type, count) -> uses.merge(type, new Use(0, count), Use::plus));
        }
      }
    }
    return uses;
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
