package org.slotwise.jobs.tables;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slotwise.jobs.desk.DeskTask;
import org.slotwise.jobs.evaluate.DeskRules;
import org.slotwise.jobs.evaluate.SlotAdvice;
import org.slotwise.jobs.ingest.SessionUses;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.warehouse.OnePass;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;

/** Says which rows of a night go in which table. */
public record NightRows(JavaSparkContext spark, NightResults night, RunStamp stamp) {
  public static final List<Table<?>> TABLES =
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
  List<Rows> all() {
    return Stream.of(
            patientRows(),
            RequestTables.rows(night.prediction().requests().coalesce(files()), stamp),
            teamRows(),
            ForecastTables.rows(
                night.foresight().lists().coalesce(files()),
                night.planning().strays(),
                night.breaches(),
                night.settings(),
                stamp),
            sessionRows(),
            otherRows(),
            modelRows(),
            LoopTables.rows(spark, night, stamp))
        .flatMap(List::stream)
        .toList();
  }

  private int files() {
    return (int) (1 + night.extract().sessions() / SESSIONS_A_FILE);
  }

  private List<Rows> patientRows() {
    Broadcast<ShowModel> model = night.prediction().shared();
    ZoneId zone = night.settings().zone();
    Broadcast<SessionUses> calendar = spark.broadcast(night.extract().desk().sessions());
    int usual = night.settings().inputs().bookingMinutes();
    return List.of(
        ShowChances.TABLE.rows(
            night.planning().teams().flatMap(team -> ShowChances.of(team, model.value())), stamp),
        OnePass.of(
            PatientTables.BOOKED_RISK,
            night
                .prediction()
                .bookings()
                .coalesce(files())
                .map(
                    booked ->
                        new PatientTables.Booking(
                            PatientTables.Risk.of(booked, model.value(), zone),
                            calendar.value().minutesOf(booked.visit(), usual),
                            calendar.value().siteOf(booked.visit()))),
            stamp),
        Breaches.TABLE.rows(night.breaches().rows().coalesce(files()), stamp),
        SiblingTable.TABLE.rows(night.prediction().siblings().coalesce(files()), stamp),
        DisplacedBookings.TABLE.rows(
            night.extract().closures().isEmpty()
                ? spark.emptyRDD()
                : DisplacedBookings.of(
                    night.prediction().displaced(), night.planning(), night.settings()),
            stamp),
        PlanChanges.TABLE.rows(
            night.desk().previous().getNumPartitions() == 0
                ? spark.emptyRDD()
                : PlanChanges.between(
                        night.desk().previous(),
                        night.played().sessions(),
                        night
                            .planning()
                            .teams()
                            .flatMap(team -> Unbooked.of(team).iterator())
                            .union(night.unplanned()),
                        night.planning())
                    .coalesce(files()),
            stamp));
  }

  private List<Rows> teamRows() {
    Rows unplanned = Unbooked.TABLE.rows(night.unplanned().coalesce(files()), stamp);
    return new OnePass<>(night.planning().teams().coalesce(files()), stamp)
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
                    team.members().stream().flatMap(SessionTables.PractitionerWeek::of).iterator())
            .rows()
            .stream()
            .map(own -> own.table().equals(Unbooked.TABLE) ? own.and(unplanned) : own)
            .toList();
  }

  private List<Rows> sessionRows() {
    LocalDate today = night.settings().date();
    return new OnePass<>(night.played().sessions().coalesce(files()), stamp)
        .with(
            PatientTables.APPOINTMENTS,
            session -> PatientTables.Offer.of(session, today, false).iterator())
        .with(
            SoonerOffers.TABLE, session -> PatientTables.Offer.of(session, today, true).iterator())
        .with(SessionTables.SESSION_FORECAST, session -> List.of(session).iterator())
        .with(SessionTables.SESSIONS, session -> List.of(session).iterator())
        .rows();
  }

  private List<Rows> otherRows() {
    double priorShow = night.settings().model().priorShowRate();
    LocalDate from = night.settings().planner().from();
    return List.of(
        SessionTables.TIMING_GAPS.rows(night.played().timingGaps(), stamp),
        SessionActuals.TABLE.rows(
            night.foresight().compared() == 0
                ? spark.emptyRDD()
                : night.foresight().actuals().coalesce(files()),
            stamp),
        DeskTables.SLOT_ADVICE.rows(
            night
                .played()
                .sessions()
                .coalesce(files())
                .filter(
                    session -> !session.planned().session().start().toLocalDate().isBefore(from))
                .flatMap(session -> SlotAdvice.of(session.planned(), priorShow).iterator()),
            stamp),
        DeskTables.RESCHEDULE_RULES.rows(
            DeskRules.of(
                    spark, night.played().sessions(), night.extract().calendars(), night.settings())
                .flatMap(
                    rules ->
                        rules.table().rules().stream()
                            .map(rule -> new DeskTables.State(rules, rule))
                            .iterator()),
            stamp),
        SessionTables.DATES.rows(
            spark,
            night
                .settings()
                .date()
                .datesUntil(night.extract().lastDay(night.settings()).plusDays(1))
                .toList(),
            stamp),
        ResourceWeeks.TABLE.rows(spark, night.resources().uses(), stamp),
        Fairness.TABLE.rows(Fairness.of(night.played().sessions()), stamp));
  }

  private List<Rows> modelRows() {
    List<ModelTables.Metric> metrics =
        new ArrayList<>(ModelTables.metrics(night.prediction().model()));
    night
        .learnt()
        .live()
        .ifPresent(
            quality ->
                metrics.add(
                    new ModelTables.Metric(
                        "published",
                        "",
                        "live",
                        night.settings().day() - NightResults.LIVE_DAYS,
                        night.settings().day() - 1,
                        false,
                        0,
                        quality)));
    return List.of(
        ModelTables.REJECTED_ROWS.rows(
            night.extract().setAside() == 0
                ? spark.emptyRDD()
                : night.extract().rejected().coalesce(files()),
            stamp),
        ModelTables.MODEL_METRICS.rows(spark, metrics, stamp),
        ModelTables.MODEL_CALIBRATION.rows(
            spark, ModelTables.calibration(night.prediction().model()), stamp),
        ModelTables.MODEL_RULES.rows(spark, night.prediction().model().rules(), stamp),
        ModelTables.SESSION_INPUTS.rows(spark, night.learnt().conditions().sources(), stamp));
  }
}
