package org.slotwise.planning;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;

/**
 * Chooses a week's patients, sessions, order and times for the highest simulated net value within
 * the clinic's limits.
 *
 * <p>{@link Headcount} sizes the sessions and weekly booking fills them, which settles quota and
 * priority. Local search then adds, drops, trades, reorders and retimes patients, all on one sample
 * of days. Limits are judged by the session player on other days, and the search is repeated
 * against corrected limits until they hold.
 */
final class JointPlanner implements Planner {
  private static final int MOST_ROUNDS = 6;

  /** The share of each limit left unused, which grows by this much with each round that fails. */
  private static final double MARGIN = 0.01;

  private final PlannerOptions options;

  /** Drafts, and the filled week that they grew from. */
  private record Attempt(List<Draft> drafts, Plan filled) {}

  JointPlanner(PlannerOptions options) {
    this.options = options;
  }

  @Override
  public Plan plan(Caseload week) {
    Diary likely = Diary.withUrgent(week);
    Plan plain = new WeeklyPlanner(options).fill(week, likely, likely.free());
    if (plain.appointments().stream().allMatch(appointment -> appointment.request().urgent())) {
      return plain;
    }
    List<Sitting> sittings = sittings(week, likely);
    Prices prices = week.conditions().rules().prices();
    Goal goal =
        new Goal(
            week.rules().limits(),
            likely.places.size() * Math.max(1, Math.max(prices.firstVisit(), prices.followUp())));
    Attempt attempt = attempt(week, sittings, likely, goal);
    return planOf(
        week, goal.limits().any() ? withinLimits(week, sittings, likely, goal, attempt) : attempt);
  }

  private List<Sitting> sittings(Caseload week, Diary likely) {
    List<String> groups =
        !week.rules().limits().onGroups()
            ? List.of()
            : Stream.concat(
                    week.requests().stream().map(Request::group),
                    week.bookings().stream().map(Booking::group))
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
    Rehearsal rehearsal = new Rehearsal(week, groups.size(), options.scenarios());
    Set<String> several = week.patientsWithSeveral();
    return week.sessions().stream()
        .map(
            session ->
                new Sitting(
                    week, session, options.stepMinutes(), rehearsal, groups, several, likely))
        .toList();
  }

  /** The limit on groups has no say in who is booked, lest it be met by leaving a group out. */
  private Attempt attempt(Caseload week, List<Sitting> sittings, Diary likely, Goal goal) {
    Diary diary = Diary.withUrgent(week);
    Set<Session> open =
        week.sessions().stream()
            .filter(
                session ->
                    diary.placesIn(session).stream().anyMatch(place -> place.occupants() == 0))
            .collect(Collectors.toSet());
    List<Diary.Place> seats =
        new Headcount(week, sittings, diary, likely).seats(goal.withoutGroups());
    Shortlist shortlist = new Shortlist(week, diary, diary.free(), seats);
    int firstVisitsWanted = diary.firstVisitsWanted();
    Plan filled = new WeeklyPlanner(options).fill(week, diary, shortlist, seats);
    Climb climb =
        new Climb(
            sittings.stream().map(sitting -> sitting.draft(diary)).toList(), goal.withoutGroups());
    climb.drafts.replaceAll(climb::retimed);
    Exchanges exchanges =
        new Exchanges(
            climb,
            diary,
            shortlist,
            firstVisitsWanted - (int) routineFirstVisits(filled.appointments()),
            open);
    exchanges.resize();
    exchanges.trade();
    if (goal.withoutGroups().limits().any()) {
      // A better order leaves room under the limits, which more patients can use.
      climb.arrange();
      exchanges.resize();
    }
    climb.arrange();
    return new Attempt(
        goal.limits().onGroups() ? arranged(climb.drafts, goal) : climb.drafts, filled);
  }

  private static List<Draft> arranged(List<Draft> drafts, Goal goal) {
    Climb climb = new Climb(drafts, goal);
    climb.arrange();
    return climb.drafts;
  }

  /** The first attempt that the player finds within the limits, or else the nearest to them. */
  private Attempt withinLimits(
      Caseload week, List<Sitting> sittings, Diary likely, Goal goal, Attempt first) {
    Attempt attempt = first;
    Attempt best = first;
    Goal aimed = goal;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      List<Outlook> judged =
          attempt.drafts().stream().map(draft -> draft.sitting.judge(draft)).toList();
      double breach = goal.breach(judged);
      Outlook rehearsed = Outlook.sum(Climb.outlooks(attempt.drafts()));
      // The rehearsal tends to overstate, so a first attempt held back by a limit may have room.
      boolean heldBack = round == 1 && goal.presses(rehearsed);
      if (breach <= least) {
        best = attempt;
        least = breach;
      }
      if ((breach == 0 && !heldBack) || round == MOST_ROUNDS) {
        return best;
      }
      aimed = goal.corrected(aimed, rehearsed, Outlook.sum(judged), MARGIN * round);
      attempt =
          heldBack || goal.withoutGroups().breach(judged) > 0
              ? attempt(week, sittings, likely, aimed)
              : new Attempt(arranged(attempt.drafts(), aimed), attempt.filled());
    }
  }

  private static long routineFirstVisits(List<Appointment> appointments) {
    return appointments.stream()
        .map(Appointment::request)
        .filter(request -> request.firstVisit() && !request.urgent())
        .count();
  }

  private static Plan planOf(Caseload week, Attempt attempt) {
    Plan filled = attempt.filled();
    List<Appointment> appointments =
        attempt.drafts().stream()
            .flatMap(draft -> draft.sitting.appointments(draft).stream())
            .toList();
    Set<String> considered =
        Stream.concat(filled.shortlist().stream(), appointments.stream().map(Appointment::request))
            .map(Request::id)
            .collect(Collectors.toSet());
    long added = routineFirstVisits(appointments) - routineFirstVisits(filled.appointments());
    return new Plan(
        appointments,
        week.requests().stream().filter(request -> considered.contains(request.id())).toList(),
        (int) Math.max(0, filled.firstVisitShortfall() - added),
        filled.priorityShortfall());
  }
}
