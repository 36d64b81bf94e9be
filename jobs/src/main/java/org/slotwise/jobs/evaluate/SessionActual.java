package org.slotwise.jobs.evaluate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;

/**
 * A past session as its last night forecast it, and as it went. A figure is NaN where the visits do
 * not show it.
 *
 * @param appointments those that were held to the day
 * @param unrecorded those among them that have no outcome
 */
public record SessionActual(
    SessionActual.Foreseen forecast,
    int appointments,
    int unrecorded,
    double seen,
    double waitMinutes,
    double overtimeMinutes)
    implements Serializable {
  /** Sessions are compared for this many days. */
  public static final int DAYS = 28;

  /** A figure needs the times of this share of the patients who came. */
  private static final double LEAST_TIMED = 0.8;

  /** What a night forecast. Times are in epoch seconds. */
  public record Foreseen(
      String practitionerId,
      String sessionId,
      long start,
      long end,
      LocalDate night,
      long patients,
      double seen,
      double waitMinutes,
      double overtimeMinutes)
      implements Serializable {
    public Foreseen ending(long at) {
      return new Foreseen(
          practitionerId,
          sessionId,
          start,
          at,
          night,
          patients,
          seen,
          waitMinutes,
          overtimeMinutes);
    }
  }

  /** What the comparison needs of a visit. Minutes are NaN if unknown. */
  private record Held(
      String practitionerId,
      long start,
      Outcome outcome,
      double waited,
      double endedAfter,
      boolean inpatient)
      implements Serializable {
    static Held of(Visit visit) {
      Visit.Timing timing =
          requireNonNullElse(visit.timing(), new Visit.Timing(Double.NaN, Double.NaN, Double.NaN));
      return new Held(
          requireNonNull(visit.practitionerId()),
          visit.startsAt(),
          visit.outcome(),
          Math.max(0, timing.seen() - Math.max(0, timing.arrived())),
          timing.seen() + timing.consultation(),
          visit.traits().inpatient());
    }
  }

  /** Without partitions if there are no forecasts. */
  public static JavaRDD<SessionActual> of(
      JavaRDD<Foreseen> forecasts, Extract extract, Settings settings) {
    if (forecasts.getNumPartitions() == 0) {
      return JavaSparkContext.fromSparkContext(forecasts.context()).emptyRDD();
    }
    int today = settings.day();
    JavaRDD<Serializable> rows =
        extract
            .visits()
            .union(extract.unrecorded())
            .filter(
                one ->
                    one.day() >= today - DAYS
                        && one.day() < today
                        && one.timed()
                        && one.practitionerId() != null
                        && (one.booking() || one.outcome().decided()))
            .<Serializable>map(Held::of)
            .union(forecasts.map(one -> one));
    return Packed.cached(
        Packed.grouped(
                rows,
                row ->
                    row instanceof Held held
                        ? held.practitionerId()
                        : ((Foreseen) row).practitionerId(),
                extract.partitions())
            .flatMap(own -> compared(own).iterator()),
        RowSize.SMALL);
  }

  private static List<SessionActual> compared(List<Serializable> rows) {
    List<Held> visits =
        Packed.only(rows, Held.class).stream()
            .sorted(Comparator.comparingLong(Held::start).thenComparing(Held::toString))
            .toList();
    return Packed.only(rows, Foreseen.class).stream()
        .sorted(Comparator.comparingLong(Foreseen::start))
        .map(
            session ->
                of(
                    session,
                    visits.stream()
                        .filter(
                            one -> one.start() >= session.start() && one.start() < session.end())
                        .toList()))
        .toList();
  }

  private static SessionActual of(Foreseen session, List<Held> visits) {
    List<Held> came = visits.stream().filter(one -> one.outcome() == Outcome.ATTENDED).toList();
    int unrecorded = (int) visits.stream().filter(one -> one.outcome() == Outcome.BOOKED).count();
    List<Held> outpatients = came.stream().filter(one -> !one.inpatient()).toList();
    double[] waits =
        outpatients.stream().mapToDouble(Held::waited).filter(Double::isFinite).toArray();
    double[] ends =
        came.stream()
            .mapToDouble(one -> (one.start() - session.end()) / 60.0 + one.endedAfter())
            .toArray();
    boolean ended =
        unrecorded == 0
            && ends.length > 0
            && Double.isFinite(ends[ends.length - 1])
            && DoubleStream.of(ends).filter(Double::isFinite).count() >= LEAST_TIMED * ends.length;
    return new SessionActual(
        session,
        visits.size(),
        unrecorded,
        unrecorded > 0 ? Double.NaN : came.size(),
        unrecorded == 0 && waits.length >= LEAST_TIMED * outpatients.size()
            ? DoubleStream.of(waits).average().orElse(Double.NaN)
            : Double.NaN,
        ended ? DoubleStream.of(ends).filter(Double::isFinite).reduce(0, Math::max) : Double.NaN);
  }

  /**
   * Whether it had about the patients that the forecast was for. If not, a difference says nothing
   * of the forecast.
   */
  public boolean asPlanned() {
    return Math.abs(appointments - forecast.patients()) <= Math.max(1, forecast.patients() / 10);
  }
}
