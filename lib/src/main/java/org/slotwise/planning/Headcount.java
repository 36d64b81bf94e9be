package org.slotwise.planning;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;

/** How many more patients each session should take, judged on stand-ins for the likely ones. */
final class Headcount {
  /** The most patients for each free slot. */
  private static final int CROWD = 4;

  private final Caseload week;
  private final Diary diary;
  private final List<Draft> settled;
  private final List<Request> likely;
  private final List<List<Diary.Place>> free;
  private final List<Map<Integer, Draft>> tried;
  private final int[] counts;

  /** The diary holds the urgent requests, and the week's first choices are in {@code likely}. */
  Headcount(Caseload week, List<Sitting> sittings, Diary diary, Diary likely) {
    this.week = week;
    this.diary = diary;
    settled = sittings.stream().map(sitting -> sitting.draft(diary)).toList();
    free =
        sittings.stream()
            .map(
                sitting ->
                    diary.placesIn(sitting.session).stream()
                        .filter(place -> place.occupants() == 0)
                        .toList())
            .toList();
    this.likely =
        likely.places.stream()
            .flatMap(place -> place.requests.stream())
            .filter(request -> !request.urgent())
            .toList();
    tried = sittings.stream().<Map<Integer, Draft>>map(sitting -> new HashMap<>()).toList();
    counts =
        sittings.stream()
            .mapToInt(
                sitting ->
                    (int)
                        likely.placesIn(sitting.session).stream()
                            .flatMap(place -> place.requests.stream())
                            .filter(request -> !request.urgent())
                            .count())
            .toArray();
  }

  /** One entry for each patient to book, spread over the free slots of their session. */
  List<Diary.Place> seats(Goal goal) {
    int sessions = counts.length;
    long waiting =
        likely.isEmpty()
            ? 0
            : diary.waiting().stream()
                .filter(
                    request ->
                        free.stream().flatMap(List::stream).anyMatch(place -> place.suits(request)))
                .count();
    Climb climb =
        new Climb(
            IntStream.range(0, sessions).mapToObj(s -> standIns(s, counts[s])).toList(), goal);
    IntStream.range(0, sessions).forEach(s -> climb.drafts.set(s, draft(climb, s, counts[s])));
    boolean moved = true;
    while (moved) {
      moved = false;
      for (int s = 0; s < sessions; s++) {
        if (hasRoom(s)
            && IntStream.of(counts).sum() < waiting
            && climb.offer(draft(climb, s, counts[s] + 1))) {
          counts[s]++;
          moved = true;
        } else if (counts[s] > 0 && climb.offer(draft(climb, s, counts[s] - 1))) {
          counts[s]--;
          moved = true;
        }
        for (int from = 0; from < sessions; from++) {
          if (from != s
              && hasRoom(s)
              && counts[from] > 0
              && climb.offer(
                  draft(climb, s, counts[s] + 1), draft(climb, from, counts[from] - 1))) {
            counts[s]++;
            counts[from]--;
            moved = true;
          }
        }
      }
    }
    return IntStream.range(0, sessions).boxed().flatMap(s -> seats(s, counts[s]).stream()).toList();
  }

  private boolean hasRoom(int s) {
    return counts[s] < CROWD * free.get(s).size();
  }

  private List<Diary.Place> seats(int s, int count) {
    return IntStream.range(0, count)
        .mapToObj(seat -> free.get(s).get(seat * free.get(s).size() / count))
        .toList();
  }

  private Draft draft(Climb climb, int s, int count) {
    return tried.get(s).computeIfAbsent(count, unseen -> climb.retimed(standIns(s, count)));
  }

  /** Each has the likely patients' mean fee and mean probability, and their mix of visit types. */
  private Draft standIns(int s, int count) {
    Draft base = settled.get(s);
    if (count == 0) {
      return base;
    }
    Sitting sitting = base.sitting;
    List<Diary.Place> seats = seats(s, count);
    double fee =
        likely.stream()
            .mapToDouble(request -> week.conditions().rules().prices().fee(request.visitType()))
            .average()
            .orElseThrow();
    double firstVisits =
        (double) likely.stream().filter(Request::firstVisit).count() / likely.size();
    double show =
        likely.stream()
            .map(sitting::guest)
            .flatMapToDouble(
                guest ->
                    free.get(s).stream()
                        .mapToDouble(place -> guest.show(sitting.minuteOf(place.slot))))
            .average()
            .orElseThrow();
    Guest first = sitting.standIn(VisitType.FIRST, fee, show);
    Guest followUp = sitting.standIn(VisitType.FOLLOW_UP, fee, show);
    Guest[] guests = Arrays.copyOf(base.guests, base.size() + count);
    int[] times = Arrays.copyOf(base.times, guests.length);
    for (int seat = 0; seat < count; seat++) {
      guests[base.size() + seat] =
          Math.round((seat + 1) * firstVisits) > Math.round(seat * firstVisits) ? first : followUp;
      times[base.size() + seat] = sitting.minuteOf(seats.get(seat).slot);
    }
    return new Draft(sitting, guests, times);
  }
}
