package org.slotwise.jobs.simulate;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.slotwise.simulation.Interval;
import org.slotwise.simulation.Totals;

/**
 * How the clinic fared under one policy.
 *
 * @param weeks by replication, then by week
 */
public record PolicyResult(String name, List<List<Totals>> weeks) {
  /** A figure of the whole period. */
  public Interval overall(ToDoubleFunction<Totals> figure) {
    return Interval.of(weeks.stream().map(Totals::over).mapToDouble(figure));
  }

  /** A figure of one week, counted from 0. */
  public Interval inWeek(int week, ToDoubleFunction<Totals> figure) {
    return Interval.of(
        weeks.stream().map(replication -> replication.get(week)).mapToDouble(figure));
  }

  /** Net value less another policy's, paired by replication. */
  public Interval gainOver(PolicyResult other) {
    return over(other, totals -> totals.get(Totals.Count.NET_VALUE));
  }

  /**
   * The fees that another policy's list still holds at the end, beyond those that this one's does.
   */
  public Interval broughtForward(PolicyResult other) {
    return other.over(this, totals -> totals.get(Totals.Count.FEES_TO_COME));
  }

  /** A figure less another policy's, paired by replication. */
  public Interval over(PolicyResult other, ToDoubleFunction<Totals> figure) {
    return Interval.of(
        IntStream.range(0, weeks.size())
            .mapToDouble(
                r ->
                    figure.applyAsDouble(Totals.over(weeks.get(r)))
                        - figure.applyAsDouble(Totals.over(other.weeks.get(r)))));
  }

  /** Whether any simulated patient had a target. */
  public boolean anyTarget() {
    return weeks.stream()
        .flatMap(List::stream)
        .anyMatch(week -> week.get(Totals.Count.WITH_TARGET) + week.get(Totals.Count.BREACHES) > 0);
  }

  public List<String> groups() {
    return names(Totals::groups);
  }

  public List<String> priorities() {
    return names(Totals::priorities);
  }

  private List<String> names(Function<Totals, Map<String, Totals>> parts) {
    return weeks.stream()
        .flatMap(List::stream)
        .flatMap(week -> parts.apply(week).keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }
}
