package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slotwise.internal.futures.ListFuture.Action;
import org.slotwise.internal.futures.ListFuture.Barrier;
import org.slotwise.internal.futures.ListFuture.Step;

/**
 * Finds what would bring each group of a list's requests to the aim. One group's sessions help
 * others, so they take turns, and those that name only the pool go first: they would otherwise fill
 * any session that a practitioner got for their own patients.
 */
final class CapacitySearch {
  /** Fewer requests than this beyond the aim are not worth a step. */
  static final double LEAST_EXCESS = 0.5;

  /** A pool or a practitioner has so many turns, and all its remaining groups share the last. */
  private static final int TURNS = 3;

  private static final int MOST_TOP_UPS = 2;

  /** Each future in a trial stands for so many. */
  private static final int FUTURES_FOR_ONE = 5;

  private final PlayedList played;
  private final List<Future> whole;
  private final Tally before;
  private final Map<Integer, List<Remedy.Conversion>> spare;

  /** Those of the turns so far, with the calendar that they make and what comes of it. */
  private final List<FewestMoves> searches = new ArrayList<>();

  private Vacancies calendar;
  private Tally after;

  CapacitySearch(PlayedList played, List<Future> whole, Tally before) {
    this.played = played;
    this.whole = whole;
    this.before = before;
    calendar = played.vacancies;
    after = before;
    spare = SpareSlots.offered(played, whole, before, lacking());
    for (boolean shared : List.of(true, false)) {
      for (int turn = 1; turn <= TURNS; turn++) {
        List<Integer> groups = nextUp(shared, turn == TURNS);
        if (!groups.isEmpty()) {
          serve(groups);
        }
      }
    }
  }

  /**
   * The pool's first group, or each practitioner's, or in the last turn all of them. A change of
   * template costs nothing, so it comes before any sessions that it could save.
   */
  private List<Integer> nextUp(boolean shared, boolean all) {
    List<Integer> groups = new ArrayList<>(lacking());
    groups.removeIf(group -> Route.shared(group) != shared);
    groups.sort(Comparator.comparing(group -> !spare.containsKey(group)));
    Set<Integer> owners = new HashSet<>();
    groups.removeIf(
        group -> !all && !owners.add(shared ? -1 : played.lanes.lane(group / 2).member()));
    return groups;
  }

  /** What comes of the answer. */
  Tally after() {
    return after;
  }

  /** The groups that have had no turn and need one, the neediest first. */
  private List<Integer> lacking() {
    Lateness late = after.late();
    Set<Integer> served =
        searches.stream().map(search -> search.remedy.group).collect(Collectors.toSet());
    return late.groups.keySet().stream()
        .filter(
            group ->
                group >= 0
                    && !served.contains(group)
                    && late.excess(group) >= LEAST_EXCESS
                    && played.asked.leadWeeks() < played.horizon.weeks())
        .sorted(Comparator.comparingDouble(group -> -late.excess(group)))
        .toList();
  }

  /** A few futures, evenly spaced from the best for some groups to the worst. */
  private List<Future> few(List<Integer> groups) {
    List<Integer> bestFirst = after.late().bestFirst(groups);
    int count = Math.max(Math.min(whole.size(), FUTURES_FOR_ONE), whole.size() / FUTURES_FOR_ONE);
    return IntStream.range(0, count)
        .mapToObj(n -> whole.get(bestFirst.get((2 * n + 1) * whole.size() / (2 * count))))
        .toList();
  }

  /**
   * The groups make their trials together, in a few futures. Their answer is then played in all.
   */
  private void serve(List<Integer> groups) {
    Lateness now = after.late();
    List<Future> few = few(groups);
    List<FewestMoves> turn =
        groups.stream()
            .map(
                group ->
                    new FewestMoves(
                        new Remedy(played, group, now, spare.getOrDefault(group, List.of())), now))
            .toList();
    while (!turn.stream().allMatch(FewestMoves::done)) {
      Lateness trial = played.lateness(calendar.with(changes(turn)), few);
      turn.forEach(search -> search.learn(trial));
    }
    List<FewestMoves> doubtful = turn.stream().filter(FewestMoves::barelyOutOfReach).toList();
    if (!doubtful.isEmpty()) {
      Lateness atBest =
          played.lateness(
              calendar.with(
                  doubtful.stream()
                      .flatMap(one -> one.remedy.changes(one.remedy.most(), 1).stream())
                      .toList()),
              whole);
      doubtful.forEach(search -> search.reconsider(atBest));
    }
    turn.forEach(FewestMoves::keepWhatPays);
    Vacancies start = calendar;
    boolean changed = !changes(turn).isEmpty();
    for (int round = 0; changed; round++) {
      calendar = start.with(changes(turn));
      after = Tally.of(played, calendar, whole, () -> {});
      changed = false;
      for (FewestMoves search : round < MOST_TOP_UPS ? turn : List.<FewestMoves>of()) {
        changed |= search.topUp(after.late());
      }
    }
    searches.addAll(turn);
  }

  private static List<Vacancies.Change> changes(List<FewestMoves> some) {
    return some.stream()
        .flatMap(search -> search.remedy.changes(search.moves, search.spread).stream())
        .toList();
  }

  /**
   * The answer's rows. Each shares in the breaches that all avoid by what it does for its own
   * group.
   */
  List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    LocalDate first = played.horizon.date(played.firstOpenDay());
    if (before.late().groups.containsKey(-1) && before.late().excess(-1) >= LEAST_EXCESS) {
      steps.add(
          outOfReach(
              first,
              new ListFuture.Sessions(PlayedList.NO_SLOT, null, null, List.of(), 0),
              new Barrier(Barrier.Cause.NO_SESSION_SUITS, List.of())));
    }
    double avoided =
        Math.max(0, before.late().breaches().expected() - after.late().breaches().expected());
    double own = searches.stream().mapToDouble(search -> search.gain(after.late())).sum();
    for (FewestMoves search : searches) {
      addSteps(search, own == 0 ? 0 : avoided * search.gain(after.late()) / own, steps);
    }
    List<Remedy> barred =
        searches.stream().filter(search -> search.outOfReach).map(search -> search.remedy).toList();
    if (!barred.isEmpty()) {
      Map<Remedy, Barrier> barriers =
          Barriers.of(
              played,
              played.vacancies.with(
                  changes(searches.stream().filter(search -> !search.outOfReach).toList())),
              barred,
              few(barred.stream().map(remedy -> remedy.group).toList()));
      barred.forEach(
          remedy ->
              steps.add(
                  outOfReach(first, remedy.like(null), requireNonNull(barriers.get(remedy)))));
    }
    steps.sort(Comparator.comparing(Step::action).thenComparing(Step::monday));
    return steps;
  }

  private void addSteps(FewestMoves search, double avoided, List<Step> steps) {
    Remedy remedy = search.remedy;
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
  }

  private static Step outOfReach(LocalDate monday, ListFuture.Sessions like, Barrier barrier) {
    return new Step(Action.OUT_OF_REACH, monday, like, 0, 0, null, 0, barrier);
  }
}
