package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.TargetSettings;
import org.slotwise.jobs.ingest.values.Spellings;

/**
 * What a row of visits says of the request behind it. A null part was not given.
 *
 * @param priority as written
 * @param remarks kept only for an appointment that is to come
 */
public record Origin(
    @Nullable String requestId,
    @Nullable LocalDate requestedOn,
    @Nullable String priority,
    @Nullable Boolean urgent,
    @Nullable LocalDate targetDate,
    Remarks remarks)
    implements Serializable {
  public static final Origin NONE = new Origin(null, null, null, null, null, Remarks.NONE);

  static Origin read(RowReader row, LocalDate day, TargetSettings targets, boolean coming) {
    String priority = row.text("priority");
    Boolean urgent =
        row.read("urgent", Spellings::yesOrNo, "yes or no. Write one of those, or leave it blank.");
    LocalDate requested = row.date("requested_at");
    if (requested != null && requested.isAfter(day)) {
      row.fault("requested_at", "requested_at is after the appointment. Correct one of the two.");
      requested = null;
    }
    if (targets.makesUrgent(priority)) {
      urgent = true;
    } else if (urgent == null
        && priority != null
        && targets.priority(priority, false).isPresent()) {
      urgent = false;
    }
    return new Origin(
        row.id("request_id"),
        requested,
        priority,
        urgent,
        row.date("target_date"),
        coming ? Remarks.read(row) : Remarks.NONE);
  }
}
