package org.slotwise.jobs.page;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.internal.futures.ListFuture;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.evaluate.ListForecast;
import org.slotwise.jobs.tables.ListAdvice;

/**
 * One list's future, as the report draws it.
 *
 * @param practitionerId the list's first, in whose file it is
 * @param planned whether its capacity plan changes anything
 */
record FutureChart(
    String practitionerId, String advice, boolean planned, List<FutureChart.Kind> kinds) {
  /** Each week has its mean, and its band's two ends. */
  record Kind(
      String slotType,
      List<String> sundays,
      List<double[]> waiting,
      List<double[]> waitingWithPlan,
      List<double[]> pastTarget,
      List<double[]> pastTargetWithPlan) {}

  /** None where no forecast was asked for. */
  static Stream<FutureChart> of(ListForecast list, Settings settings) {
    ListFuture future = list.future();
    Map<String, List<ListFuture.Week>> byType =
        future == null
            ? Map.of()
            : future.weeks().stream()
                .collect(
                    Collectors.groupingBy(
                        ListFuture.Week::slotType, TreeMap::new, Collectors.toList()));
    List<Kind> kinds = new ArrayList<>();
    byType.forEach(
        (type, weeks) ->
            kinds.add(
                new Kind(
                    type,
                    weeks.stream().map(week -> week.monday().plusDays(6).toString()).toList(),
                    series(weeks, week -> week.asItStands().waiting()),
                    series(weeks, week -> week.withPlan().waiting()),
                    series(weeks, week -> week.asItStands().pastTarget()),
                    series(weeks, week -> week.withPlan().pastTarget()))));
    boolean planned = future != null && future.plan().stream().anyMatch(step -> step.slots() > 0);
    return Stream.ofNullable(ListAdvice.of(list, settings))
        .map(advice -> new FutureChart(list.practitioners().get(0), advice, planned, kinds));
  }

  private static List<double[]> series(
      List<ListFuture.Week> weeks, Function<ListFuture.Week, ListFuture.Band> figure) {
    return weeks.stream()
        .map(figure)
        .map(band -> new double[] {Math.round(10 * band.mean()) / 10.0, band.low(), band.high()})
        .toList();
  }

  /** Each list's name on the page, and the number of the practitioner whose file has its chart. */
  static List<List<Object>> index(JavaRDD<ListForecast> lists, Map<String, Integer> numbers) {
    return lists
        .map(
            one ->
                List.of(
                    requireNonNullElse(
                        one.outlook().practitionerId(), one.outlook().pool() + " (pool)"),
                    one.practitioners().get(0)))
        .collect()
        .stream()
        .sorted(Comparator.comparing(pair -> pair.get(0)))
        .map(pair -> List.<Object>of(pair.get(0), requireNonNull(numbers.get(pair.get(1)))))
        .toList();
  }
}
