package org.slotwise.jobs.report;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A line of a practitioner's calendar in the report. The page sees its fields in snake case. */
sealed interface PageLine extends Serializable {
  @Nullable String practitionerId();

  String startsDate();

  @Nullable String startsTime();

  /** From {@code session_forecast}. */
  record Forecast(
      String practitionerId,
      String sessionId,
      String startsDate,
      String startsTime,
      long bookings,
      long proposed,
      double expectedSeen,
      double meanWaitMinutes,
      double meanOvertimeMinutes,
      double p90OvertimeMinutes,
      double overrunProbability,
      double netValueGain)
      implements PageLine {
    static Forecast of(Cells row) {
      return new Forecast(
          row.text("practitioner_id"),
          row.text("session_id"),
          row.text("starts_date"),
          row.text("starts_time"),
          row.count("bookings"),
          row.count("proposed"),
          row.number("expected_seen"),
          row.number("mean_wait_minutes"),
          row.number("mean_overtime_minutes"),
          row.number("p90_overtime_minutes"),
          row.number("overrun_probability"),
          row.number("net_value_gain"));
    }
  }

  /** From {@code booked_risk}. */
  record Booking(
      @Nullable String appointmentId,
      @Nullable String patientId,
      @Nullable String practitionerId,
      String startsDate,
      @Nullable String startsTime,
      double showProbability,
      String riskFactors)
      implements PageLine {
    static Booking of(Cells row) {
      return new Booking(
          row.textOrNull("appointment_id"),
          row.textOrNull("patient_id"),
          row.textOrNull("practitioner_id"),
          row.text("starts_date"),
          row.textOrNull("starts_time"),
          row.number("show_probability"),
          row.text("risk_factors"));
    }
  }

  /** From {@code sessions}. */
  record Session(
      String practitionerId,
      String startsDate,
      String startsTime,
      String endsTime,
      long slotMinutes)
      implements PageLine {
    static Session of(Cells row) {
      return new Session(
          row.text("practitioner_id"),
          row.text("starts_date"),
          row.text("starts_time"),
          row.text("ends_time"),
          row.count("slot_minutes"));
    }
  }

  /** From {@code appointments}. */
  record Proposal(
      String requestId,
      String patientId,
      String practitionerId,
      String startsDate,
      String startsTime,
      double showProbability,
      boolean overbooked,
      boolean urgent,
      @Nullable String why,
      @Nullable Long daysLate,
      @Nullable Long seriesVisit,
      String endsTime,
      double expectedWaitMinutes)
      implements PageLine {
    static Proposal of(Cells row) {
      return new Proposal(
          row.text("request_id"),
          row.text("patient_id"),
          row.text("practitioner_id"),
          row.text("starts_date"),
          row.text("starts_time"),
          row.number("show_probability"),
          row.flag("overbooked"),
          row.flag("urgent"),
          row.textOrNull("why"),
          row.countOrNull("days_late"),
          row.countOrNull("series_visit"),
          row.text("ends_time"),
          row.number("expected_wait_minutes"));
    }
  }
}
