package org.slotwise.internal.planners;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.Matching;

/**
 * The requests that a week is filled from (Ruiz-Hernández et al., 2019, section 3.1). It grows by
 * whole weeks waited, so that a likely attender never jumps far ahead in the queue.
 */
public final class Shortlist {
  private final List<Request> eligible;
  private final Set<String> listed = new HashSet<>();
  private final Set<String> highPriority = new HashSet<>();

  /**
   * Draws up the shortlist for the week as it stands.
   *
   * @param open the slots with room, empty or not
   * @param room how many patients they may take in all
   */
  Shortlist(Week week, WeekSlots grid, List<WeekSlots.Place> open, int room) {
    this(week, grid, open, open.stream().filter(place -> place.occupants() == 0).toList(), room);
  }

  /**
   * The shortlist for seats that are each to get one patient, whoever else is in their slot, for a
   * planner that may go on to use any of the {@code open} slots.
   */
  public Shortlist(
      Week week, WeekSlots grid, List<WeekSlots.Place> open, List<WeekSlots.Place> seats) {
    this(week, grid, open, seats, seats.size());
  }

  private Shortlist(
      Week week,
      WeekSlots grid,
      List<WeekSlots.Place> open,
      List<WeekSlots.Place> toFill,
      int room) {
    eligible =
        grid.waiting().stream()
            .filter(request -> open.stream().anyMatch(place -> place.suits(request)))
            .toList();
    Map<Long, List<Request>> byWeeks = new LinkedHashMap<>();
    LocalDate nextSunday = week.caseload().endOfWeek().plusWeeks(1);
    for (Request request : eligible) {
      if (week.claims().of(request).pressing()) {
        // A backlog of them would swamp the solver, and the weaker ones cannot win a place.
        if (highPriority.size() < room) {
          highPriority.add(request.id());
        }
        continue;
      }
      byWeeks
          .computeIfAbsent(
              request.wholeWeeksWaited(week.caseload().today()), w -> new ArrayList<>())
          .add(request);
      if (request.latestDate() != null && !request.latestDate().isAfter(nextSunday)) {
        listed.add(request.id());
      }
    }
    List<List<Request>> levels = List.copyOf(byWeeks.values());
    if (!levels.isEmpty()) {
      levels.get(0).forEach(request -> highPriority.add(request.id()));
    }
    listed.addAll(highPriority);
    addFirstVisits(levels, toFill, Math.min(toFill.size(), grid.firstVisitsWanted()));
    if (room > toFill.size()) {
      // A first visit counts towards the quota in a second place too.
      List<WeekSlots.Place> places = new ArrayList<>(open);
      open.stream()
          .filter(place -> place.occupants() == 0 && !Double.isNaN(place.maxShowSum))
          .forEach(places::add);
      addFirstVisits(levels, places, Math.min(room, grid.firstVisitsWanted()));
    }
    for (int level = 1; level < levels.size() && listed.size() < room; level++) {
      levels.get(level).forEach(request -> listed.add(request.id()));
    }
    addThoseWhoFillEmptySlots(toFill);
  }

  private static Matching matching(List<WeekSlots.Place> places) {
    return new Matching(places.size(), (request, s) -> places.get(s).suits(request));
  }

  private void addFirstVisits(List<List<Request>> levels, List<WeekSlots.Place> free, int quota) {
    Matching seated = matching(free);
    requests().stream().filter(Request::firstVisit).forEach(seated::add);
    for (int level = 1; level < levels.size() && seated.size() < quota; level++) {
      for (Request request : levels.get(level)) {
        if (request.firstVisit() && listed.add(request.id())) {
          seated.add(request);
        }
      }
    }
  }

  /** Availability can leave slots that nobody listed so far is able to take. */
  private void addThoseWhoFillEmptySlots(List<WeekSlots.Place> free) {
    Matching seated = matching(free);
    requests().forEach(seated::add);
    for (Request request : eligible) {
      if (!contains(request) && seated.add(request)) {
        listed.add(request.id());
      }
    }
  }

  /** Strongest claim first. */
  List<Request> requests() {
    return eligible.stream().filter(this::contains).toList();
  }

  public boolean contains(Request request) {
    return listed.contains(request.id());
  }

  public boolean highPriority(Request request) {
    return highPriority.contains(request.id());
  }
}
