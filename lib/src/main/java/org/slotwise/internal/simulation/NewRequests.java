package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.QuantileTable;
import org.slotwise.scenario.Streams;

/**
 * Draws the requests that a list gets.
 *
 * @param arrivals what they ask for, and how often
 * @param people who they are. Each request takes one of its own visit type, if there is any
 * @param counts if there are any, a week's number is the sum of a draw from each
 * @param priorities the clinic's names, by the folded word for each
 */
public record NewRequests(
    Arrivals arrivals,
    List<NewRequests.Person> people,
    List<Distribution> counts,
    Map<String, String> priorities) {
  /** A patient whom a new request may be for. */
  public record Person(@Nullable VisitType visitType, @Nullable String group, Chances chances) {}

  /** Those of the seven days from one. Each seed has rates of its own, within their errors. */
  List<Referral> in(LocalDate first, int week, long seed) {
    UniformRandomProvider rates = Streams.open(Streams.derive(seed, "rates"));
    UniformRandomProvider random =
        Streams.open(Streams.derive(Streams.derive(seed, "calls"), week));
    List<Arrivals.Flow> flows = new ArrayList<>();
    if (counts.isEmpty()) {
      for (Arrivals.Flow flow : arrivals.flows()) {
        double rate =
            flow.inAWeek(
                flow.aWeekAt(
                    new Distribution.Normal(0, 1)
                        .quantile(QuantileTable.uniform(rates.nextLong()))),
                random);
        flows.addAll(
            Collections.nCopies(rate < 1e-9 ? 0 : PoissonSampler.of(random, rate).sample(), flow));
      }
    } else {
      flows.addAll(
          some(
              arrivals.flows(),
              counts.stream().mapToLong(one -> Math.max(0, Sessions.draw(one, random))).sum(),
              random));
    }
    List<LocalDate> days = first.datesUntil(first.plusWeeks(1)).filter(WorkingDays::is).toList();
    return drawn(
        flows,
        "+" + seed + "-" + (week + 1),
        call -> days.get(random.nextInt(days.size())),
        random);
  }

  /**
   * So many requests, made evenly over the weeks before a day. Nobody urgent would still be
   * waiting.
   */
  public List<Referral> backlog(int requests, int weeks, LocalDate today, long seed) {
    UniformRandomProvider random = Streams.open(Streams.derive(seed, "backlog"));
    return drawn(
        some(arrivals.flows().stream().filter(flow -> !flow.urgent()).toList(), requests, random),
        "+" + seed + "-0",
        call -> today.minusDays(7L * weeks - 7L * weeks * call / requests),
        random);
  }

  private static List<Arrivals.Flow> some(
      List<Arrivals.Flow> flows, long count, UniformRandomProvider random) {
    double[] rates = flows.stream().mapToDouble(Arrivals.Flow::aWeek).toArray();
    return DoubleStream.of(rates).sum() == 0
        ? List.of()
        : GuideTableDiscreteSampler.of(random, rates).samples(count).mapToObj(flows::get).toList();
  }

  private List<Referral> drawn(
      List<Arrivals.Flow> flows,
      String name,
      IntFunction<LocalDate> day,
      UniformRandomProvider random) {
    Map<Optional<VisitType>, List<Person>> byType =
        people.stream().collect(Collectors.groupingBy(one -> Optional.ofNullable(one.visitType())));
    List<Referral> all = new ArrayList<>();
    for (Arrivals.Flow flow : flows) {
      Newcomer like = flow.mix().get(GuideTableDiscreteSampler.of(random, flow.shares()).sample());
      List<Person> alike =
          byType.getOrDefault(Optional.ofNullable(like.kind().visitType()), people);
      Person who = alike.get(random.nextInt(alike.size()));
      all.add(
          Referral.of(
              like,
              name + "-" + all.size(),
              day.apply(all.size()),
              priority(like.kind(), priorities),
              who.group(),
              who.chances()));
    }
    return all;
  }

  /** The clinic's name for a kind's priority; null if it has none. */
  public static @Nullable String priority(RequestKind kind, Map<String, String> priorities) {
    return kind.words().stream()
        .sorted()
        .flatMap(word -> Stream.ofNullable(priorities.get(word)))
        .findFirst()
        .orElse(null);
  }
}
