package org.slotwise.internal.futures;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.internal.futures.ForecastTrial.Verdict;
import org.slotwise.planning.PlannerName;

/** How the forecasts of many clinics fared. Run it for the figures in the manual. */
final class ForecastScores {
  private static final double[] BINS = {0, 0.1, 0.3, 0.5, 0.7, 0.9, 1.01};

  private final List<List<Verdict>> clinics = new ArrayList<>();

  /** For no change, half the sessions and all of them: each clinic's requests in time, and all. */
  private final List<List<long[]>> inTime =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

  /** Takes the first seed, the number of clinics, and the planners, which take turns. */
  public static void main(String[] given) {
    List<PlannerName> planners =
        Stream.of(given)
            .skip(2)
            .map(name -> PlannerName.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')))
            .toList();
    Map<String, ForecastScores> scores = new TreeMap<>();
    long first = Long.parseLong(given[0]);
    for (long seed = first; seed < first + Long.parseLong(given[1]); seed++) {
      ForecastTrial trial =
          new ForecastTrial(seed, planners.get((int) (seed % planners.size())), 26);
      ForecastScores own =
          new ForecastScores().add(trial, !Boolean.getBoolean("slotwise.dates_only"));
      for (String name :
          List.of(
              "all",
              trial.clinic.planner.toString(),
              trial.clinic.load < 1 ? "load below 1" : "load above 1")) {
        scores.computeIfAbsent(name, none -> new ForecastScores()).plus(own);
      }
    }
    scores.forEach((name, own) -> System.out.println(name + ": " + own));
  }

  ForecastScores add(ForecastTrial trial, boolean withPlan) {
    RunningClinic unchanged = trial.after(-1);
    clinics.add(trial.verdicts(unchanged));
    if (withPlan && trial.needsSessions()) {
      inTime.get(0).add(trial.inTime(unchanged));
      inTime.get(1).add(trial.inTime(trial.after(0.5)));
      inTime.get(2).add(trial.inTime(trial.after(1)));
    }
    return this;
  }

  private void plus(ForecastScores other) {
    clinics.addAll(other.clinics);
    IntStream.range(0, inTime.size())
        .forEach(share -> inTime.get(share).addAll(other.inTime.get(share)));
  }

  private Stream<Verdict> all() {
    return clinics.stream().flatMap(List::stream);
  }

  private static double coverage(Stream<Verdict> some) {
    return some.filter(one -> one.seen() != null)
        .mapToInt(one -> one.covered() ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  double coverage() {
    return coverage(all());
  }

  private double error(Function<Verdict, LocalDate> said) {
    return all()
        .filter(one -> one.seen() != null)
        .mapToLong(one -> one.error(said.apply(one)))
        .average()
        .orElseThrow();
  }

  double error() {
    return error(one -> one.forecast().likely());
  }

  /** The better of the plain rule's two forms. */
  double plainError() {
    return Math.min(error(one -> one.plain().get(0)), error(one -> one.plain().get(1)));
  }

  /** For each band of chances: its requests, their mean chance, and the share who were late. */
  List<double[]> calibration() {
    return IntStream.range(1, BINS.length)
        .mapToObj(
            bin ->
                all()
                    .filter(
                        one ->
                            one.late() != null
                                && one.forecast().chanceLate() >= BINS[bin - 1]
                                && one.forecast().chanceLate() < BINS[bin])
                    .toList())
        .filter(some -> !some.isEmpty())
        .map(
            some ->
                new double[] {
                  some.size(),
                  some.stream()
                      .mapToDouble(one -> one.forecast().chanceLate())
                      .average()
                      .orElseThrow(),
                  some.stream().mapToInt(one -> one.late() ? 1 : 0).average().orElseThrow()
                })
        .toList();
  }

  /** With so many halves of the plan's sessions. */
  double withinTarget(int halves) {
    return (double) inTime.get(halves).stream().mapToLong(own -> own[0]).sum()
        / inTime.get(halves).stream().mapToLong(own -> own[1]).sum();
  }

  @Override
  public String toString() {
    double[] planned =
        inTime.get(2).stream().mapToDouble(own -> 100.0 * own[0] / own[1]).sorted().toArray();
    return String.format(
        Locale.ROOT,
        "%d clinics, %d requests%n  held %.1f%% (%.1f%% of those with no proposal; worst clinic"
            + " %.0f%%); error %.2f days, plain rule %.2f, ratio %.2f%n  chance late, then late:"
            + " %s%n  %d plans: within target %.1f%% without, %.1f%% with half, %.1f%% with all"
            + " (worst %.0f%%, %d below 89%%)",
        clinics.size(),
        all().count(),
        100 * coverage(),
        100 * coverage(all().filter(one -> !one.proposed())),
        100
            * clinics.stream()
                .filter(own -> own.size() >= 20)
                .mapToDouble(own -> coverage(own.stream()))
                .min()
                .orElse(Double.NaN),
        error(),
        plainError(),
        error() / plainError(),
        calibration().stream()
            .map(
                bin ->
                    String.format(
                        Locale.ROOT, "%.1f %.1f (%.0f)", 100 * bin[1], 100 * bin[2], bin[0]))
            .collect(Collectors.joining(", ")),
        planned.length,
        100 * withinTarget(0),
        100 * withinTarget(1),
        100 * withinTarget(2),
        planned.length == 0 ? Double.NaN : planned[0],
        DoubleStream.of(planned).filter(share -> share < 89).count());
  }
}
