package org.slotwise.jobs.tables;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.desk.Call;
import org.slotwise.jobs.desk.DeskWork;
import org.slotwise.jobs.desk.Effect;
import org.slotwise.jobs.desk.Standby;
import org.slotwise.jobs.desk.Uptake;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.warehouse.OnePass;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;
import scala.Tuple2;

/** The desk's lists, and the tables that say what became of them. */
public final class LoopTables {

  record Line(Call call, PatientTables.Risk risk, double controlShare, LocalDate day) {
    String why() {
      return String.format(
              Locale.ROOT, "%.0f%% chance of not coming", 100 * (1 - risk.probability()))
          + (risk.factors().isEmpty()
              ? ", though no one thing about the booking stands out"
              : ": " + String.join("; ", risk.factors()));
    }
  }

  static final Table<Line> OUTREACH =
      new Table<Line>("outreach", "patient to contact on the desk's day, or set aside as a control")
          .count(
              "rank",
              "The order in which to contact them; empty for a control",
              line -> line.call().control() ? null : line.call().rank())
          .patientId(line -> line.risk().visit().patientId())
          .text(
              "appointment_id",
              "Their booking that has most to gain",
              line -> line.risk().visit().appointmentId())
          .text("practitioner_id", "Its practitioner", line -> line.risk().visit().practitionerId())
          .moment(
              "starts",
              "Its start",
              line -> line.risk().start(),
              line -> line.risk().visit().timed())
          .number(
              "show_probability",
              "The chance that the patient comes to it, from 0 to 1",
              line -> line.risk().probability())
          .number(
              "expected_gain",
              "The fees that a call should save, over all their bookings in the days ahead",
              line -> line.call().gain())
          .text(
              "arm",
              "contact, or control for a patient who must not be contacted",
              line -> line.call().control() ? Call.CONTROL : "contact")
          .count(
              "bookings",
              "How many bookings they have in those days",
              line -> line.call().bookings())
          .text(
              "risk_factors",
              "What most raises the risk, parted by semicolons",
              line -> String.join("; ", line.risk().factors()))
          .number("control_share", "The share that this run set aside", Line::controlShare)
          .bookingKey(line -> line.risk().visit().key())
          .date("call_date", "The day on which to call", Line::day)
          .text("why", "The reason, for a clerk", Line::why);

  static final Table<Effect> EFFECT =
      new Table<Effect>("outreach_effect", "outcome measured, where there is a control arm")
          .text("outcome", "no_show or arrival", Effect::outcome)
          .number(
              "contact_rate",
              "Its share of the visits listed for contact, reached or not",
              row -> row.contact().rate())
          .number("control_rate", "Its share of the visits set aside", row -> row.control().rate())
          .number("difference", "Contact less control", Effect::difference)
          .number(
              "low",
              "The start of its 95% interval; empty until each arm has 30 patients",
              row -> row.difference() - row.margin())
          .number("high", "The end of that interval", row -> row.difference() + row.margin())
          .count("contact_patients", "Patients in the contact arm", row -> row.contact().patients())
          .count("control_patients", "Patients in the control arm", row -> row.control().patients())
          .count("contact_visits", "Visits in the contact arm", row -> row.contact().visits())
          .count("control_visits", "Visits in the control arm", row -> row.control().visits())
          .count(
              "more_patients_needed",
              "In both arms together, for 80% power to find outreach.call_effect",
              row -> row.morePatients().orElse(null))
          .text("conclusion", "too_early, no_clear_effect, lower or higher", Effect::conclusion);

  static final Table<Standby> STANDBY =
      new Table<Standby>("standby", "coming session and patient who could fill a gap in it")
          .text(
              "session_id",
              "The session. One before planner.from is in no other table",
              Standby::sessionId)
          .text("practitioner_id", "The practitioner", Standby::practitionerId)
          .count("rank", "The order in which to ask, from 1", Standby::rank)
          .patientId(row -> row.request().patientId())
          .text("request_id", "The request", row -> row.request().id())
          .moment("starts", "The session's start", row -> row.session().start())
          .text(
              "times",
              "The local starts that the patient could take, parted by semicolons",
              row ->
                  row.times().stream().map(LocalTime::toString).collect(Collectors.joining("; ")))
          .count("minutes", "The gap that they need", Standby::minutes)
          .text("why", "Their claim, for a clerk", Standby::why)
          .moment(
              "proposed",
              "The later time that tonight proposes to them, if any",
              Standby::proposed);

  static final Table<Uptake> UPTAKE =
      new Table<Uptake>("uptake", "earlier proposal whose fate became known")
          .text("request_id", "The request", row -> row.proposal().requestId())
          .moment(
              "proposed",
              "The time that was proposed",
              row -> Instant.ofEpochSecond(row.proposal().startsAt()).atZone(ZoneOffset.UTC))
          .text(
              "result",
              "taken, other_time, declined, refused or lapsed",
              row -> Words.underscored(row.result()))
          .text(
              "practitioner_id",
              "With whom it was proposed",
              row -> row.proposal().practitionerId());

  public static final Table<Tuple2<String, String>> RESOURCES =
      new Table<Tuple2<String, String>>(
              "request_resources", "request that was read from FHIR and has a proposal")
          .text("request_id", "The request", Tuple2::_1)
          .unmasked(
              "resource",
              "Its Appointment as it was read, in JSON, for the FHIR export",
              Tuple2::_2);

  private LoopTables() {}

  static List<Rows> rows(JavaSparkContext spark, NightResults night, RunStamp stamp) {
    DeskWork desk = night.desk();
    Settings settings = night.settings();
    JavaPairRDD<String, String> resources = night.extract().desk().resources();
    Broadcast<ShowModel> model = night.prediction().shared();
    ZoneId zone = settings.zone();
    double share = settings.desk().controlShare();
    LocalDate day = settings.desk().day();
    return List.of(
        OUTREACH.rows(
            desk.calls()
                .map(
                    call ->
                        new Line(
                            call,
                            PatientTables.Risk.of(call.booking(), model.value(), zone),
                            share,
                            day)),
            stamp),
        EFFECT.rows(spark, desk.effects(), stamp),
        STANDBY.rows(
            desk.standby().getNumPartitions() == 0 ? desk.standby() : desk.standby().coalesce(1),
            stamp),
        OnePass.of(UPTAKE, desk.uptake(), stamp),
        RESOURCES.rows(resources == null ? spark.emptyRDD() : proposed(resources, night), stamp));
  }

  private static JavaRDD<Tuple2<String, String>> proposed(
      JavaPairRDD<String, String> resources, NightResults night) {
    return night
        .played()
        .sessions()
        .flatMap(
            session ->
                session.planned().plan().appointments().stream()
                    .map(one -> one.request().id())
                    .iterator())
        .distinct()
        .keyBy(id -> id)
        .join(resources, 1)
        .values();
  }
}
