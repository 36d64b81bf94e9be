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
