package org.slotwise.internal.claims;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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
  private final int[][] sessionSlots;

  TinyClinic(Random random) {
    sessionSlots = new int[1 + random.nextInt(3)][DAYS];
    for (int m = 0; m < sessionSlots.length; m++) {
      for (int day = 0; day < DAYS; day++) {
        sessionSlots[m][day] = random.nextInt(1 + sessionSlots.length) > 1 ? 0 : random.nextInt(5);
        for (int slot = 0; slot < sessionSlots[m][day]; slot++) {
          (random.nextInt(7) == 0 ? booked : free).add(new Cell(m, day, slot));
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
        random.nextInt(5) == 0 ? "twice" : id,
        kind,
        dated ? random.nextInt(DAYS + 3) - 3 : NEVER,
        random.nextInt(200),
        random.nextInt(4) == 0 ? random.nextInt(sessionSlots.length) : -1,
        random.nextInt(3) == 0 ? 2 + random.nextInt(2) : 1,
        visits,
        IntStream.range(0, DAYS)
            .filter(day -> !choosy || day == id.hashCode() % DAYS || random.nextBoolean())
            .boxed()
            .collect(Collectors.toSet()));
  }

  private void proposeAtRandom(Random random) {
    Set<Cell> taken = new HashSet<>();
    for (Ask ask : asks) {
      List<List<Cell>> ways = ways(ask);
      List<Cell> way = ways.isEmpty() ? List.of() : ways.get(random.nextInt(ways.size()));
      if (!way.isEmpty() && random.nextInt(3) > 0 && Collections.disjoint(taken, cells(ask, way))) {
        standing.put(ask, way);
        taken.addAll(cells(ask, way));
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
            .toList();
    return starts.stream()
        .flatMap(
            first ->
                ask.visits() == 1
                    ? Stream.of(List.of(first))
                    : starts.stream()
                        .filter(next -> next.member() == first.member())
                        .filter(next -> next.day() > first.day() && next.day() <= first.day() + 2)
                        .map(next -> List.of(first, next)))
        .toList();
  }

  /** The clinic as Slotwise takes it, with its members in the given order. */
  TeamCase team(Planner planner, List<Integer> order) {
    Map<String, Needs> needs = new HashMap<>();
    for (Ask ask : asks) {
      Needs own =
          Needs.NONE.taking(
              30 * ask.slots(),
              ask.visits() == 1 ? Needs.Course.ONE_VISIT : new Needs.Course(2, 1, 2, 0));
      needs.put(
          ask.id(),
          ask.kind() == 1 ? own.again(new Rebooking(Rebooking.Cause.CLOSURE, List.of())) : own);
    }
    Map<String, LastNight.Time> first = new HashMap<>();
    Map<String, List<LastNight.Time>> later = new HashMap<>();
    standing.forEach(
        (ask, starts) -> {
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
    return new Practitioner("m" + m, caseload, Layout.PLAIN, planner);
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
                    null,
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
