package org.slotwise.jobs.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.desk.Call;
import org.slotwise.jobs.desk.DeskWork;
import org.slotwise.jobs.desk.Trial;
import org.slotwise.jobs.evaluate.SessionActual;
import org.slotwise.jobs.ingest.Contacted;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.plan.Proposal;
import org.slotwise.jobs.plan.Remembered;
import org.slotwise.jobs.predict.PredictionScores;
import org.slotwise.jobs.predict.model.Quality;
import org.slotwise.jobs.predict.model.Scorecard;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.tables.NightResults;
import org.slotwise.jobs.tables.SoonerOffers;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Ledger;
import org.slotwise.jobs.warehouse.PublishedRows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Warehouse;
import scala.Tuple2;

/**
 * What tonight takes from the runs that are already published.
 *
 * @param runs latest date first
 */
public record EarlierRuns(
    Warehouse warehouse, List<Row> runs, PublishedRows rows, Settings settings) {
  private static final int RECENT_DAYS = 7;

  /** Below this many rows, a list can halve by chance. */
  private static final int LEAST_TO_COMPARE = 20;

  /** Refuses a ledger that has lost the run which tonight would build on. */
  public static EarlierRuns of(Warehouse warehouse, Settings settings) {
    LocalDate today = settings.date();
    Ledger ledger = Publication.NIGHT.in(warehouse);
    List<Row> published =
        ledger.published(
            (listed, missing) ->
                missing.date().isBefore(today)
                    && listed.stream()
                        .map(Ledger::dateOf)
                        .noneMatch(date -> date.isAfter(missing.date()) && date.isBefore(today)));
    return new EarlierRuns(
        warehouse,
        published.stream().filter(run -> !Ledger.dateOf(run).isAfter(today)).toList(),
        ledger.rows(),
        settings);
  }

  /** Warns of a run since the one that tonight builds on, which the desk may have worked from. */
  void noteUnfinished() {
    LocalDate today = settings.date();
    LocalDate last =
        runs.stream().map(Ledger::dateOf).filter(today::isAfter).findFirst().orElse(LocalDate.MIN);
    Publication.NIGHT.in(warehouse).unfinished().stream()
        .filter(date -> date.isAfter(last) && date.isBefore(today))
        .max(Comparator.naturalOrder())
        .ifPresent(
            date ->
                warehouse.warn(
                    "A run of "
                        + date
                        + " wrote rows but is not in the table runs, so tonight does not build on"
                        + " it. Unless that run failed, run slotwise verify --repair, and then"
                        + " tonight again."));
  }

  /**
   * Runs that read the same path for an input, apart from any date in it, from the last few days.
   */
  private Stream<Row> sameSource(Input input, int days) {
    return runs.stream()
        .filter(
            run ->
                !Ledger.dateOf(run).isBefore(settings.date().minusDays(days))
                    && InputSettings.series(settings.source(input).path())
                        .equals(InputSettings.series(run.getAs(input.key() + "_path"))));
  }

  /** A rerun must not depend on the run that it replaces. */
  private Stream<Row> beforeToday(Input input, int days) {
    return sameSource(input, days).filter(run -> Ledger.dateOf(run).isBefore(settings.date()));
  }

  public Optional<String> modelId() {
    return beforeToday(Input.VISITS, 36_500)
        .findFirst()
        .map(run -> run.getString(run.fieldIndex("model_id")));
  }

  /** Whether the previous night was planned by the same rules, so that its proposals may stand. */
  private boolean plannedAlike() throws IOException {
    return !lastNight().isEmpty()
        && rules(lastNight().get(0).getAs("configuration")).equals(rules(settings.json()));
  }

  private static JsonNode rules(String configuration) throws IOException {
    ObjectNode planner = (ObjectNode) new ObjectMapper().readTree(configuration).get("planner");
    return planner.retain(
        "name",
        "by_specialty",
        "by_practitioner",
        "overbookable",
        "max_show_sum",
        "patients_per_session",
        "spacing",
        "joint");
  }

  /** The previous night's proposals. Without partitions if there was no such night. */
  JavaRDD<Proposal> proposals() {
    return Packed.cached(offered("appointments"), RowSize.SMALL);
  }

  private List<Row> lastNight() {
    return beforeToday(Input.WAITING_LIST, RECENT_DAYS).limit(1).toList();
  }

  private JavaRDD<Proposal> offered(String table) {
    return lastNight().isEmpty()
        ? context().emptyRDD()
        : scan(table, lastNight(), "request_id practitioner_id starts_at ends_at")
            .map(
                row ->
                    new Proposal(
                        row.text("request_id"),
                        row.text("practitioner_id"),
                        row.second("starts_at"),
                        (int) (row.second("ends_at") - row.second("starts_at")) / 60));
  }

  private JavaRDD<Cells> scan(String table, List<Row> wanted, String columns) {
    return rows.scan(Publication.NIGHT.table(table), wanted, columns.split(" "));
  }

  /** What tonight's plan builds on. */
  JavaRDD<Remembered> remembered(JavaRDD<Proposal> proposals) throws IOException {
    if (!plannedAlike()) {
      return context().emptyRDD();
    }
    return (settings.planner().due().offerSooner()
            ? proposals.union(offered(SoonerOffers.TABLE.name()))
            : proposals)
        .map(Remembered.class::cast)
        .union(
            scan("booked_risk", risks(lastNight().stream()), "practitioner_id starts_at")
                .filter(row -> !row.row().anyNull())
                .map(
                    row ->
                        new Remembered.KnownBooking(
                            row.text("practitioner_id"), row.second("starts_at"))));
  }

  private List<Row> risks(Stream<Row> wanted) {
    return rows.readable(
        "booked_risk", wanted.toList(), "Tonight went on without those earlier predictions.");
  }

  /** What was forecast for the sessions of the last weeks. */
  JavaRDD<SessionActual.Foreseen> forecasts() {
    return PastForecasts.read(
        context(),
        rows,
        beforeToday(Input.VISITS, 36_500).limit(2 * SessionActual.DAYS).toList(),
        settings);
  }

  /** The requests' records. */
  public Memory requests(RunStamp stamp) throws IOException {
    return new StoredRequests(warehouse, rows, settings).read(runs, stamp);
  }

  /** Those proposals, and the lists made with tonight's share of controls. */
  DeskWork.Earlier forTheDesk(JavaRDD<Proposal> proposals) {
    LocalDate made = lastNight().isEmpty() ? settings.date() : Ledger.dateOf(lastNight().get(0));
    double share = settings.desk().controlShare();
    if (share == 0) {
      return new DeskWork.Earlier(proposals, made, context().emptyRDD());
    }
    List<Row> listing =
        rows.readable(
            "outreach",
            beforeToday(Input.VISITS, Trial.DAYS).toList(),
            "The effect of calls was measured without that list.");
    return new DeskWork.Earlier(
        proposals,
        made,
        scan("outreach", listing, "patient_id booking_key arm run_date starts_date control_share")
            .filter(row -> Math.abs(row.number("control_share") - share) < 1e-6)
            .map(
                row ->
                    new Trial.Listing(
                        row.textOrNull("patient_id"),
                        row.count("booking_key"),
                        row.text("arm").equals(Call.CONTROL),
                        row.day("run_date"),
                        row.day("starts_date"))));
  }

  private JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(warehouse.spark().sparkContext());
  }

  /** Stops the run if an extract is much smaller than the last. */
  public void checkSizes(Extract extract) {
    Map.of(Input.VISITS, "visits", Input.WAITING_LIST, "requests")
        .forEach(
            (input, column) ->
                sameSource(input, RECENT_DAYS)
                    .findFirst()
                    .ifPresent(
                        run -> {
                          long before = run.getLong(run.fieldIndex(column));
                          long now = extract.tally(input).rows();
                          if (before >= LEAST_TO_COMPARE
                              && now < settings.inputs().minShareOfLastRun() * before) {
                            throw new BadInputException(
                                String.format(
                                    Locale.ROOT,
                                    "%s has %,d rows, where the run of %s read %,d. It looks cut"
                                        + " short, so the published plan stays as it is.%nCheck the"
                                        + " extract, or lower inputs.min_share_of_last_run if the"
                                        + " drop is real.",
                                    input.key(),
                                    now,
                                    Ledger.dateOf(run),
                                    before));
                          }
                        }));
  }

  /** How the last published prediction of each recent appointment fared, if nobody called. */
  Optional<Quality> live(Extract extract, RunStamp stamp) {
    List<Row> recent = risks(beforeToday(Input.VISITS, NightResults.LIVE_DAYS));
    LocalDate today = settings.date();
    if (recent.isEmpty()) {
      return Optional.empty();
    }
    JavaPairRDD<Long, Double> predicted =
        scan("booked_risk", recent, "booking_key run_date show_probability starts_date")
            .filter(
                row ->
                    row.dateOrNull("starts_date") != null
                        && row.date("starts_date").isBefore(today))
            .mapToPair(
                row ->
                    new Tuple2<>(
                        row.count("booking_key"),
                        new Tuple2<>(row.day("run_date"), row.number("show_probability"))))
            .reduceByKey(
                (a, b) -> a._1() > b._1() || (a._1().equals(b._1()) && a._2() > b._2()) ? a : b)
            .mapValues(Tuple2::_2);
    int from = settings.day() - NightResults.LIVE_DAYS;
    return Optional.ofNullable(
            PredictionScores.score(
                    predicted,
                    extract
                        .visits()
                        .filter(visit -> visit.day() >= from && !Contacted.was(visit.traits()))
                        .keyBy(visit -> stamp.bookingKey(visit.key())))
                .get(PredictionScores.Slice.ALL))
        .map(Scorecard::quality);
  }
}
