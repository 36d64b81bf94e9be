package org.slotwise.internal.holding;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Requirements;
import org.slotwise.internal.rules.KeptSlots;
import org.slotwise.internal.rules.Limit;

/**
 * A visit leaves its day with room for the stronger claims that are expected, with whichever
 * members that room is. Only gaps that are long enough for their visits count.
 */
final class RoomLeft implements Limit {
  /** What a day has free beside some placements, and the room in that for each kind of visit. */
  private record State(
      List<Placement> placed, Map<Gaps, BitSet> changed, Map<List<HeldVisit>, Integer> room) {}

  /** That some kinds of visit need so many minutes between them. */
  private record Need(List<HeldVisit> visits, int minutes) {}

  private record Asker(int day, LocalDate pressesBy) {}

  private final LastNight lastNight;
  private final FreeDays days;
  private final List<List<Hold>> holds;

  /** A search asks about many times of a day before it places anyone. */
  private final Map<Integer, State> states = new HashMap<>();

  private final Map<Asker, List<Need>> needs = new HashMap<>();

  RoomLeft(LastNight lastNight, FreeDays days, List<List<Hold>> holds) {
    this.lastNight = lastNight;
    this.days = days;
    this.holds = holds;
  }

  @Override
  public @Nullable Object uses(Placement placement) {
    return days.of(placement) == null || lastNight.proposed(placement) ? null : day(placement);
  }

  private int day(Placement placement) {
    return days.day(placement.opening().session().start().toLocalDate());
  }

  @Override
  public boolean admits(Placement placement, List<Placement> others) {
    Requirements request = placement.demand().requirements();
    if (KeptSlots.mayTakeHeld(request, null)) {
      return true;
    }
    int day = day(placement);
    Gaps gaps = requireNonNull(days.of(placement));
    State state = state(day, others);
    BitSet before = state.changed().getOrDefault(gaps, gaps.free);
    BitSet after = (BitSet) before.clone();
    gaps.clear(after, placement.start(), placement.held().minutes());
    for (Need need :
        needs.computeIfAbsent(
            new Asker(day, request.dates().pressesBy()), none -> needs(day, request))) {
      int lost = room(need.visits(), gaps, before) - room(need.visits(), gaps, after);
      if (lost > 0 && room(need.visits(), day, state) - lost < need.minutes()) {
        return false;
      }
    }
    return true;
  }

  /** Each kind of visit has its own need, and all of them have one together. */
  private List<Need> needs(int day, Requirements request) {
    Map<HeldVisit, Integer> minutes = new LinkedHashMap<>();
    holds.get(day).stream()
        .filter(hold -> !KeptSlots.mayTakeHeld(request, hold.dueBy()))
        .forEach(hold -> minutes.merge(hold.visit(), hold.minutes(), Integer::sum));
    List<Need> all = new ArrayList<>();
    if (minutes.size() > 1) {
      all.add(
          new Need(
              List.copyOf(minutes.keySet()), minutes.values().stream().mapToInt(one -> one).sum()));
    }
    minutes.forEach((visit, own) -> all.add(new Need(List.of(visit), own)));
    return all;
  }

  private int room(List<HeldVisit> visits, int day, State state) {
    return state
        .room()
        .computeIfAbsent(
            visits,
            none ->
                days.on(day).stream()
                    .mapToInt(
                        gaps -> room(visits, gaps, state.changed().getOrDefault(gaps, gaps.free)))
                    .sum());
  }

  private static int room(List<HeldVisit> visits, Gaps gaps, BitSet free) {
    if (visits.size() == 1) {
      return visits.get(0).room(gaps, free);
    }
    BitSet usable = new BitSet();
    int shortest = Integer.MAX_VALUE;
    for (HeldVisit visit : visits) {
      usable.or(visit.allowed(gaps));
      shortest = Math.min(shortest, visit.minutes);
    }
    usable.and(free);
    return shortest * gaps.visitsIn(usable, shortest);
  }

  private State state(int day, List<Placement> placed) {
    State known = states.get(day);
    if (known != null && known.placed().equals(placed)) {
      return known;
    }
    Map<Gaps, BitSet> changed = new HashMap<>();
    for (Placement one : placed) {
      Gaps gaps = requireNonNull(days.of(one));
      gaps.clear(
          changed.computeIfAbsent(gaps, none -> (BitSet) gaps.free.clone()),
          one.start(),
          one.held().minutes());
    }
    State state = new State(List.copyOf(placed), changed, new HashMap<>());
    states.put(day, state);
    return state;
  }
}
