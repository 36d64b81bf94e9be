package org.slotwise.jobs.config;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The inputs, and the columns that Slotwise reads from each. */
public enum Input {
  VISITS(
      "starts_at status",
      "appointment_id patient_id practitioner_id booked_at cancelled_at visit_type age birth_date"
          + " sex diagnosis duration_minutes arrived_at seen_at left_at service_minutes group fixed"
          + " ends_at cancelled_by priority do_not_contact site appointment_type patient_class"
          + " deceased request_id requested_at target_date urgent updated_at resources"),
  WAITING_LIST(
      "request_id patient_id practitioner_id|pool requested_at",
      "visit_type age birth_date sex diagnosis urgent patient_class earliest_date latest_date"
          + " availability group deceased duration_minutes appointment_type series_visits"
          + " series_gap_days after_request after_days priority target_date short_notice due_date"
          + " based_on updated_at needs site resources unavailable_from unavailable_until"),
  SESSIONS(
      "practitioner_id start end",
      "weekday date slot_minutes specialty pool status slot_type release_days valid_from"
          + " valid_until every_weeks week_of_month site available skills resources caps places"),
  CLOSURES("date", "end_date practitioner_id start end site resource_id"),
  CONTACTS("contacted_at result appointment_id|request_id", "channel offered_at practitioner_id"),
  RESOURCES("resource_id", "capacity weekday date start end");

  /** Columns of yes and no. One that holds codes stops the run, unless it was added later. */
  public static final Set<String> FLAGS = Set.of("urgent", "fixed");

  /** Columns that may hold a time of day with no date. */
  public static final Set<String> CLOCKS =
      Set.of("start", "end", "ends_at", "arrived_at", "seen_at", "left_at");

  private static final Set<String> ADDED_LATER =
      Set.of(
          "ends_at",
          "cancelled_by",
          "deceased",
          "do_not_contact",
          "short_notice",
          "series_visits",
          "target_date",
          "due_date",
          "based_on",
          "release_days",
          "valid_from",
          "valid_until",
          "every_weeks",
          "week_of_month",
          "updated_at",
          "available",
          "needs",
          "resources",
          "unavailable_from",
          "unavailable_until",
          "skills",
          "caps",
          "places");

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

  /** Whether a column's values are dates or times, going by its name. */
  public static boolean temporal(String column) {
    return CLOCKS.contains(column)
        || column.matches(".*(_at|date)|deceased|(valid|unavailable)_(from|until)");
  }

  /**
   * Whether the first release did not read the column. A file may have one of that name with
   * another meaning, so its values never reject a row or stop the run.
   */
  public boolean addedLater(String column) {
    return ADDED_LATER.contains(column)
        || (this == VISITS && column.matches("request_id|requested_at|urgent"))
        || (this == WAITING_LIST && column.equals("site"))
        || (this == CLOSURES && column.matches("site|resource_id"));
  }

  /** Whether a clinic may leave it out, or give it with no rows. */
  public boolean dispensable() {
    return this == CLOSURES || this == CONTACTS || this == RESOURCES;
  }

  /** Whether it describes patients, and so may carry extra features. */
  public boolean aboutPatients() {
    return this == VISITS || this == WAITING_LIST;
  }
}
