package org.slotwise.internal.claims;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.Planner;

/** A random pool, small enough to search in full. It knows nothing of how Slotwise plans. */
final class TinyClinic {
  static final int DAYS = 5;
  static final int NEVER = 99;

  /** The start of a visit. Days count from Monday, and slots from 09:00. */
  record Cell(int member, int day, int slot) {
    Instant start() {
      return Clinic.at(day, "09:00").plusMinutes(30L * slot).toInstant();
    }
  }

  /**
   * A request.
   *
   * @param kind 0 for urgent, 1 for displaced, 2 for overdue or due, and 3 for routine
   * @param member below zero if any will do
   */
  record Ask(
      String id,
      String patient,
      int kind,
      int date,
      int waited,
      int member,
      int slots,
      int visits,
      Set<Integer> days) {}

  /** Strongest claim first. */
  final List<Ask> asks = new ArrayList<>();

  /** Last night's starts. */
  final Map<Ask, List<Cell>> standing = new LinkedHashMap<>();

  final Set<Cell> free = new LinkedHashSet<>();
  final Set<Cell> booked = new LinkedHashSet<>();
  final TinyLimits limits;
  private final int[][] sessionSlots;

  /** Whether each member has a list of their own, and no patient is on two. */
  private final boolean apart;

  TinyClinic(Random random) {
    this(random, new TinyLimits(null), false);
  }

  TinyClinic(Random random, TinyLimits limits, boolean apart) {
    this.limits = limits;
    this.apart = apart;
    sessionSlots = new int[(apart ? 2 : 1) + random.nextInt(apart ? 2 : 3)][DAYS];
    for (int m = 0; m < sessionSlots.length; m++) {
      for (int day = 0; day < DAYS; day++) {
        sessionSlots[m][day] = random.nextInt(1 + sessionSlots.length) > 1 ? 0 : random.nextInt(5);
        for (int slot = 0; slot < sessionSlots[m][day]; slot++) {
          Cell cell = new Cell(m, day, slot);
          if (random.nextInt(7) == 0) {
            booked.add(cell);
          }
          if (!booked.contains(cell) || limits.row(m, day).places() > 1) {
            free.add(cell);
          }
        }
      }
    }
    for (int n = 3 + random.nextInt(7); n > 0; n--) {
      asks.add(ask("r" + n, random));
    }
    asks.sort(
        Comparator.comparingInt(Ask::kind)
            .thenComparingInt(Ask::date)
            .thenComparingInt(one -> -one.waited())
            .thenComparing(Ask::id));
    if (random.nextBoolean()) {
      proposeAtRandom(random);
    }
  }

  private Ask ask(String id, Random random) {
    int kind = random.nextInt(4);
    int visits = random.nextInt(6) == 0 ? 2 : 1;
    boolean dated = kind == 2 || (kind < 2 && random.nextInt(3) == 0);
    boolean choosy = random.nextBoolean();
    return new Ask(
        id,
        random.nextInt(5) == 0 && !apart ? "twice" : id,
        kind,
        dated ? random.nextInt(DAYS + 3) - 3 : NEVER,
        random.nextInt(200),
        random.nextInt(4) == 0 || apart ? random.nextInt(sessionSlots.length) : -1,
        random.nextInt(3) == 0 ? 2 + random.nextInt(2) : 1,
        visits,
        IntStream.range(0, DAYS)
            .filter(day -> !choosy || day == id.hashCode() % DAYS || random.nextBoolean())
            .boxed()
            .collect(Collectors.toSet()));
  }

  private void proposeAtRandom(Random random) {

    for (Ask ask : asks) {
      List<List<Cell>> ways = ways(ask);
      List<Cell> way = ways.isEmpty() ? List.of() : ways.get(random.nextInt(ways.size()));
      if (!way.isEmpty() && random.nextInt(3) > 0) {
        standing.put(ask, way);
        if (!limits.hold(standing, booked)) {
          standing.remove(ask);
        }
      }
    }
  }

  static List<Cell> cells(Ask ask, List<Cell> starts) {
    return starts.stream()
        .flatMap(
            start ->
                IntStream.range(0, ask.slots())
                    .mapToObj(k -> new Cell(start.member(), start.day(), start.slot() + k)))
        .toList();
  }

  /** Every list of starts that the request could have in an empty diary. */
  List<List<Cell>> ways(Ask ask) {
    List<Cell> starts =
        free.stream()
            .filter(one -> ask.days().contains(one.day()))
            .filter(one -> ask.member() < 0 || ask.member() == one.member())
            .filter(one -> free.containsAll(cells(ask, List.of(one))))
            .filter(
                one -> cells(ask, List.of(one)).stream().allMatch(cell -> limits.suits(ask, cell)))
            .toList();
    return starts.stream()
        .flatMap(
            first ->
                ask.visits() == 1
                    ? Stream.of(List.of(first))
                    : starts.stream()
                        .filter(next -> next.member() == first.member())
                        .filter(
                            next ->
                                limits.wish(ask).daily()
                                    ? next.day() == nextWorkingDay(first)
                                    : next.day() > first.day() && next.day() <= first.day() + 2)
                        .map(next -> List.of(first, next)))
        .toList();
  }

  private int nextWorkingDay(Cell from) {
    return IntStream.range(from.day() + 1, DAYS)
        .filter(day -> sessionSlots[from.member()][day] > 0)
        .findFirst()
        .orElse(NEVER);
  }

  /**
   * Each list as Slotwise takes it. Their members, one list after another, are in the given order.
   */
  List<TeamCase> lists(Planner planner, List<Integer> order) {
    return apart
        ? order.stream().map(m -> team(planner, List.of(m))).toList()
        : List.of(team(planner, order));
  }

  private TeamCase team(Planner planner, List<Integer> order) {
    Map<String, Needs> needs = new HashMap<>();
    for (Ask ask : asks) {
      Needs own =
          Needs.NONE
              .taking(
                  30 * ask.slots(),
                  ask.visits() == 1
                      ? Needs.Course.ONE_VISIT
                      : limits.wish(ask).daily()
                          ? Needs.Course.daily(2)
                          : new Needs.Course(2, 1, 2, 0))
              .with(limits.stipulations(ask));
      needs.put(
          ask.id(),
          ask.kind() == 1 ? own.again(new Rebooking(Rebooking.Cause.CLOSURE, List.of())) : own);
    }
    Map<String, LastNight.Time> first = new HashMap<>();
    Map<String, List<LastNight.Time>> later = new HashMap<>();
    standing.forEach(
        (ask, starts) -> {
          if (!order.contains(starts.get(0).member())) {
            return;
          }
          List<LastNight.Time> times =
              starts.stream()
                  .map(
                      at ->
                          new LastNight.Time(
                              order.indexOf(at.member()), at.start(), 30 * ask.slots()))
                  .toList();
          first.put(ask.id(), times.get(0));
          later.put(ask.id(), times.subList(1, times.size()));
        });
    return new TeamCase(
        order.stream().map(m -> member(m, planner)).toList(),
        naming(-1),
        new ClinicPolicy(Clinic.MONDAY.plusDays(6), true, needs, Map.of(), InpatientSlots.ANY),
        new LastNight(first, List.of(), 1e9, later));
  }

  List<Integer> members() {
    return IntStream.range(0, sessionSlots.length).boxed().toList();
  }

  private Practitioner member(int m, Planner planner) {
    Clinic calendar = new Clinic();
    IntStream.range(0, DAYS)
        .filter(day -> sessionSlots[m][day] > 0)
        .forEach(day -> calendar.session(day, sessionSlots[m][day]));
    booked.stream()
        .filter(at -> at.member() == m)
        .forEach(
            at ->
                calendar.booked(
                    at.day(),
                    LocalTime.of(9, 0).plusMinutes(30L * at.slot()).toString(),
                    30,
                    null,
                    0.8));
    Caseload empty = calendar.build();
    Caseload caseload =
        new Caseload(
            empty.today(),
            empty.sessions(),
            empty.bookings(),
            naming(m),
            (request, start) -> 0.8,
            empty.rules(),
            empty.conditions(),
            m);
    List<Layout.Stretch> stretches =
        caseload.sessions().stream()
            .flatMap(
                one ->
                    limits.stretches(m, one.start().getDayOfWeek().ordinal(), one.span()).stream())
            .toList();
    return new Practitioner("m" + m, caseload, new Layout(stretches, List.of(), 0), planner);
  }

  private List<Request> naming(int member) {
    return asks.stream()
        .filter(ask -> ask.member() == member)
        .map(
            ask ->
                new Request(
                    ask.id(),
                    ask.patient(),
                    Clinic.MONDAY.minusDays(7L + ask.waited()),
                    limits.wish(ask).first() ? VisitType.FIRST : null,
                    ask.kind() == 0,
                    false,
                    null,
                    ask.date() == NEVER ? null : Clinic.MONDAY.plusDays(ask.date()),
                    new Availability(
                        ask.days().stream()
                            .sorted()
                            .map(day -> new Availability.Window(DayOfWeek.of(day + 1), 0, 1440))
                            .toList()),
                    List.of()))
        .toList();
  }
}
