package org.slotwise.jobs.page;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.desk.DeskTask;
import org.slotwise.jobs.desk.Directory;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Rows;

/**
 * The rows of the page's long lists, each marked with the parts of the clinic that it belongs to.
 */
final class LongLists {
  /** The scope of a row whose practitioner or pool is not in the calendar. */
  private static final String UNASSIGNED = "unassigned:yes";

  private static final long ABOVE_ANY_FIGURE = 1_000_000_000_000L;

  private interface Order extends Serializable {
    String of(Cells row);
  }

  private LongLists() {}

  static JavaRDD<Piece> of(List<Rows> tables, Broadcast<Shelves> shelves) {
    return Stream.of(
            Rows.named(tables, DeskTask.NAME).cells().map(row -> task(row, shelves.value())),
            list(
                tables,
                "breaches",
                shelves,
                "patient_id request_id priority urgent target_date state starts_date days_late",
                row ->
                    (row.flag("urgent") ? "0" : "1")
                        + falling(row.count("days_late"))
                        + row.text("request_id")),
            list(
                tables,
                "list_outlook",
                shelves,
                "waiting breaches target_list demand_a_week capacity_a_week extra_slots_a_week"
                    + " weeks_to_target advice",
                LongLists::trouble),
            list(
                tables,
                "kept_slots",
                shelves,
                "slot_type slots unused",
                row -> falling(row.count("unused"))),
            list(
                tables,
                "session_forecast",
                shelves,
                "starts_date starts_time bookings proposed overrun_probability"
                    + " mean_overtime_minutes p90_overtime_minutes",
                row -> falling(100 * row.number("overrun_probability"))))
        .reduce(JavaRDD::union)
        .orElseThrow();
  }

  private static Piece task(Cells row, Shelves shelves) {
    return piece(
        row.text("task"),
        row.text("sort_key"),
        row,
        "patient_id request_id appointment_id starts_date starts_time minutes site resources"
            + " purpose priority urgent target_date why other_times details",
        new Directory.Groups(row.names("pools"), row.names("specialties"), row.names("sites")),
        shelves);
  }

  private static JavaRDD<Piece> list(
      List<Rows> tables, String name, Broadcast<Shelves> shelves, String columns, Order order) {
    return Rows.named(tables, name)
        .cells()
        .map(
            row ->
                piece(
                    name,
                    order.of(row),
                    row,
                    columns,
                    shelves
                        .value()
                        .directory()
                        .of(row.textOrNull("practitioner_id"), pool(row), List.of()),
                    shelves.value()));
  }

  private static @Nullable String pool(Cells row) {
    return row.has("pool") && row.textOrNull("practitioner_id") == null
        ? row.textOrNull("pool")
        : null;
  }

  private static Piece piece(
      String list,
      String order,
      Cells row,
      String columns,
      Directory.Groups groups,
      Shelves shelves) {
    String keeper = shelves.directory().keeper(row.textOrNull("practitioner_id"), pool(row));
    List<String> scopes = new ArrayList<>();
    addScopes("pool", groups.pools(), scopes);
    addScopes("specialty", groups.specialties(), scopes);
    addScopes("site", groups.sites(), scopes);
    if (keeper == null) {
      scopes.add(UNASSIGNED);
    }
    Map<String, Object> shown = row.only("practitioner_id " + columns);
    Optional.ofNullable(pool(row)).ifPresent(pool -> shown.put("pool", pool));
    shown.put("order", order);
    shown.put("scopes", scopes);
    return new Piece(shelves.lists(keeper), list, order, Piece.safeJson(shown), scopes);
  }

  /**
   * A row with no such group is under the empty name, so that desks which share out the groups miss
   * nobody.
   */
  private static void addScopes(String kind, List<String> names, List<String> scopes) {
    (names.isEmpty() ? List.of("") : names).forEach(name -> scopes.add(kind + ":" + name));
  }

  /**
   * The list with most breaches, known or expected, then the most slots short, then the longest.
   */
  private static String trouble(Cells list) {
    return falling(
            Math.max(
                (double) requireNonNullElse(list.countOrNull("breaches"), 0L),
                list.count("past_target")
                    + requireNonNullElse(list.numberOrNull("expected_breaches"), 0.0)))
        + falling(requireNonNullElse(list.numberOrNull("extra_slots_a_week"), 0.0))
        + falling(list.count("waiting"));
  }

  private static String falling(long figure) {
    return falling((double) figure);
  }

  /** Text that sorts a larger figure first. */
  private static String falling(double figure) {
    return Long.toString(2 * ABOVE_ANY_FIGURE - Math.round(1000 * figure), Character.MAX_RADIX);
  }
}
