package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Stock;
import org.slotwise.internal.model.TeamCase;

/**
 * Finds each kind of request's route by asking the diary, so that the forecast keeps the rules that
 * a night keeps. Days of a lane that have the same weekday and hours have one shape, and are asked
 * about once.
 */
final class Routes {
  final List<Route> routes = new ArrayList<>();
  final Meters meters;

  /** By cell, the number of its shape among its lane's. A cell without slots has a usual one. */
  final int[] shapes;

  /** Sets of routes are so many words of bits. */
  final int words;

  /**
   * The routes that may use each lane's each shape while it is kept, and then those that may once
   * it is open.
   */
  final long[] users;

  /** By cell, where its two sets start among those. */
  final int[] usersAt;

  private final ListCase list;
  private final Lanes lanes;
  private final List<List<List<Lanes.Run>>> examples = new ArrayList<>();
  private final Map<RequestKind, Integer> byKind = new LinkedHashMap<>();
  private final double[] size;

  Routes(ListCase list, Lanes lanes) {
    this.list = list;
    this.lanes = lanes;
    size =
        IntStream.range(0, lanes.count)
            .mapToDouble(lane -> lanes.places(lane, 0, lanes.days))
            .toArray();
    List<RequestKind> kinds =
        Stream.concat(
                list.requests().map(Waiter::kind),
                list.arrivals().flows().stream()
                    .flatMap(flow -> flow.mix().stream())
                    .map(Newcomer::kind))
            .distinct()
            .toList();
    int slot = lanes.lanes.stream().mapToInt(Lane::slotMinutes).max().orElse(1);
    SortedMap<String, Integer> named = new TreeMap<>();
    kinds.forEach(
        kind ->
            kind.stipulations()
                .resources()
                .forEach(name -> named.merge(name, slot * kind.size().slots(slot), Math::max)));
    meters = new Meters(list, lanes, named);
    Map<String, Stock> stocks = list.supply().stocks(named.keySet());
    shapes = new int[lanes.places.length];
    IntStream.range(0, lanes.count).forEach(lane -> findShapes(lane, stocks.values()));

    Map<String, Needs> needs = new HashMap<>();
    kinds.forEach(kind -> needs.put(Integer.toString(needs.size()), kind.needs()));
    ClinicPolicy policy =
        new ClinicPolicy(list.horizon().lastDate(), true, needs, Map.of(), list.inpatients());
    Diary kept = diary(policy, stocks, false);
    Diary open = lanes.lanes.stream().anyMatch(Lane::released) ? diary(policy, stocks, true) : kept;
    Demands demands = new Demands(kept.team());
    Map<Route, Integer> numbers = new HashMap<>();
    for (RequestKind kind : kinds) {
      Route route =
          route(kind, demands.of(kind.request(Integer.toString(byKind.size()))), kept, open);
      byKind.put(kind, numbers.computeIfAbsent(route, unseen -> routes.size()));
      if (numbers.size() > routes.size()) {
        routes.add(route);
      }
    }
    words = routes.size() / Long.SIZE + 1;

    int[] firstShape = new int[lanes.count + 1];
    IntStream.range(0, lanes.count)
        .forEach(lane -> firstShape[lane + 1] = firstShape[lane] + examples.get(lane).size());
    usersAt =
        IntStream.range(0, shapes.length)
            .map(cell -> 2 * words * (firstShape[cell % lanes.count] + shapes[cell]))
            .toArray();
    users = new long[2 * words * firstShape[lanes.count]];
    IntStream.range(0, routes.size()).forEach(route -> index(route, firstShape));
  }

  private void index(int number, int[] firstShape) {
    Route route = routes.get(number);

    for (Route.Way way : route.lanes()) {
      for (int shape = 0; shape < examples.get(way.lane()).size(); shape++) {
        int at = 2 * words * (firstShape[way.lane()] + shape) + number / Long.SIZE;
        users[at] |= way.always().get(shape) ? 1L << number : 0;
        users[at + words] |=
            way.always().get(shape) || way.onceReleased().get(shape) ? 1L << number : 0;
      }
    }
  }

  int numberOf(RequestKind kind) {
    return requireNonNull(byKind.get(kind));
  }

  Route of(RequestKind kind) {
    return routes.get(numberOf(kind));
  }

  private void findShapes(int lane, Collection<Stock> stocks) {
    Map<Integer, List<Lanes.Run>> byDay = new TreeMap<>();
    lanes
        .runsOf(lane)
        .forEach(run -> byDay.computeIfAbsent(run.day(), none -> new ArrayList<>()).add(run));
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    List<List<Lanes.Run>> own = new ArrayList<>();
    int[] usual = new int[7];
    int[] ofDay = new int[lanes.days];
    byDay.forEach(
        (day, runs) -> {
          List<Integer> key = new ArrayList<>(List.of(day % 7));
          for (Lanes.Run run : runs) {
            key.addAll(
                List.of(
                    run.session().start().toLocalTime().toSecondOfDay(),
                    run.session().minutes(),
                    run.first(),
                    run.slots()));
            stocks.forEach(
                stock ->
                    key.add((int) stock.levels().total(run.minute(0), run.minute(run.slots()))));
          }
          ofDay[day] = numbers.computeIfAbsent(key, unseen -> own.size());
          usual[day % 7] = ofDay[day];
          if (numbers.size() > own.size()) {
            own.add(runs);
          }
        });
    for (int day = 0; day < lanes.days; day++) {
      shapes[lanes.cell(day, lane)] = byDay.containsKey(day) ? ofDay[day] : usual[day % 7];
    }
    examples.add(own);
  }

  private Diary diary(ClinicPolicy policy, Map<String, Stock> stocks, boolean released) {
    List<Practitioner> members = new ArrayList<>();
    for (Practitioner one : list.members()) {
      Layout layout =
          !released
              ? one.layout()
              : new Layout(
                  one.layout().stretches().stream()
                      .map(own -> new Layout.Stretch(own.span(), null, own.site(), own.provision()))
                      .toList(),
                  List.of(),
                  0);
      members.add(
          Practitioner.unplanned(
                  one.id(), List.of(), List.of(), layout, one.caseload().conditions())
              .stocked(stocks));
    }
    return new Diary(new TeamCase(members, List.of(), policy, LastNight.NONE), List.of());
  }

  private Route route(RequestKind kind, Demand demand, Diary kept, Diary open) {
    List<Route.Way> ways = new ArrayList<>();
    for (int m = 0; m < list.members().size(); m++) {
      if (kind.practitionerId() == null
          || kind.practitionerId().equals(list.members().get(m).id())) {
        for (int lane : lanes.ofMember[m]) {
          way(kind, demand, lane, kept, open).ifPresent(ways::add);
        }
      }
    }
    ways.sort(
        Comparator.comparing(
                (Route.Way way) -> way.always().isEmpty() || lanes.lane(way.lane()).held())
            .thenComparing(Route.Way::match, Comparator.reverseOrder())
            .thenComparingDouble(way -> -size[way.lane()]));
    int home = ways.isEmpty() ? -1 : ways.get(0).lane();
    // Slots that are held for it are the first that an urgent request takes.
    ways.sort(
        Comparator.comparing(way -> way.always().isEmpty() || !lanes.lane(way.lane()).held()));
    return new Route(
        List.copyOf(ways),
        kind.size().course(),
        kind.owedNotice() && list.horizon().noticeDays() > list.horizon().fromDays(),
        kind.visitType() == VisitType.FIRST,
        kind.practitionerId() == null,
        home);
  }

  private Optional<Route.Way> way(
      RequestKind kind, Demand demand, int number, Diary kept, Diary open) {
    Lane lane = lanes.lane(number);
    int slots = kind.size().slots(lane.slotMinutes());
    BitSet always = new BitSet();
    BitSet onceReleased = new BitSet();
    List<List<Lanes.Run>> days = examples.get(number);
    for (int shape = 0; shape < days.size(); shape++) {
      always.set(shape, suits(kept, demand, lane, days.get(shape), slots));
      onceReleased.set(
          shape,
          !always.get(shape)
              && lane.released()
              && suits(open, demand, lane, days.get(shape), slots));
    }
    if (always.isEmpty() && onceReleased.isEmpty()) {
      return Optional.empty();
    }
    Slot example = new Slot(days.get(0).get(0).start(0), lane.slotMinutes());
    return Optional.of(
        new Route.Way(
            number,
            slots,
            kept.meant(demand, lane.member(), example),
            always,
            onceReleased,
            meters.of(kind, kind.stipulations().resources(), number, slots)));
  }

  private static boolean suits(
      Diary diary, Demand demand, Lane lane, List<Lanes.Run> runs, int slots) {
    for (Lanes.Run run : runs) {
      for (int slot = 0; slot + slots <= run.slots(); slot++) {
        if (diary.allows(
            demand,
            1,
            lane.member(),
            new Opening(run.session(), new Slot(run.start(slot), slots * lane.slotMinutes())))) {
          return true;
        }
      }
    }
    return false;
  }
}
