package org.slotwise.internal.simulation;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.OverbookingPlanner;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;
import org.slotwise.overbooking.CallIn;
import org.slotwise.overbooking.Patient;
import org.slotwise.overbooking.SlotQueue;
import org.slotwise.planning.BookingRules;

/**
 * Offers each patient in turn one session after another, under a call-in policy of Zeng et al. As
 * in the paper there are two types of caller: here, the more and the less reliable half.
 */
record CallInDesk(Baseline policy, double usualShow) implements Chooser {
  /** The restricted policy's most for the less reliable, as a share of a session's slots. */
  private static final double UNRELIABLE_SHARE = 2.0 / 3;

  @Override
  public Freedom freedom(BookingRules rules) {
    return Freedom.onGrid(
        Freedom.Sharing.ANY,
        policy == Baseline.CALL_IN ? Freedom.Choice.LONGEST_WAIT : Freedom.Choice.OWN_POLICY,
        false);
  }

  @Override
  public Plan choose(Week week) {
    WeekSlots grid = new WeekSlots(week);
    List<Request> callers = grid.waiting();
    if (!callers.isEmpty() && !grid.places.isEmpty()) {
      Map<Request, Double> shows = new LinkedHashMap<>();
      callers.forEach(request -> shows.put(request, grid.show(request, grid.places.get(0))));
      double[] sorted = shows.values().stream().mapToDouble(Double::doubleValue).sorted().toArray();
      Types types =
          new Types(
              sorted[sorted.length / 2],
              Arrays.stream(sorted, 0, sorted.length / 2).average().orElse(usualShow),
              Arrays.stream(sorted, sorted.length / 2, sorted.length).average().orElseThrow(),
              callers.stream()
                  .mapToDouble(request -> week.conditions().fee(request))
                  .average()
                  .orElseThrow());
      List<Sheet> sheets =
          week.sessions().stream()
              .filter(session -> !grid.placesIn(session).isEmpty())
              .map(session -> new Sheet(week, grid, session, types))
              .toList();
      shows.forEach(
          (request, show) -> {
            for (Sheet sheet : sheets) {
              if (sheet.book(policy, request, types.of(show))) {
                return;
              }
            }
          });
    }
    return grid.plan(request -> false, 0, 0);
  }

  private record Types(double middle, double unreliable, double reliable, double fee) {
    double of(double show) {
      return show < middle ? unreliable : reliable;
    }
  }

  /** One session's page of the appointment book. */
  private static final class Sheet {
    private final Week week;
    private final WeekSlots grid;
    private final List<WeekSlots.Place> places;
    private final Types types;
    private final SlotQueue queue;
    private final CallIn desk;
    private final Set<Patient> refused = new HashSet<>();

    Sheet(Week week, WeekSlots grid, Session session, Types types) {
      this.week = week;
      this.grid = grid;
      this.types = types;
      places = grid.placesIn(session);
      queue =
          OverbookingPlanner.queue(
              week.conditions(),
              Queue.of(session),
              session,
              week.conditions().consultation(null, session.slotMinutes()).mean());
      desk = new CallIn(queue);
      for (int s = 0; s < places.size(); s++) {
        WeekSlots.Place place = places.get(s);
        for (Booking booking : place.bookings) {
          desk.myopic(Patient.fixed(types.of(booking.showProbability()), types.fee(), s));
        }
        for (Request request : place.requests) {
          desk.myopic(Patient.fixed(types.of(grid.show(request, place)), types.fee(), s));
        }
      }
    }

    boolean book(Baseline policy, Request request, double show) {
      List<Integer> open =
          IntStream.range(0, places.size())
              .filter(
                  s ->
                      places.get(s).shareable()
                          && places.get(s).suits(request)
                          && places.get(s).requests.stream().noneMatch(week::seenFirst))
              .boxed()
              .toList();
      Patient caller = new Patient(show, types.fee(), open, false);
      if (open.isEmpty() || refused.contains(caller)) {
        return false;
      }
      OptionalInt slot =
          switch (policy) {
            case CALL_IN_FORECAST -> desk.forecast(caller, expected());
            case CALL_IN_RESTRICTED ->
                desk.restricted(
                    caller,
                    show < types.reliable()
                        ? (int) Math.ceil(UNRELIABLE_SHARE * places.size())
                        : Integer.MAX_VALUE);
            default -> desk.myopic(caller);
          };
      slot.ifPresentOrElse(s -> grid.book(request, places.get(s)), () -> refused.add(caller));
      return slot.isPresent();
    }

    /** Enough callers of the two types to make one a slot. */
    private List<Patient> expected() {
      int held = places.stream().mapToInt(WeekSlots.Place::occupants).sum();
      return IntStream.range(held + 1, places.size())
          .mapToObj(
              k ->
                  Patient.flexible(
                      k % 2 == 0 ? types.reliable() : types.unreliable(), types.fee(), queue))
          .toList();
    }
  }
}
