package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.Postponing;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;
import org.slotwise.planning.BookingRules;
import org.slotwise.rescheduling.MovingCost;
import org.slotwise.rescheduling.Rescheduling;
import org.slotwise.rescheduling.Terms;
import org.slotwise.timing.Template;

/** Gives each patient in turn the earliest place in a fixed pattern of so many patients a slot. */
final class TemplateDesk implements Chooser {
  private static final MovingCost NEVER_PAID = new MovingCost(MovingCost.Curve.EXPONENTIAL, 0, 0);

  private final Baseline baseline;
  private final double overbookingRate;
  private final double usualShow;
  private final @Nullable Postponing postponing;
  private final Map<List<Integer>, int[]> patterns = new HashMap<>();

  TemplateDesk(
      Baseline baseline,
      double overbookingRate,
      double usualShow,
      @Nullable Postponing postponing) {
    this.postponing = postponing;
    this.baseline = baseline;
    this.overbookingRate = overbookingRate;
    this.usualShow = usualShow;
  }

  @Override
  public Freedom freedom(BookingRules rules) {
    return Freedom.onGrid(Freedom.Sharing.ANY, Freedom.Choice.LONGEST_WAIT, false);
  }

  @Override
  public Plan choose(Week week) {
    WeekSlots grid = new WeekSlots(week);
    List<WeekSlots.Place> seats = new ArrayList<>();
    week.sessions().forEach(session -> seats.addAll(seats(week, session, grid.placesIn(session))));
    for (Request request : grid.waiting()) {
      for (int s = 0; s < seats.size(); s++) {
        if (seats.get(s).suits(request)) {
          grid.book(request, seats.remove(s));
          break;
        }
      }
    }
    return grid.plan(request -> false, 0, 0);
  }

  private List<WeekSlots.Place> seats(Week week, Session session, List<WeekSlots.Place> places) {
    if (places.isEmpty()) {
      return List.of();
    }
    int[] pattern =
        patterns.computeIfAbsent(
            List.of(places.size(), session.slotMinutes()),
            unseen -> pattern(places.size(), session.slotMinutes(), week.prices()));
    int room =
        IntStream.of(pattern).sum() - places.stream().mapToInt(WeekSlots.Place::occupants).sum();
    List<WeekSlots.Place> seats = new ArrayList<>();
    for (int s = 0; s < pattern.length; s++) {
      WeekSlots.Place place = places.get(s);
      if (place.shareable() && place.requests.stream().noneMatch(week::seenFirst)) {
        seats.addAll(Collections.nCopies(Math.max(0, pattern[s] - place.occupants()), place));
      }
    }
    return seats.subList(0, Math.max(0, Math.min(room, seats.size())));
  }

  private int[] pattern(int slots, int slotMinutes, Prices prices) {
    int overbooked = (int) Math.round(slots * (1 + overbookingRate));
    if (baseline == Baseline.STATIC) {
      return Rescheduling.optimise(
              Terms.of(1 - usualShow, prices, slotMinutes, NEVER_PAID),
              slots,
              overbooked,
              org.slotwise.rescheduling.Policy.STATIC)
          .schedule()
          .stream()
          .mapToInt(Integer::intValue)
          .toArray();
    }
    if (baseline == Baseline.DYNAMIC) {
      return Postponing.bestSchedule(
              requireNonNull(postponing).terms(usualShow, prices, slotMinutes), slots, overbooked)
          .stream()
          .mapToInt(Integer::intValue)
          .toArray();
    }
    double[] starts =
        switch (baseline) {
          case BAILEY -> Template.bailey(slots + 1, 1);
          case BLOCKS -> Template.blocks(slots, 1, 2);
          default -> Template.threshold(overbooked, 1, slots);
        };
    int[] pattern = new int[slots];
    Arrays.stream(starts).forEach(slot -> pattern[(int) slot]++);
    return pattern;
  }
}
