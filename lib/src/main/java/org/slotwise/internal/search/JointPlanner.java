package org.slotwise.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.Shortlist;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;
import org.slotwise.internal.planners.WeeklyPlanner;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.PlannerOptions;

/**
 * Chooses a week's patients, sessions, order and times for the highest simulated net value within
 * the clinic's limits.
 *
 * <p>{@link Headcount} sizes the sessions and weekly booking fills them, which settles quota and
 * priority. Local search then adds, drops, trades, reorders and retimes patients, all on one sample
 * of days. Limits are judged by the session player on other days, and the search is repeated
 * against corrected limits until they hold.
 */
public final class JointPlanner implements Chooser {
  private static final int MOST_ROUNDS = 6;

  /** The share of each limit left unused, which grows by this much with each round that fails. */
  private static final double MARGIN = 0.01;

  /** A slot fits a mean consultation that is within this share of its length. */
  private static final double FITS = 0.2;

  private final PlannerOptions options;
  private final @Nullable Backlog backlog;

  /** Drafts, and the filled week that they grew from. */
  private record Attempt(List<SessionDraft> drafts, Plan filled) {}

  /** Plans each week as if it were the last. */
  public JointPlanner(PlannerOptions options) {
    this(options, null);
  }

  /** With a backlog it allows for later plans, unless limits on waiting or overtime decide. */
  public JointPlanner(PlannerOptions options, @Nullable Backlog backlog) {
    this.options = options;
    this.backlog = backlog;
  }

  @Override
  public Freedom freedom(BookingRules rules) {
    return new Freedom(
        Freedom.Sharing.ANY,
        !rules.onGrid(),
        rules.lateStarts() && !rules.onGrid(),
        Freedom.Choice.SHORTLIST,
        false,
        OptionalInt.empty(),
        true);
  }

  @Override
  public Slot held(Week week, Request request, Opening opening) {
    return week.rules().onGrid()
        ? opening.slot()
        : week.held(request, opening.session(), opening.slot().start(), options.stepMinutes());
  }

  @Override
  public Plan choose(Week week) {
    WeekSlots likely = new WeekSlots(week);
    Plan plain = new WeeklyPlanner(options).fill(week, likely, likely.free());
    if (likely.places.isEmpty() || (plain.appointments().isEmpty() && likely.waiting().isEmpty())) {
      return plain;
    }
    SampledDays days = new SampledDays(week.caseload(), groups(week).size(), options.scenarios());
    List<SessionModel> models = models(week, likely, days, 0);
    PenalisedValue goal =
        new PenalisedValue(
            week.rules().limits(),
            likely.places.size() * Math.max(1, week.conditions().highestFee()));
    if (backlog != null && !goal.withoutGroups().limits().any()) {
      models =
          models(
              week, likely, days, LaterPatients.worth(week, backlog, models, goal.withoutGroups()));
    }
    Attempt attempt = attempt(week, models, likely, goal);
    return planOf(
        week, goal.limits().any() ? withinLimits(week, models, likely, goal, attempt) : attempt);
  }

  private static List<String> groups(Week week) {
    return !week.rules().limits().onGroups()
        ? List.of()
        : Stream.concat(
                week.caseload().requests().stream().map(Request::group),
                week.caseload().bookings().stream().map(Booking::group))
            .filter(Objects::nonNull)
            .distinct()
            .sorted()
            .toList();
  }

  private List<SessionModel> models(
      Week week, WeekSlots likely, SampledDays days, double worthLater) {
    List<String> groups = groups(week);
    WeekSlots grid = new WeekSlots(week);
    List<SessionModel> models = new ArrayList<>();
    for (Queue queue : week.queues()) {
      List<SessionModel> parts =
          queue.parts().stream()
              .map(
                  session ->
                      new SessionModel(
                          week,
                          queue,
                          session,
                          step(week, session),
                          days,
                          groups,
                          grid,
                          worthLater))
              .toList();
      for (SessionModel part : queue.even() ? List.<SessionModel>of() : parts) {
        part.parts = parts;
        part.assumed = part.draft(likely);
      }
      models.addAll(parts);
    }
    return models;
  }

  private boolean goesOnFilling(Week week, Session session) {
    return backlog != null
        && backlog.goesOnFilling(session)
        && !week.rules().limits().withoutGroups().any();
  }

  /**
   * Off the grid, a cancellation leaves a gap too short to fill. That costs more than finer times
   * gain, unless the slots are the wrong length for the consultations.
   */
  private int step(Week week, Session session) {
    boolean slotsFit =
        Stream.of(VisitType.values())
            .allMatch(
                type ->
                    Math.abs(
                            week.conditions().consultation(type, session.slotMinutes()).mean()
                                    / session.slotMinutes()
                                - 1)
                        <= FITS);
    return slotsFit && goesOnFilling(week, session) ? session.slotMinutes() : options.stepMinutes();
  }

  /** The limit on groups has no say in who is booked, lest it be met by leaving a group out. */
  private Attempt attempt(
      Week week, List<SessionModel> models, WeekSlots likely, PenalisedValue goal) {
    WeekSlots grid = new WeekSlots(week);

    boolean goesOnFilling =
        backlog != null && backlog.replannedFrom() != null && !goal.withoutGroups().limits().any();
    Headcount headcount = new Headcount(week, models, grid, likely);
    List<WeekSlots.Place> seats =
        goesOnFilling
            ? headcount.earliestFirst(goal.withoutGroups())
            : headcount.seats(goal.withoutGroups());
    Shortlist shortlist = new Shortlist(week, grid, grid.free(), seats);
    int firstVisitsWanted = grid.firstVisitsWanted();
    Plan filled = new WeeklyPlanner(options).fill(week, grid, shortlist, seats);
    RetimingMoves moves =
        new RetimingMoves(
            models.stream().map(model -> model.draft(grid)).toList(), goal.withoutGroups());
    moves.drafts.replaceAll(moves::retimed);
    SwapMoves swaps =
        new SwapMoves(
            week,
            moves,
            grid,
            shortlist,
            firstVisitsWanted - (int) chosenFirstVisits(week, filled.appointments()));
    swaps.resize();
    swaps.trade();
    if (goal.withoutGroups().limits().any()) {
      // A better order leaves room under the limits, which more patients can use.
      moves.arrange();
      swaps.resize();
    }
    moves.arrange();
    moves.drafts.forEach(draft -> draft.model.assumed = draft);
    moves.drafts.replaceAll(
        draft ->
            goesOnFilling(week, draft.model.session)
                ? LaterPatients.leavingRoom(draft, goal.withoutGroups())
                : draft);
    return new Attempt(
        goal.limits().onGroups() ? arranged(moves.drafts, goal) : moves.drafts, filled);
  }

  private static List<SessionDraft> arranged(List<SessionDraft> drafts, PenalisedValue goal) {
    RetimingMoves moves = new RetimingMoves(drafts, goal);
    moves.arrange();
    return moves.drafts;
  }

  /** The first attempt that the player finds within the limits, or else the nearest to them. */
  private Attempt withinLimits(
      Week week, List<SessionModel> models, WeekSlots likely, PenalisedValue goal, Attempt first) {
    Attempt attempt = first;
    Attempt best = first;
    PenalisedValue aimed = goal;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      List<ExpectedOutcome> judged = judged(attempt.drafts());
      double breach = goal.breach(judged);
      ExpectedOutcome sampled = ExpectedOutcome.sum(RetimingMoves.outcomes(attempt.drafts()));
      // The sample tends to overstate, so a first attempt held back by a limit may have room.
      boolean heldBack = round == 1 && goal.presses(sampled);
      if (breach <= least) {
        best = attempt;
        least = breach;
      }
      if ((breach == 0 && !heldBack) || round == MOST_ROUNDS) {
        return best;
      }
      aimed = goal.corrected(aimed, sampled, ExpectedOutcome.sum(judged), MARGIN * round);
      attempt =
          heldBack || goal.withoutGroups().breach(judged) > 0
              ? attempt(week, models, likely, aimed)
              : new Attempt(arranged(attempt.drafts(), aimed), attempt.filled());
    }
  }

  private static List<ExpectedOutcome> judged(List<SessionDraft> drafts) {
    return drafts.stream()
        .filter(draft -> draft.model == draft.model.parts.get(0))
        .map(draft -> draft.model.judge(RetimingMoves.parts(draft, drafts)))
        .toList();
  }

  private static long chosenFirstVisits(Week week, List<Appointment> appointments) {
    return appointments.stream()
        .map(Appointment::request)
        .filter(request -> request.firstVisit() && !week.settled(request))
        .count();
  }

  private static Plan planOf(Week week, Attempt attempt) {
    Plan filled = attempt.filled();
    List<Appointment> appointments =
        attempt.drafts().stream()
            .flatMap(draft -> draft.model.appointments(draft).stream())
            .toList();
    Set<String> considered =
        Stream.concat(filled.shortlist().stream(), appointments.stream().map(Appointment::request))
            .map(Request::id)
            .collect(Collectors.toSet());
    long added =
        chosenFirstVisits(week, appointments) - chosenFirstVisits(week, filled.appointments());
    return new Plan(
        appointments,
        week.caseload().requests().stream()
            .filter(request -> considered.contains(request.id()))
            .toList(),
        (int) Math.max(0, filled.firstVisitShortfall() - added),
        filled.priorityShortfall());
  }
}
