package org.slotwise.jobs.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Fields;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SettingsFile;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Ingest;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.pipeline.Progress;
import org.slotwise.jobs.predict.ModelStore;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.PredictionScores;
import org.slotwise.jobs.predict.model.Quality;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.tables.StudyTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import scala.Tuple2;

/** Replays past nights, each on only what it could have known. */
@Command(
    name = "backtest",
    description = "Compares the predictions of past nights with what happened.")
final class BacktestCommand implements Callable<Integer> {
  @Mixin ClinicOptions options = new ClinicOptions();
  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    SettingsFile file = options.file();
    Settings settings = file.settings(Clock.systemUTC());
    Fields block = settings.block("backtest").only("dates", "days");
    List<LocalDate> given =
        block
            .find("dates")
            .map(
                dates ->
                    dates.oneOrMore().stream()
                        .map(date -> past(date, settings))
                        .distinct()
                        .sorted()
                        .toList())
            .orElse(List.of());
    int days = block.find("days").map(field -> field.between(1, 36_500)).orElse(36_500);
    Study study = Study.begin(Publication.BACKTEST, settings, false);
    LocalDate end =
        study
            .extract()
            .tally(Input.VISITS)
            .newestPastDay()
            .map(day -> day.plusDays(1))
            .orElse(settings.date());
    List<StudyTables.Replay> replays = new ArrayList<>();
    Progress progress = new Progress(Sparks::context);
    for (LocalDate night :
        given.isEmpty() ? IntStream.of(4, 3, 2, 1).mapToObj(end::minusWeeks).toList() : given) {
      progress.start("backtest", "replaying " + night);
      Settings then =
          file.with("date=" + night)
              .with("planner.from=0")
              .with("planner.until=0")
              .settings(Clock.systemUTC());
      replays.addAll(replay(then, days, study.extract().visits(), progress));
    }
    if (replays.isEmpty()) {
      throw new BadInputException(
          "No booking of the nights replayed has an outcome by "
              + settings.date()
              + ". Set backtest.dates to nights within the history, or give a later --date.");
    }
    replays.sort(
        Comparator.comparing(StudyTables.Replay::night)
            .thenComparing(replay -> replay.slice().dimension())
            .thenComparing(replay -> replay.slice().value()));
    PrintWriter out = spec.commandLine().getOut();
    print(replays, out);
    study.publish(
        List.of(StudyTables.BACKTEST.rows(Sparks.context(), replays, study.stamp())), out);
    return 0;
  }

  /** Predicts as one night would have, and scores that against the visits as they are known now. */
  private static List<StudyTables.Replay> replay(
      Settings then, int days, JavaRDD<Visit> visits, Progress progress) throws IOException {
    Extract extract = Ingest.read(Sparks.session(), then);
    Prediction prediction =
        Prediction.of(Sparks.session(), extract, then, ModelStore.NONE, Optional.empty());
    Broadcast<ShowModel> model = prediction.shared();
    String description = model.value().description();
    int night = then.day();
    // A booking made on the night's own date came after it.
    JavaPairRDD<Long, Double> predicted =
        prediction
            .bookings()
            .filter(
                booked -> booked.visit().bookedDay() < night && booked.visit().day() < night + days)
            .mapToPair(
                booked -> new Tuple2<>(booked.visit().key(), booked.showProbability(model.value())))
            .reduceByKey(Math::max);
    JavaRDD<Visit> due = visits.filter(visit -> visit.day() >= night && visit.day() < night + days);
    List<StudyTables.Replay> replays =
        PredictionScores.score(predicted, due.keyBy(Visit::key)).entrySet().stream()
            .map(
                scored ->
                    new StudyTables.Replay(
                        then.date(), description, scored.getKey(), scored.getValue().quality()))
            .toList();
    model.unpersist(false);
    // Each night caches its own reading of the inputs, which no later night can use.
    Packed.release(predicted.rdd());
    Optional.ofNullable(extract.desk().resources()).ifPresent(rows -> Packed.release(rows.rdd()));
    progress.done("{0}", description);
    return replays;
  }

  private static LocalDate past(Fields date, Settings settings) {
    if (!date.date().isBefore(settings.date())) {
      throw date.mistake(
          "a night before the run date, "
              + settings.date()
              + ", since later outcomes are not known");
    }
    return date.date();
  }

  private static void print(List<StudyTables.Replay> replays, PrintWriter out) {
    out.printf(
        "%-10s  %-22s %8s %6s %7s %10s %7s %12s %15s%n",
        "Night",
        "Bookings",
        "Count",
        "AUC",
        "Brier",
        "Predicted",
        "Actual",
        "Calibration",
        "Riskiest tenth");
    for (StudyTables.Replay replay : replays) {
      Quality quality = replay.quality();
      if (!replay.slice().dimension().equals("practitioner")) {
        out.printf(
            Locale.ROOT,
            "%-10s  %-22s %,8d %6.3f %7.4f %10.3f %7.3f %12.3f %15.3f%n",
            replay.night(),
            replay.slice().equals(PredictionScores.Slice.ALL)
                ? "all"
                : replay.slice().dimension() + " " + replay.slice().value(),
            quality.rows(),
            requireNonNullElse(quality.auc(), Double.NaN),
            quality.brier(),
            quality.predicted(),
            quality.actual(),
            quality.calibrationError(),
            requireNonNullElse(quality.riskiestTenth(), Double.NaN));
      }
    }
  }
}
