package org.slotwise.jobs.tables;

import java.io.Serializable;
import java.util.Locale;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.futures.ListFuture;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.evaluate.ListForecast;

/** The forecasts of all the lists together. */
public record ForecastTotals(Sums<ForecastTotals.Count> sums) implements Serializable {
  /** Breaches are those that are expected from tonight to the horizon. */
  public enum Count {
    TARGETED,
    BREACHES,
    BREACHES_WITH_PLAN,
    SESSIONS,
    LISTS_WITH_A_PLAN,
    LISTS_OUT_OF_REACH,
    LISTS_WITHOUT_DEMAND,
    LISTS_IN_TROUBLE
  }

  public static ForecastTotals of(JavaRDD<ListForecast> lists) {
    return new ForecastTotals(
        lists.map(ForecastTotals::of).fold(new Sums<>(Count.class), Sums::plus));
  }

  private static Sums<Count> of(ListForecast list) {
    Sums<Count> sums =
        new Sums<>(Count.class).countIf(Count.LISTS_IN_TROUBLE, list.trouble() != null);
    ListFuture future = list.future();
    return future == null
        ? sums
        : sums.add(Count.TARGETED, future.asItStands().targeted())
            .add(Count.BREACHES, future.asItStands().expected())
            .add(Count.BREACHES_WITH_PLAN, future.withPlan().expected())
            .add(Count.SESSIONS, future.sessions())
            .countIf(
                Count.LISTS_WITH_A_PLAN, future.plan().stream().anyMatch(step -> step.slots() > 0))
            .countIf(
                Count.LISTS_OUT_OF_REACH,
                future.plan().stream()
                    .anyMatch(step -> step.action() == ListFuture.Action.OUT_OF_REACH))
            .countIf(Count.LISTS_WITHOUT_DEMAND, !list.outlook().demandKnown());
  }

  /** Null where no target falls within the forecast, since a zero would say that all is well. */
  public @Nullable Double expected(Count breaches) {
    return sums.get(Count.TARGETED) == 0 ? null : sums.get(breaches);
  }

  private String counted(Count count, String before, String text) {
    return sums.get(count) == 0 ? "" : before + Words.counted(Math.round(sums.get(count)), text);
  }

  /** The summary's line. */
  public String inWords(int weeks) {
    return (sums.get(Count.TARGETED) == 0
            ? "no target falls within " + Words.counted(weeks, "{week|weeks}")
            : String.format(Locale.ROOT, "about %,.0f in ", sums.get(Count.BREACHES))
                + Words.counted(weeks, "{week|weeks}"))
        + counted(
            Count.LISTS_WITH_A_PLAN,
            String.format(
                Locale.ROOT,
                ", or %,.0f with capacity_plan's steps for ",
                sums.get(Count.BREACHES_WITH_PLAN)),
            "{list|lists}")
        + counted(Count.LISTS_OUT_OF_REACH, "; the aim is out of reach for ", "{list|lists}")
        + counted(Count.LISTS_WITHOUT_DEMAND, "; demand is unknown for ", "{list|lists}")
        + counted(Count.LISTS_IN_TROUBLE, "; no forecast for ", "{list|lists}");
  }
}
