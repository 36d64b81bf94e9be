package org.slotwise.internal.claims;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slotwise.internal.diary.Place;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.rules.Limit;

/**
 * The visits that the solver may rearrange to make room for a claimant, lifted from the board, and
 * the places open to each.
 *
 * @param choices they end at a visit that has none, since nothing can then be arranged
 * @param before where each was
 * @param whole whether it holds everyone who could matter, so that a no is a proof
 */
record Neighbourhood(
    Map<Claimant.Visit, List<Place>> choices, Map<Claimant.Visit, Place> before, boolean whole) {
  private static final int MOST_CHOICES = 2500;

  /** In part of a large team: the vacant places outside it to which each visit may go. */
  private static final int WAYS_OUT = 4;

  static Neighbourhood around(Board board, Claimant root) {
    Optional<Set<Claimant.Visit>> everyone = everyoneWhoMatters(board, root);
    Set<Integer> sessions = everyone.isPresent() ? Set.of() : likeliestSessions(board, root);
    Set<Claimant.Visit> visits = everyone.orElseGet(() -> visitsIn(board, root, sessions));
    Map<Claimant.Visit, Place> before = new HashMap<>();
    for (Claimant.Visit visit : visits) {
      if (visit.at != null) {
        before.put(visit, visit.at);
      }
    }
    visits.forEach(board::lift);
    Map<Claimant.Visit, List<Place>> choices = new LinkedHashMap<>();
    for (Claimant.Visit visit : visits) {
      List<Place> own =
          everyone.isPresent()
              ? open(board, visit, board.vacant, place -> {})
              : some(board, visit, sessions, visit.owner == root);
      choices.put(visit, own);
      if (own.isEmpty()) {
        break;
      }
    }
    return new Neighbourhood(choices, before, everyone.isPresent());
  }

  int size() {
    return choices.values().stream().mapToInt(List::size).sum();
  }

  /** Whoever holds a place that the root could take, and so on; empty if they are too many. */
  private static Optional<Set<Claimant.Visit>> everyoneWhoMatters(Board board, Claimant root) {
    Set<Claimant.Visit> visits = new LinkedHashSet<>(root.visits);
    Deque<Claimant.Visit> queue = new ArrayDeque<>(root.visits);
    IdentityHashMap<Limit, Set<Object>> asked = new IdentityHashMap<>();
    int choices = 0;
    while (!queue.isEmpty()) {
      Claimant.Visit visit = queue.poll();
      for (Place start : suiting(board, visit, MOST_CHOICES + 1 - choices)) {
        choices++;
        List<Claimant.Visit> others = board.occupants(visit, start);
        Placement placement = board.placement(visit, start);
        for (Limit limit : board.diary.limitsOf(start.member)) {
          Object used = limit.uses(placement);
          if (used != null && asked.computeIfAbsent(limit, none -> new HashSet<>()).add(used)) {
            others.addAll(board.visitsOf(board.diary.using(limit, placement)));
          }
        }
        for (Claimant.Visit other : others) {
          if (!other.owner.fixed && visits.addAll(other.owner.visits)) {
            queue.addAll(other.owner.visits);
          }
        }
      }
      if (choices > MOST_CHOICES) {
        return Optional.empty();
      }
    }
    return Optional.of(visits);
  }

  private static List<Place> suiting(Board board, Claimant.Visit visit, int most) {
    Range range = Range.widest(visit, board.places);
    BitSet zone = board.zoneOf(visit);
    List<Place> starts = new ArrayList<>();
    for (Place start : range.among(zone, visit)) {
      if (starts.size() == most) {
        break;
      }
      if (board.suits(visit, start)) {
        starts.add(start);
      }
    }
    return starts;
  }

  /** Of the sessions in which the root could start, those with the most room. */
  private static Set<Integer> likeliestSessions(Board board, Claimant root) {
    Map<Integer, Long> room = new LinkedHashMap<>();
    for (Place start : suiting(board, root.first(), Integer.MAX_VALUE)) {
      room.computeIfAbsent(
          start.session,
          session ->
              board.places.ofSession(session).stream()
                  .filter(place -> board.holder(place) == null)
                  .count());
    }
    Set<Integer> chosen = new LinkedHashSet<>();
    long places = 0;
    for (int session :
        room.keySet().stream().sorted(Comparator.comparing(room::get).reversed()).toList()) {
      places += board.places.ofSession(session).size();
      if (!chosen.isEmpty() && places * places > MOST_CHOICES) {
        break;
      }
      chosen.add(session);
    }
    return chosen;
  }

  private static Set<Claimant.Visit> visitsIn(Board board, Claimant root, Set<Integer> sessions) {
    Set<Claimant.Visit> visits = new LinkedHashSet<>(root.visits);
    sessions.stream()
        .flatMap(session -> board.places.ofSession(session).stream())
        .flatMap(place -> Stream.ofNullable(board.holder(place)))
        .filter(visit -> !visit.owner.fixed)
        .forEach(visits::add);
    return visits;
  }

  /**
   * The places in the sessions, and a few outside. The root's later visits get one on each day with
   * each of the sessions' members, since their gaps may need any.
   */
  private static List<Place> some(
      Board board, Claimant.Visit visit, Set<Integer> sessions, boolean root) {
    BitSet inside = new BitSet();
    BitSet wanted = root ? new BitSet() : (BitSet) board.vacant.clone();
    for (int session : sessions) {
      board.places.ofSession(session).forEach(place -> inside.set(place.index()));
      if (root && visit.number > 0) {
        wanted.or(board.places.ofMember(board.places.ofSession(session).get(0).member));
      }
    }
    wanted.or(inside);
    wanted.and(board.vacant);
    int[] waysOut = {0};
    return open(
        board,
        visit,
        wanted,
        place -> {
          if (!inside.get(place.index())) {
            board.places.ofSession(place.session).forEach(other -> wanted.clear(other.index()));
            if (!root && ++waysOut[0] == WAYS_OUT) {
              wanted.and(inside);
            }
          }
        });
  }

  private static List<Place> open(
      Board board, Claimant.Visit visit, BitSet wanted, Consumer<Place> taken) {
    Range range = Range.of(visit, board.places);
    List<Place> starts = new ArrayList<>();
    for (Place start : range.among(wanted, visit)) {
      if (board.zoneOf(visit).get(start.index()) && board.open(visit, start)) {

        starts.add(start);
        taken.accept(start);
      }
    }
    return starts;
  }
}
