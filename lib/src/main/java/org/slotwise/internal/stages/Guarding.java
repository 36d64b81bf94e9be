package org.slotwise.internal.stages;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Guard;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Guards;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Measure;
import org.slotwise.scenario.Streams;

/**
 * Finds the overbooking that breaks the clinic's guards, whichever planner chose it. The session
 * player judges each session as the one queue that it is.
 */
final class Guarding {
  /** Most sessions are so far inside the guards that this few scenarios show it. */
  private static final int FEW_SCENARIOS = 250;

  private static final double FAR_INSIDE = 0.75;
  private static final int SCENARIOS = 4000;

  /**
   * The share of a guard that a new proposal may use, since the published forecast is made on other
   * scenarios. One that stands may use more, so that a small drift withdraws nothing.
   */
  private static final double NEW_SHARE = 0.94;

  private static final double STANDING_SHARE = 0.97;

  private final TeamCase team;
  private final Claims claims;
  private final Set<Guard.Bound> bound = new HashSet<>();
  private final Set<String> withdrawn = new HashSet<>();

  Guarding(TeamCase team, Claims claims) {
    this.team = team;
    this.claims = claims;
  }

  void note(Set<Guard.Bound> more) {
    bound.addAll(more);
  }

  Set<Guard.Bound> bound() {
    return Set.copyOf(bound);
  }

  /** The requests that were proposed last night for a time at which a place has been taken out. */
  Set<String> withdrawn() {
    return withdrawn;
  }

  /** The placements to take out. */
  List<Placement> excess(Diary diary) {
    List<Placement> excess = new ArrayList<>();
    Map<Placement.SessionKey, List<Placement>> bySession = null;
    for (int m = 0; m < team.members().size(); m++) {
      Practitioner member = team.member(m);
      if (member.freedom().filter(Freedom::overbooks).isEmpty()
          || member.caseload().rules().guards().equals(Guards.NONE)) {
        continue;
      }
      bySession =
          bySession != null
              ? bySession
              : diary.all().stream().collect(Collectors.groupingBy(Placement::session));
      for (Queue queue : Queue.of(member.caseload().sessions(), member.layout())) {
        List<Placement> own = new ArrayList<>();
        for (Session part : queue.places() == 1 ? queue.parts() : List.<Session>of()) {
          own.addAll(bySession.getOrDefault(Placement.SessionKey.of(m, part), List.of()));
        }
        for (Placement one = next(m, queue, own); one != null; one = next(m, queue, own)) {
          own.remove(one);
          excess.add(one);
          withdraw(one);
        }
      }
    }
    return excess;
  }

  /** The place may have passed to a stronger claim first, and its first holder has lost it too. */
  private void withdraw(Placement place) {
    team.lastNight()
        .proposals()
        .forEach(
            (id, time) -> {
              if (time.startOf(place)) {
                withdrawn.add(id);
              }
            });
  }

  /** The next to go from a session; null if it keeps the guards, or nobody in it is overbooked. */
  private @Nullable Placement next(int member, Queue queue, List<Placement> own) {
    Caseload caseload = team.caseload(member);
    Guards guards = caseload.rules().guards();
    List<Booking> bookings =
        own.isEmpty() ? List.of() : team.member(member).booked().inTheWay(queue.whole().span());
    List<Slot> times =
        Stream.concat(bookings.stream().map(Booking::slot), own.stream().map(Guarding::time))
            .toList();
    List<Placement> overbooked =
        own.stream().filter(one -> one.demand().single() && crowding(one, times) > 0).toList();
    if (overbooked.isEmpty()) {
      return null;
    }
    List<Placement> stacked =
        overbooked.stream()
            .filter(
                one ->
                    times.stream().filter(time -> time.start().isEqual(one.held().start())).count()
                        > guards.atOnce())
            .toList();
    Guard broken = Guard.AT_ONCE;
    if (stacked.isEmpty()) {
      SessionPlan plan =
          new SessionPlan(
              queue.whole(),
              bookings,
              own.stream().map(one -> one.appointment(caseload, false)).toList(),
              caseload.conditions());
      Lineup lineup = queue.lineup(plan);
      long seed =
          Streams.derive(
              Streams.derive(caseload.seed(), "guards"), queue.whole().start().toEpochSecond());
      double share =
          overbooked.stream().allMatch(team.lastNight()::proposed) ? STANDING_SHARE : NEW_SHARE;
      broken =
          broken(lineup, guards, FAR_INSIDE, seed, FEW_SCENARIOS) == null
              ? null
              : broken(lineup, guards, share, seed, SCENARIOS);
    }
    if (broken == null) {
      return null;
    }
    bound.add(new Guard.Bound(broken, member, queue.whole().start().toEpochSecond()));
    return Collections.max(
        stacked.isEmpty() ? overbooked : stacked,
        Comparator.comparing((Placement one) -> !claims.pressing(one.demand()))
            .thenComparing(one -> !team.lastNight().proposed(one))
            .thenComparingLong(one -> crowding(one, times))
            .thenComparingInt(one -> claims.rankOf(one.demand())));
  }

  private static @Nullable Guard broken(
      Lineup lineup, Guards guards, double share, long seed, int scenarios) {
    Forecast forecast = Forecast.of(lineup, seed, scenarios);
    if (IntStream.range(0, lineup.attendees().size())
        .anyMatch(place -> forecast.meanWait(place) > share * guards.waitMinutes())) {
      return Guard.WAIT;
    }
    return forecast.mean(Measure.OVERTIME).value() > share * guards.overtimeMinutes()
        ? Guard.OVERTIME
        : null;
  }

  /** A consultation that is expected to outlast its slot is no overbooking. */
  private static Slot time(Placement one) {
    return one.held().minutes() < one.opening().slot().minutes()
        ? one.held()
        : one.opening().slot();
  }

  /** The minutes that it shares with the others, of times among which is its own. */
  private static long crowding(Placement one, List<Slot> times) {
    Slot own = time(one);
    long shared = -own.minutes();
    for (Slot other : times) {
      shared +=
          Math.max(
              0,
              Math.min(Levels.to(own), Levels.to(other))
                  - Math.max(Levels.from(own), Levels.from(other)));
    }
    return shared;
  }
}
