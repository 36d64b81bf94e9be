package org.slotwise.jobs.tables;

import org.slotwise.scenario.Estimate;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Measure;

/** The figures forecast for a session. Each name is a column's. */
enum Figure {
  EXPECTED_SEEN(Measure.SEEN, "Booked patients seen"),
  EXPECTED_REVENUE(Measure.REVENUE, "Their fees, in the prices' currency"),
  MEAN_WAIT_MINUTES(
      Measure.WAIT,
      "The wait of an outpatient who is seen, from the later of arrival and appointment"),
  MEAN_IDLE_MINUTES(
      Measure.IDLE, "The practitioner's time spent waiting for patients, in the whole session"),
  MEAN_OVERTIME_MINUTES(Measure.OVERTIME, "Time past the session's end"),
  P90_OVERTIME_MINUTES(Measure.OVERTIME, "The overtime that nine days in ten stay within"),
  OVERRUN_PROBABILITY(Measure.OVERRUN, "The chance of any overtime"),
  LONG_WAIT_SHARE(
      Measure.LONG_WAITS,
      "The share of outpatients seen who wait longer than session.long_wait_minutes"),
  EXPECTED_NO_SHOWS(Measure.NO_SHOWS, "Patients who neither come nor cancel"),
  EXPECTED_LATE_CANCELLATIONS(
      Measure.LATE_CANCELLATIONS, "Patients who cancel too late for the slot to be reused"),
  EXPECTED_TURNED_AWAY(Measure.TURNED_AWAY, "Patients who come too late to be seen"),
  EXPECTED_EMERGENCIES(Measure.EMERGENCIES_SEEN, "Emergency walk-ins seen"),
  NET_VALUE(
      Measure.NET_VALUE,
      "Revenue less the price of waiting, idle time, overtime and patients turned away");

  final String meaning;
  private final Measure measure;

  Figure(Measure measure, String meaning) {
    this.measure = measure;
    this.meaning = meaning;
  }

  Estimate of(Forecast forecast) {
    return switch (this) {
      case MEAN_WAIT_MINUTES, LONG_WAIT_SHARE -> forecast.perOutpatient(measure);
      case P90_OVERTIME_MINUTES -> forecast.overtimeQuantile(0.9);
      default -> forecast.mean(measure);
    };
  }
}
