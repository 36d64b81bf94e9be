package org.slotwise.internal.claims;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.slotwise.booking.PriorityRule;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.diary.Place;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.TeamCase;

/** When a routine single visit must give its place to another routine request. */
final class Overtaking {
  private static final Comparator<Claimant> WEAKEST_FIRST =
      Comparator.comparingInt(one -> -one.rank);

  private final Board board;
  private final TeamCase team;
  private final Map<WeekTerms.Key, WeekTerms> terms;
  private final Map<WeekTerms.Key, Integer> firstVisits = new HashMap<>();

  /** The routine single visits that have a place, weakest first: all, and each member's. */
  private final NavigableSet<Claimant> holders = new TreeSet<>(WEAKEST_FIRST);

  private final Map<Integer, NavigableSet<Claimant>> membersHolders = new HashMap<>();
  private final Map<Integer, Integer> surplusBySession = new HashMap<>();
  private final BitSet promised = new BitSet();
  private final BitSet unseen = new BitSet();

  /** As of the last count of everyone. */
  private boolean quotaMissed;

  Overtaking(
      Board board, Set<String> promised, Set<String> unseen, Map<WeekTerms.Key, WeekTerms> terms) {
    this.board = board;
    this.terms = terms;
    team = board.diary.team();
    for (Claimant one : board.claimants) {
      this.promised.set(one.rank, promised.contains(one.demand.id()));
      // Whoever had a time and has lost it was not turned down either.
      this.unseen.set(one.rank, unseen.contains(one.demand.id()) || !one.shown.isEmpty());
    }
    recount();
  }

  /** Call it before each pass, and after moves that were not counted one by one. */
  void recount() {
    firstVisits.clear();
    surplusBySession.clear();
    holders.clear();
    membersHolders.clear();
    board.claimants.forEach(one -> count(one, 1));
    quotaMissed =
        terms.entrySet().stream()
            .anyMatch(
                week ->
                    firstVisits.getOrDefault(week.getKey(), 0)
                        < week.getValue().firstVisitsWanted());
  }

  void lostItsPlace(Claimant claimant) {
    unseen.set(claimant.rank);
  }

  boolean promised(Claimant claimant) {
    return promised.get(claimant.rank);
  }

  /** Whether it waits though no planner turned it down. */
  boolean unseen(Claimant claimant) {
    return !claimant.booked() && unseen.get(claimant.rank);
  }

  /** Call it with 1 when a claimant has been placed, and with -1 before it is lifted. */
  void count(Claimant claimant, int change) {
    if (!claimant.booked() || !claimant.demand.single()) {
      return;
    }
    Place place = claimant.first().place();
    if (isFirst(claimant) && !place.inClass) {
      firstVisits.merge(week(place), change, Integer::sum);
      surplusBySession.clear();
    }
    for (Set<Claimant> some :
        claimant.routineSingle()
            ? List.of(holders, holdersWith(place.member))
            : List.<Set<Claimant>>of()) {
      if (change > 0) {
        some.add(claimant);
      } else {
        some.remove(claimant);
      }
    }
  }

  private NavigableSet<Claimant> holdersWith(int member) {
    return membersHolders.computeIfAbsent(member, none -> new TreeSet<>(WEAKEST_FIRST));
  }

  /** Those who might have to give way to the claimant, weakest first. */
  Set<Claimant> mightGiveWay(Claimant claimant) {
    OptionalInt member = claimant.demand.shape().member();
    NavigableSet<Claimant> all = member.isPresent() ? holdersWith(member.getAsInt()) : holders;
    return promised(claimant) || (isFirst(claimant) && quotaMissed)
        ? all
        : all.headSet(claimant, false);
  }

  private static WeekTerms.Key week(Place place) {
    return new WeekTerms.Key(place.member, place.sunday);
  }

  /** Whether the holder gives way, should the other be able to come at that time. */
  boolean givesWay(Claimant holder, Claimant other) {
    boolean stronger = other.rank < holder.rank;
    if (promised(holder) || promised(other)) {
      return promised(other) && !other.booked() && (stronger || !promised(holder));
    }
    boolean asFirstVisit = isFirst(other) && !isFirst(holder) && other.demand.single();
    if (!stronger && !asFirstVisit) {
      return false;
    }
    Place place = holder.first().place();
    Freedom freedom = board.freedom(place);
    int surplus = freedom.keepsFloors() ? surplus(place) : Integer.MAX_VALUE;
    if (isFirst(holder) && !isFirst(other) && surplus <= 0) {
      return false;
    }
    if (stronger && unseen(other)) {
      return true;
    }
    if (!other.demand.single() || freedom.choice() == Freedom.Choice.OWN_POLICY) {
      return false;
    }
    boolean longer = other.weeksWaited > holder.weeksWaited;
    if (longer && (other.demand.shared() || holder.demand.shared()) && !dueSoon(holder, place)) {
      return true;
    }
    if (!freedom.keepsFloors()) {
      return stronger && !other.booked();
    }
    return ((asFirstVisit && surplus < 0) || (longer && !isFirst(holder) && high(other, place)))
        && chosenFreely(holder, other, freedom);
  }

  private static boolean isFirst(Claimant claimant) {
    return claimant.demand.request().firstVisit();
  }

  /** The week's first visits beyond its quota. */
  private int surplus(Place place) {
    return surplusBySession.computeIfAbsent(
        place.session,
        session -> {
          WeekTerms week = terms.get(week(place));
          return firstVisits.getOrDefault(week(place), 0)
              - (week == null ? 0 : week.firstVisitsWanted());
        });
  }

  private boolean high(Claimant claimant, Place place) {
    WeekTerms week = terms.get(week(place));
    return team.caseload(place.member).rules().priorityRule() == PriorityRule.STRICT
        && week != null
        && claimant.weeksWaited >= week.highPriorityWeeks();
  }

  private static boolean dueSoon(Claimant claimant, Place place) {
    LocalDate latest = claimant.demand.request().latestDate();
    return latest != null && latest.toEpochDay() <= place.sunday + 7L;
  }

  /**
   * The floors bind a place that its holder has to themselves. Where the planner chooses the times,
   * they bind only for a patient who is free all session.
   */
  private boolean chosenFreely(Claimant holder, Claimant other, Freedom freedom) {
    Place place = holder.first().place();
    Session session = place.opening.session();
    return !Crowding.shared(board, place)
        && (freedom.fills()
            || board.diary.allows(
                other.demand, 0, place.member, new Opening(session, session.span())));
  }
}
