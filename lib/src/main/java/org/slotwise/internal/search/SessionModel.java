package org.slotwise.internal.search;

import java.util.ArrayList;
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
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;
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

  final Session session;
  final SampledDays days;
  final int minutes;
  final int step;
  final int lastStart;
  final int slots;

  /** Charged for each patient beyond one a slot: what they would have brought later. */
  private final double worthLater;

  private final Set<Slot> held;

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
      Session session,
      int stepMinutes,
      SampledDays days,
      List<String> groups,
      WeekSlots grid,
      double worthLater,
      Set<Slot> held) {
    this.held = held;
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
            .allMatch(place -> place.occupants() > 0 || held.contains(place.slot));

    toCome =
        new Occupant(
            null,
            session,
            typical(VisitType.FOLLOW_UP, week.prices().fee(null)),
            week.prices(),
            Occupant.NO_GROUP,
            true,
            minute -> HELD_SLOT_SHOW,
            minute -> false);
  }

  boolean awaitsUrgent(WeekSlots.Place place) {
    return place.occupants() == 0 && held.contains(place.slot);
  }

  Occupant occupant(Request request) {
    return occupants.computeIfAbsent(
        request.id(),
        id ->
            new Occupant(
                request,
                session,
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
        typical(type, fee),
        week.prices(),
        Occupant.NO_GROUP,
        false,
        minute -> show,
        minute -> minute <= lastStart);
  }

  /** What the occupants are expected to bring, beyond what they would bring later. */
  ExpectedOutcome play(Occupant[] occupants, int[] times) {
    return days.play(minutes, occupants, times, worthLater * Math.max(0, occupants.length - slots));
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

  /** The session player's view of a draft, on days that the search has not seen. */
  ExpectedOutcome judge(SessionDraft draft) {
    SessionPlan plan = new SessionPlan(session, bookings, appointments(draft), week.conditions());
    Lineup lineup = plan.lineup();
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
              place < bookings.size()
                  ? bookings.get(place).group()
                  : plan.appointments().get(place - bookings.size()).request().group());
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
        seen);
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
