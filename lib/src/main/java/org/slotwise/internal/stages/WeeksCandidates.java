package org.slotwise.internal.stages;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.claims.TeamWeek;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.planners.Week;

/**
 * The waiting single visits from which each member's planner fills one week.
 *
 * <p>A pool's requests are first seated across all its members in the order of the queue, so that
 * no slot that could be filled stays empty. A member is shown those seated with them and the head
 * of the rest, for the quota and for overbooking. Whoever a member leaves goes on to the next.
 */
final class WeeksCandidates {
  /** A shorter list is handed over whole. */
  private static final int LONG_LIST = 1000;

  /** No planner books more patients than this for a slot. */
  private static final int MOST_A_SLOT = 4;

  /** How many of a pool's unseated requests a member is shown, for each of their slots. */
  private static final int SPARE_A_SLOT = 3;

  private record Group(int kind, boolean pressing) {}

  private final Diary diary;
  private final LocalDate sunday;
  private final Map<Integer, List<Claims.Entry>> named = new HashMap<>();
  private final List<Claims.Entry> shared;
  private final Map<Demand, Integer> seats;
  private final Set<Integer> planned = new HashSet<>();

  WeeksCandidates(Diary diary, Claims claims, LocalDate sunday, List<Placement> taken, Work work) {
    this.diary = diary;
    this.sunday = sunday;
    work.spend(claims.inOrder().size());
    for (Claims.Entry one : claims.inOrder()) {
      Demand demand = one.demand();
      if (demand.single() && !demand.shared() && diary.of(demand).isEmpty()) {
        named
            .computeIfAbsent(demand.shape().member().orElseThrow(), none -> new ArrayList<>())
            .add(one);
      }
    }
    int slots =
        diary.team().members().stream()
            .flatMap(member -> member.consultationsOfWeek(sunday).stream())
            .mapToInt(Week::slotsIn)
            .sum();
    shared =
        diary.team().shared().isEmpty()
            ? List.of()
            : claims.firstWaiting(diary, MOST_A_SLOT * slots).stream()
                .filter(one -> one.demand().shared())
                .toList();
    seats = shared.isEmpty() ? Map.of() : new TeamWeek(diary, sunday, work).seat(taken, claims);
  }

  /** Call it for each member in turn, once the one before has chosen. */
  List<Demand> of(int member, List<Session> sessions) {
    int slots = sessions.stream().mapToInt(Week::slotsIn).sum();
    List<Claims.Entry> own = named.getOrDefault(member, List.of());
    boolean whole = own.size() <= LONG_LIST || diary.team().member(member).freedom().isEmpty();
    List<Demand> candidates =
        Stream.concat(
                (whole ? own : withinReach(own, slots)).stream(),
                ofThePool(member, sessions, slots).stream())
            .map(Claims.Entry::demand)
            .toList();
    planned.add(member);
    return candidates;
  }

  /** Leaves out those behind so many of their like that no shortlist could reach them. */
  private List<Claims.Entry> withinReach(List<Claims.Entry> list, int slots) {

    Map<Group, Integer> counts = new HashMap<>();
    Map<Group, Long> lastWeeks = new HashMap<>();
    List<Claims.Entry> some = new ArrayList<>();
    for (Claims.Entry one : list) {
      Request request = one.demand().request();
      Group group = new Group(one.kind(), one.claim().pressing());
      long weeks = one.weeksWaited();
      LocalDate latest = request.latestDate();
      if (counts.merge(group, 1, Integer::sum) <= MOST_A_SLOT * slots) {
        lastWeeks.put(group, weeks);
        some.add(one);
      } else if (!group.pressing()
          && (Objects.equals(lastWeeks.get(group), weeks)
              || (latest != null && !latest.isAfter(sunday.plusWeeks(1))))) {
        some.add(one);
      }
    }
    return some;
  }

  private List<Claims.Entry> ofThePool(int member, List<Session> sessions, int slots) {
    List<Opening> openings =
        shared.isEmpty()
            ? List.of()
            : sessions.stream()
                .flatMap(one -> one.slots().stream().map(slot -> new Opening(one, slot)))
                .toList();
    Map<Integer, Boolean> canCome = new HashMap<>();
    Map<Integer, Integer> ofKind = new HashMap<>();
    List<Claims.Entry> some = new ArrayList<>();
    int spare = SPARE_A_SLOT * slots;
    int spareFirstVisits = slots;
    for (Claims.Entry one : shared) {
      Demand demand = one.demand();
      Integer seat = seats.get(demand);
      boolean first = demand.request().firstVisit();
      if (seat != null && !planned.contains(seat)) {
        if (seat == member) {
          some.add(one);
        }
      } else if ((spare > 0 || (first && spareFirstVisits > 0))
          && diary.of(demand).isEmpty()
          && canCome.computeIfAbsent(
              one.kind(),
              kind -> openings.stream().anyMatch(at -> diary.allows(demand, 0, member, at)))
          && ofKind.merge(one.kind(), 1, Integer::sum) <= 2 * slots) {
        some.add(one);
        spare--;
        spareFirstVisits -= first ? 1 : 0;
      }
    }
    return some;
  }
}
