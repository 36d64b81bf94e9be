package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.values.Spellings;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.predict.model.Encoding;
import org.slotwise.jobs.predict.model.FeatureSpace;
import scala.Tuple2;

/** Learns the feature space from the whole history: each column's categories and their rates. */
final class Encodings {
  private static final int PERIODS = 16;
  private static final int MOST_CATEGORIES = 20_000;
  private static final int FEW_CATEGORIES = 8;

  /** Among many categories, the commonest get a flag each, if they have enough rows. */
  private static final int MOST_FLAGGED = 40;

  private static final int LEAST_ROWS_FLAGGED = 100;

  /** A rate from earlier periods is noisy, and is left out where flags cover this share of rows. */
  private static final double COVERED = 0.75;

  /**
   * A category's rate is drawn towards the clinic's, as if it had this many more average visits.
   */
  private static final double PRIOR_VISITS = 100;

  /** Its counts are each period's shows and then its no-shows. */
  private record Category(int source, String value, int[] counts, long rows)
      implements Serializable {}

  private record Key(int source, String value) implements Serializable {}

  private record Commonest() implements Comparator<Category>, Serializable {
    @Override
    public int compare(Category a, Category b) {
      return Comparator.comparingLong((Category c) -> -c.rows())
          .thenComparingInt(Category::source)
          .thenComparing(Category::value)
          .compare(a, b);
    }
  }

  private Encodings() {}

  static FeatureSpace learn(JavaRDD<Visit> visits, DailyCounts daily, List<String> extraFeatures) {
    int[] ends =
        IntStream.rangeClosed(1, PERIODS)
            .map(period -> daily.dayAfterShare((double) period / PERIODS, day -> 1))
            .distinct()
            .toArray();
    double[] clinicRate = new double[ends.length];
    for (int period = 0; period < ends.length; period++) {
      DailyCounts.Day sum =
          daily
              .days()
              .subMap(period == 0 ? Integer.MIN_VALUE : ends[period - 1], ends[period])
              .values()
              .stream()
              .reduce(DailyCounts.Day.NONE, DailyCounts.Day::plus);
      clinicRate[period] = (double) sum.missedAhead() / Math.max(1, sum.ahead());
    }
    List<String> names = Stream.concat(Encoding.STANDARD.stream(), extraFeatures.stream()).toList();
    Map<Integer, List<Category>> bySource =
        count(visits, ends, names.size()).stream()
            .collect(Collectors.groupingBy(Category::source, TreeMap::new, Collectors.toList()));
    List<Encoding> encodings = new ArrayList<>();
    bySource.forEach(
        (source, categories) -> {
          if (categories.size() > 1) {
            encodings.add(encode(names.get(source), source, categories, clinicRate));
          }
        });
    DailyCounts.Day total = daily.total();
    return new FeatureSpace(
        ends, List.copyOf(encodings), false, (double) total.missedAhead() / total.ahead());
  }

  private static List<Category> count(JavaRDD<Visit> visits, int[] ends, int sources) {
    JavaPairRDD<Key, Integer> cells =
        visits
            .filter(visit -> visit.outcome().decided() && visit.bookedDay() != visit.day())
            .flatMapToPair(
                visit -> {
                  int found = Arrays.binarySearch(ends, visit.day());
                  int period = found >= 0 ? found + 1 : -found - 1;
                  int cell =
                      2 * Math.min(period, ends.length - 1)
                          + (visit.outcome() == Outcome.ATTENDED ? 0 : 1);
                  List<Tuple2<Key, Integer>> own = new ArrayList<>(sources);
                  for (int source = 0; source < sources; source++) {
                    own.add(
                        new Tuple2<>(
                            new Key(
                                source,
                                Encoding.valueOf(source, visit.traits(), visit.practitionerId())),
                            cell));
                  }
                  return own.iterator();
                });
    return Packed.combined(
            cells,
            cell -> counting(new int[2 * ends.length], cell),
            Encodings::counting,
            (a, b) -> IntStream.range(0, a.length).map(i -> a[i] + b[i]).toArray(),
            visits.getNumPartitions())
        .map(
            entry ->
                new Category(
                    entry._1().source(),
                    entry._1().value(),
                    entry._2(),
                    IntStream.of(entry._2()).asLongStream().sum()))
        .takeOrdered(MOST_CATEGORIES, new Commonest());
  }

  private static int[] counting(int[] counts, int cell) {
    counts[cell]++;
    return counts;
  }

  private static Encoding encode(
      String name, int source, List<Category> categories, double[] clinicRate) {
    List<String> values = categories.stream().map(Category::value).toList();
    if (values.size() <= FEW_CATEGORIES) {
      return new Encoding(
          name, source, values.size() == 2 ? List.of(values.get(1)) : values, Map.of(), null);
    }
    List<String> flagged = values.contains("") ? List.of("") : List.of();
    List<Category> numbers =
        categories.stream()
            .filter(
                category ->
                    category.value().length() < 20 && Spellings.number(category.value()) != null)
            .toList();
    if (source >= Encoding.STANDARD.size()
        && numbers.size() >= 0.95 * (values.size() - flagged.size())) {
      double mean =
          numbers.stream()
                  .mapToDouble(category -> category.rows() * Double.parseDouble(category.value()))
                  .sum()
              / rows(numbers);
      return new Encoding(name, source, flagged, Map.of(), mean);
    }
    List<Category> common =
        categories.stream()
            .filter(category -> category.rows() >= LEAST_ROWS_FLAGGED)
            .limit(MOST_FLAGGED)
            .toList();
    return new Encoding(
        name,
        source,
        Stream.concat(common.stream().map(Category::value), flagged.stream()).distinct().toList(),
        rows(common) >= COVERED * rows(categories) ? Map.of() : excess(categories, clinicRate),
        null);
  }

  private static long rows(List<Category> categories) {
    return categories.stream().mapToLong(Category::rows).sum();
  }

  private static Map<String, float[]> excess(List<Category> categories, double[] clinicRate) {
    Map<String, float[]> excess = new TreeMap<>();
    for (Category category : categories) {
      float[] byPeriod = new float[clinicRate.length + 1];
      double rows = PRIOR_VISITS;
      double surplus = 0;
      for (int period = 0; period < clinicRate.length; period++) {
        int missed = category.counts()[2 * period + 1];
        int all = missed + category.counts()[2 * period];
        rows += all;
        surplus += missed - all * clinicRate[period];
        byPeriod[period + 1] = Math.round(1e4 * surplus / rows) / 1e4f;
      }
      excess.put(category.value(), byPeriod);
    }
    return excess;
  }
}
