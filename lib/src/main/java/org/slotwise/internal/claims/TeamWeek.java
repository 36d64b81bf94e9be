package org.slotwise.internal.claims;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.diary.Places;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Placement;

/** The queue across all of a team's members in one week, before and after their planners choose. */
public record TeamWeek(Diary diary, LocalDate sunday, Work work) {
  /**
   * Seats as many as can be in the empty slots, strongest first, and enters nobody.
   *
   * @param taken the week's placements
   * @return each seated demand's member
   */
  public Map<Demand, Integer> seat(List<Placement> taken, Claims claims) {
    Board board = seated(Places.emptyIn(diary.team(), sunday, taken, false), claims);
    Map<Demand, Integer> seats = new HashMap<>();
    for (Claimant claimant : board.claimants) {
      if (claimant.booked()) {
        seats.put(claimant.demand, claimant.first().place().member);
        board.lift(claimant);
      }
    }
    return seats;
  }

  /** Gives the empty places of the week's classes to the head of the queue. */
  public void fillClasses(List<Placement> taken, Claims claims) {
    seated(Places.emptyIn(diary.team(), sunday, taken, true), claims);
  }

  private Board seated(Places places, Claims claims) {
    Board board =
        new Board(places, diary, claims.firstWaiting(diary, places.size()), List.of(), work);
    Questions questions = new Questions(board);
    for (Claimant claimant : board.claimants) {
      if (!board.usable.isEmpty()) {
        questions.book(claimant, places.lastDay(), false);
      }
    }
    return board;
  }

  /**
   * Puts the week right at once, so that nothing runs on through later weeks. It undoes overtaking.
   * It also fills the times of those whom a limit turned away, and moves requests to the slots that
   * are meant for them.
   */
  public void mend(
      Claims claims,
      List<Placement> turnedAway,
      Set<String> promised,
      Map<WeekTerms.Key, WeekTerms> terms) {
    List<Placement> given =
        diary.all().stream()
            .filter(
                one ->
                    one.demand().single() && onTheBoard(one) && claims.of(one.demand()).isPresent())
            .sorted(Comparator.comparingInt(one -> claims.rankOf(one.demand())))
            .toList();
    List<Placement> shown = Stream.concat(given.stream(), turnedAway.stream()).toList();
    Set<Demand> placed = given.stream().map(Placement::demand).collect(Collectors.toSet());
    List<Claims.Entry> entries =
        Stream.concat(
                shown.stream().flatMap(one -> claims.of(one.demand()).stream()),
                claims.firstWaiting(diary, shown.size()).stream())
            .distinct()
            .sorted(Comparator.comparingInt(Claims.Entry::rank))
            .toList();
    given.forEach(diary::undo);
    Board board =
        new Board(Places.ofWeek(diary.team(), sunday, shown), diary, entries, shown, work);
    board.restore(claimant -> placed.contains(claimant.demand));
    board.passBy(diary.all().stream().filter(one -> !one.demand().single()).toList());
    new RoutineQueue(board, promised, Set.of(), terms).mendWeek(!turnedAway.isEmpty());
  }

  private boolean onTheBoard(Placement placement) {
    return placement.opening().sunday().equals(sunday)
        && diary.team().member(placement.member()).freedom().isPresent();
  }
}
