package org.slotwise.internal.claims;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What searches for room have reached in vain since anybody last moved. Where no count proves a
 * shortage, it spares each claimant in a long line the search that failed for the one before.
 */
final class Explored {
  /**
   * A smaller search is repeated. That is cheap, and now and then it succeeds, since which moves
   * fit together depends a little on who asks.
   */
  private static final int LEAST_WORTH_KEEPING = 300;

  /** The visits from which no path leads to a vacant place. */
  final Set<Claimant.Visit> stuck = new HashSet<>();

  /** Those of them that have a vacant place to go to, which a longer path could not use. */
  final Set<Claimant.Visit> mobile = new HashSet<>();

  final Set<Reach> followed = new HashSet<>();
  final Set<Reach> withoutVacancy = new HashSet<>();

  /** The sessions that have a place to suit one of the stuck visits. */
  final BitSet sessions = new BitSet();

  private final Map<Integer, BitSet> unseenByZone = new HashMap<>();

  /** The places of a visit's zone whose holders are yet to be reached. The caller clears them. */
  BitSet unseenAround(Claimant.Visit visit, Board board) {
    return unseenByZone.computeIfAbsent(visit.zone, zone -> (BitSet) board.zoneOf(visit).clone());
  }

  /** Call it before a visit is lifted to ask for room. The place that it leaves may end a path. */
  void reviewFor(Claimant.Visit visit) {
    boolean near = visit.at != null && (stuck.contains(visit) || sessions.get(visit.at.session));
    if (near || (!stuck.isEmpty() && stuck.size() < LEAST_WORTH_KEEPING)) {
      forget();
    }
  }

  /** For a search whose own failures hold for nobody else. */
  Explored copy() {
    Explored copy = new Explored();
    copy.stuck.addAll(stuck);
    copy.mobile.addAll(mobile);
    copy.followed.addAll(followed);
    copy.withoutVacancy.addAll(withoutVacancy);
    copy.sessions.or(sessions);
    unseenByZone.forEach((zone, unseen) -> copy.unseenByZone.put(zone, (BitSet) unseen.clone()));
    return copy;
  }

  void forget() {
    stuck.clear();
    mobile.clear();
    followed.clear();
    withoutVacancy.clear();
    sessions.clear();
    unseenByZone.clear();
  }
}
