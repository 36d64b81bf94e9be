package org.slotwise.internal.stages;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
 * each is given, on paper, a time that is empty or that it would have won, so that one slot is not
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

  private final Diary real;
  private final Claims claims;

  /** The plan with no resource and no cap to limit it. */
  private final Diary paper;

  Shortfalls(Diary real, Claims claims, List<Claims.Entry> waiting) {
    this.real = real;
    this.claims = claims;
    if (real.limits().stream().noneMatch(Shortfalls::counted)) {
      paper = real;
      return;
    }
    TeamCase free = real.team().stocked(member -> Map.of());
    paper =
        new Diary(
            free, new Diary(free).limits().stream().filter(limit -> !counted(limit)).toList());
    real.all().forEach(paper::place);
    Set<Integer> hopeless = new HashSet<>();
    for (Claims.Entry entry : waiting) {
      Way way = hopeless.contains(entry.kind()) ? null : best(entry.demand());
      if (way == null || way.obstacles() == 0) {
        hopeless.add(entry.kind());
        continue;
      }
      way.visits().forEach(paper::place);
      if (way.resources().isEmpty()) {
        capped.add(entry.demand().id());
      } else {
        lacking.put(
            entry.demand().id(),
            new TeamSchedule.Lack(way.resources(), way.visits().get(0).opening().date()));
      }
    }
  }

  private static boolean counted(Limit limit) {
    return limit instanceof KindsPerSession || limit instanceof ResourceTime;
  }

  /** The rule that bars the demand from every free slot, resources aside. */
  Optional<WaitingReason> barring(Demand demand, List<List<Opening>> free) {
    return paper.barring(demand, free);
  }

  /** The earliest of those with the fewest obstacles, but at least one. */
  private @Nullable Way best(Demand demand) {
    Way best = null;
    for (int m : real.team().byId()) {
      Practitioner member = real.team().member(m);
      for (Session session :
          demand.mayBeWith(m) ? member.caseload().sessions() : List.<Session>of()) {
        for (Opening slot : member.freeIn(session)) {
          Placement first = open(demand, 0, m, slot);
          Way way = first == null ? null : from(first);
          if (way != null
              && way.obstacles() > 0
              && (best == null || way.obstacles() < best.obstacles())) {
            best = way;
          }
          if (best != null && best.obstacles() == 1) {
            return best;
          }
        }
      }
    }
    return best;
  }

  private @Nullable Placement open(Demand demand, int visit, int member, Opening slot) {
    Opening opening = demand.from(slot.session(), slot.slot().start());
    Placement placement = new Placement(demand, visit, member, opening, opening.slot());
    return opening.insideSession()
            && paper.allows(placement)
            && paper.refusingBeside(placement, other -> stays(other, demand)).isEmpty()
        ? placement
        : null;
  }

  private boolean stays(Placement other, Demand demand) {
    return !claims.mayDisplace(demand, other, real.team().lastNight());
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
