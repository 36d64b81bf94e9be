package org.slotwise.jobs.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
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
import org.slotwise.jobs.desk.Uptake;
import org.slotwise.jobs.evaluate.SessionActual;
import org.slotwise.jobs.ingest.Contacted;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.plan.Proposal;
import org.slotwise.jobs.plan.Remembered;
import org.slotwise.jobs.predict.PredictionScores;
import org.slotwise.jobs.predict.model.Quality;
import org.slotwise.jobs.predict.model.Scorecard;
import org.slotwise.jobs.report.Night;
import org.slotwise.jobs.report.Product;
import org.slotwise.jobs.report.SoonerOffers;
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
    Ledger ledger = Product.NIGHT.in(warehouse);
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
    Product.NIGHT.in(warehouse).unfinished().stream()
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
    Optional<Row> last = beforeToday(Input.WAITING_LIST, RECENT_DAYS).findFirst();
    return last.isPresent()
        && rules(last.get().getAs("configuration")).equals(rules(settings.json()));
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

  /** The previous night's proposals. */
  JavaRDD<Proposal> proposals() {
    return offered("appointments");
  }

  private JavaRDD<Proposal> offered(String table) {
    return lastNight(table, "request_id", "practitioner_id", "starts_at", "ends_at")
        .map(
            row ->
                new Proposal(
                    row.getString(0),
                    row.getString(1),
                    row.getInstant(2).getEpochSecond(),
                    (int) Duration.between(row.getInstant(2), row.getInstant(3)).toMinutes()));
  }

  /** What tonight's plan builds on. */
  JavaRDD<Remembered> remembered() throws IOException {
    if (!plannedAlike()) {
      return context().emptyRDD();
    }
    return (settings.planner().offerSooner()
            ? proposals().union(offered(SoonerOffers.TABLE.name()))
            : proposals())
        .map(Remembered.class::cast)
        .union(
            rows.scan(
                    Product.NIGHT.table("booked_risk"),
                    risks(beforeToday(Input.WAITING_LIST, RECENT_DAYS).limit(1)),
                    "practitioner_id",
                    "starts_at")
                .filter(row -> !row.anyNull())
                .map(
                    row ->
                        new Remembered.KnownBooking(
                            row.getString(0), row.getInstant(1).getEpochSecond())));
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

  /** The previous night's proposals, and the lists made with tonight's share of controls. */
  DeskWork.Earlier forTheDesk() {
    int lastDay =
        beforeToday(Input.WAITING_LIST, RECENT_DAYS)
            .findFirst()
            .map(run -> (int) Ledger.dateOf(run).toEpochDay())
            .orElse(settings.day());
    double share = settings.desk().controlShare();
    return new DeskWork.Earlier(
        lastNight("appointments", "request_id", "practitioner_id", "starts_at")
            .map(
                row ->
                    new Uptake.Earlier(
                        row.getString(0),
                        row.getString(1),
                        row.getInstant(2).getEpochSecond(),
                        lastDay)),
        share == 0
            ? context().emptyRDD()
            : rows.scan(
                    Product.NIGHT.table("outreach"),
                    rows.readable(
                        "outreach",
                        beforeToday(Input.VISITS, Trial.DAYS).toList(),
                        "The effect of calls was measured without that list."),
                    "patient_id",
                    "booking_key",
                    "arm",
                    "run_date",
                    "starts_date",
                    "control_share")
                .filter(row -> Math.abs(row.getDouble(5) - share) < 1e-6)
                .map(
                    row ->
                        new Trial.Listing(
                            row.getString(0),
                            row.getLong(1),
                            row.getString(2).equals(Call.CONTROL),
                            (int) row.getLocalDate(3).toEpochDay(),
                            (int) row.getLocalDate(4).toEpochDay())));
  }

  /** Without partitions if there was no such night. */
  private JavaRDD<Row> lastNight(String table, String... columns) {
    return beforeToday(Input.WAITING_LIST, RECENT_DAYS)
        .findFirst()
        .map(run -> rows.scan(Product.NIGHT.table(table), List.of(run), columns))
        .orElseGet(() -> context().emptyRDD());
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
    List<Row> recent = risks(beforeToday(Input.VISITS, Night.LIVE_DAYS));
    LocalDate today = settings.date();
    if (recent.isEmpty()) {
      return Optional.empty();
    }
    JavaPairRDD<Long, Double> predicted =
        rows.scan(
                Product.NIGHT.table("booked_risk"),
                recent,
                "booking_key",
                "run_date",
                "show_probability",
                "starts_date")
            .filter(row -> !row.isNullAt(3) && row.getLocalDate(3).isBefore(today))
            .mapToPair(
                row ->
                    new Tuple2<>(
                        row.getLong(0),
                        new Tuple2<>(row.getLocalDate(1).toEpochDay(), row.getDouble(2))))
            .reduceByKey(
                (a, b) -> a._1() > b._1() || (a._1().equals(b._1()) && a._2() > b._2()) ? a : b)
            .mapValues(Tuple2::_2);
    int from = settings.day() - Night.LIVE_DAYS;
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
