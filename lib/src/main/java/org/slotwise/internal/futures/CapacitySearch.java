package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.futures.ListFuture.Action;
import org.slotwise.internal.futures.ListFuture.Barrier;
import org.slotwise.internal.futures.ListFuture.Step;

/**
 * Finds what would bring each group of a list's requests to the aim. All the groups make their
 * trials together, in a few futures that stand for the rest. The answer is then played in all.
 */
final class CapacitySearch {
  private static final int MOST_TOP_UPS = 6;
  private static final int MOST_CORRECTIONS = 2;

  /** Each future in a trial stands for so many. */
  private static final int FUTURES_FOR_ONE = 5;

  /** Fewer requests than this beyond the aim are not worth a step. */
  private static final double LEAST_EXCESS = 0.5;

  /** A slot is spare if it stays empty in all but this share of the futures. */
  private static final double RISK = 0.05;

  private final PlayedList played;
  private final List<Future> whole;
  private final List<Future> few;
  private final Tally before;
  private final Lateness asItStands;
  private final List<FewestMoves> searches = new ArrayList<>();

  CapacitySearch(PlayedList played, List<Future> whole, Tally before) {
    this.played = played;
    this.whole = whole;
    this.before = before;
    asItStands = before.late();
    List<Integer> lacking =
        asItStands.groups.keySet().stream()
            .filter(
                group ->
                    group >= 0
                        && asItStands.excess(group) >= LEAST_EXCESS
                        && played.asked.leadWeeks() < played.horizon.weeks())
            .sorted(Comparator.comparingDouble(group -> -asItStands.excess(group)))
            .toList();
    List<Integer> bestFirst = asItStands.bestFirst(lacking);
    int count = Math.max(Math.min(whole.size(), FUTURES_FOR_ONE), whole.size() / FUTURES_FOR_ONE);
    few =
        IntStream.range(0, count)
            .mapToObj(n -> whole.get(bestFirst.get((2 * n + 1) * whole.size() / (2 * count))))
            .toList();
    List<Remedy> remedies =
        lacking.stream().map(group -> new Remedy(played, group, asItStands)).toList();
    offerSpareSlots(remedies);
    remedies.forEach(remedy -> searches.add(new FewestMoves(remedy, asItStands)));
  }

  /** Finds the answer, and gives what comes of it. */
  Tally settle() {
    while (!searches.stream().allMatch(FewestMoves::done)) {
      Lateness trial = trial(changes(), few);
      searches.forEach(search -> search.learn(trial));
    }
    List<FewestMoves> doubtful = searches.stream().filter(FewestMoves::barelyOutOfReach).toList();
    if (!doubtful.isEmpty()) {
      Lateness atBest = trial(most(doubtful.stream().map(search -> search.remedy).toList()), whole);
      doubtful.forEach(search -> search.reconsider(atBest));
    }
    boolean lacking = searches.size() > 1;
    for (int round = 0; lacking && round < MOST_TOP_UPS; round++) {
      lacking = topUp(searches, trial(changes(), few));
    }
    List<FewestMoves> within = searches.stream().filter(search -> !search.outOfReach).toList();
    Tally after = outcome();
    for (int round = 0; round < MOST_CORRECTIONS && topUp(within, after.late()); round++) {
      after = outcome();
    }
    return after;
  }

  private static boolean topUp(List<FewestMoves> some, Lateness together) {
    boolean any = false;
    for (FewestMoves search : some) {
      any |= search.topUp(together);
    }
    return any;
  }

  private Tally outcome() {
    List<Vacancies.Change> changes = changes();
    return changes.isEmpty()
        ? before
        : Tally.of(played, played.vacancies.with(changes), whole, () -> {});
  }

  private static List<Vacancies.Change> most(List<Remedy> remedies) {
    return remedies.stream().flatMap(remedy -> remedy.changes(remedy.most(), 1).stream()).toList();
  }

  private Lateness trial(List<Vacancies.Change> changes, List<Future> futures) {
    return trial(played.vacancies.with(changes), futures);
  }

  private Lateness trial(Vacancies calendar, List<Future> futures) {
    Lateness lateness = new Lateness(played, false);
    played.play(calendar, futures, lateness::add);
    return lateness;
  }

  /**
   * Gives each lane's spare slots to the neediest group that could use them, unless its own
   * requests would suffer.
   */
  private void offerSpareSlots(List<Remedy> remedies) {
    for (int donor = 0; donor < played.lanes.count; donor++) {
      int lane = donor;
      remedies.stream()
          .filter(remedy -> mayGive(lane, remedy))
          .findFirst()
          .ifPresent(
              remedy ->
                  IntStream.range(played.asked.leadWeeks(), played.horizon.weeks())
                      .forEach(
                          week ->
                              remedy.convert(
                                  lane, week, before.weeks().emptyAtLeast(lane, week, RISK))));
    }
    List<Vacancies.Change> all = new ArrayList<>();
    for (Remedy remedy : remedies) {
      remedy.conversions.sort(Comparator.comparingInt(Remedy.Conversion::week));
      all.addAll(remedy.changes(remedy.conversions.size(), 1));
    }
    if (!all.isEmpty()) {
      Lateness after = trial(all, whole);
      for (Remedy remedy : remedies) {
        boolean helps =
            after.excess(remedy.group) < asItStands.excess(remedy.group) - LEAST_EXCESS / 2;
        remedy.conversions.removeIf(one -> !helps || harmed(one.donor(), after));
      }
    }
  }

  private boolean harmed(int donor, Lateness after) {
    return asItStands.groups.keySet().stream()
        .filter(group -> group >= 0 && group / 2 == donor)
        .anyMatch(
            group ->
                after.breaches(group) - asItStands.breaches(group)
                    > Math.max(LEAST_EXCESS / 2, asItStands.due(group) / 200));
  }

  /** A slot looks spare in every future if nothing shows how often its own requests come. */
  private boolean mayGive(int donor, Remedy remedy) {
    Lane lane = played.lanes.lane(donor);
    Lane home = played.lanes.lane(remedy.home);
    Arrivals arrivals = played.list.arrivals();
    boolean forUrgent = Layout.Stretch.keptForAny(lane.slotType(), played.asked.urgentWords());
    return lane.keptFor() != null
        && !lane.slotType().equals(home.slotType())
        && lane.couldServeAs(home)
        && (remedy.shared() || lane.member() == home.member())
        && arrivals.known()
        && (!forUrgent || arrivals.urgentAWeek() != null);
  }

  private List<Vacancies.Change> changes() {
    return searches.stream()
        .flatMap(search -> search.remedy.changes(search.moves, search.spread).stream())
        .toList();
  }

  /** The answer's rows, given what came of it. */
  List<Step> steps(Lateness withPlan) {
    List<Step> steps = new ArrayList<>();
    Map<Remedy, Barrier> barriers = barriers();
    LocalDate first = played.horizon.date(played.firstOpenDay());
    if (asItStands.groups.containsKey(-1) && asItStands.excess(-1) >= LEAST_EXCESS) {
      steps.add(
          outOfReach(
              first,
              new ListFuture.Sessions(PlayedList.NO_SLOT, null, null, List.of(), 0),
              new Barrier(Barrier.Cause.NO_SESSION_SUITS, List.of())));
    }
    for (FewestMoves search : searches) {
      Remedy remedy = search.remedy;
      double avoided =
          Math.max(0, asItStands.breaches(remedy.group) - withPlan.breaches(remedy.group));
      int made = 0;
      for (Remedy.Conversion one : remedy.conversions(search.moves)) {
        Lane donor = played.lanes.lane(one.donor());
        double share = search.shareOfGain(made + 1) - search.shareOfGain(made);
        steps.add(
            new Step(
                Action.CHANGE_TEMPLATE,
                played.horizon.date(7 * one.week()),
                remedy.like(donor),
                0,
                one.slots(),
                donor.slotType(),
                avoided * share,
                null));
        made++;
      }
      int[] sessions = remedy.sessions(search.moves, search.spread);
      for (int week = 0; week < sessions.length; week++) {
        if (sessions[week] > 0) {
          double share = search.shareOfGain(made + sessions[week]) - search.shareOfGain(made);
          steps.add(
              new Step(
                  Action.ADD_SESSIONS,
                  played.horizon.date(7 * week),
                  remedy.like(null),
                  sessions[week],
                  sessions[week] * remedy.slotsASession(),
                  null,
                  avoided * share,
                  null));
          made += sessions[week];
        }
      }
      if (search.outOfReach) {
        steps.add(outOfReach(first, remedy.like(null), requireNonNull(barriers.get(remedy))));
      }
    }
    steps.sort(Comparator.comparing(Step::action).thenComparing(Step::monday));
    return steps;
  }

  private static Step outOfReach(LocalDate monday, ListFuture.Sessions like, Barrier barrier) {
    return new Step(Action.OUT_OF_REACH, monday, like, 0, 0, null, 0, barrier);
  }

  /**
   * For each group whose aim is out of reach, the limit without which it would do clearly better.
   */
  private Map<Remedy, Barrier> barriers() {
    List<Remedy> barred =
        searches.stream().filter(search -> search.outOfReach).map(search -> search.remedy).toList();
    Map<Remedy, Barrier> barriers = new HashMap<>();
    barred.forEach(
        remedy -> barriers.put(remedy, new Barrier(Barrier.Cause.NOT_CAPACITY, List.of())));
    boolean anyNamed = barred.stream().anyMatch(remedy -> !named(remedy).isEmpty());
    boolean anyLimited = barred.stream().anyMatch(Remedy::limited);
    if (!anyNamed && !anyLimited) {
      return barriers;
    }
    Vacancies most = played.vacancies.with(most(barred));
    Lateness atBest = trial(most, few);
    Lateness unmetered = anyNamed ? trial(most.unmetered(), few) : atBest;
    Lateness unlimited =
        anyLimited
            ? trial(
                barred.stream().flatMap(remedy -> remedy.withoutLimits().stream()).toList(), few)
            : atBest;
    for (Remedy remedy : barred) {
      double better = atBest.excess(remedy.group) - LEAST_EXCESS;
      if (!named(remedy).isEmpty() && unmetered.excess(remedy.group) < better) {
        barriers.put(remedy, new Barrier(Barrier.Cause.RESOURCES, named(remedy)));
      } else if (remedy.limited() && unlimited.excess(remedy.group) < better) {
        barriers.put(
            remedy,
            new Barrier(
                remedy.scarce.isEmpty() ? Barrier.Cause.TOO_SOON : Barrier.Cause.RESOURCES,
                List.copyOf(remedy.scarce)));
      }
    }
    return barriers;
  }

  /** The resources that its group's requests name. */
  private List<String> named(Remedy remedy) {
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
