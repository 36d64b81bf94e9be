package org.slotwise.internal.futures;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slotwise.internal.futures.ListFuture.Barrier;

/** Says why the aim is out of some groups' reach. */
final class Barriers {
  /** A limit is blamed if it causes this share of the excess, and at least one request of it. */
  private static final double CLEARLY = 0.25;

  private Barriers() {}

  /**
   * For each, the limit without which it would do clearly better.
   *
   * @param calendar with the remedies that reach their aims
   */
  static Map<Remedy, Barrier> of(
      PlayedList played, Vacancies calendar, List<Remedy> barred, List<Future> futures) {
    Map<Remedy, Barrier> barriers = new HashMap<>();
    barred.forEach(
        remedy -> barriers.put(remedy, new Barrier(Barrier.Cause.NOT_CAPACITY, List.of())));
    boolean anyNamed = barred.stream().anyMatch(remedy -> !named(played, remedy).isEmpty());
    boolean anyLimited = barred.stream().anyMatch(Remedy::limited);
    if (!anyNamed && !anyLimited && barred.stream().noneMatch(Remedy::dear)) {
      return barriers;
    }
    Vacancies most =
        calendar.with(barred.stream().flatMap(remedy -> remedy.atAnyPrice().stream()).toList());
    Lateness atBest = played.lateness(most, futures);
    Lateness unmetered = anyNamed ? played.lateness(most.unmetered(), futures) : atBest;
    Lateness unlimited =
        anyLimited
            ? played.lateness(
                calendar.with(
                    barred.stream().flatMap(remedy -> remedy.withoutLimits().stream()).toList()),
                futures)
            : atBest;
    for (Remedy remedy : barred) {
      List<String> named = named(played, remedy);
      double left = atBest.excess(remedy.group);
      double better = left - Math.max(1, CLEARLY * left);
      if (remedy.dear() && left < CapacitySearch.LEAST_EXCESS) {
        barriers.put(remedy, new Barrier(Barrier.Cause.TOO_DEAR, List.of()));
      } else if (!named.isEmpty() && unmetered.excess(remedy.group) < better) {
        barriers.put(remedy, new Barrier(Barrier.Cause.RESOURCES, named));
      } else if (!remedy.scarce.isEmpty() && unlimited.excess(remedy.group) < better) {
        barriers.put(remedy, new Barrier(Barrier.Cause.RESOURCES, List.copyOf(remedy.scarce)));
      } else if (remedy.limited()
          && unlimited.excess(remedy.group) < Math.min(better, CapacitySearch.LEAST_EXCESS)) {
        barriers.put(remedy, new Barrier(Barrier.Cause.TOO_SOON, List.of()));
      }
    }
    return barriers;
  }

  /** The resources that its group's requests name. */
  private static List<String> named(PlayedList played, Remedy remedy) {
    return played.routes.routes.stream()
        .filter(route -> route.group() == remedy.group)
        .flatMap(route -> route.lanes().stream())
        .flatMap(way -> way.meters().stream())
        .flatMap(use -> played.routes.meters.resource(use.meter()).stream())
        .distinct()
        .sorted()
        .toList();
  }
}
