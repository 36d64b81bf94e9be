package org.slotwise.internal.check;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.slotwise.internal.model.Freedom;

/** The routine queue: no slot is wasted, and nobody is overtaken by more than is allowed. */
record QueueChecks(Evidence plan, Grid grid) {
  /** A planner may leave a slot empty on purpose, but not a whole session. */
  void emptySlots() {
    Predicate<Sitting> forAnyone = one -> plan.freedom(one).fills() || one.patients() == 0;
    // No planner weighs a long visit or a course, so only a limit keeps one from an empty slot.
    Predicate<Sitting> forLonger =
        forAnyone.or(one -> !plan.team.caseload(one.member).rules().limits().any());
    List<Grid.Cell> vacant = grid.planned.stream().filter(Grid.Cell::vacant).toList();
    // Where lists share a room, most of its slots are empty because it is in use.
    List<Grid.Cell> empty =
        vacant.stream().filter(cell -> plan.supplies.roomFree(cell.sitting, cell.span)).toList();
    List<Grid.Cell> open = empty.stream().filter(cell -> forAnyone.test(cell.sitting)).toList();
    for (Listed one : plan.inOrder) {
      if (one.waits()) {
        wasted(
            one,
            one.single ? open : empty,
            one.single ? forAnyone : forLonger,
            "is empty while a patient who could take it waits");
      } else if (one.chosenFreely() && one.visits.get(0).appointment.overbooked()) {
        Sitting own = one.visits.get(0).sitting;
        wasted(
            one,
            plan.freedom(own.member).fills() ? vacant : List.of(),
            other -> other.member == own.member && other.monday.equals(own.monday),
            "is empty while another is doubled");
      }
    }
  }

  private void wasted(Listed one, List<Grid.Cell> cells, Predicate<Sitting> offered, String text) {
    grid.room(one, cells, LocalDate.MAX, Integer.MAX_VALUE, offered)
        .ifPresent(cell -> plan.report(Finding.Broken.EMPTY_SLOT, "slot", cell.span, text));
  }

  /**
   * Without a choice by value, only a longer wait explains who got a slot. In a pool, so does a
   * wait of as many whole weeks, the quota, or a latest date that is near.
   */
  void overtaking(Quotas quotas) {
    List<Visit> holders =
        plan.visits.stream()
            .filter(one -> one.listed.chosenFreely())
            .filter(one -> plan.freedom(one.sitting).choice() != Freedom.Choice.OWN_POLICY)
            .filter(one -> !plan.team.shared().isEmpty() || inStrictOrder(one))
            .sorted(Comparator.comparingInt(one -> -one.listed.rank))
            .toList();
    Set<Visit> needed = holders.stream().filter(quotas::needs).collect(Collectors.toSet());
    for (Listed one : plan.inOrder) {
      boolean mayWant = one.waits() || (!one.promised && !plan.team.shared().isEmpty());
      if (!one.routine() || !one.single || !mayWant) {
        continue;
      }
      for (Visit holder : holders) {
        if (holder.listed.rank <= one.rank) {
          break;
        }
        if (one.mayBeWith(holder.member())
            && (one.waits() || holder.sitting.monday.isBefore(one.visits.get(0).sitting.monday))
            && ((one.waits() && inStrictOrder(holder)) || tooFarAhead(holder, one))
            && (one.request.firstVisit() || !needed.contains(holder))
            && plan.couldHave(one, holder)) {
          plan.expect(
              false,
              Finding.Broken.ORDER_OF_CLAIMS,
              holder,
              "could have gone to " + one.kind.inWords);
          break;
        }
      }
    }
  }

  private boolean inStrictOrder(Visit visit) {
    return plan.freedom(visit.sitting).choice() == Freedom.Choice.LONGEST_WAIT;
  }

  private static boolean tooFarAhead(Visit holder, Listed other) {
    LocalDate latest = holder.listed.request.latestDate();
    return (holder.listed.member.isEmpty() || other.member.isEmpty())
        && holder.listed.weeksWaited < other.weeksWaited
        && (latest == null || !latest.isBefore(holder.sitting.monday.plusWeeks(2)));
  }
}
