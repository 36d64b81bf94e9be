package org.slotwise.internal.check;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Needs;

/** The team's slots that the bookings leave room in, and a search for room in them. */
final class Grid {
  /** One slot. */
  static final class Cell {
    final Sitting sitting;
    final Span span;
    final long day;

    /** The appointments that have some of its time. */
    final List<Visit> visits;

    /** How many of them it can hold. */
    private final int places;

    /** The rank that a request must beat to have a place, were the weaker claims to give way. */
    private final int strongest;

    private @Nullable Cell next;

    private Cell(Sitting sitting, Span span, int places) {
      this.places = places;
      this.sitting = sitting;
      this.span = span;
      day = span.date().toEpochDay();
      visits =
          sitting.visits.isEmpty()
              ? List.of()
              : sitting.visits.stream().filter(one -> one.held.meets(span)).toList();
      strongest =
          visits.isEmpty()
              ? Integer.MAX_VALUE
              : visits.stream()
                  .mapToInt(one -> one.listed.rank)
                  .sorted()
                  .skip(places - 1L)
                  .findFirst()
                  .orElse(Integer.MAX_VALUE);
    }

    boolean vacant() {
      return visits.size() < places;
    }
  }

  private record Day(int member, long day) {}

  /** Those in the days planned, in order of time. */
  final List<Cell> planned = new ArrayList<>();

  private final Evidence plan;
  private final List<Cell> all = new ArrayList<>();
  private final Map<Day, List<Cell>> byDay = new HashMap<>();

  Grid(Evidence plan) {
    this.plan = plan;
    boolean courses =
        plan.inOrder.stream().anyMatch(one -> !one.needs.course().equals(Needs.Course.ONE_VISIT));
    for (Sitting sitting : plan.sittings) {
      List<Span> booked = sitting.bookings.stream().map(one -> Span.of(one.slot())).toList();
      Cell before = null;
      for (int s = 0; (courses || !sitting.later) && s < sitting.slots(); s++) {
        Span span = sitting.slot(s);
        int places = sitting.places;
        for (Span other : booked) {
          places -= span.meets(other) ? 1 : 0;
        }
        Cell cell = places < 1 ? null : new Cell(sitting, span, places);
        if (before != null) {
          before.next = cell;
        }
        if (cell != null) {
          all.add(cell);
          byDay
              .computeIfAbsent(new Day(sitting.member, cell.day), d -> new ArrayList<>())
              .add(cell);
        }
        before = cell;
      }
    }
    all.sort(Comparator.comparingLong((Cell one) -> one.day).thenComparing(one -> one.span.from()));
    all.stream().filter(one -> !one.sitting.later).forEach(planned::add);
  }

  /** Where the request's first visit may be. A course that has begun may go on at any time. */
  List<Cell> startsFor(Listed one) {
    return one.needs.course().booked() > 0 ? all : planned;
  }

  /**
   * The first of the starts, by a day, from which every visit of the request would have room.
   *
   * @param yielding the rank from which other requests give up their times
   * @param offered the sessions that may be used
   */
  Optional<Cell> room(
      Listed one, List<Cell> starts, LocalDate by, int yielding, Predicate<Sitting> offered) {
    Search search = new Search(one, yielding, offered);
    long last = by.toEpochDay();
    for (Cell start : starts) {
      if (start.day > last) {
        break;
      }
      if (search.mayBeFree(start) && one.mayBeWith(start.sitting.member) && search.from(0, start)) {
        return Optional.of(start);
      }
    }
    return Optional.empty();
  }

  private final class Search {
    private final Listed one;
    private final int yielding;
    private final Predicate<Sitting> offered;
    private final Predicate<Visit> stays;
    private final Map<Integer, Set<Day>> deadEnds = new HashMap<>();

    Search(Listed one, int yielding, Predicate<Sitting> offered) {
      this.one = one;
      this.yielding = yielding;
      this.offered = offered;
      stays = visit -> visit.listed != one && visit.listed.rank < yielding;
    }

    boolean mayBeFree(Cell cell) {
      return cell.strongest >= yielding || cell.strongest == one.rank || cell.places > 1;
    }

    boolean from(int visit, Cell start) {
      Needs.Course course = one.needs.course();
      if (!fits(visit, start)) {
        return false;
      }
      if (visit + 1 == course.visits()) {
        return true;
      }
      Set<Day> tried = deadEnds.computeIfAbsent(visit + 1, none -> new HashSet<>());
      for (int gap = Math.max(1, course.leastGap()); gap <= course.mostGap(); gap++) {
        Day day = new Day(start.sitting.member, start.day + gap);
        if ((!course.daily()
                || plan.rules.nextWorkingDay(day.member(), start.span.date().plusDays(1))
                    == day.day())
            && tried.add(day)
            && byDay.getOrDefault(day, List.of()).stream()
                .anyMatch(cell -> from(visit + 1, cell))) {
          return true;
        }
      }
      return false;
    }

    private boolean fits(int visit, Cell start) {
      Sitting sitting = start.sitting;
      int slots = sitting.slotsFor(one.needs.minutes());
      Cell cell = start;
      for (int s = 0; s < slots; s++) {
        if (cell == null
            || !mayBeFree(cell)
            || (cell.places == 1
                && cell.strongest == one.rank
                && cell.visits.stream().anyMatch(stays))) {
          return false;
        }
        cell = cell.next;
      }
      Span span =
          new Span(
              start.span.from(),
              start.span.from() + 60L * slots * sitting.session.slotMinutes(),
              start.span.start());
      return offered.test(sitting)
          && plan.rules.barred(one, sitting, span, visit == 0).isEmpty()
          && !plan.elsewhere(one, sitting.member, span, stays)
          && plan.supplies.lacking(one, sitting, span, stays).isEmpty()
          && plan.caps.stream()
              .allMatch(cap -> plan.admits(cap, one.request, false, sitting, stays));
    }
  }
}
