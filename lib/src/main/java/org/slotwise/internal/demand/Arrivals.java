package org.slotwise.internal.demand;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.jspecify.annotations.Nullable;

/** The requests that a list can expect, and how its patients keep their appointments. */
public record Arrivals(List<Arrivals.Flow> flows, Attendance attendance) implements Serializable {
  /** Where a rate comes from. */
  public enum Source {
    SETTING,
    REQUEST_DATES,
    /** It may show the capacity more than the demand. */
    PAST_VISITS,
    /** Only the requests that still wait, which are a part of those that were made. */
    UNKNOWN
  }

  /**
   * Requests of one priority and kind.
   *
   * @param error the rate's standard error, as a share of it
   * @param dispersion the variance of a week's count over its mean, which is 1 for chance alone
   * @param shares of each of the {@code mix}, adding up to 1
   * @param seen what the nights themselves have seen of it
   */
  public record Flow(
      Source source,
      double aWeek,
      double error,
      double dispersion,
      List<Newcomer> mix,
      double[] shares,
      Sighting seen)
      implements Serializable {
    public boolean urgent() {
      return mix.get(0).kind().urgent();
    }

    Flow set(double rate) {
      return new Flow(Source.SETTING, rate, 0, dispersion, mix, shares, seen);
    }

    /**
     * For a flow that the history does not show: a guess, corrected by what has been seen. The rate
     * is the mean of a gamma posterior, and never less than the list itself proves.
     *
     * @param weight how many requests the guess is worth
     */
    public Flow guessed(double guess, double weight) {
      double requests = seen.requests() + weight;
      double rate = requests / (seen.weeks() + weight / guess);
      return new Flow(
          source, Math.max(aWeek, rate), 1 / Math.sqrt(requests), dispersion, mix, shares, seen);
    }

    /**
     * One week's own rate, which varies about the usual one where the counts vary beyond chance.
     */
    public double inAWeek(double usual, UniformRandomProvider random) {
      return dispersion > 1 && usual > 0
          ? AhrensDieterMarsagliaTsangGammaSampler.of(
                  random, usual / (dispersion - 1), dispersion - 1)
              .sample()
          : usual;
    }

    /** The rate that lies so many standard errors off, on a gamma distribution. */
    public double aWeekAt(double deviate) {
      // Wilson and Hilferty's cube, which is close from a count of one upwards.
      double root = Math.max(0, 1 - error * error / 9 + deviate * error / 3);
      return aWeek * root * root * root;
    }
  }

  /** So many requests were made while every night saw the list. A week is five working days. */
  public record Sighting(long requests, double weeks) implements Serializable {
    public static final Sighting NONE = new Sighting(0, 0);
  }

  public double aWeek() {
    return flows.stream().mapToDouble(Flow::aWeek).sum();
  }

  /** Gives each kind of new request, with how many come in a week. */
  public void forEach(ObjDoubleConsumer<Newcomer> action) {
    for (Flow flow : flows) {
      for (int kind = 0; kind < flow.shares().length; kind++) {
        action.accept(flow.mix().get(kind), flow.aWeek() * flow.shares()[kind]);
      }
    }
  }

  /** Null if nothing shows how often urgent requests come. */
  public @Nullable Double urgentAWeek() {
    List<Flow> known =
        flows.stream()
            .filter(flow -> flow.urgent() && flow.source() != Source.UNKNOWN)
            .filter(flow -> flow.aWeek() > 0 || flow.source() == Source.SETTING)
            .toList();
    return known.isEmpty() ? null : known.stream().mapToDouble(Flow::aWeek).sum();
  }

  /**
   * Those behind a tenth of the requests or more, the surest first. Empty unless more is known than
   * the urgent ones.
   */
  public List<Source> sources() {
    List<Flow> known = flows.stream().filter(flow -> flow.source() != Source.UNKNOWN).toList();
    if (known.stream().allMatch(flow -> flow.urgent() && flow.source() == Source.SETTING)) {
      return List.of();
    }
    return known.stream()
        .map(Flow::source)
        .distinct()
        .sorted()
        .filter(
            source ->
                known.stream()
                        .filter(flow -> flow.source() == source)
                        .mapToDouble(Flow::aWeek)
                        .sum()
                    >= aWeek() / 10)
        .toList();
  }

  public boolean known() {
    return !sources().isEmpty();
  }

  /**
   * With the rates that the clinic has stated in place of those that were learnt.
   *
   * @param all the urgent ones included
   * @param usual a routine and an urgent request, for a list that has shown none
   */
  public Arrivals stating(
      @Nullable Double all, @Nullable Double urgent, Function<Boolean, Newcomer> usual) {
    List<Flow> pressing = flows.stream().filter(Flow::urgent).toList();
    List<Flow> others = flows.stream().filter(flow -> !flow.urgent()).toList();
    double learnt = pressing.stream().mapToDouble(Flow::aWeek).sum();
    if (urgent != null || (all != null && learnt > all)) {
      learnt = urgent != null ? urgent : requireNonNull(all);
      pressing = scaled(pressing, learnt, usual.apply(true));
    }
    if (all != null) {
      others = scaled(others, Math.max(0, all - learnt), usual.apply(false));
    }
    return new Arrivals(Stream.concat(pressing.stream(), others.stream()).toList(), attendance);
  }

  /** Where the demand is unknown, a few waiting requests are too little to plan sessions on. */
  public Arrivals withoutGuesses() {
    return known()
        ? this
        : new Arrivals(
            flows.stream().filter(flow -> flow.source() != Source.UNKNOWN).toList(), attendance);
  }

  private static List<Flow> scaled(List<Flow> some, double rate, Newcomer usual) {
    double learnt = some.stream().mapToDouble(Flow::aWeek).sum();
    return some.isEmpty()
        ? List.of(
            new Flow(Source.SETTING, rate, 0, 1, List.of(usual), new double[] {1}, Sighting.NONE))
        : some.stream()
            .map(flow -> flow.set(learnt > 0 ? rate * flow.aWeek() / learnt : rate / some.size()))
            .toList();
  }
}
