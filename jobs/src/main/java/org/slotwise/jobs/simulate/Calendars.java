package org.slotwise.jobs.simulate;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.futures.Balance;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.simulation.Clinician;
import org.slotwise.internal.simulation.SimulatedClinic;
import org.slotwise.internal.simulation.SimulatedList;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.CalendarsAhead;
import org.slotwise.jobs.ingest.Resources;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.plan.Practice;

/**
 * Lays out the calendars and the resources over all the days that a simulation may plan. It is
 * broadcast.
 */
record Calendars(CalendarsAhead rows, Resources resources, Map<String, Levels> usedElsewhere)
    implements Serializable {
  /**
   * A team's members, far enough beyond a last night for its outlook and its longest course.
   *
   * @param courses those that may be booked
   */
  List<Clinician> of(
      List<Practice> practices,
      LocalDate lastNight,
      Stream<Needs.Course> courses,
      Horizon days,
      Settings settings) {
    LocalDate until =
        Collections.max(
            List.of(
                lastNight.plusWeeks(Balance.WEEKS),
                days.on(lastNight)
                    .lastPlanned()
                    .plusDays(courses.mapToInt(Needs.Course::longestDays).max().orElse(0))));
    return practices.stream()
        .map(
            one -> {
              CalendarsAhead.Ahead ahead = rows.of(one.id(), until, settings);
              return new Clinician(
                  one.id(),
                  ahead.sessions(),
                  new Layout(
                      ahead.layout().stretches(), List.of(), settings.planner().travelMinutes()),
                  one.conditions());
            })
        .toList();
  }

  /** What a team's sessions use in the next year. */
  Stream<String> used(List<Practice> practices, Settings settings) {
    return !resources.possible()
        ? Stream.empty()
        : practices.stream()
            .flatMap(
                one ->
                    rows
                        .of(one.id(), settings.date().plusYears(1), settings)
                        .layout()
                        .resources()
                        .stream());
  }

  /**
   * The lists, with every resource that they may use.
   *
   * @param named by their requests and bookings
   */
  SimulatedClinic clinic(List<SimulatedList> lists, Stream<String> named, Horizon days) {
    List<Clinician> members = lists.stream().flatMap(one -> one.members().stream()).toList();
    LocalDate last =
        members.stream()
            .flatMap(one -> one.sessions().stream())
            .map(one -> one.end().toLocalDate())
            .max(Comparator.naturalOrder())
            .orElse(days.today());
    return new SimulatedClinic(
        days,
        lists,
        Stream.concat(named, members.stream().flatMap(one -> one.layout().resources().stream()))
            .distinct()
            .collect(
                Collectors.toMap(
                    name -> name,
                    name ->
                        resources
                            .open(name, days.today(), last)
                            .less(usedElsewhere.getOrDefault(name, Levels.ZERO)))));
  }

  /** A booking without a length takes a slot of the session that it is in. */
  static Slot slot(Visit visit, List<Clinician> members, Settings settings) {
    ZonedDateTime start = Instant.ofEpochSecond(visit.startsAt()).atZone(settings.zone());
    return visit.slot(
        settings.zone(),
        members.stream()
            .filter(one -> one.id().equals(visit.practitionerId()))
            .flatMap(one -> one.sessionAt(start).stream())
            .mapToInt(Session::slotMinutes)
            .findFirst()
            .orElse(settings.inputs().bookingMinutes()));
  }
}
