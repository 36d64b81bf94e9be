package org.slotwise.internal.stages;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slotwise.clinic.Plan;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.planning.WaitingReason;

/** Says why each request that a finished diary leaves out still waits. */
final class WaitingReasons {
  private record FreeSlot(int member, Opening opening) {}

  private final Diary diary;
  private final TeamCase team;
  private final List<Claims.Entry> waiting;

  /** Each member's slots that no booking has. */
  private final List<List<Opening>> free;

  /** The ids of those whom a planner could have booked, and did not. */
  private final Set<String> nextInLine = new HashSet<>();

  private final Shortfalls shortfalls;

  /** Takes each member's planner's own answer for each week. */
  WaitingReasons(Diary diary, Claims claims, List<SortedMap<LocalDate, Plan>> chosen) {
    this.diary = diary;
    team = diary.team();
    waiting = claims.inOrder().stream().filter(one -> diary.of(one.demand()).isEmpty()).toList();
    free = team.members().stream().map(WaitingReasons::freeSlots).toList();
    chosen.stream()
        .flatMap(weeks -> weeks.values().stream())
        .flatMap(plan -> plan.shortlist().stream())
        .forEach(request -> nextInLine.add(request.id()));
    nextInLine.addAll(takersOfEmptySlots());
    shortfalls = new Shortfalls(diary, claims, waiting);
  }

  Map<String, TeamSchedule.Lack> lacking() {
    return Map.copyOf(shortfalls.lacking);
  }

  /** Shared requests are listed with the first member. */
  List<Map<String, WaitingReason>> byMember() {
    List<Map<String, WaitingReason>> reasons = new ArrayList<>();
    team.members().forEach(member -> reasons.add(new LinkedHashMap<>()));
    Map<Integer, Optional<WaitingReason>> barred = new HashMap<>();
    for (Claims.Entry entry : waiting) {
      Demand demand = entry.demand();
      WaitingReason reason;
      if (shortfalls.lacking.containsKey(demand.id())) {
        reason = WaitingReason.RESOURCE_UNAVAILABLE;
      } else if (shortfalls.capped.contains(demand.id())) {
        reason = WaitingReason.SESSION_CAP;
      } else {
        reason =
            barred.computeIfAbsent(entry.kind(), kind -> barring(demand)).orElse(crowdedOut(entry));
      }
      reasons.get(demand.shape().member().orElse(0)).put(demand.id(), reason);
    }
    return reasons;
  }

  private static List<Opening> freeSlots(Practitioner member) {
    return member.caseload().sessions().stream()
        .flatMap(session -> member.freeIn(session).stream())
        .toList();
  }

  /** Those who would have the slots that planners left empty on purpose, one to a slot. */
  private List<String> takersOfEmptySlots() {
    List<FreeSlot> empty = leftEmpty();
    Diary filled = diary.holding(empty.isEmpty() ? List.of() : diary.all());
    Set<Integer> kindsWithoutSlot = new HashSet<>();
    List<String> takers = new ArrayList<>();
    for (Claims.Entry entry : waiting) {
      Demand demand = entry.demand();
      if (!demand.single() || kindsWithoutSlot.contains(entry.kind())) {
        continue;
      }
      Optional<Placement> place =
          empty.stream()
              .map(slot -> Placement.of(demand, slot.member(), slot.opening()))
              .filter(filled::fits)
              .findFirst();
      if (place.isPresent()) {
        filled.place(place.get());
        empty.remove(new FreeSlot(place.get().member(), place.get().opening()));
        takers.add(demand.id());
      } else {
        kindsWithoutSlot.add(entry.kind());
      }
    }
    return takers;
  }

  private List<FreeSlot> leftEmpty() {
    Map<Placement.SessionKey, List<Placement>> bySession =
        diary.all().stream().collect(Collectors.groupingBy(Placement::session));
    List<FreeSlot> empty = new ArrayList<>();
    for (int m : team.byId()) {
      if (team.member(m).freedom().filter(freedom -> !freedom.fills()).isPresent()) {
        for (Opening opening : free.get(m)) {
          if (bySession
              .getOrDefault(Placement.SessionKey.of(m, opening.session()), List.of())
              .stream()
              .noneMatch(one -> one.held().overlaps(opening.slot()))) {
            empty.add(new FreeSlot(m, opening));
          }
        }
      }
    }
    return empty;
  }

  private Optional<WaitingReason> barring(Demand demand) {
    boolean working =
        IntStream.range(0, free.size())
            .anyMatch(m -> demand.mayBeWith(m) && !team.caseload(m).sessions().isEmpty());
    return working ? shortfalls.barring(demand, free) : Optional.of(WaitingReason.NO_SESSIONS);
  }

  private WaitingReason crowdedOut(Claims.Entry entry) {
    Demand demand = entry.demand();
    if (demand.course().visits() > 1) {
      return WaitingReason.COURSE_DOES_NOT_FIT;
    }
    // One slot would do for a request that is not single only because it names a resource.
    boolean oneSlot =
        !demand.requirements().stipulations().resources().isEmpty()
            && free.stream()
                .flatMap(List::stream)
                .allMatch(slot -> demand.requirements().slotsIn(slot.session()) == 1);
    if (!demand.single() && !oneSlot) {
      return WaitingReason.NO_GAP_LONG_ENOUGH;
    }
    return nextInLine.contains(demand.id()) && !entry.claim().pressing()
        ? WaitingReason.NOT_CHOSEN
        : WaitingReason.QUEUE;
  }
}
