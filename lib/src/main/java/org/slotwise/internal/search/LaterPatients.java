package org.slotwise.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.planners.WeekSlots;

/** Allows for the patients whom later plans will book: in later weeks, and in these sessions. */
final class LaterPatients {
  private static final int MOST_AVERAGED = 40;

  private LaterPatients() {}

  /** What a patient is worth if left for later, judged on the week's longest session when empty. */
  static double worth(Week week, Backlog backlog, List<SessionModel> models, PenalisedValue goal) {
    SessionModel longest = Collections.max(models, Comparator.comparingInt(model -> model.slots));
    List<Request> next = new WeekSlots(week).waiting().stream().limit(MOST_AVERAGED).toList();
    if (next.isEmpty() || longest.slots == 0) {
      return 0;
    }
    double fee =
        next.stream()
            .mapToDouble(request -> week.conditions().fee(request))
            .average()
            .orElseThrow();
    double show =
        next.stream()
            .mapToDouble(request -> longest.occupant(request).show(longest.minutes / 2))
            .average()
            .orElseThrow();
    double firstVisits = (double) next.stream().filter(Request::firstVisit).count() / next.size();
    Occupant first = longest.standInWhenEmpty(VisitType.FIRST, fee, show);
    Occupant followUp = longest.standInWhenEmpty(VisitType.FOLLOW_UP, fee, show);
    Map<Integer, Double> values = new HashMap<>();
    return backlog.worthLater(
        longest.slots,
        patients ->
            values.computeIfAbsent(
                patients,
                count -> {
                  Occupant[] occupants = new Occupant[count];
                  Arrays.setAll(
                      occupants,
                      k ->
                          Math.round((k + 1) * firstVisits) > Math.round(k * firstVisits)
                              ? first
                              : followUp);
                  SessionDraft draft =
                      new SessionDraft(longest, occupants, new int[count]).spread();
                  return RetimingMoves.outcomes(
                          List.of(new RetimingMoves(List.of(draft), goal).retimed(draft)))
                      .get(0)
                      .value();
                }));
  }

  /**
   * Gives tonight's patients the first times of a full session. Spread over the whole of it, they
   * would leave gaps too short for anyone who asks tomorrow.
   */
  static SessionDraft leavingRoom(SessionDraft draft, PenalisedValue goal) {
    SessionModel model = draft.model;
    int[] movable =
        IntStream.range(0, draft.size()).filter(k -> !draft.occupants[k].pinned).toArray();
    if (movable.length == 0 || draft.size() >= model.slots) {
      return draft;
    }
    Occupant later =
        model.standIn(
            VisitType.FOLLOW_UP,
            Arrays.stream(draft.occupants).mapToDouble(one -> one.fee).average().orElseThrow(),
            IntStream.range(0, draft.size())
                .mapToDouble(k -> draft.occupants[k].show(draft.times[k]))
                .average()
                .orElseThrow());
    int[] open =
        IntStream.iterate(0, minute -> minute < model.minutes, minute -> minute + model.step)
            .filter(later::canMoveTo)
            .toArray();
    if (open.length == 0) {
      return draft;
    }
    SessionDraft full = draft;
    for (int k = movable.length - 1; k >= 0; k--) {
      full = full.without(movable[k]);
    }
    int places = model.slots - full.size();
    for (int place = 0; place < places; place++) {
      full = full.with(later, open[place * open.length / places]);
    }
    SessionDraft timed = new RetimingMoves(List.of(full), goal).retimed(full);
    List<Integer> starts = new ArrayList<>();
    IntStream.range(0, timed.size())
        .filter(k -> !timed.occupants[k].pinned)
        .forEach(k -> starts.add(timed.times[k]));
    int[] times = draft.times.clone();
    for (int k : movable) {
      Optional<Integer> start = starts.stream().filter(draft.occupants[k]::canMoveTo).findFirst();
      if (start.isPresent()) {
        starts.remove(start.get());
        times[k] = start.get();
      }
    }
    return new SessionDraft(model, draft.occupants.clone(), times);
  }
}
