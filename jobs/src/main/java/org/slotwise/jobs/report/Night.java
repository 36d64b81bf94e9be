package org.slotwise.jobs.report;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.desk.DeskTask;
import org.slotwise.jobs.desk.DeskWork;
import org.slotwise.jobs.evaluate.DeskRules;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.evaluate.SlotAdvice;
import org.slotwise.jobs.evaluate.TimingGap;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.SessionUses;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.plan.Proposal;
import org.slotwise.jobs.predict.Habits;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.model.Quality;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.report.NightTotals.Count;
import org.slotwise.jobs.warehouse.OnePass;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;

/**
 * All that a night's stages found, ready to become tables.
 *
 * @param live how earlier runs' predictions fared, where outcomes have arrived
 * @param previous the previous night's proposals; without partitions if there was no such night
 */
public record Night(
    Settings settings,
    Extract extract,
    Prediction prediction,
    Optional<Quality> live,
    JavaRDD<Proposal> previous,
    Habits habits,
    Planning planning,
    ResourceWeeks resources,
    Breaches breaches,
    DeskWork desk,
    JavaRDD<JudgedSession> sessions,
    JavaRDD<TimingGap> timingGaps,
    Foresight foresight) {
  /** Earlier runs' predictions are judged over this many days. */
  public static final int LIVE_DAYS = 28;

  static final List<Table<?>> TABLES =
      List.of(
          PatientTables.APPOINTMENTS,
          Unbooked.TABLE,
          Breaches.TABLE,
          SoonerOffers.TABLE,
          DeskTask.TABLE,
          RequestTables.REQUESTS,
          RequestTables.TIMES,
          DisplacedBookings.TABLE,
          ShowChances.TABLE,
          PatientTables.BOOKED_RISK,
          SessionTables.SESSION_FORECAST,
          SessionTables.TIMING_GAPS,
          DeskTables.SLOT_ADVICE,
          DeskTables.RESCHEDULE_RULES,
          PlanChanges.TABLE,
          LoopTables.OUTREACH,
          LoopTables.EFFECT,
          LoopTables.STANDBY,
          LoopTables.UPTAKE,
          LoopTables.RESOURCES,
          SiblingTable.TABLE,
          SessionTables.PRACTITIONER_WEEKS,
          KeptSlotTable.TABLE,
          ResourceWeeks.TABLE,
          Fairness.TABLE,
          OutlookTable.TABLE,
          ForecastTables.REQUESTS,
          ForecastTables.WEEKS,
          ForecastTables.PLAN,
          SessionActuals.TABLE,
          SessionTables.PRACTITIONERS,
          SessionTables.SESSIONS,
          SessionTables.DATES,
          ModelTables.REJECTED_ROWS,
          ModelTables.MODEL_METRICS,
          ModelTables.MODEL_CALIBRATION,
          ModelTables.MODEL_RULES,
          ModelTables.SESSION_INPUTS);

  private static final int SESSIONS_A_FILE = 2000;

  /**
   * Every table but the desk's tasks, which are made from these. The largest is first, so that the
   * others are written alongside it.
   */
  List<Rows> rows(JavaSparkContext spark, RunStamp stamp) {
    return Stream.of(
            patientRows(spark, stamp),
            RequestTables.rows(prediction.requests().coalesce(files()), stamp),
            teamRows(stamp),
            ForecastTables.rows(
                foresight.lists().coalesce(files()), planning.strays(), breaches, settings, stamp),
            sessionRows(stamp),
            otherRows(spark, stamp),
            modelRows(spark, stamp),
            LoopTables.rows(spark, this, stamp))
        .flatMap(List::stream)
        .toList();
  }

  private int files() {
    return (int) (1 + extract.sessions() / SESSIONS_A_FILE);
  }

  private List<Rows> patientRows(JavaSparkContext spark, RunStamp stamp) {
    Broadcast<ShowModel> model = prediction.shared();
    ZoneId zone = settings.zone();
    Broadcast<SessionUses> calendar = spark.broadcast(extract.desk().sessions());
    int usual = settings.inputs().bookingMinutes();
    return List.of(
        ShowChances.TABLE.rows(
            planning.teams().flatMap(team -> ShowChances.of(team, model.value())), stamp),
        PatientTables.BOOKED_RISK
            .rows(
                prediction
                    .bookings()
                    .coalesce(files())
                    .map(
                        booked ->
                            new PatientTables.Booking(
                                PatientTables.Risk.of(booked, model.value(), zone),
                                calendar.value().minutesOf(booked.visit(), usual),
                                calendar.value().siteOf(booked.visit()))),
                stamp)
            .kept(),
        Breaches.TABLE.rows(breaches.rows().coalesce(files()), stamp),
        SiblingTable.TABLE.rows(prediction.siblings().coalesce(files()), stamp),
        DisplacedBookings.TABLE.rows(
            extract.closures().isEmpty()
                ? spark.emptyRDD()
                : DisplacedBookings.of(prediction.displaced(), planning, settings),
            stamp),
        PlanChanges.TABLE.rows(
            previous.getNumPartitions() == 0
                ? spark.emptyRDD()
                : PlanChanges.between(previous, sessions, left(), planning).coalesce(files()),
            stamp));
  }

  private List<Rows> teamRows(RunStamp stamp) {

    List<Rows> rows =
        new ArrayList<>(
            new OnePass<>(planning.teams().coalesce(files()), stamp)
                .with(Unbooked.TABLE, team -> Unbooked.of(team).iterator())
                .with(SessionTables.PRACTITIONERS, team -> team.members().iterator())
                .with(
                    KeptSlotTable.TABLE,
                    team ->
                        team.members().stream()
                            .flatMap(member -> KeptSlotTable.of(member).stream())
                            .iterator())
                .with(
                    SessionTables.PRACTITIONER_WEEKS,
                    team ->
                        team.members().stream()
                            .flatMap(SessionTables.PractitionerWeek::of)
                            .iterator())
                .rows());
    rows.set(0, rows.get(0).and(Unbooked.TABLE.rows(unplanned().coalesce(files()), stamp)));
    return rows;
  }

  private List<Rows> sessionRows(RunStamp stamp) {
    LocalDate today = settings.date();
    return new OnePass<>(sessions.coalesce(files()), stamp)
        .with(
            PatientTables.APPOINTMENTS,
            session -> PatientTables.Offer.of(session, today, false).iterator())
        .with(
            SoonerOffers.TABLE, session -> PatientTables.Offer.of(session, today, true).iterator())
        .with(SessionTables.SESSION_FORECAST, session -> List.of(session).iterator())
        .with(SessionTables.SESSIONS, session -> List.of(session).iterator())
        .rows();
  }

  private List<Rows> otherRows(JavaSparkContext spark, RunStamp stamp) {
    double priorShow = settings.model().priorShowRate();
    LocalDate from = settings.planner().from();
    return List.of(
        SessionTables.TIMING_GAPS.rows(timingGaps, stamp),
        SessionActuals.TABLE.rows(
            foresight.compared() == 0 ? spark.emptyRDD() : foresight.actuals().coalesce(files()),
            stamp),
        DeskTables.SLOT_ADVICE.rows(
            sessions
                .coalesce(files())
                .filter(
                    session -> !session.planned().session().start().toLocalDate().isBefore(from))
                .flatMap(session -> SlotAdvice.of(session.planned(), priorShow).iterator()),
            stamp),
        DeskTables.RESCHEDULE_RULES.rows(
            DeskRules.of(spark, sessions, extract.calendars(), settings)
                .flatMap(
                    rules ->
                        rules.table().rules().stream()
                            .map(rule -> new DeskTables.State(rules, rule))
                            .iterator()),
            stamp),
        SessionTables.DATES.rows(
            spark,
            settings.date().datesUntil(extract.lastDay(settings).plusDays(1)).toList(),
            stamp),
        ResourceWeeks.TABLE.rows(spark, resources.uses(), stamp),
        Fairness.TABLE.rows(Fairness.of(sessions), stamp));
  }

  private List<Rows> modelRows(JavaSparkContext spark, RunStamp stamp) {
    List<ModelTables.Metric> metrics = new ArrayList<>(ModelTables.metrics(prediction.model()));
    live.ifPresent(
        quality ->
            metrics.add(
                new ModelTables.Metric(
                    "published",
                    "",
                    "live",
                    settings.day() - LIVE_DAYS,
                    settings.day() - 1,
                    false,
                    0,
                    quality)));
    return List.of(
        ModelTables.REJECTED_ROWS.rows(
            extract.setAside() == 0 ? spark.emptyRDD() : extract.rejected().coalesce(files()),
            stamp),
        ModelTables.MODEL_METRICS.rows(spark, metrics, stamp),
        ModelTables.MODEL_CALIBRATION.rows(
            spark, ModelTables.calibration(prediction.model()), stamp),
        ModelTables.MODEL_RULES.rows(spark, prediction.model().rules(), stamp),
        ModelTables.SESSION_INPUTS.rows(spark, habits.sources(), stamp));
  }

  private JavaRDD<Unbooked> left() {
    return planning.teams().flatMap(team -> Unbooked.of(team).iterator()).union(unplanned());
  }

  /** The requests that reached no team. */
  private JavaRDD<Unbooked> unplanned() {
    JavaRDD<Unbooked> strays =
        planning.strays().flatMap(one -> Unbooked.stray(one).stream().iterator());
    return extract.tally(Input.WAITING_LIST).setAside() == 0
        ? strays
        : strays.union(extract.rejected().filter(row -> row.key() != null).map(Unbooked::rejected));
  }

  /**
   * The counts for the summary. It throws rather than let a night that lost a request be published.
   */
  public NightTotals totals() {
    LocalDate lastDay = settings.planner().until();
    boolean holding = settings.planner().demand().holdForUrgent();
    Set<String> urgent = settings.targets().urgentWords();
    JavaRDD<NightTotals> parts =
        sessions
            .map(NightTotals::of)
            .union(
                planning
                    .teams()
                    .map(team -> NightTotals.counting(NightCounts.of(team, urgent, holding))))
            .union(unplanned().map(left -> NightTotals.counting(NightCounts.of(left, lastDay))))
            .union(extract.waiting().map(row -> NightTotals.one(Count.LISTED)));
    NightTotals totals =
        (extract.closures().isEmpty()
                ? parts
                : parts.union(
                    prediction.displaced().map(one -> NightTotals.one(Count.DISPLACED_BOOKINGS))))
            .fold(NightTotals.none(), NightTotals::plus);
    if (totals.get(Count.LISTED) != totals.get(Count.ACCOUNTED_FOR)) {
      throw new IllegalStateException(
          String.format(
              Locale.ROOT,
              "nobody_lost: %.0f requests were read, and %.0f are proposed or listed as unbooked.",
              totals.get(Count.LISTED),
              totals.get(Count.ACCOUNTED_FOR)));
    }
    return totals;
  }
}
