package org.slotwise.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitKind;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Guard;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;
import org.slotwise.planning.Guards;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Measure;
import org.slotwise.scenario.Streams;

/** A session as {@code joint} sees it: who may be its occupant, and what a draft of it comes to. */
final class SessionModel {
  private static final int TRIAL_SCENARIOS = 2000;

  /** Of the unknown patient who will take a held slot. */
  private static final double HELD_SLOT_SHOW = 0.8;

  /** The share of a guard that the search uses, since its sample only approximates the player. */
  private static final double GUARD_SHARE = 0.9;

  final Session session;
  final Queue queue;

  /** The models of the queue's parts, this among them, in order. */
  List<SessionModel> parts = List.of(this);

  /** What the other parts take this one to hold, where a search has no draft of it. */
  @Nullable SessionDraft assumed;

  private final int offset;
  final SampledDays days;
  final int minutes;
  final int step;
  final int lastStart;
  final int slots;

  /** Charged for each patient beyond one a slot: what they would have brought later. */
  private final double worthLater;

  private final Week week;
  private final List<Booking> bookings;
  private final List<String> groups;
  private final Set<Integer> reservedStarts;

  /** Whether every slot is taken, so that a patient can be added only beside another. */
  private final boolean full;

  private final Map<String, Occupant> occupants = new HashMap<>();

  /** Whoever will be given a held slot. */
  private final Occupant toCome;

  /** The grid holds the settled requests. */
  SessionModel(
      Week week,
      Queue queue,
      Session session,
      int stepMinutes,
      SampledDays days,
      List<String> groups,
      WeekSlots grid,
      double worthLater) {
    this.queue = queue;
    offset = (int) queue.whole().minutesTo(session.start());
    this.week = week;
    this.worthLater = worthLater;
    this.session = session;
    this.days = days;
    this.groups = groups;

    minutes = session.minutes();
    slots = minutes / session.slotMinutes();
    step = week.rules().onGrid() ? session.slotMinutes() : stepMinutes;
    lastStart =
        minutes
            - (week.rules().lateStarts()
                ? Math.min(step, session.slotMinutes())
                : session.slotMinutes());
    bookings = week.caseload().bookingsIn(session);
    reservedStarts =
        grid.placesIn(session).stream()
            .filter(place -> place.requests.stream().anyMatch(week::seenFirst))
            .map(place -> (int) session.minutesTo(place.slot.start()))
            .collect(Collectors.toSet());
    full =
        grid.placesIn(session).stream()
            .allMatch(place -> place.occupants() > 0 || week.reserved(place.slot));

    toCome =
        new Occupant(
            null,
            session,
            offset,
            typical(VisitType.FOLLOW_UP, week.prices().fee(null)),
            week.prices(),
            Occupant.NO_GROUP,
            true,
            minute -> HELD_SLOT_SHOW,
            minute -> false);
  }

  boolean awaitsUrgent(WeekSlots.Place place) {
    return place.occupants() == 0 && week.reserved(place.slot);
  }

  Occupant occupant(Request request) {
    return occupants.computeIfAbsent(
        request.id(),
        id ->
            new Occupant(
                request,
                session,
                offset,
                attendee(slotAt(0), request),
                week.prices(),
                group(request.group()),
                pinned(request),
                minute -> week.caseload().probabilities().of(request, slotAt(minute).start()),
                minute -> open(minute) && week.allows(request, Opening.at(session, minute))));
  }

  /** A patient's several requests keep to their slots, but for one that joins a full session. */
  private boolean pinned(Request request) {
    return week.seenFirst(request)
        || (week.oneOfSeveral(request) && (!full || week.settled(request)));
  }

  /** A patient who can come at any time, for judging how many to book before choosing whom. */
  Occupant standIn(VisitType type, double fee, double show) {
    return new Occupant(
        null,
        session,
        offset,
        typical(type, fee),
        week.prices(),
        Occupant.NO_GROUP,
        false,
        minute -> show,
        this::open);
  }

  /** Likewise, were there no bookings. */
  Occupant standInWhenEmpty(VisitType type, double fee, double show) {
    return new Occupant(
        null,
        session,
        offset,
        typical(type, fee),
        week.prices(),
        Occupant.NO_GROUP,
        false,
        minute -> show,
        minute -> minute <= lastStart);
  }

  /** What a session of one part is expected to bring, beyond what it would bring later. */
  ExpectedOutcome play(Occupant[] occupants, int[] times) {
    return guarded(
        days.play(minutes, occupants, times, charge(occupants.length)), occupants, times);
  }

  /** Likewise, for a draft of each of the queue's parts. */
  ExpectedOutcome play(List<SessionDraft> drafts) {
    Occupant[] everyone = new Occupant[drafts.stream().mapToInt(SessionDraft::size).sum()];
    int[] times = new int[everyone.length];
    int count = 0;
    double charge = 0;
    for (SessionDraft draft : drafts) {
      charge += draft.model.charge(draft.size());
      for (int k = 0; k < draft.size(); k++) {
        // A booking that runs on from the part before is in that part's draft too.
        if (draft.times[k] >= 0 || draft.model.offset == 0) {
          everyone[count] = draft.occupants[k];
          times[count++] = draft.times[k] + draft.model.offset;
        }
      }
    }
    Occupant[] occupants = Arrays.copyOf(everyone, count);
    return guarded(days.play(queue.whole().minutes(), occupants, times, charge), occupants, times);
  }

  private double charge(int patients) {
    return worthLater * Math.max(0, patients - slots);
  }

  /** The guards bind a session in which someone who could move is within a slot of another. */
  private ExpectedOutcome guarded(ExpectedOutcome outcome, Occupant[] occupants, int[] times) {
    Guards guards = week.rules().guards();
    boolean overbooked = false;
    double stacked = 0;
    int atOnce = 1;
    for (int k = 1; k < occupants.length; k++) {
      boolean chosen = !(occupants[k].pinned && occupants[k - 1].pinned);
      overbooked |= chosen && times[k] - times[k - 1] < occupants[k - 1].slotMinutes;
      atOnce = times[k] == times[k - 1] ? atOnce + 1 : 1;
      stacked += chosen && atOnce > guards.atOnce() ? 1 : 0;
    }
    double wait = Math.max(0, days.longestWait() - GUARD_SHARE * guards.waitMinutes());
    double overtime = Math.max(0, outcome.overtime() - GUARD_SHARE * guards.overtimeMinutes());
    return overbooked && stacked + wait + overtime > 0
        ? outcome.past(new double[] {stacked, wait, overtime})
        : outcome;
  }

  void heldBack(Guard guard) {
    week.heldBack(guard, queue);
  }

  /** The bookings, and the requests that the grid has in this session. */
  SessionDraft draft(WeekSlots grid) {
    List<Occupant> everyone = new ArrayList<>();
    IntStream.Builder times = IntStream.builder();
    for (Booking booking : bookings) {
      everyone.add(
          new Occupant(
              null,
              session,
              offset,
              attendee(booking.slot(), booking),
              week.prices(),
              group(booking.group()),
              true,
              minute -> booking.showProbability(),
              minute -> false));
      times.add(minuteOf(booking.slot()));
    }
    for (WeekSlots.Place place : grid.placesIn(session)) {
      for (Request request : place.requests) {
        everyone.add(occupant(request));
        times.add(minuteOf(place.slot));
      }
      if (awaitsUrgent(place)) {
        everyone.add(toCome);
        times.add(minuteOf(place.slot));
      }
    }
    return new SessionDraft(this, everyone.toArray(Occupant[]::new), times.build().toArray());
  }

  List<Appointment> appointments(SessionDraft draft) {
    List<Appointment> appointments = new ArrayList<>();
    for (int k = 0; k < draft.size(); k++) {
      Request request = draft.occupants[k].request;
      if (request != null) {
        int time = draft.times[k];
        Slot slot = slotAt(time);
        appointments.add(
            new Appointment(
                request,
                step == session.slotMinutes()
                    ? slot
                    : week.held(request, session, slot.start(), step),
                week.caseload().probabilities().of(request, slot.start()),
                IntStream.range(0, draft.size())
                        .filter(
                            other -> draft.times[other] == time && draft.occupants[other] != toCome)
                        .count()
                    > 1));
      }
    }
    return appointments;
  }

  /** The session player's view of the parts' drafts, on days that the search has not seen. */
  ExpectedOutcome judge(List<SessionDraft> drafts) {
    SessionPlan plan =
        SessionPlan.of(
            week.caseload(),
            queue.whole(),
            drafts.stream().flatMap(draft -> draft.model.appointments(draft).stream()).toList());
    List<Booking> booked = plan.bookings();
    Lineup lineup = queue.lineup(plan);
    Forecast forecast =
        Forecast.of(
            lineup,
            Streams.derive(
                Streams.derive(week.caseload().seed(), "limits"), session.start().toEpochSecond()),
            TRIAL_SCENARIOS);
    double[] waited = new double[groups.size() + 1];
    double[] seen = new double[groups.size() + 1];
    for (int place = 0; place < lineup.attendees().size(); place++) {
      Attendee attendee = lineup.attendees().get(place);
      int group =
          group(
              place < booked.size()
                  ? booked.get(place).group()
                  : plan.appointments().get(place - booked.size()).request().group());
      if (!attendee.inpatient()) {
        ExpectedOutcome.count(waited, group, attendee.showProbability() * forecast.meanWait(place));
        ExpectedOutcome.count(seen, group, attendee.showProbability());
      }
    }
    return new ExpectedOutcome(
        forecast.mean(Measure.NET_VALUE).value(),
        1,
        forecast.mean(Measure.OVERTIME).value(),
        forecast.overtimeChance(week.rules().limits().overtimeMinutes()),
        waited,
        seen,
        ExpectedOutcome.NO_EXCESS);
  }

  int minuteOf(Slot slot) {
    return (int) Math.round(session.minutesTo(slot.start()));
  }

  private boolean open(int minute) {
    Slot slot = slotAt(minute);
    return minute <= lastStart
        && !reservedStarts.contains(minute)
        && (week.time().free(slot) || (full && week.time().shareable(slot)));
  }

  private Slot slotAt(int minute) {
    return new Slot(session.start().plusMinutes(minute), session.slotMinutes());
  }

  private Attendee attendee(Slot slot, VisitKind visit) {
    return week.conditions().attendee(session, slot, 1, visit);
  }

  private Attendee typical(VisitType type, double fee) {
    return new Attendee(
        0,
        1,
        fee,
        week.conditions().lateness(),
        week.conditions().consultation(type, session.slotMinutes()),
        false);
  }

  private int group(@Nullable String name) {
    return name == null ? Occupant.NO_GROUP : groups.indexOf(name);
  }
}
