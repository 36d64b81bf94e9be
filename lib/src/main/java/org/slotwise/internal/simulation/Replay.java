package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/**
 * A clinic's real requests, planned night by night with what was known then. The desk books every
 * proposal. On both sides a wait runs to the first appointment, or to the end if that comes sooner.
 *
 * @param clinic whose bookings are the real visits that are not replayed
 * @param end the first day of which nothing is known
 */
public record Replay(SimulatedClinic clinic, List<Replay.Past> requests, LocalDate end) {
  /**
   * One request.
   *
   * @param knownOn the first night that may plan it
   * @param repeated whether it stands for a visit that was booked after a missed one
   * @param given the day of the first appointment that it really got; null if it has none
   */
  public record Past(
      String list,
      Referral referral,
      LocalDate knownOn,
      boolean repeated,
      @Nullable LocalDate given) {
    boolean scored() {
      return referral.waits() != Referral.Wait.NEVER;
    }
  }

  /** What the clinic really did. */
  public Totals actual() {
    Totals totals = new Totals();
    requests.forEach(one -> score(one, one.given(), totals));
    return totals;
  }

  /** Later requests go on competing for time until every scored one has its own. */
  public Totals run(Contender contender, long seed) {
    Books books = new Books(clinic, seed);
    NightPlanner planner = new NightPlanner(clinic, books, contender, Clinician::conditions, seed);
    Map<String, ListBook> lists =
        books.lists.stream().collect(Collectors.toMap(one -> one.start.name(), one -> one));
    Deque<Past> coming =
        requests.stream()
            .sorted(
                Comparator.comparing(Past::knownOn)
                    .thenComparing(one -> one.referral().request().id()))
            .collect(Collectors.toCollection(ArrayDeque::new));
    Map<String, LocalDate> given = new HashMap<>();
    Set<String> open =
        requests.stream()
            .filter(Past::scored)
            .map(one -> one.referral().request().id())
            .collect(Collectors.toCollection(HashSet::new));
    Totals totals = new Totals();
    for (LocalDate day = clinic.days().today();
        !open.isEmpty() && day.isBefore(end);
        day = day.plusDays(1)) {
      for (ListBook list : books.lists) {
        list.due(day.minusDays(1))
            .forEach(one -> list.records.held(one, RequestLog.Fate.KEPT, false));
      }
      while (!coming.isEmpty() && !coming.getFirst().knownOn().isAfter(day)) {
        Past one = coming.removeFirst();
        ListBook list = requireNonNull(lists.get(one.list()));
        if (one.repeated()) {
          books.askAgain(list, one.referral());
        } else {
          books.ask(list, one.referral());
        }
      }
      for (NightPlanner.Proposal proposal :
          WorkingDays.is(day) ? planner.plan(day, totals) : List.<NightPlanner.Proposal>of()) {
        Case patient = proposal.patient();
        if (books.book(proposal, day) && open.remove(patient.id())) {
          given.put(patient.id(), patient.days.get(0));
        }
      }
    }
    requests.forEach(one -> score(one, given.get(one.referral().request().id()), totals));
    return totals;
  }

  private void score(Past request, @Nullable LocalDate given, Totals totals) {
    Referral who = request.referral();
    if (request.scored()) {
      boolean seen = given != null && given.isBefore(end);
      LocalDate until = seen ? requireNonNull(given) : end;
      Access.add(who, Count.REQUESTS, 1, totals);
      Access.waited(who, LocalDate.EPOCH, until, totals);
      if (seen) {
        Access.ended(who, until, true, totals);
      } else {
        Access.stillWaiting(who, end, true, totals);
      }
    }
  }
}
