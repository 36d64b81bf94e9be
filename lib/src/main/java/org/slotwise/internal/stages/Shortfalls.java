package org.slotwise.internal.stages;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.rules.KindsPerSession;
import org.slotwise.internal.rules.Limit;
import org.slotwise.internal.rules.ResourceTime;
import org.slotwise.planning.WaitingReason;

/**
 * Finds the requests that wait only for a resource, or for room under a cap. In the order of claims
 * each is given, on paper, a time that is empty or that a weaker claim has, so that one slot is not
 * counted for a whole queue.
 */
final class Shortfalls {
  /** A time for every visit, and what stands in the way of having them. */
  private record Way(List<Placement> visits, List<String> resources, boolean capped) {
    int obstacles() {
      return resources.size() + (capped ? 1 : 0);
    }
  }

  final Map<String, TeamSchedule.Lack> lacking = new HashMap<>();
  final Set<String> capped = new HashSet<>();

  /** A slot that no booking has, and the proposals that have some of it. A class's have none. */
  private record Cell(int member, Opening opening, List<Placement> holders) {}

  /** Member by member, in order of time. The sets below hold their numbers. */
  private final List<Cell> cells = new ArrayList<>();

  private final Map<Placement.SessionKey, BitSet> bySession = new HashMap<>();
  private final BitSet empty = new BitSet();

  /** Those that are given on paper, or that somebody keeps from all the requests yet to come. */
  private final BitSet taken = new BitSet();

  /** By kind of request. What is closed to one is closed to its like with weaker claims. */
  private final Map<Integer, BitSet> closedTo = new HashMap<>();

  private final Diary real;
  private final Claims claims;
  private final boolean anyCap;

  /** The plan with no resource and no cap to limit it. */
  private final Diary paper;

  Shortfalls(Diary real, Claims claims, List<Claims.Entry> waiting) {
    this.real = real;
    this.claims = claims;
    anyCap = real.limits().stream().anyMatch(KindsPerSession.class::isInstance);
    if (real.limits().stream().noneMatch(Shortfalls::counted)) {
      paper = real;
      return;
    }
    TeamCase free = real.team().stocked(member -> Map.of());
    paper =
        new Diary(
            free, new Diary(free).limits().stream().filter(limit -> !counted(limit)).toList());
    real.all().forEach(paper::place);
    Map<Placement.SessionKey, List<Placement>> placed =
        real.all().stream().collect(Collectors.groupingBy(Placement::session));

    for (int m : free.byId()) {
      Practitioner member = free.member(m);

      for (Session session : member.caseload().sessions()) {
        List<Placement> there =
            member.isClass(session)
                ? List.of()
                : placed.getOrDefault(Placement.SessionKey.of(m, session), List.of());
        for (Opening slot : member.freeIn(session).stream().distinct().toList()) {
          List<Placement> holders =
              there.stream().filter(one -> one.held().overlaps(slot.slot())).toList();
          empty.set(cells.size(), holders.isEmpty());
          bySession
              .computeIfAbsent(Placement.SessionKey.of(m, session), none -> new BitSet())
              .set(cells.size());
          cells.add(new Cell(m, slot, holders));
        }
      }
    }

    Set<Integer> hopeless = new HashSet<>();
    for (Claims.Entry entry : waiting) {
      Way way = hopeless.contains(entry.kind()) ? null : best(entry);
      if (way == null) {
        hopeless.add(entry.kind());
        continue;
      }
      way.visits().forEach(this::give);
      if (way.resources().isEmpty()) {
        capped.add(entry.demand().id());
      } else {
        lacking.put(
            entry.demand().id(),
            new TeamSchedule.Lack(way.resources(), way.visits().get(0).opening().date()));
      }
    }
  }

  private void give(Placement visit) {
    paper.place(visit);
    if (!paper.team().inClass(visit)) {
      bySession.getOrDefault(visit.session(), new BitSet()).stream()
          .filter(number -> cells.get(number).opening().slot().overlaps(visit.held()))
          .forEach(taken::set);
    }
  }

  private static boolean counted(Limit limit) {
    return limit instanceof KindsPerSession || limit instanceof ResourceTime;
  }

  /** The rule that bars the demand from every free slot, resources aside. */
  Optional<WaitingReason> barring(Demand demand, List<List<Opening>> free) {
    return paper.barring(demand, free);
  }

  /** The first of those with the fewest obstacles, but at least one. */
  private @Nullable Way best(Claims.Entry entry) {
    Demand demand = entry.demand();
    BitSet closed = closedTo.computeIfAbsent(entry.kind(), none -> new BitSet());
    BitSet left = new BitSet();
    left.set(0, cells.size());
    left.andNot(closed);
    left.andNot(taken);
    if (demand.single() && !claims.pressing(demand) && !anyCap) {
      left.and(empty);
    }
    Way best = null;
    for (int number = left.nextSetBit(0); number >= 0; number = left.nextSetBit(number + 1)) {
      Cell cell = cells.get(number);
      Placement first =
          demand.mayBeWith(cell.member()) && yieldsFrom(number, demand)
              ? open(demand, 0, cell.member(), cell.opening())
              : null;
      Way way = first == null ? null : from(first);
      if (way == null) {
        closed.set(number);
      } else if (way.obstacles() == 1) {
        return way;
      } else if (way.obstacles() > 1 && (best == null || way.obstacles() < best.obstacles())) {
        best = way;
      }
    }
    return best;
  }

  /** Whether the holders would give up the slots that a visit takes from one on. */
  private boolean yieldsFrom(int first, Demand demand) {
    Session session = cells.get(first).opening().session();
    int until = Math.min(cells.size(), first + demand.requirements().slotsIn(session));
    for (int number = first; number < until; number++) {
      for (Placement holder : cells.get(number).holders()) {
        if (stays(holder, demand)) {
          taken.set(number);
        }
      }
      if (taken.get(number)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Placement open(Demand demand, int visit, int member, Opening slot) {
    Opening opening = demand.from(slot.session(), slot.slot().start());
    Placement placement = new Placement(demand, visit, member, opening, opening.slot());
    return opening.insideSession() && paper.fitsBeside(placement, other -> stays(other, demand))
        ? placement
        : null;
  }

  private boolean stays(Placement other, Demand demand) {
    return claims.rankOf(other.demand()) < claims.rankOf(demand)
        || (!claims.pressing(demand)
            && real.team().lastNight().proposals().containsKey(other.demand().id()));
  }

  /** A course's later visits each take the first time with the fewest obstacles. */
  private @Nullable Way from(Placement first) {
    Demand demand = first.demand();
    Needs.Course course = demand.course();
    Practitioner member = real.team().member(first.member());
    Way way = with(new Way(List.of(), List.of(), false), first);
    for (int visit = 1; visit < course.visits(); visit++) {
      LocalDate last = way.visits().get(visit - 1).opening().date();
      Way next = null;
      for (Session session :
          member.sessionsBetween(
              last.plusDays(course.leastGap()), last.plusDays(course.mostGap()))) {
        boolean due =
            !course.daily()
                || session.start().toLocalDate().equals(member.workingDays().higher(last));
        for (Opening slot : due ? member.freeIn(session) : List.<Opening>of()) {
          if (next != null && next.obstacles() == way.obstacles()) {
            break;
          }
          Placement one = open(demand, visit, first.member(), slot);
          Way longer = one == null ? null : with(way, one);
          next =
              longer != null && (next == null || longer.obstacles() < next.obstacles())
                  ? longer
                  : next;
        }
      }
      if (next == null) {
        return null;
      }
      way = next;
    }
    return way;
  }

  private Way with(Way way, Placement visit) {
    List<Limit> refusing = real.refusingBeside(visit, other -> stays(other, visit.demand()));
    List<String> lacked =
        refusing.stream()
            .flatMap(
                limit ->
                    limit instanceof ResourceTime time
                        ? Stream.of(time.resource())
                        : Stream.empty())
            .toList();
    return new Way(
        Stream.concat(way.visits().stream(), Stream.of(visit)).toList(),
        Stipulations.both(way.resources(), lacked),
        way.capped() || refusing.stream().anyMatch(KindsPerSession.class::isInstance));
  }
}
