package org.slotwise.planning;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;

/**
 * The requests that a week is filled from (Ruiz-Hernández et al., 2019, section 3.1). It grows by
 * whole weeks waited, so that a likely attender never jumps far ahead in the queue.
 */
final class Shortlist {
  private final List<Request> eligible;
  private final Set<String> listed = new HashSet<>();
  private final Set<String> highPriority = new HashSet<>();

  /**
   * Draws up the shortlist for the diary as it stands.
   *
   * @param open the slots with room, empty or not
   * @param room how many patients they may take in all
   */
  Shortlist(Caseload week, Diary diary, List<Diary.Place> open, int room) {
    this(week, diary, open, open.stream().filter(place -> place.occupants() == 0).toList(), room);
  }

  /** The shortlist for seats that are each to get one patient, whoever else is in their slot. */
  Shortlist(Caseload week, Diary diary, List<Diary.Place> seats) {
    this(week, diary, seats, seats, seats.size());
  }

  /** The same, for a planner that may go on to use any of the {@code open} slots. */
  Shortlist(Caseload week, Diary diary, List<Diary.Place> open, List<Diary.Place> seats) {
    this(week, diary, open, seats, seats.size());
  }

  private Shortlist(
      Caseload week, Diary diary, List<Diary.Place> open, List<Diary.Place> toFill, int room) {
    eligible =
        diary.waiting().stream()
            .filter(request -> open.stream().anyMatch(place -> place.suits(request)))
            .toList();
    List<List<Request>> levels =
        List.copyOf(
            eligible.stream()
                .collect(
                    Collectors.groupingBy(
                        request -> request.wholeWeeksWaited(week.today()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    if (levels.isEmpty()) {
      return;
    }
    levels.get(0).forEach(request -> highPriority.add(request.id()));
    LocalDate endOfWeek = week.endOfWeek();
    for (Request request : eligible) {
      if (request.urgent() || dueBy(request, endOfWeek)) {
        highPriority.add(request.id());
      } else if (dueBy(request, endOfWeek.plusWeeks(1))) {
        listed.add(request.id());
      }
    }
    listed.addAll(highPriority);
    List<Slot> free = Diary.slotsOf(toFill);
    addFirstVisits(levels, free, Math.min(free.size(), diary.firstVisitsWanted()));
    if (room > free.size()) {
      // A first visit counts towards the quota in a second place too.
      List<Slot> places = new ArrayList<>(Diary.slotsOf(open));
      open.stream()
          .filter(place -> place.occupants() == 0 && !Double.isNaN(place.maxShowSum))
          .forEach(place -> places.add(place.slot));
      addFirstVisits(levels, places, Math.min(room, diary.firstVisitsWanted()));
    }
    for (int level = 1; level < levels.size() && listed.size() < room; level++) {
      levels.get(level).forEach(request -> listed.add(request.id()));
    }
    addThoseWhoFillEmptySlots(free);
  }

  static boolean dueBy(Request request, LocalDate date) {
    return request.latestDate() != null && !request.latestDate().isAfter(date);
  }

  private void addFirstVisits(List<List<Request>> levels, List<Slot> free, int quota) {
    Matching seated = new Matching(free);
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
  private void addThoseWhoFillEmptySlots(List<Slot> free) {
    Matching seated = new Matching(free);
    requests().forEach(seated::add);
    for (Request request : eligible) {
      if (!contains(request) && seated.add(request)) {
        listed.add(request.id());
      }
    }
  }

  /** Longest wait first. */
  List<Request> requests() {
    return eligible.stream().filter(this::contains).toList();
  }

  boolean contains(Request request) {
    return listed.contains(request.id());
  }

  boolean highPriority(Request request) {
    return highPriority.contains(request.id());
  }
}
