package org.slotwise.internal.futures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.demand.Arrivals;

/** Finds the changes of template that would help late requests, and harm no others. */
final class SpareSlots {
  /** A slot is spare if it stays empty in all but this share of the futures. */
  private static final double RISK = 0.05;

  /** A change in the late requests that is smaller than this is none. */
  private static final double LEAST_CHANGE = 0.25;

  private SpareSlots() {}

  /**
   * Gives each lane's spare slots to the neediest group that could use them, unless its own
   * requests would suffer.
   *
   * @param lacking the neediest first
   * @return by group, in the order of their weeks
   */
  static Map<Integer, List<Remedy.Conversion>> offered(
      PlayedList played, List<Future> futures, Tally before, List<Integer> lacking) {
    Map<Integer, List<Remedy.Conversion>> offers = new TreeMap<>();
    for (int lane = 0; lane < played.lanes.count; lane++) {
      int donor = lane;
      lacking.stream()
          .filter(group -> mayGive(played, donor, group))
          .findFirst()
          .ifPresent(
              group -> {
                for (int week = played.asked.leadWeeks(); week < played.horizon.weeks(); week++) {
                  convert(
                          played,
                          donor,
                          group / 2,
                          week,
                          before.weeks().emptyAtLeast(donor, week, RISK))
                      .ifPresent(offers.computeIfAbsent(group, none -> new ArrayList<>())::add);
                }
              });
    }
    offers.values().forEach(own -> own.sort(Comparator.comparingInt(Remedy.Conversion::week)));
    List<Vacancies.Change> all =
        offers.values().stream()
            .flatMap(List::stream)
            .flatMap(one -> one.changes().stream())
            .toList();
    if (!all.isEmpty()) {
      Lateness after = played.lateness(played.vacancies.with(all), futures);
      offers.forEach(
          (group, own) -> {
            boolean helps = after.excess(group) < before.late().excess(group) - LEAST_CHANGE;
            own.removeIf(one -> !helps || harmed(one.donor(), before.late(), after));
          });
    }
    offers.values().removeIf(List::isEmpty);
    return offers;
  }

  private static boolean harmed(int donor, Lateness before, Lateness after) {
    return before.groups.keySet().stream()
        .filter(group -> group >= 0 && group / 2 == donor)
        .anyMatch(
            group ->
                after.breaches(group) - before.breaches(group)
                    > Math.max(LEAST_CHANGE, before.due(group) / 200));
  }

  /** A slot looks spare in every future if nothing shows how often its own requests come. */
  private static boolean mayGive(PlayedList played, int donor, int group) {
    Lane lane = played.lanes.lane(donor);
    Lane home = played.lanes.lane(group / 2);
    Arrivals arrivals = played.list.arrivals();
    return lane.keptFor() != null
        && !lane.slotType().equals(home.slotType())
        && lane.couldServeAs(home)
        && (Route.shared(group) || lane.member() == home.member())
        && arrivals.known()
        && (arrivals.urgentAWeek() != null
            || !Layout.Stretch.keptForAny(lane.slotType(), played.asked.urgentWords()));
  }

  /** Takes so many of a donor's free slots in a week, evenly from its days. */
  private static Optional<Remedy.Conversion> convert(
      PlayedList played, int donor, int home, int week, int slots) {
    int[] taken = new int[7];
    int left = slots;
    for (int level = 1; left > 0 && level <= slots; level++) {
      for (int day = 0; day < 7 && left > 0; day++) {
        if (played.vacancies.free[played.lanes.cell(7 * week + day, donor)] >= level) {
          taken[day]++;
          left--;
        }
      }
    }
    List<Vacancies.Change> changes = new ArrayList<>();
    int length = played.lanes.lane(donor).slotMinutes();
    int homeLength = played.lanes.lane(home).slotMinutes();
    int gained = 0;
    for (int day = 0; day < 7; day++) {
      int own = taken[day] * length / homeLength;
      if (own > 0) {
        changes.add(
            new Vacancies.Change(
                donor, 7 * week + day, -((own * homeLength + length - 1) / length), false));
        changes.add(new Vacancies.Change(home, 7 * week + day, own, false));
        gained += own;
      }
    }
    return gained == 0
        ? Optional.empty()
        : Optional.of(new Remedy.Conversion(donor, week, gained, changes));
  }
}
