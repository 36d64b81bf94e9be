package org.slotwise.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;

/** How many more patients each session should take, judged on stand-ins for the likely ones. */
final class Headcount {
  /** The most patients for each free slot. */
  private static final int CROWD = 4;

  private final Week week;
  private final WeekSlots grid;
  private final List<SessionDraft> settled;
  private final List<Request> likely;
  private final List<List<WeekSlots.Place>> free;
  private final List<Map<Integer, SessionDraft>> tried;
  private final Map<List<Integer>, int[]> timesWhenEmpty = new HashMap<>();
  private final int[] counts;

  /** The grid holds the settled requests, and the week's first choices are in {@code likely}. */
  Headcount(Week week, List<SessionModel> models, WeekSlots grid, WeekSlots likely) {
    this.week = week;
    this.grid = grid;
    settled = models.stream().map(model -> model.draft(grid)).toList();
    free =
        models.stream()
            .map(
                model ->
                    grid.placesIn(model.session).stream()
                        .filter(place -> place.occupants() == 0 && !model.awaitsUrgent(place))
                        .toList())
            .toList();
    this.likely =
        likely.places.stream()
            .flatMap(place -> place.requests.stream())
            .filter(request -> !week.settled(request))
            .toList();
    tried = models.stream().<Map<Integer, SessionDraft>>map(model -> new HashMap<>()).toList();
    counts =
        models.stream()
            .mapToInt(
                model ->
                    (int)
                        likely.placesIn(model.session).stream()
                            .flatMap(place -> place.requests.stream())
                            .filter(request -> !week.settled(request))
                            .count())
            .toArray();
  }

  /** One entry for each patient to book, spread over the free slots of their session. */
  List<WeekSlots.Place> seats(PenalisedValue goal) {
    int sessions = counts.length;
    long waiting = waiting();
    RetimingMoves moves =
        new RetimingMoves(
            IntStream.range(0, sessions).mapToObj(s -> standIns(s, counts[s])).toList(), goal);
    IntStream.range(0, sessions).forEach(s -> moves.drafts.set(s, draft(moves, s, counts[s])));
    boolean moved = true;
    while (moved) {
      moved = false;
      for (int s = 0; s < sessions; s++) {
        if (hasRoom(s)
            && IntStream.of(counts).sum() < waiting
            && moves.offer(draft(moves, s, counts[s] + 1))) {
          counts[s]++;
          moved = true;
        } else if (counts[s] > 0 && moves.offer(draft(moves, s, counts[s] - 1))) {
          counts[s]--;
          moved = true;
        }
        for (int from = 0; from < sessions; from++) {
          if (from != s
              && hasRoom(s)
              && counts[from] > 0
              && moves.offer(
                  draft(moves, s, counts[s] + 1), draft(moves, from, counts[from] - 1))) {
            counts[s]++;
            counts[from]--;
            moved = true;
          }
        }
      }
    }
    return IntStream.range(0, sessions).boxed().flatMap(s -> seats(s, counts[s]).stream()).toList();
  }

  /** Likewise, but each session is filled before the next, which is left for later requests. */
  List<WeekSlots.Place> earliestFirst(PenalisedValue goal) {
    long left = waiting();
    List<WeekSlots.Place> seats = new ArrayList<>();
    for (int s = 0; s < counts.length; s++) {
      counts[s] = (int) Math.min(left, free.get(s).size());
      if (counts[s] == 0) {
        continue;
      }
      RetimingMoves moves = new RetimingMoves(List.of(standIns(s, counts[s])), goal);
      moves.drafts.set(0, draft(moves, s, counts[s]));
      while (counts[s] < left && hasRoom(s) && moves.offer(draft(moves, s, counts[s] + 1))) {
        counts[s]++;
      }
      while (counts[s] > 0 && moves.offer(draft(moves, s, counts[s] - 1))) {
        counts[s]--;
      }
      settled.get(s).model.assumed = moves.drafts.get(0);
      left -= counts[s];
      seats.addAll(seats(s, counts[s]));
    }
    return seats;
  }

  private long waiting() {
    return likely.isEmpty()
        ? 0
        : grid.waiting().stream()
            .filter(
                request ->
                    free.stream().flatMap(List::stream).anyMatch(place -> place.suits(request)))
            .count();
  }

  private boolean hasRoom(int s) {
    return counts[s] < CROWD * free.get(s).size();
  }

  private List<WeekSlots.Place> seats(int s, int count) {
    return IntStream.range(0, count)
        .mapToObj(seat -> free.get(s).get(seat * free.get(s).size() / count))
        .toList();
  }

  private SessionDraft draft(RetimingMoves moves, int s, int count) {
    return tried
        .get(s)
        .computeIfAbsent(
            count, unseen -> timed(moves, standIns(s, count), settled.get(s).size() == 0));
  }

  /** Empty sessions of one shape want the same times, unless limits tie them together. */
  private SessionDraft timed(RetimingMoves moves, SessionDraft draft, boolean empty) {
    SessionModel model = draft.model;
    if (!empty || week.rules().limits().any() || !model.queue.even()) {
      return moves.retimed(draft);
    }
    int[] times =
        timesWhenEmpty.computeIfAbsent(
            List.of(model.minutes, model.lastStart, model.step, model.slots, draft.size()),
            unseen -> moves.retimed(draft).times);
    return new SessionDraft(model, draft.occupants.clone(), times.clone());
  }

  /** Each has the likely patients' mean fee and mean probability, and their mix of visit types. */
  private SessionDraft standIns(int s, int count) {
    SessionDraft base = settled.get(s);
    if (count == 0) {
      return base;
    }
    SessionModel model = base.model;
    List<WeekSlots.Place> seats = seats(s, count);
    double fee =
        likely.stream()
            .mapToDouble(request -> week.conditions().fee(request))
            .average()
            .orElseThrow();
    double firstVisits =
        (double) likely.stream().filter(Request::firstVisit).count() / likely.size();
    double show =
        likely.stream()
            .map(model::occupant)
            .flatMapToDouble(
                occupant ->
                    free.get(s).stream()
                        .mapToDouble(place -> occupant.show(model.minuteOf(place.slot))))
            .average()
            .orElseThrow();
    Occupant first = model.standIn(VisitType.FIRST, fee, show);
    Occupant followUp = model.standIn(VisitType.FOLLOW_UP, fee, show);
    Occupant[] occupants = Arrays.copyOf(base.occupants, base.size() + count);
    int[] times = Arrays.copyOf(base.times, occupants.length);
    for (int seat = 0; seat < count; seat++) {
      occupants[base.size() + seat] =
          Math.round((seat + 1) * firstVisits) > Math.round(seat * firstVisits) ? first : followUp;
      times[base.size() + seat] = model.minuteOf(seats.get(seat).slot);
    }
    return new SessionDraft(model, occupants, times);
  }
}
