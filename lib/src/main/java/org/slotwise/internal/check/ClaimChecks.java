package org.slotwise.internal.check;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The order of claims: no pressing request could be booked, meet its date or be seen sooner in time
 * that is empty or that weaker claims hold.
 */
final class ClaimChecks {
  private final Evidence plan;
  private final Grid grid;

  /** The single visits, weakest first. */
  private final List<Visit> singles;

  /** Those of them whose place is not simply a slot of the grid. */
  private final List<Visit> irregular;

  ClaimChecks(Evidence plan, Grid grid) {
    this.plan = plan;
    this.grid = grid;
    singles =
        plan.visits.stream()
            .filter(one -> one.listed.single)
            .sorted(Comparator.comparingInt(one -> -one.listed.rank))
            .toList();
    irregular = singles.stream().filter(one -> !regular(one)).toList();
  }

  private boolean regular(Visit visit) {
    Sitting sitting = visit.sitting;
    return sitting.positionOf(visit.held.from()).isPresent()
        && visit.held.equals(visit.place)
        && sitting.bookings.stream().noneMatch(one -> Span.of(one.slot()).meets(visit.held))
        && sitting.visits.stream().noneMatch(one -> one != visit && one.held.meets(visit.held))
        && !plan.supplies.bind(visit)
        && plan.caps.stream().noneMatch(cap -> cap.counts(visit.listed.request, sitting.member));
  }

  void all() {
    Map<Listed.Kind, Integer> weakerKinds = new EnumMap<>(Listed.Kind.class);
    plan.inOrder.forEach(one -> weakerKinds.put(one.kind, one.rank + 1));
    Set<Visit> odd = new HashSet<>(irregular);
    Map<Listed.Kind, NavigableMap<LocalDate, List<Visit>>> exchangeable =
        singles.stream()
            .filter(one -> one.listed.alone() && !odd.contains(one))
            .collect(
                Collectors.groupingBy(
                    one -> one.listed.kind,
                    Collectors.groupingBy(
                        one -> one.held.date(), TreeMap::new, Collectors.toList())));
    boolean firstPlanInSlots =
        plan.team.lastNight().proposals().isEmpty()
            && IntStream.range(0, plan.schedules.size()).allMatch(m -> plan.freedom(m).fills());
    List<Grid.Cell> unclaimed =
        grid.planned.stream()
            .filter(cell -> cell.sitting.places == 1)
            .filter(cell -> cell.visits.stream().allMatch(this::yieldsItsHour))
            .toList();
    for (Listed one : plan.inOrder) {
      if (one.routine()) {
        break;
      }
      if (one.waits()) {
        noRoom(one, LocalDate.MAX, one.rank + 1);
        continue;
      }
      Visit own = one.visits.get(0);
      boolean late = own.held.date().isAfter(one.dueBy);
      if (late) {
        noRoom(one, one.dueBy, one.rank + 1);
      }
      if (late || one.kind != Listed.Kind.DATED) {
        noRoom(one, own.held.date().minusDays(1), requireNonNull(weakerKinds.get(one.kind)));
        if (one.single && one.alone() && !odd.contains(own)) {
          noExchange(own, requireNonNull(exchangeable.get(one.kind)));
        }
      }
      if (firstPlanInSlots && one.kind == Listed.Kind.URGENT) {
        firstOnItsDay(own, unclaimed);
      }
    }
  }

  private void noRoom(Listed one, LocalDate by, int yielding) {
    Optional<Span> room =
        grid.room(one, grid.startsFor(one), by, yielding, any -> true).map(cell -> cell.span);
    if (room.isEmpty() && one.single) {
      room =
          irregular.stream()
              .takeWhile(other -> other.listed.rank >= yielding)
              .filter(other -> !other.held.date().isAfter(by) && plan.couldHave(one, other))
              .findFirst()
              .map(other -> other.held);
    }
    room.ifPresent(span -> passedOver(one, span));
  }

  private void passedOver(Listed one, Span span) {
    plan.report(
        Finding.Broken.ORDER_OF_CLAIMS, "time", span, "could have gone to " + one.kind.inWords);
  }

  /**
   * A weaker claim of the same kind has an earlier day only if it could not take the later one.
   *
   * @param ofItsKind each day's, weakest first
   */
  private void noExchange(Visit own, NavigableMap<LocalDate, List<Visit>> ofItsKind) {
    Listed one = own.listed;
    LocalDate day = own.held.date();
    for (List<Visit> earlier : ofItsKind.headMap(day).values()) {
      for (Visit other : earlier) {
        Listed weaker = other.listed;
        if (weaker.rank <= one.rank) {
          break;
        }
        if (weaker.mayBeWith(own.member())
            && one.mayBeWith(other.member())
            && (other.held.date().isAfter(weaker.dueBy) || !day.isAfter(weaker.dueBy))
            && plan.couldHave(weaker, own)
            && plan.couldHave(one, other)) {
          passedOver(one, other.held);
          return;
        }
      }
    }
  }

  private boolean yieldsItsHour(Visit visit) {
    return visit.listed.routine() && visit.listed.single && !visit.appointment.overbooked();
  }

  /** On a first plan that keeps to whole slots, an urgent request has the day's first free one. */
  private void firstOnItsDay(Visit own, List<Grid.Cell> unclaimed) {
    Listed one = own.listed;
    if (!one.single || !one.alone() || own.appointment.overbooked()) {
      return;
    }
    long day = own.held.date().toEpochDay();
    unclaimed.stream()
        .takeWhile(cell -> cell.span.from() < own.held.from())
        .filter(
            cell ->
                cell.day == day
                    && plan.rules.meant(one, cell.sitting.member, cell.span)
                        >= plan.rules.meant(one, own.member(), own.held)
                    && (cell.visits.isEmpty()
                        ? grid.room(
                                one, List.of(cell), LocalDate.MAX, Integer.MAX_VALUE, any -> true)
                            .isPresent()
                        : plan.couldHave(one, cell.visits.get(0))))
        .findFirst()
        .ifPresent(cell -> passedOver(one, cell.span));
  }
}
