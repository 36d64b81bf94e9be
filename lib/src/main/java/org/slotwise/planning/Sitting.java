package org.slotwise.planning;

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
import org.slotwise.clinic.VisitType;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Measure;
import org.slotwise.scenario.Streams;

/** A session as {@code joint} sees it: who may be its guest, and what a draft of it comes to. */
final class Sitting {
  private static final int TRIAL_SCENARIOS = 2000;

  final Session session;
  final Rehearsal rehearsal;
  final int minutes;
  final int step;
  final int lastStart;
  private final Caseload week;
  private final List<Booking> bookings;
  private final List<String> groups;
  private final Set<String> several;
  private final Set<Integer> urgentStarts;
  private final Map<String, Guest> guests = new HashMap<>();
  private final Distribution firstVisit;
  private final Distribution followUp;

  /**
   * The patients in {@code several} have more than one request, and stay on their slots. The diary
   * gives the urgent requests' times, which nobody may share.
   */
  Sitting(
      Caseload week,
      Session session,
      int stepMinutes,
      Rehearsal rehearsal,
      List<String> groups,
      Set<String> several,
      Diary diary) {
    this.week = week;
    this.session = session;
    this.rehearsal = rehearsal;
    this.groups = groups;
    this.several = several;
    minutes = session.minutes();
    step = week.rules().onGrid() ? session.slotMinutes() : stepMinutes;
    lastStart =
        minutes
            - (week.rules().lateStarts()
                ? Math.min(step, session.slotMinutes())
                : session.slotMinutes());
    bookings = week.bookingsIn(session);
    urgentStarts =
        diary.placesIn(session).stream()
            .filter(place -> place.requests.stream().anyMatch(Request::urgent))
            .map(place -> (int) session.minutesTo(place.slot.start()))
            .collect(Collectors.toSet());
    firstVisit = week.conditions().consultation(VisitType.FIRST, session.slotMinutes());
    followUp = week.conditions().consultation(VisitType.FOLLOW_UP, session.slotMinutes());
  }

  Guest guest(Request request) {
    return guests.computeIfAbsent(
        request.id(),
        id ->
            new Guest(
                request,
                session,
                fee(request.visitType()),
                request.firstVisit() ? firstVisit : followUp,
                group(request.group()),
                request.urgent() || several.contains(request.patientId()),
                minute -> week.probabilities().of(request, slotAt(minute).start()),
                minute -> open(minute) && request.canTake(slotAt(minute))));
  }

  /** A patient who can come at any time, for judging how many to book before choosing whom. */
  Guest standIn(VisitType type, double fee, double show) {
    return new Guest(
        null,
        session,
        fee,
        type == VisitType.FIRST ? firstVisit : followUp,
        Guest.NO_GROUP,
        false,
        minute -> show,
        this::open);
  }

  /** The bookings, and the requests that the diary has in this session. */
  Draft draft(Diary diary) {
    List<Guest> everyone = new ArrayList<>();
    IntStream.Builder times = IntStream.builder();
    for (Booking booking : bookings) {
      everyone.add(
          new Guest(
              null,
              session,
              fee(booking.visitType()),
              week.conditions().consultation(booking.visitType(), booking.slot().minutes()),
              group(booking.group()),
              true,
              minute -> booking.showProbability(),
              minute -> false));
      times.add(minuteOf(booking.slot()));
    }
    for (Diary.Place place : diary.placesIn(session)) {
      for (Request request : place.requests) {
        everyone.add(guest(request));
        times.add(minuteOf(place.slot));
      }
    }
    return new Draft(this, everyone.toArray(Guest[]::new), times.build().toArray());
  }

  List<Appointment> appointments(Draft draft) {
    List<Appointment> appointments = new ArrayList<>();
    for (int k = 0; k < draft.size(); k++) {
      Request request = draft.guests[k].request;
      if (request != null) {
        int time = draft.times[k];
        Slot slot = slotAt(time);
        appointments.add(
            new Appointment(
                request,
                week.rules().onGrid() ? slot : week.held(request, session, slot.start(), step),
                week.probabilities().of(request, slot.start()),
                IntStream.of(draft.times).filter(other -> other == time).count() > 1));
      }
    }
    return appointments;
  }

  /** The session player's view of a draft, on days that the search has not seen. */
  Outlook judge(Draft draft) {
    SessionPlan plan = new SessionPlan(session, bookings, appointments(draft), week.conditions());
    Lineup lineup = plan.lineup();
    Forecast forecast =
        Forecast.of(
            lineup,
            Streams.derive(Streams.derive(week.seed(), "limits"), session.start().toEpochSecond()),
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
        Outlook.count(waited, group, attendee.showProbability() * forecast.meanWait(place));
        Outlook.count(seen, group, attendee.showProbability());
      }
    }
    return new Outlook(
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
        && !urgentStarts.contains(minute)
        && bookings.stream().noneMatch(booking -> booking.slot().overlaps(slot));
  }

  private Slot slotAt(int minute) {
    return new Slot(session.start().plusMinutes(minute), session.slotMinutes());
  }

  private double fee(@Nullable VisitType type) {
    return week.conditions().rules().prices().fee(type);
  }

  private int group(@Nullable String name) {
    return name == null ? Guest.NO_GROUP : groups.indexOf(name);
  }
}
