package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row of the resources: for one date, for some weekdays, or else for every day.
 *
 * @param start minutes after local midnight, as is {@code end}
 */
record ResourceRow(
    String id, int capacity, Set<DayOfWeek> weekdays, @Nullable LocalDate date, int start, int end)
    implements Serializable {
  private static final int MOST_CAPACITY = 10_000;

  /** A bad row gives no hours, but still names its resource, which is then not always there. */
  static Parsed<ResourceRow> read(RowReader row) {
    row.require("resource_id");
    List<String> names = row.names("resource_id");
    if (names.size() != 1) {
      row.fault("resource_id", "resource_id is not one name. Give each resource a row of its own.");
    }
    double capacity = row.number("capacity", 0, MOST_CAPACITY);
    if (capacity != Math.rint(capacity) && !Double.isNaN(capacity)) {
      row.fault("capacity", "capacity is not a whole number. Correct it, or leave it blank for 1.");
    }
    LocalDate given = row.date("date");
    if (given == null && row.text("date") != null) {
      row.fault("date", "date is a placeholder, not a real date. Correct it, or leave it blank.");
    }
    Set<DayOfWeek> weekdays = SessionRow.weekdays(row, given);
    SessionRow.Hours hours =
        row.text("start") == null && row.text("end") == null
            ? new SessionRow.Hours(given, 0, Closure.DAY)
            : SessionRow.hours(row, given, weekdays != null, false);
    String id = names.isEmpty() ? null : ResourceNames.plain(names.get(0));
    if (row.faulty() || id == null || hours == null) {
      return row.result(id == null ? null : never(id), Parsed.REJECTED, Visit.NO_DAY);
    }
    LocalDate date = hours.date();
    ResourceRow read =
        new ResourceRow(
            id,
            Double.isNaN(capacity) ? 1 : (int) capacity,
            date == null && weekdays != null ? weekdays : Set.of(),
            date,
            hours.from(),
            hours.to());
    return row.result(
        read,
        read.always() ? "always there" : date == null ? "weekly" : "dated",
        date == null ? Visit.NO_DAY : (int) date.toEpochDay());
  }

  /** Names a resource, and gives it no hours. */
  static ResourceRow never(String id) {
    return new ResourceRow(id, 0, Set.of(), LocalDate.EPOCH, 0, Closure.DAY);
  }

  boolean always() {
    return date == null && weekdays.isEmpty() && end - start == Closure.DAY;
  }

  /** Where rows overlap, the more particular holds. */
  int particularity() {
    return date != null ? 2 : always() ? 0 : 1;
  }

  boolean fallsOn(LocalDate day) {
    return date != null
        ? date.equals(day)
        : weekdays.isEmpty() || weekdays.contains(day.getDayOfWeek());
  }

  /** Whether both give some of the same time, and neither is the more particular. */
  boolean repeats(ResourceRow other) {
    return particularity() == other.particularity()
        && Objects.equals(date, other.date)
        && start < other.end
        && other.start < end
        && (weekdays.isEmpty()
            || other.weekdays.isEmpty()
            || !Collections.disjoint(weekdays, other.weekdays));
  }
}
