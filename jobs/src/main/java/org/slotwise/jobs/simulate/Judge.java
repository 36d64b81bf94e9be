package org.slotwise.jobs.simulate;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Locations;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.generate.Temperament;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.predict.ModelStore;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.scenario.Streams;
import scala.Tuple2;

/**
 * The patients to simulate, the model that planners are given, and what stands in for the truth.
 *
 * @param truths by patient; empty unless the clinic is synthetic
 * @param second fitted on other patients than {@code planners}; unused for a caller with a truth
 * @param description what attendance is drawn from, in words
 */
record Judge(
    JavaRDD<Caller> callers,
    JavaPairRDD<String, Temperament> truths,
    Prediction planners,
    Broadcast<ShowModel> second,
    String description) {
  private static final List<String> COLUMNS =
      List.of("patient_id", "log_odds", "lead_slope", "morning", "edge_of_week");
  private static final double MOST_UNKNOWN = 0.05;

  static Judge byTruth(SparkSession spark, Prediction prediction, String path, int partitions)
      throws IOException {
    JavaPairRDD<String, Temperament> truths = temperaments(spark, path);
    JavaRDD<Caller> all =
        prediction
            .candidates()
            .filter(Caller::couldBe)
            .keyBy(candidate -> candidate.request().patientId())
            .leftOuterJoin(truths, partitions)
            .values()
            .map(pair -> new Caller(pair._1(), pair._2().orNull()))
            .persist(StorageLevel.MEMORY_AND_DISK_SER());
    Map<Boolean, Long> known = all.map(caller -> caller.truth() != null).countByValue();
    long unknown = known.getOrDefault(false, 0L);
    if (unknown > MOST_UNKNOWN * (unknown + known.getOrDefault(true, 0L))) {
      throw new BadInputException(
          "simulation.truth has no row for the patients of "
              + unknown
              + " visits and requests. Give this clinic's own file, or set simulation.truth ="
              + " null.");
    }
    return new Judge(
        all.filter(caller -> caller.truth() != null),
        truths,
        prediction,
        prediction.shared(),
        "the true show probabilities"
            + (unknown == 0
                ? ""
                : ", leaving out " + unknown + " visits and requests that have none"));
  }

  /** Splits the patients in two, so that the noise in one model cannot flatter it in the other. */
  static Judge byOtherPatients(SparkSession spark, Extract extract, Settings settings)
      throws IOException {
    Prediction planners = half(spark, extract, settings, true);
    Prediction second = half(spark, extract, settings, false);
    return new Judge(
        planners
            .candidates()
            .union(second.candidates())
            .filter(Caller::couldBe)
            .map(candidate -> new Caller(candidate, null)),
        JavaPairRDD.fromJavaRDD(JavaSparkContext.fromSparkContext(spark.sparkContext()).emptyRDD()),
        planners,
        second.shared(),
        second.model().learnt()
            ? "a model fitted on other patients"
            : "the base rate, for want of history");
  }

  private static Prediction half(
      SparkSession spark, Extract extract, Settings settings, boolean first) throws IOException {
    long seed = Streams.derive(settings.seed(), "halves");
    return Prediction.of(
        spark,
        new Extract(
            extract
                .visits()
                .filter(
                    visit ->
                        inFirst(
                                seed,
                                requireNonNullElse(visit.patientId(), String.valueOf(visit.key())))
                            == first),
            extract
                .waiting()
                .filter(waiting -> inFirst(seed, waiting.request().patientId()) == first),
            extract.calendars(),
            extract.rejected(),
            extract.reports(),
            extract.partitions()),
        settings,
        ModelStore.NONE,
        Optional.empty());
  }

  private static boolean inFirst(long seed, String patient) {
    return Streams.derive(seed, patient) < 0;
  }

  private static JavaPairRDD<String, Temperament> temperaments(SparkSession spark, String path)
      throws IOException {
    Path file = new Path(path);
    if (!file.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(file)) {
      throw new BadInputException(
          "simulation.truth: there is nothing at "
              + Locations.shown(file)
              + ". Correct the path, or set it to null.");
    }
    Dataset<Row> rows = spark.read().option("header", true).csv(path);
    if (!List.of(rows.columns()).equals(COLUMNS)) {
      throw new BadInputException(
          "simulation.truth must have the columns "
              + String.join(",", COLUMNS)
              + ", as generate writes them.");
    }
    return rows.javaRDD()
        .mapToPair(
            row ->
                new Tuple2<>(
                    row.getString(0),
                    new Temperament(
                        number(row, 1), number(row, 2), number(row, 3), number(row, 4))));
  }

  private static double number(Row row, int column) {
    double value = NumberUtils.toDouble(row.getString(column), Double.NaN);
    if (!Double.isFinite(value)) {
      throw new BadInputException(
          "simulation.truth has a " + COLUMNS.get(column) + " that is not a number. Correct it.");
    }
    return value;
  }
}
