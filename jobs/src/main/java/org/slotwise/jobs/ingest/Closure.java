package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Days without sessions, for one practitioner or, with none named, for the clinic. */
record Closure(LocalDate first, LocalDate last, @Nullable String practitionerId)
    implements Serializable {

  static Parsed<Closure> read(RowReader row, Roster roster) {
    row.require("date");
    LocalDate first = row.date("date");
    LocalDate last = row.date("end_date");
    String practitioner = roster.spelling(row);
    if (first == null) {
      row.fault("date", "date is a placeholder, not a real date. Correct it.");
    } else if (last != null && last.isBefore(first)) {
      row.fault("end_date", "end_date is before date. Correct one of the two.");
    }
    if (row.faulty() || first == null) {
      return row.result(null, Parsed.REJECTED, Visit.NO_DAY);
    }
    if (practitioner != null && roster.find(practitioner) == null) {
      row.note("a practitioner who has no calendar, so nothing is closed");
    }
    return row.result(
        new Closure(first, last == null ? first : last, practitioner),
        practitioner == null ? "whole clinic" : "one practitioner",
        (int) first.toEpochDay());
  }

  boolean covers(LocalDate day) {
    return !day.isBefore(first) && !day.isAfter(last);
  }
}
