package org.slotwise.jobs.evaluate;

import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.slotwise.jobs.config.Settings;
import org.slotwise.planning.Leeway;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.scenario.TurnAway;
import org.slotwise.timing.OptimalityGap;
import org.slotwise.timing.Replication;
import org.slotwise.timing.TimingProblem;

/**
 * How far an {@code saa} session's published times are from the best, in the timing model.
 *
 * @param proven false under the rule {@code overtaken}, where replications are searched, not solved
 */
public record TimingGap(PlannedSession session, int replications, OptimalityGap gap, boolean proven)
    implements Serializable {
  public static final double CONFIDENCE = 0.95;
  private static final int MOST_FRESH_SCENARIOS = 20_000;

  public static boolean wanted(Settings settings) {
    return settings.evaluation().replications() > 0
        && settings.planner().chosen().uses(PlannerName.SAA);
  }

  /** For at most {@code evaluation.gap_sessions} sessions, which the run's seed picks. */
  public static JavaRDD<TimingGap> of(
      JavaSparkContext spark, JavaRDD<JudgedSession> judged, long sessions, Settings settings) {
    int replications = settings.evaluation().replications();
    PlannerOptions options = settings.planner().options();
    if (!wanted(settings)) {
      return spark.emptyRDD();
    }
    int fresh = Math.min(MOST_FRESH_SCENARIOS, settings.evaluation().scenarios());
    JavaRDD<PlannedSession> timed =
        judged
            .map(JudgedSession::planned)
            .filter(
                session ->
                    session.planner() == PlannerName.SAA
                        && session.queue().even()
                        && session.queue().places() == 1
                        && !session.equipped()
                        && new Leeway(session.plan(), options.stepMinutes()).open());
    int most = settings.evaluation().gapSessions();
    return Evaluation.fanOut(
            spark,
            sessions > most ? sample(timed, most) : timed,
            Math.min(sessions, most),
            replications,
            (session, number) -> {
              Leeway leeway = new Leeway(session.plan(), options.stepMinutes());
              return Replication.solve(
                  leeway.problem(),
                  leeway.uncertainty(),
                  leeway.times(),
                  options.scenarios(),
                  session.seed(),
                  number);
            })
        .map(
            solved -> {
              Leeway leeway = new Leeway(solved._1().plan(), options.stepMinutes());
              TimingProblem problem = leeway.problem();
              return new TimingGap(
                  solved._1(),
                  replications,
                  OptimalityGap.of(
                      solved._2(),
                      OptimalityGap.freshCost(
                          problem, leeway.uncertainty(), leeway.times(), fresh, solved._1().seed()),
                      CONFIDENCE),
                  problem.turnAway().rule() != TurnAway.Rule.OVERTAKEN);
            });
  }

  /**
   * A session's seed is a random number that no partitioning changes, so the lowest are a sample.
   */
  private static JavaRDD<PlannedSession> sample(JavaRDD<PlannedSession> sessions, int size) {
    long highest =
        sessions.map(PlannedSession::seed).takeOrdered(size).stream()
            .max(Long::compare)
            .orElse(Long.MAX_VALUE);
    return sessions.filter(session -> session.seed() <= highest);
  }
}
