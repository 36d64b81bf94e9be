package org.slotwise.internal.check;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.internal.model.Queue;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Guards;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Measure;
import org.slotwise.scenario.Streams;

/** A planner's own overbooking stays within the clinic's guards. */
record GuardChecks(Evidence plan) {
  private static final int FEW_SCENARIOS = 250;
  private static final int SCENARIOS = 4000;

  /**
   * A forecast is a sample, so only one that is past a guard by this share and these minutes
   * counts.
   */
  private static final double DOUBT = 1.1;

  private static final double DOUBT_MINUTES = 1;
  private static final double LEAST_SHOW = 0.2;

  void all() {
    for (int m = 0; m < plan.schedules.size(); m++) {
      Caseload caseload = plan.team.caseload(m);
      if (plan.freedom(m).overbooks() && !caseload.rules().guards().equals(Guards.NONE)) {
        for (Queue queue : Queue.of(caseload.sessions(), plan.team.layout(m))) {
          if (queue.places() == 1) {
            check(m, queue);
          }
        }
      }
    }
  }

  private void check(int member, Queue queue) {
    Caseload caseload = plan.team.caseload(member);
    Guards guards = caseload.rules().guards();
    List<Visit> visits =
        queue.parts().stream()
            .flatMap(part -> plan.sittingAt(member, Span.of(part).from()).stream())
            .flatMap(one -> one.visits.stream())
            .toList();
    for (Visit visit : visits) {
      long atOnce =
          Stream.concat(
                  visit.sitting.bookings.stream().map(one -> Span.of(one.slot())),
                  visit.sitting.visits.stream().map(one -> one.held))
              .filter(one -> one.from() == visit.held.from())
              .count();
      plan.expect(
          atOnce <= guards.atOnce(), Finding.Broken.GUARD, visit, "is one of too many at one time");
    }
    Visit overbooked = visits.stream().filter(GuardChecks::overbooked).findFirst().orElse(null);
    if (overbooked != null) {
      Lineup lineup =
          queue.lineup(
              SessionPlan.of(
                  caseload, queue.whole(), visits.stream().map(one -> one.appointment).toList()));
      long seed = Streams.derive(Streams.derive(caseload.seed(), "check"), overbooked.held.from());
      plan.expect(
          within(lineup, guards, seed, FEW_SCENARIOS) || within(lineup, guards, seed, SCENARIOS),
          Finding.Broken.GUARD,
          overbooked,
          "is overbooked in a session with too long a wait or too much overtime");
    }
  }

  private static boolean overbooked(Visit visit) {
    Span own = time(visit);
    return visit.listed.single
        && (visit.sitting.bookings.stream().anyMatch(one -> Span.of(one.slot()).meets(own))
            || visit.sitting.visits.stream().anyMatch(one -> one != visit && time(one).meets(own)));
  }

  private static Span time(Visit visit) {
    return visit.listed.single && visit.place.to() < visit.held.to() ? visit.place : visit.held;
  }

  private static boolean within(Lineup lineup, Guards guards, long seed, int scenarios) {
    Forecast forecast = Forecast.of(lineup, seed, scenarios);
    // The wait of a patient who seldom comes is known from too few scenarios.
    return forecast.mean(Measure.OVERTIME).value()
            <= DOUBT * guards.overtimeMinutes() + DOUBT_MINUTES
        && IntStream.range(0, lineup.attendees().size())
            .filter(place -> lineup.attendees().get(place).showProbability() >= LEAST_SHOW)
            .allMatch(
                place -> forecast.meanWait(place) <= DOUBT * guards.waitMinutes() + DOUBT_MINUTES);
  }
}
