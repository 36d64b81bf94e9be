package org.slotwise.jobs.tables;

import java.io.Serializable;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.clinic.Appointment;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Attendee;
import scala.Tuple2;

/** Who bears the waiting, by group and by risk band. */
record Fairness(String dimension, String value, Sums<Fairness.Part> sums) implements Serializable {
  enum Part {
    PATIENTS,
    COMING,
    WAIT,
    PROPOSED,
    WEEKS
  }

  static final Table<Fairness> TABLE =
      new Table<Fairness>("fairness", "group or risk band")
          .text("dimension", "all, group or risk_band", Fairness::dimension)
          .text("value", "The group, or the band of show probability", Fairness::value)
          .count(
              "patients",
              "Outpatients in the planned sessions, booked or proposed",
              row -> row.sums().get(Part.PATIENTS))
          .number(
              "mean_wait_minutes",
              "Their wait on the day, weighted by their chance of coming",
              row -> row.sums().ratio(Part.WAIT, Part.COMING))
          .count("proposed", "Those of them who are proposed", row -> row.sums().get(Part.PROPOSED))
          .number(
              "mean_weeks_on_list",
              "For those, the weeks from request to appointment",
              row -> row.sums().ratio(Part.WEEKS, Part.PROPOSED));

  static JavaRDD<Fairness> of(JavaRDD<JudgedSession> sessions) {
    return sessions
        .flatMapToPair(session -> parts(session).iterator())
        .reduceByKey(Sums::plus, 1)
        .map(entry -> new Fairness(entry._1()._1(), entry._1()._2(), entry._2()));
  }

  private static List<Tuple2<Tuple2<String, String>, Sums<Part>>> parts(JudgedSession session) {
    SessionPlan plan = session.planned().plan();
    List<Attendee> attendees = plan.lineup().attendees();
    Map<Tuple2<String, String>, Sums<Part>> parts = new HashMap<>();
    for (int place = 0; place < attendees.size(); place++) {
      double show = attendees.get(place).showProbability();
      Sums<Part> own =
          new Sums<>(Part.class)
              .add(Part.PATIENTS, 1)
              .add(Part.COMING, show)
              .add(Part.WAIT, show * session.comparison().plan().meanWait(place));
      if (place >= plan.bookings().size()) {
        Appointment appointment = plan.appointments().get(place - plan.bookings().size());
        own.add(Part.PROPOSED, 1)
            .add(
                Part.WEEKS,
                ChronoUnit.DAYS.between(
                        appointment.request().requestedOn(), appointment.slot().date())
                    / 7.0);
      }
      String band =
          show < 0.6
              ? "0.00 to 0.60"
              : show < 0.75 ? "0.60 to 0.75" : show < 0.9 ? "0.75 to 0.90" : "0.90 to 1.00";
      for (Tuple2<String, String> key :
          List.of(
              new Tuple2<>("all", "all"),
              new Tuple2<>("risk_band", band),
              new Tuple2<>("group", session.planned().groups().get(place)))) {
        if (!attendees.get(place).inpatient() && !key._2().isEmpty()) {
          parts.computeIfAbsent(key, empty -> new Sums<>(Part.class)).plus(own);
        }
      }
    }
    return parts.entrySet().stream()
        .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue()))
        .toList();
  }
}
