package org.slotwise.internal.holding;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.TeamCase;

/**
 * How much is kept on each day. The requests that are expected are booked on paper, a fraction at a
 * time, each as early as the free time allows. So a full day passes its share on, and a day that is
 * near needs less, since the courses that it will see have mostly been booked.
 */
final class Amounts {
  /** Of any day, so that other work never stops. */
  private static final double MOST_SHARE = 0.8;

  /** A held gap is as long as the middle visit, since longer ones can be booked beside it. */
  private static final double SHARE_THAT_FITS = 0.5;

  static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private final TeamCase team;
  private final FreeDays days;
  private final PlanDays plan;
  private final ExpectedRequests expected;
  private final double[] shares;

  /** By day, the minutes that may still be kept. */
  private final double[] left;

  private final List<List<Hold>> holds = new ArrayList<>();

  /** One priority's visits that may go to the same slots, and their minutes on each day. */
  private final class Load {
    final HeldVisit visit;
    final double[] room = new double[days.size()];

    /** What would come if every request could start at once, with the margin. */
    final double[] wanted = new double[days.size()];

    final double[] kept = new double[days.size()];
    final List<NavigableMap<LocalDate, Double>> byDate = new ArrayList<>();

    Load(HeldVisit visit) {
      this.visit = visit;
      for (int day = 0; day < room.length; day++) {
        room[day] = days.on(day).stream().mapToInt(gaps -> visit.room(gaps, gaps.free)).sum();
        byDate.add(new TreeMap<>());
      }
    }

    double spare(int day) {
      return Math.max(0, Math.min(left[day], room[day] - kept[day]));
    }

    void keep(int day, LocalDate due, double minutes) {
      kept[day] += minutes;
      left[day] -= minutes;
      byDate.get(day).merge(due, minutes, Double::sum);
    }
  }

  /** Requests with courses of much the same shape, which queue for a start together. */
  private final class Line {
    final Load load;
    final Needs.Course course;

    /**
     * For each visit of the course in turn, the minutes that a week's requests need. A short visit
     * uses up a held gap as a longer one does.
     */
    final double[] minutes;

    /** By the first day that is kept for them, the shares of those requests. */
    final NavigableMap<Integer, Double> starting = new TreeMap<>();

    /** By their date, the weeks' worth of requests that have found no start. */
    final NavigableMap<LocalDate, Double> waiting = new TreeMap<>();

    Line(Load load, List<ExpectedRequests.Kind> kinds, boolean urgent) {
      this.load = load;
      course = course(kinds.get(0));
      minutes = new double[kinds.stream().mapToInt(one -> course(one).visits()).max().orElse(1)];
      double all = kinds.stream().mapToDouble(ExpectedRequests.Kind::aWeek).sum();
      for (ExpectedRequests.Kind kind : kinds) {
        for (int visit = 0; visit < course(kind).visits(); visit++) {
          minutes[visit] +=
              kind.aWeek() * Math.max(expected.minutes(kind), urgent ? load.visit.minutes : 0);
        }
        starting.merge(days.day(plan.firstHeld(kind.like())), kind.aWeek() / all, Double::sum);
      }
    }

    /** The days of a course's visits, as far as the calendar goes. */
    int[] visitDays(int start) {
      int gap = course.daily() ? 1 : Math.max(1, course.leastGap());
      return IntStream.iterate(
              days.working(start), day -> day < days.size(), day -> days.working(day + gap))
          .limit(minutes.length)
          .toArray();
    }

    void arrive(int day, ExpectedRequests.Priority priority, LocalDate before, double margin) {
      double weeks = 0;
      for (Map.Entry<Integer, Double> some : starting.headMap(day, true).entrySet()) {
        LocalDate due =
            priority.urgent()
                ? LocalDate.MIN
                : plan.nextNight().plusDays((long) priority.targetDays() + day - some.getKey());
        if (due.isBefore(before) && shares[day] > 0) {
          waiting.merge(due, shares[day] * some.getValue(), Double::sum);
          weeks += shares[day] * some.getValue();
        }
      }
      int[] on = weeks > 0 ? visitDays(day) : new int[0];
      for (int visit = 0; visit < on.length; visit++) {
        load.wanted[on[visit]] += margin * weeks * minutes[visit];
      }
    }

    void start(int day) {
      int[] on = waiting.isEmpty() || days.on(day).isEmpty() ? new int[0] : visitDays(day);
      double room = on.length == 0 ? 0 : Double.MAX_VALUE;
      for (int visit = 0; visit < on.length; visit++) {
        room = Math.min(room, load.spare(on[visit]) / minutes[visit]);
      }
      while (room > 1e-9 && !waiting.isEmpty()) {
        Map.Entry<LocalDate, Double> first = waiting.pollFirstEntry();
        double weeks = Math.min(room, first.getValue());
        if (weeks < first.getValue()) {
          waiting.put(first.getKey(), first.getValue() - weeks);
        }
        for (int visit = 0; visit < on.length; visit++) {
          load.keep(on[visit], first.getKey(), weeks * minutes[visit]);
        }
        room -= weeks;
      }
    }
  }

  private Amounts(TeamCase team, FreeDays days, PlanDays plan, ExpectedRequests expected) {
    this.team = team;
    this.days = days;
    this.plan = plan;
    this.expected = expected;
    shares = days.sharesOfAWeek(expected.slotsAWeek());
    left = new double[days.size()];
    for (int day = 0; day < left.length; day++) {
      left[day] =
          Math.min(
              MOST_SHARE * days.minutes(day),
              days.on(day).stream()
                  .mapToInt(gaps -> gaps.free.cardinality() * gaps.session.slotMinutes())
                  .sum());
      holds.add(new ArrayList<>());
    }
  }

  /**
   * Each day's holds, for the strongest claims first.
   *
   * @param before time is kept for a request that is not urgent only if its date will be before
   *     this
   */
  static List<List<Hold>> of(
      TeamCase team, FreeDays days, PlanDays plan, ExpectedRequests expected, LocalDate before) {
    Amounts amounts = new Amounts(team, days, plan, expected);
    for (ExpectedRequests.Priority priority : expected.priorities()) {
      if (priority.urgent() || plan.nextNight().plusDays(priority.targetDays()).isBefore(before)) {
        amounts.keepFor(priority, priority.urgent() ? LocalDate.MAX : before);
      }
    }
    return amounts.holds;
  }

  private static Needs.Course course(ExpectedRequests.Kind kind) {
    return kind.like().kind().size().course();
  }

  private void keepFor(ExpectedRequests.Priority priority, LocalDate before) {
    boolean anyKept = team.members().stream().anyMatch(one -> one.layout().anyKept());
    List<Load> loads = new ArrayList<>();
    List<Line> lines = new ArrayList<>();
    grouped(priority.kinds(), kind -> HeldVisit.reach(kind.like().kind(), anyKept))
        .forEach(
            (reach, kinds) -> {
              Load load = new Load(visit(priority, reach, kinds));
              loads.add(load);
              grouped(kinds, Amounts::shape)
                  .values()
                  .forEach(own -> lines.add(new Line(load, own, priority.urgent())));
            });
    // The others have days in hand to even out their arrivals, and time that is kept in vain delays
    // everyone.
    double margin =
        priority.urgent()
            ? Margin.of(priority, expected, plan.noticeDays(priority.kinds().get(0).like()))
            : 1;
    for (int day = 0; day < days.size(); day++) {
      for (Line line : lines) {
        line.arrive(day, priority, before, margin);
        line.start(day);
      }
    }
    // The margin is no queue, so what a day cannot give of it is not passed on.
    for (Load load : loads) {
      for (int day = 0; day < days.size(); day++) {
        double more = Math.min(load.spare(day), load.wanted[day] - load.kept[day]);
        if (more > 0 && !load.byDate.get(day).isEmpty()) {
          load.keep(day, load.byDate.get(day).lastKey(), more);
        }
        round(load, day);
      }
    }
  }

  private static <K> Map<K, List<ExpectedRequests.Kind>> grouped(
      List<ExpectedRequests.Kind> kinds, Function<ExpectedRequests.Kind, K> key) {
    return kinds.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** Courses queue together if they have one gap, and none is twice as long as another. */
  private static List<Integer> shape(ExpectedRequests.Kind kind) {
    Needs.Course course = course(kind);
    return List.of(
        Integer.highestOneBit(course.visits()),
        course.visits() == 1 || course.daily() ? 1 : course.leastGap());
  }

  private HeldVisit visit(
      ExpectedRequests.Priority priority, RequestKind reach, List<ExpectedRequests.Kind> kinds) {
    return new HeldVisit(
        team,
        priority.name(),
        reach,
        expected.minutes(quantile(kinds, expected::minutes, SHARE_THAT_FITS)),
        course(quantile(kinds, kind -> course(kind).visits(), 0.5)));
  }

  /** The kind that so large a share of the visits are no greater than. */
  private static ExpectedRequests.Kind quantile(
      List<ExpectedRequests.Kind> kinds, ToIntFunction<ExpectedRequests.Kind> size, double share) {
    ToDoubleFunction<ExpectedRequests.Kind> visits = kind -> kind.aWeek() * course(kind).visits();
    List<ExpectedRequests.Kind> sorted =
        kinds.stream().sorted(Comparator.comparingInt(size)).toList();
    double below = share * sorted.stream().mapToDouble(visits).sum();
    int at = 0;
    while (below > visits.applyAsDouble(sorted.get(at))) {
      below -= visits.applyAsDouble(sorted.get(at++));
    }
    return sorted.get(at);
  }

  /**
   * Turns a day's minutes into whole visits. Multiples of the golden ratio spread the rounding
   * evenly over any run of days. A course needs its time on every day, or in every week.
   */
  private void round(Load load, int day) {
    Needs.Course course = load.visit.course;
    long date = days.date(day).toEpochDay();
    double sum =
        course.visits() > 1 && course.daily()
            ? 0.5
            : (load.visit.phase + GOLDEN_RATIO * Math.abs(course.visits() > 1 ? date % 7 : date))
                % 1;
    for (Map.Entry<LocalDate, Double> some : load.byDate.get(day).entrySet()) {
      int before = (int) sum;
      sum += some.getValue() / load.visit.minutes;
      if ((int) sum > before) {
        LocalDate due = some.getKey();
        holds
            .get(day)
            .add(new Hold(load.visit, (int) sum - before, due.equals(LocalDate.MIN) ? null : due));
      }
    }
  }
}
