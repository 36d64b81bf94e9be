package org.slotwise.scenario;

import java.io.Serializable;
import org.slotwise.clinic.Require;

/** Two lineups for one session, played on common random numbers. Blocks of scenarios merge. */
public final class Comparison implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Forecast plan;
  private final Forecast baseline;
  private final double gainSum;
  private final double gainSquares;

  private Comparison(Forecast plan, Forecast baseline, double gainSum, double gainSquares) {
    this.plan = plan;
    this.baseline = baseline;
    this.gainSum = gainSum;
    this.gainSquares = gainSquares;
  }

  /** Plays both lineups through {@code scenarios} scenarios drawn from {@code seed}. */
  public static Comparison of(Lineup plan, Lineup baseline, long seed, int scenarios) {
    Require.positive("scenarios", scenarios);
    return scenarios >= BatchDrawer.SIZE && BatchPlayer.plays(plan) && BatchPlayer.plays(baseline)
        ? inBatches(plan, baseline, seed, scenarios)
        : oneByOne(plan, baseline, seed, scenarios);
  }

  static Comparison inBatches(Lineup plan, Lineup baseline, long seed, int scenarios) {
    BatchDrawer drawer = new BatchDrawer(seed);
    boolean same = plan.equals(baseline);
    BatchPlayer planned = new BatchPlayer(plan, drawer);
    BatchPlayer base = same ? planned : new BatchPlayer(baseline, drawer);
    Forecast ofPlan = new Forecast(plan.attendees().size());
    Forecast ofBase = same ? ofPlan : new Forecast(baseline.attendees().size());
    double gainSum = 0;
    double gainSquares = 0;
    for (int left = scenarios; left > 0; left -= BatchDrawer.SIZE) {
      int count = Math.min(left, BatchDrawer.SIZE);
      drawer.next();
      planned.play();
      ofPlan.add(planned, count);
      if (!same) {
        base.play();
        ofBase.add(base, count);
        for (int s = 0; s < count; s++) {
          double gain = planned.get(Measure.NET_VALUE)[s] - base.get(Measure.NET_VALUE)[s];
          gainSum += gain;
          gainSquares += gain * gain;
        }
      }
    }
    return new Comparison(ofPlan, ofBase, gainSum, gainSquares);
  }

  static Comparison oneByOne(Lineup plan, Lineup baseline, long seed, int scenarios) {
    Side planned = new Side(plan, seed);
    Side base = plan.equals(baseline) ? planned : new Side(baseline, seed);
    double gainSum = 0;
    double gainSquares = 0;
    for (int i = 0; i < scenarios; i++) {
      double value = planned.playNext();
      double gain = base == planned ? 0 : value - base.playNext();
      gainSum += gain;
      gainSquares += gain * gain;
    }
    return new Comparison(planned.forecast, base.forecast, gainSum, gainSquares);
  }

  /** Both blocks together. Merge in a fixed order to get the same bits every time. */
  public Comparison plus(Comparison other) {
    return new Comparison(
        plan.plus(other.plan),
        baseline.plus(other.baseline),
        gainSum + other.gainSum,
        gainSquares + other.gainSquares);
  }

  public Forecast plan() {
    return plan;
  }

  public Forecast baseline() {
    return baseline;
  }

  /** The plan's net value less the baseline's, with the error of the paired difference. */
  public Estimate gain() {
    return Estimate.ofMean(plan.scenarios(), gainSum, gainSquares);
  }

  private static final class Side {
    private final ScenarioDrawer drawer;
    private final SessionPlayer player;
    private final Forecast forecast;

    Side(Lineup lineup, long seed) {
      drawer = new ScenarioDrawer(lineup, seed);
      player = new SessionPlayer(lineup);
      forecast = new Forecast(lineup.attendees().size());
    }

    double playNext() {
      player.play(drawer.next());
      forecast.add(player);
      return player.get(Measure.NET_VALUE);
    }
  }
}
