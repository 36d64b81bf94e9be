package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Words;

/**
 * The practitioners who have a calendar, found whatever the case and spacing of their ids, and what
 * they offer.
 */
record Roster(Map<String, String> byName, Facilities facilities) implements Serializable {

  /** The calendar's spelling of an id, or null if no calendar has it. */
  @Nullable String find(@Nullable String id) {
    if (id == null) {
      return null;
    }
    String plain = byName.get(id);
    return plain != null ? plain : byName.get(Words.name(id));
  }

  /** A row's practitioner, in the calendar's spelling where there is one. */
  @Nullable String spelling(RowReader row) {
    String id = row.id("practitioner_id");
    String known = find(id);
    if (known != null && !known.equals(id)) {
      row.note(
          "a practitioner_id that differs from the calendar's in case or spaces, and were"
              + " matched to it");
    }
    return known != null ? known : id;
  }
}
