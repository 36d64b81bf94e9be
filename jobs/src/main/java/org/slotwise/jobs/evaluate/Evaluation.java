package org.slotwise.jobs.evaluate;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.scenario.Comparison;
import org.slotwise.scenario.Streams;
import scala.Tuple2;

/** Monte-Carlo across tasks: one piece of work for each session and block of scenarios. */
public final class Evaluation {
  /** Fixed, since a block's number names its random streams. */
  private static final int BLOCK = 10_000;

  private static final int PIECES_A_TASK = 500;

  private Evaluation() {}

  public static JavaRDD<JudgedSession> of(
      JavaSparkContext spark, Planning planning, long sessions, Settings settings) {
    int scenarios = settings.evaluation().scenarios();
    int blocks = (scenarios + BLOCK - 1) / BLOCK;
    return Packed.cached(
        fanOut(
                spark,
                planning.teams().flatMap(team -> PlannedSession.of(team, settings).iterator()),
                sessions,
                blocks,
                (session, block) ->
                    Comparison.of(
                        session.lineup(),
                        session.queue().lineup(session.baseline()),
                        Streams.derive(session.seed(), block),
                        Math.min(BLOCK, scenarios - block * BLOCK)))
            .map(
                played ->
                    new JudgedSession(
                        played._1(), played._2().stream().reduce(Comparison::plus).orElseThrow())),
        RowSize.SESSION);
  }

  /**
   * Does numbered pieces of work for each session, anywhere, and brings them back in their order.
   */
  static <T extends Serializable> JavaPairRDD<PlannedSession, List<T>> fanOut(
      JavaSparkContext spark,
      JavaRDD<PlannedSession> sessions,
      long count,
      int pieces,
      Function2<PlannedSession, Integer, T> work) {
    int partitions =
        (int) Math.max(2L * spark.defaultParallelism(), count * pieces / PIECES_A_TASK);
    JavaRDD<Tuple2<PlannedSession, Integer>> numbered =
        sessions.flatMap(
            session ->
                IntStream.range(0, pieces)
                    .mapToObj(number -> new Tuple2<>(session, number))
                    .iterator());
    JavaRDD<Piece<T>> done =
        Packed.shuffled(
                numbered,
                piece -> Long.hashCode(Streams.derive(piece._1().seed(), piece._2())),
                partitions,
                RowSize.SESSION)
            .map(piece -> new Piece<>(piece._1(), piece._2(), work.call(piece._1(), piece._2())));
    if (pieces == 1) {
      return done.mapToPair(piece -> new Tuple2<>(piece.session(), List.of(piece.result())));
    }
    return done.groupBy(piece -> piece.session().id(), partitions)
        .mapToPair(
            group -> {
              List<Piece<T>> ordered =
                  StreamSupport.stream(group._2().spliterator(), false)
                      .sorted(Comparator.comparingInt(Piece::number))
                      .toList();
              return new Tuple2<>(
                  ordered.get(0).session(), ordered.stream().map(Piece::result).toList());
            });
  }

  private record Piece<T extends Serializable>(PlannedSession session, int number, T result)
      implements Serializable {}
}
