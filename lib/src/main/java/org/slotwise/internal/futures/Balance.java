package org.slotwise.internal.futures;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.outlook.ListOutlook;

/** Sets each kind of request's demand against the slots that suit it, over the next 26 weeks. */
public final class Balance {
  /** The horizon that has 26 whole weeks after any run date. */
  public static final int WEEKS = ListOutlook.WEEKS_TO_RECOVER + 1;

  /** For requests that have no target. */
  private static final double USUAL_TARGET_WEEKS = 18;

  private static final double LONGEST_WEEKS = 1e6;

  /** The requests that have one home. */
  private static final class Part {
    private double waiting;
    private double demand;
    private final SummaryStatistics targets = new SummaryStatistics();
    private double comingTargets;
    private double comingWithTarget;

    double targetList() {
      double weeks =
          targets.getN() > 0
              ? targets.getMean()
              : comingWithTarget > 0 ? comingTargets / comingWithTarget : USUAL_TARGET_WEEKS;
      return demand * weeks / 4;
    }

    double excess() {
      return Math.max(0, waiting - targetList());
    }
  }

  private final ListCase list;
  private final Lanes lanes;
  private final Routes routes;
  private final Part[] partOf;
  private final Collection<Part> parts;
  private final double[] waiting;
  private final double[] demand;
  private final double settled;
  private final SlotFlow flow;

  public Balance(ListCase list) {
    this.list = list;
    lanes = new Lanes(list);
    routes = new Routes(list, lanes);
    settled = list.arrivals().attendance().settled();
    Map<Integer, Part> byGroup = new TreeMap<>();
    partOf =
        routes.routes.stream()
            .map(route -> byGroup.computeIfAbsent(route.group(), none -> new Part()))
            .toArray(Part[]::new);
    parts = byGroup.values();
    waiting = new double[partOf.length];
    demand = new double[partOf.length];
    counted()
        .forEach(
            one -> {
              int route = routes.numberOf(one.kind());
              waiting[route]++;
              partOf[route].waiting++;
              targetWeeks(one).forEach(partOf[route].targets::addValue);
            });
    list.arrivals()
        .forEach(
            (like, rate) -> {
              int route = routes.numberOf(like.kind());
              demand[route] += rate;
              partOf[route].demand += rate;
              if (like.targetDays() != null) {
                partOf[route].comingTargets += rate * Math.max(0, like.targetDays()) / 7;
                partOf[route].comingWithTarget += rate;
              }
            });
    int tonight = list.horizon().tonight();
    flow = new SlotFlow(lanes, routes, tonight, tonight + 7 * ListOutlook.WEEKS_TO_RECOVER);
  }

  private Stream<Waiter> counted() {
    return list.requests().filter(one -> one.counts(list.horizon().today()));
  }

  private static DoubleStream targetWeeks(Waiter one) {
    return Stream.ofNullable(one.deadline()).mapToDouble(day -> weeksUntil(one, day));
  }

  private static double weeksUntil(Waiter one, LocalDate day) {
    return Math.max(0, ChronoUnit.DAYS.between(one.requestedOn(), day)) / 7.0;
  }

  private double slotsOf(int route) {
    return routes.routes.get(route).slotsARequest() / settled;
  }

  private double total(IntToDoubleFunction byRoute) {
    return IntStream.range(0, partOf.length).mapToDouble(byRoute).sum();
  }

  /**
   * The slots a week that are missing, if the lists are to be down to their targets in so many
   * weeks.
   */
  private double missing(double weeks) {
    return flow.unmet(
        route ->
            slotsOf(route)
                * (demand[route]
                    + partOf[route].excess()
                        * waiting[route]
                        / Math.max(1, partOf[route].waiting)
                        / weeks));
  }

  private double weeksToTarget(double excess) {
    if (excess < 0.5) {
      return 0;
    }
    double soon = 1 / LONGEST_WEEKS;
    double late = LONGEST_WEEKS;
    if (missing(late) > 0) {
      return Double.POSITIVE_INFINITY;
    }
    while (late > 1.0001 * soon) {
      double between = Math.sqrt(soon * late);
      if (missing(between) > 0) {
        soon = between;
      } else {
        late = between;
      }
    }
    return late;
  }

  public ListOutlook outlook() {
    LocalDate today = list.horizon().today();
    double aWeek = list.arrivals().aWeek();
    double excess = parts.stream().mapToDouble(Part::excess).sum();
    IntToDoubleFunction weight =
        route -> demand[route] * ListOutlook.WEEKS_TO_RECOVER + waiting[route];
    double slotsARequest =
        total(weight) == 0
            ? 1 / settled
            : total(route -> weight.applyAsDouble(route) * slotsOf(route)) / total(weight);
    int all = (int) counted().count();
    return new ListOutlook(
        new ListOutlook.Size(
            all,
            all - (int) list.waiting().stream().filter(one -> one.counts(today)).count(),
            (int)
                counted()
                    .filter(one -> one.deadline() != null && one.deadline().isBefore(today))
                    .count(),
            counted().mapToDouble(one -> weeksUntil(one, today)).average().orElse(0),
            counted().flatMapToDouble(Balance::targetWeeks).average().orElse(USUAL_TARGET_WEEKS)),
        slots(),
        aWeek,
        flow.slotsAWeek() / slotsARequest,
        parts.stream().mapToDouble(Part::targetList).sum(),
        aWeek + excess / ListOutlook.WEEKS_TO_RECOVER,
        missing(ListOutlook.WEEKS_TO_RECOVER),
        weeksToTarget(excess));
  }

  private ListOutlook.Slots slots() {
    int lastDay = lanes.runs.stream().mapToInt(Lanes.Run::day).max().orElse(0);
    int weeks =
        Math.max(
            1,
            Math.min(ListOutlook.WEEKS_TO_RECOVER, (lastDay - list.horizon().tonight()) / 7 + 1));
    double offered = flow.slotsAWeek() * ListOutlook.WEEKS_TO_RECOVER / weeks;
    double needed = total(route -> demand[route] * slotsOf(route));
    double outrun = weeks < ListOutlook.WEEKS_TO_RECOVER ? 0 : missing(Double.POSITIVE_INFINITY);
    double[] urgent = {0};
    list.arrivals()
        .forEach(
            (like, rate) ->
                urgent[0] +=
                    like.kind().urgent() ? rate * slotsOf(routes.numberOf(like.kind())) : 0);
    return new ListOutlook.Slots(
        offered,
        outrun > 0 ? Math.max(needed, offered + outrun) : needed,
        list.arrivals().urgentAWeek() == null ? null : urgent[0],
        list.waiting().stream()
            .filter(one -> one.counts(list.horizon().today()))
            .mapToDouble(one -> routes.of(one.kind()).slotsARequest())
            .sum());
  }

  /** What the list asks of the resources. */
  public Supply.Wants wants() {
    Map<String, Levels.Sum> sessions = new HashMap<>();
    for (Lanes.Run run : lanes.runs) {
      Lane lane = lanes.lane(run.lane());
      lane.resources()
          .forEach(
              name ->
                  sessions
                      .computeIfAbsent(name, none -> new Levels.Sum())
                      .add(run.minute(0), run.minute(run.slots()), lane.places()));
    }
    Map<String, Double> named = new HashMap<>();
    BiConsumer<RequestKind, Double> ask =
        (kind, rate) -> {
          Route route = routes.of(kind);
          double minutes =
              route.home() < 0
                  ? 0
                  : lanes.lane(route.home()).slotMinutes() * route.slotsARequest() / settled;
          kind.stipulations()
              .resources()
              .forEach(name -> named.merge(name, rate * minutes, Double::sum));
        };
    list.requests().forEach(one -> ask.accept(one.kind(), 1.0 / ListOutlook.WEEKS_TO_RECOVER));
    list.arrivals().forEach((like, rate) -> ask.accept(like.kind(), rate));
    double needed =
        total(
            route ->
                slotsOf(route) * (demand[route] + waiting[route] / ListOutlook.WEEKS_TO_RECOVER));
    return new Supply.Wants(
        list.name(),
        list.arrivals().known()
            ? (int)
                Math.min(
                    Supply.FULL,
                    Math.ceil(Supply.FULL * needed / Math.max(1e-9, flow.slotsAWeek())))
            : Supply.FULL,
        sessions.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, one -> one.getValue().levels())),
        named);
  }
}
