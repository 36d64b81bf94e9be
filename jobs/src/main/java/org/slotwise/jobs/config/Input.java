package org.slotwise.jobs.config;

import java.util.List;
import java.util.stream.Stream;

/** The four inputs, and the columns that Slotwise reads from each. */
public enum Input {
  VISITS(
      "starts_at status",
      "appointment_id patient_id practitioner_id booked_at cancelled_at visit_type age birth_date"
          + " sex diagnosis duration_minutes arrived_at seen_at left_at service_minutes group"
          + " fixed"),
  WAITING_LIST(
      "request_id patient_id practitioner_id|pool requested_at",
      "visit_type age birth_date sex diagnosis urgent patient_class earliest_date latest_date"
          + " availability group"),
  SESSIONS("practitioner_id weekday|date start end slot_minutes", "specialty pool"),
  CLOSURES("date", "end_date practitioner_id");

  private final String required;
  private final String optional;

  Input(String required, String optional) {
    this.required = required;
    this.optional = optional;
  }

  /** The name in settings and in tables, such as {@code waiting_list}. */
  public String key() {
    return Words.underscored(this);
  }

  /** At least one column of each inner list must be there. */
  public List<List<String>> required() {
    return Stream.of(required.split(" ")).map(choices -> List.of(choices.split("\\|"))).toList();
  }

  public List<String> columns() {
    return List.of((required + " " + optional).split("[ |]"));
  }

  /** Whether it describes patients, and so may carry extra features. */
  public boolean aboutPatients() {
    return this == VISITS || this == WAITING_LIST;
  }
}
