package org.slotwise.internal.claims;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.diary.Places;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Placement;

/** The queue across all of a pool's members in one week, before and after their planners choose. */
public record PoolWeek(Diary diary, LocalDate sunday, Work work) {
  /**
   * Seats as many as can be in the empty slots, strongest first, and enters nobody.
   *
   * @param taken the week's placements
   * @return each seated demand's member
   */
  public Map<Demand, Integer> seat(List<Placement> taken, Claims claims) {
    Places places = Places.emptyIn(diary.team(), sunday, taken);
    Board board =
        new Board(places, diary, claims.firstWaiting(diary, places.size()), List.of(), work);
    Questions questions = new Questions(board);
    for (Claimant claimant : board.claimants) {
      if (!board.vacant.isEmpty()) {
        questions.book(claimant, places.lastDay(), false);
      }
    }
    Map<Demand, Integer> seats = new HashMap<>();
    for (Claimant claimant : board.claimants) {
      if (claimant.booked()) {
        seats.put(claimant.demand, claimant.first().place().member);
        board.lift(claimant);
      }
    }
    return seats;
  }

  /** Puts right the week's overtaking at once, so that it does not run on through later weeks. */
  public void undoOvertaking(
      Claims claims, Set<String> promised, Map<WeekTerms.Key, WeekTerms> terms) {
    List<Placement> given =
        diary.all().stream()
            .filter(
                one ->
                    one.demand().single() && onTheBoard(one) && claims.of(one.demand()).isPresent())
            .sorted(Comparator.comparingInt(one -> claims.rankOf(one.demand())))
            .toList();
    List<Claims.Entry> entries =
        Stream.concat(
                given.stream().flatMap(one -> claims.of(one.demand()).stream()),
                claims.firstWaiting(diary, given.size()).stream())
            .sorted(Comparator.comparingInt(Claims.Entry::rank))
            .toList();
    given.forEach(diary::undo);
    Board board =
        new Board(Places.ofWeek(diary.team(), sunday, given), diary, entries, given, work);
    board.restore();
    new RoutineQueue(board, promised, Set.of(), terms).undoOvertaking();
  }

  private boolean onTheBoard(Placement placement) {
    return placement.opening().sunday().equals(sunday)
        && diary.team().member(placement.member()).freedom().isPresent();
  }
}
