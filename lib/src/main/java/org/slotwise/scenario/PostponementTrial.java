package org.slotwise.scenario;

import java.io.Serializable;
import java.util.Arrays;
import org.slotwise.clinic.Require;

/**
 * One lineup played with and without postponements, on common random numbers. A postponed patient
 * keeps their luck: whether they show, their lateness and their consultation. Blocks merge.
 */
public final class PostponementTrial implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SAVING = 0;
  private static final int WAIT_SAVED = 1;
  private static final int MOVING_COST = 2;
  private static final int MOVES = 3;

  private final double[] sums = new double[MOVES + 1];
  private final double[] squares = new double[MOVES + 1];
  private final long scenarios;
  private final Forecast forecast;

  private PostponementTrial(long scenarios, Forecast forecast) {
    this.forecast = forecast;
    this.scenarios = scenarios;
  }

  /** Plays {@code scenarios} scenarios drawn from {@code seed}. Slot 0 starts at minute 0. */
  public static PostponementTrial of(
      Lineup lineup, double slotMinutes, Postponements rules, long seed, int scenarios) {
    Require.positive("slot_minutes", slotMinutes);
    Require.positive("scenarios", scenarios);
    PostponementTrial trial =
        new PostponementTrial(scenarios, new Forecast(lineup.attendees().size()));
    ScenarioDrawer drawer = new ScenarioDrawer(lineup, seed);
    PostponingPlayer day = new PostponingPlayer(lineup, slotMinutes, rules);
    for (int i = 0; i < scenarios; i++) {
      day.play(drawer.next());
      trial.forecast.add(day.player);
      trial.add(SAVING, day.player.get(Measure.NET_VALUE) - day.unmovedValue - day.movingCost);
      trial.add(WAIT_SAVED, day.unmovedWait - day.player.get(Measure.WAIT));
      trial.add(MOVING_COST, day.movingCost);
      trial.add(MOVES, day.moves);
    }
    return trial;
  }

  /** Both blocks together. Merge in a fixed order to get the same bits every time. */
  public PostponementTrial plus(PostponementTrial other) {
    PostponementTrial merged =
        new PostponementTrial(scenarios + other.scenarios, forecast.plus(other.forecast));
    Arrays.setAll(merged.sums, figure -> sums[figure] + other.sums[figure]);
    Arrays.setAll(merged.squares, figure -> squares[figure] + other.squares[figure]);
    return merged;
  }

  /** What the rules add to a session's net value, after the cost of moving. It may be negative. */
  public Estimate saving() {
    return mean(SAVING);
  }

  /** Minutes of waiting that the rules spare a session's outpatients in all. */
  public Estimate waitSaved() {
    return mean(WAIT_SAVED);
  }

  /** The days as they go under the rules. Their net value leaves out the cost of moving. */
  public Forecast forecast() {
    return forecast;
  }

  public Estimate movingCost() {
    return mean(MOVING_COST);
  }

  /** How many times a session someone is asked to come later. */
  public Estimate moves() {
    return mean(MOVES);
  }

  private void add(int figure, double value) {
    sums[figure] += value;
    squares[figure] += value * value;
  }

  private Estimate mean(int figure) {
    return Estimate.ofMean(scenarios, sums[figure], squares[figure]);
  }
}
