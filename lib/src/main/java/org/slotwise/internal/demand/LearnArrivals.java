package org.slotwise.internal.demand;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.slotwise.internal.demand.RequestLog.Entry;
import org.slotwise.internal.demand.RequestLog.Mark;
import org.slotwise.internal.outlook.WorkingDays;

/** Parts a list's requests into flows, by priority and kind, and finds who comes in each. */
public final class LearnArrivals {
  /** Fewer dated requests than this do not show the mix. */
  private static final int LEAST_FOR_A_MIX = 5;

  private static final List<Function<RequestKind, String>> TRAITS =
      List.of(
          kind -> String.join(";", new TreeSet<>(kind.words())),
          kind -> Objects.toString(kind.visitType(), ""),
          kind -> Objects.toString(kind.appointmentType(), ""));

  private LearnArrivals() {}

  /**
   * Learns them. The order of the log's entries changes nothing.
   *
   * @param pooled whether a request may leave the practitioner open
   */
  public static Arrivals from(RequestLog log, boolean pooled) {
    List<Function<RequestKind, String>> traits =
        TRAITS.stream().filter(trait -> inBoth(log, trait)).toList();
    Map<String, List<Entry>> byFlow = new TreeMap<>();
    for (Entry entry : log.entries()) {
      RequestKind kind = entry.like().kind();
      String name =
          kind.urgent()
              ? "urgent"
              : traits.stream().map(trait -> trait.apply(kind)).toList().toString();
      byFlow.computeIfAbsent(name, none -> new ArrayList<>()).add(entry);
    }
    double named = pooled ? namedShare(log) : 1;
    List<Arrivals.Flow> flows = new ArrayList<>();
    for (List<Entry> entries : byFlow.values()) {
      ArrivalRate rate = ArrivalRate.of(entries, log);
      List<Map.Entry<Newcomer, Double>> mix = mix(entries, rate, named);
      double total = mix.stream().mapToDouble(Map.Entry::getValue).sum();
      flows.add(
          new Arrivals.Flow(
              rate.source(),
              rate.aWeek(),
              rate.error(),
              rate.dispersion(),
              mix.stream().map(Map.Entry::getKey).toList(),
              mix.stream().mapToDouble(one -> one.getValue() / total).toArray(),
              seen(entries, log.watched())));
    }
    return new Arrivals(List.copyOf(flows), log.attendance());
  }

  /**
   * Whether the list and the visits both tell requests apart by a trait. If only one did, the same
   * patients would be counted in two flows.
   */
  private static boolean inBoth(RequestLog log, Function<RequestKind, String> trait) {
    Set<String> listed = new HashSet<>();
    Set<String> visited = new HashSet<>();
    log.entries()
        .forEach(one -> (one.listed() ? listed : visited).add(trait.apply(one.like().kind())));
    return listed.isEmpty()
        || visited.isEmpty()
        || (!Collections.disjoint(listed, visited) && (visited.size() > 1 || listed.size() == 1));
  }

  private static Arrivals.Sighting seen(List<Entry> entries, RequestLog.Watched watched) {
    int days = Math.min(watched.days(), 7 * RequestLog.WEEKS_RECORDED);
    return new Arrivals.Sighting(
        entries.stream()
            .mapToLong(
                one ->
                    IntStream.range(0, one.events().length)
                        .filter(e -> one.mark(e) == Mark.ASKED && one.daysAgo(e) < days)
                        .count())
            .sum(),
        (double) watched.workingDays() / WorkingDays.A_WEEK);
  }

  /** A visit always names its practitioner, so only the list shows how many requests do. */
  private static double namedShare(RequestLog log) {
    long[] counts = new long[2];
    log.entries().stream()
        .filter(Entry::listed)
        .forEach(
            one ->
                counts[one.like().kind().practitionerId() == null ? 0 : 1] +=
                    count(one, Mark.ASKED, RequestLog.WEEKS));
    return counts[1] / (double) Math.max(1, counts[0] + counts[1]);
  }

  private static long count(Entry entry, Mark mark, int weeks) {
    return IntStream.range(0, entry.events().length)
        .filter(e -> entry.mark(e) == mark && entry.week(e) < weeks)
        .count();
  }

  /** The requests behind the rate, or else those with dates, since a visit's row says less. */
  private static List<Map.Entry<Newcomer, Double>> mix(
      List<Entry> entries, ArrivalRate rate, double named) {
    ToLongFunction<Entry> weight;
    if (rate.source() == Arrivals.Source.REQUEST_DATES && rate.aWeek() > 0) {
      weight =
          one ->
              count(one, Mark.ASKED, rate.datedWeeks()) * Math.max(1, rate.bookedWeeks())
                  + (count(one, Mark.BOOKED_UNDATED, rate.bookedWeeks())
                          + count(one, Mark.UNDATED, rate.bookedWeeks()))
                      * rate.datedWeeks();
    } else if (entries.stream().mapToLong(one -> count(one, Mark.ASKED, RequestLog.WEEKS)).sum()
        >= LEAST_FOR_A_MIX) {
      weight = one -> count(one, Mark.ASKED, RequestLog.WEEKS);
    } else {
      weight = one -> one.events().length;
    }
    Map<Newcomer, long[]> weights = new HashMap<>();
    for (Entry one : entries) {
      long own = weight.applyAsLong(one);
      Newcomer like = one.like();
      weights.computeIfAbsent(like, none -> new long[3])[one.listed() ? 0 : 1] += own;
      if (!one.listed() && named < 1) {
        weights.computeIfAbsent(like.as(like.kind().naming(null)), none -> new long[3])[2] += own;
      }
    }
    Map<String, Map.Entry<Newcomer, Double>> ordered = new TreeMap<>();
    weights.forEach(
        (like, own) -> {
          double share = own[0] + named * own[1] + (1 - named) * own[2];
          if (share > 0) {
            ordered.put(
                like.kind().name() + like.readyDays() + " " + like.targetDays(),
                Map.entry(like, share));
          }
        });
    return List.copyOf(ordered.values());
  }
}
