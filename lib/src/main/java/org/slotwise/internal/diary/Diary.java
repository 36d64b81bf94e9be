package org.slotwise.internal.diary;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.rules.Cap;
import org.slotwise.internal.rules.Capacity;
import org.slotwise.internal.rules.KeptSlots;
import org.slotwise.internal.rules.Limit;
import org.slotwise.internal.rules.PatientsTime;
import org.slotwise.internal.rules.ResourceTime;
import org.slotwise.internal.rules.Rule;
import org.slotwise.internal.rules.Rulebook;
import org.slotwise.planning.WaitingReason;

/** A team's proposals, and the one answer to whether another may join them. */
public final class Diary {
  private final TeamCase team;
  private final List<List<Rule>> forFirstVisit;
  private final List<List<Rule>> forLaterVisits;
  private final List<Limit> limits;

  /** For each member, those of the limits that concern them. */
  private final List<List<Limit>> limitsOf;

  /** For each limit, who uses what. A question reads only the session and the patient in it. */
  private final IdentityHashMap<Limit, Map<Object, List<Placement>>> users =
      new IdentityHashMap<>();

  private final Map<Demand, List<Placement>> byDemand = new LinkedHashMap<>();

  /** This rule is asked first, since a search meets the same refusal many times running. */
  private int lastToRefuse;

  /** An empty diary under the usual limits. */
  public Diary(TeamCase team) {
    this(team, Rulebook.limits(team));
  }

  public Diary(TeamCase team, List<Limit> limits) {
    this.team = team;
    this.limits = limits;
    ClinicPolicy policy = team.policy();
    forFirstVisit = team.members().stream().map(m -> Rulebook.forFirstVisit(policy, m)).toList();
    forLaterVisits = team.members().stream().map(m -> Rulebook.forLaterVisits(policy, m)).toList();
    limitsOf =
        IntStream.range(0, team.members().size())
            .mapToObj(m -> limits.stream().filter(limit -> limit.concerns(m)).toList())
            .toList();
    limits.forEach(limit -> users.put(limit, new HashMap<>()));
  }

  /** Another under the same rules and limits, with only these placements in it. */
  public Diary holding(Collection<Placement> placements) {
    Diary other = new Diary(team, limits);
    placements.forEach(other::place);
    return other;
  }

  public TeamCase team() {
    return team;
  }

  /** Whether the rules let a visit of the demand have the time, were nothing else proposed. */
  public boolean allows(Demand demand, int visit, int member, Opening opening) {
    if (!demand.mayBeWith(member)) {
      return false;
    }
    List<Rule> rules = (visit == 0 ? forFirstVisit : forLaterVisits).get(member);
    for (int n = 0; n < rules.size(); n++) {
      int next = (lastToRefuse + n) % rules.size();
      if (!rules.get(next).allows(demand.requirements(), opening)) {
        lastToRefuse = next;
        return false;
      }
    }
    return true;
  }

  public boolean allows(Placement placement) {
    Opening opening = placement.opening();
    return allows(
        placement.demand(),
        placement.visit(),
        placement.member(),
        placement.held().minutes() > opening.slot().minutes()
            ? new Opening(opening.session(), placement.held())
            : opening);
  }

  /** Whether every rule and limit lets it in, in place of any time that its visit has now. */
  public boolean fits(Placement placement) {
    return allows(placement) && refusing(placement, limit -> true) == null;
  }

  /** Whether every rule and limit would let it in, if only some of the others stayed. */
  public boolean fitsBeside(Placement placement, Predicate<Placement> stays) {
    for (Limit limit : limitsOf.get(placement.member())) {
      if (refuses(limit, placement, stays)) {
        return false;
      }
    }
    return allows(placement);
  }

  /** Whether a resource that the session gives to every visit is used up as the opening starts. */
  public boolean starved(int member, Opening opening) {
    List<String> supplied = team.layout(member).resourcesAt(opening.slot());
    long start = opening.slot().start().toEpochSecond();
    for (Limit limit : limitsOf.get(member)) {
      if (limit instanceof ResourceTime time && supplied.contains(time.resource())) {
        int left = time.stock(member).levels().at(Levels.from(opening.slot()));
        for (Placement other : usersOf(limit).getOrDefault(time.key(member, opening), List.of())) {
          left -=
              other.start() <= start && start < other.start() + 60L * other.span().minutes()
                  ? 1
                  : 0;
        }
        if (left < 1) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether its resources would have room for it, if only some of the others stayed. */
  public boolean supplied(Placement placement, Predicate<Placement> stays) {
    for (Limit limit : limitsOf.get(placement.member())) {
      if (limit instanceof ResourceTime && refuses(limit, placement, stays)) {
        return false;
      }
    }
    return true;
  }

  /** The limits that would refuse it even if only some of the others stayed. */
  public List<Limit> refusingBeside(Placement placement, Predicate<Placement> stays) {
    return limitsOf.get(placement.member()).stream()
        .filter(limit -> refuses(limit, placement, stays))
        .toList();
  }

  private boolean refuses(Limit limit, Placement placement, Predicate<Placement> stays) {
    Object used = limit.uses(placement);
    if (used == null) {
      return false;
    }
    List<Placement> others = others(limit, used, placement);
    return !limit.admits(placement, others)
        && !limit.admits(placement, others.stream().filter(stays).toList());
  }

  /** How closely the member's template means a time for the demand. */
  public KeptSlots.Match meant(Demand demand, int member, Slot slot) {
    Layout layout = team.layout(member);
    return layout.anyKept()
        ? new KeptSlots(layout).meant(demand.requirements(), slot)
        : KeptSlots.Match.NONE;
  }

  /**
   * Whether the rules and limits let it in, but for whether the practitioner may have a second
   * patient then.
   */
  public boolean suits(Placement placement) {
    return allows(placement) && hasRoom(placement);
  }

  /** Whether the limits let it in, overbooking aside. */
  public boolean hasRoom(Placement placement) {
    return refusing(placement, limit -> !limit.aboutOverbooking()) == null;
  }

  /** Whether it has its time to itself, or may share it with those who are there. */
  public boolean mayShare(Placement placement) {
    return refusing(placement, Limit::aboutOverbooking) == null;
  }

  /** The first limit that has no room for it. */
  public Optional<Limit> refusing(Placement placement) {
    return Optional.ofNullable(refusing(placement, limit -> true));
  }

  private @Nullable Limit refusing(Placement placement, Predicate<Limit> asked) {
    for (Limit limit : limitsOf.get(placement.member())) {
      Object used = asked.test(limit) ? limit.uses(placement) : null;
      if (used != null && !limit.admits(placement, others(limit, used, placement))) {
        return limit;
      }
    }
    return null;
  }

  /** The placements of which any one, taken away, would make room under that limit. */
  public List<Placement> inTheWay(Limit limit, Placement placement) {
    List<Placement> others =
        using(limit, placement).stream()
            .filter(other -> !(limit instanceof Capacity) || other.meets(placement))
            .toList();
    return others.stream()
        .filter(
            gone ->
                limit.admits(
                    placement, others.stream().filter(one -> !one.sameVisit(gone)).toList()))
        .toList();
  }

  /** The other placements that use what this one would, under one limit. */
  public List<Placement> using(Limit limit, Placement placement) {
    Object used = limit.uses(placement);
    return used == null ? List.of() : List.copyOf(others(limit, used, placement));
  }

  /** The other proposals that have some of the practitioner's time then. */
  public List<Placement> beside(Placement placement) {
    return limitsOf.get(placement.member()).stream()
        .filter(Limit::aboutOverbooking)
        .flatMap(limit -> using(limit, placement).stream())
        .filter(other -> other.overlaps(placement))
        .toList();
  }

  public boolean mayPassACap(Placement placement) {
    return limitsOf.get(placement.member()).stream()
        .anyMatch(
            one -> one instanceof Cap cap && cap.uses(placement) != null && cap.mayPass(placement));
  }

  public List<Limit> limits() {
    return limits;
  }

  public List<Limit> limitsOf(int member) {
    return limitsOf.get(member);
  }

  private List<Placement> others(Limit limit, Object used, Placement placement) {
    List<Placement> all = usersOf(limit).getOrDefault(used, List.of());
    for (Placement one : all) {
      if (one.sameVisit(placement)) {
        return all.stream().filter(other -> !other.sameVisit(placement)).toList();
      }
    }
    return all;
  }

  private Map<Object, List<Placement>> usersOf(Limit limit) {
    return requireNonNull(users.get(limit));
  }

  /** Enters it without a question. */
  public void place(Placement placement) {
    byDemand.computeIfAbsent(placement.demand(), none -> new ArrayList<>(1)).add(placement);
    for (Limit limit : limitsOf.get(placement.member())) {
      Object used = limit.uses(placement);
      if (used != null) {
        usersOf(limit).computeIfAbsent(used, none -> new ArrayList<>(2)).add(placement);
      }
    }
  }

  /** Takes back a placement that was entered. */
  public void undo(Placement placement) {
    requireNonNull(byDemand.get(placement.demand())).removeIf(placement::sameVisit);
    for (Limit limit : limitsOf.get(placement.member())) {
      Object used = limit.uses(placement);
      if (used != null) {
        requireNonNull(usersOf(limit).get(used)).removeIf(placement::sameVisit);
      }
    }
  }

  /** The demand's visits; none if it waits. */
  public List<Placement> of(Demand demand) {
    List<Placement> own = byDemand.get(demand);
    return own == null ? List.of() : Collections.unmodifiableList(own);
  }

  public List<Placement> all() {
    return byDemand.values().stream().flatMap(List::stream).toList();
  }

  /**
   * The rule that takes away the last of the free slots, if none is left for the demand's first
   * visit. One that only the patient's other proposals take away counts as a clash.
   *
   * @param free each member's
   */
  public Optional<WaitingReason> barring(Demand demand, List<List<Opening>> free) {
    WaitingReason reason = WaitingReason.CALENDAR_FULL;
    int furthest = -1;
    for (int m = 0; m < free.size(); m++) {
      List<Rule> rules = forFirstVisit.get(m);
      for (Opening opening : demand.mayBeWith(m) ? free.get(m) : List.<Opening>of()) {
        int passed = 0;
        while (passed < rules.size() && rules.get(passed).allows(demand.requirements(), opening)) {
          passed++;
        }
        if (passed == rules.size() && patientIsFree(Placement.of(demand, m, opening))) {
          return Optional.empty();
        }
        if (passed > furthest) {
          furthest = passed;
          reason =
              passed < rules.size()
                  ? rules.get(passed).whenItBarsEveryOpening()
                  : WaitingReason.CLASH;
        }
      }
    }
    return Optional.of(reason);
  }

  private boolean patientIsFree(Placement placement) {
    return refusing(placement, PatientsTime.class::isInstance) == null;
  }
}
