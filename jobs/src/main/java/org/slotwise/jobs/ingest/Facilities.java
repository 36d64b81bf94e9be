package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.slotwise.internal.model.Stipulations;

/** What the calendar offers, against which the other inputs' names are read. */
record Facilities(Set<String> skills, Set<String> sites, ResourceNames resources)
    implements Serializable {
  /** What a row of the waiting list stipulates. */
  Stipulations of(RowReader row) {
    return away(row, Stipulations.of(needs(row), sites(row), resources.read(row)));
  }

  /** A skill that nobody has keeps the request waiting, unless no session has any. */
  private List<String> needs(RowReader row) {
    List<String> needs = row.optional(() -> row.names("needs"));
    if (!needs.isEmpty() && skills.isEmpty()) {
      row.note(
          "needs that are not kept to, since no session has any skills. " + row.switchOff("needs"));
      return List.of();
    }
    if (!skills.containsAll(needs)) {
      row.note(
          "a skill in needs that no session offers, so they stay waiting. Spell it as the sessions'"
              + " skills do. "
              + row.switchOff("needs"));
    }
    return needs;
  }

  private List<String> sites(RowReader row) {
    List<String> named = row.optional(() -> row.names("site"));
    if (!named.isEmpty() && Collections.disjoint(named, sites)) {
      // A FHIR request may name a room where others name a site.
      if (!resources.listed().containsAll(named)) {
        row.note(
            "a site at which no session is held, so they may be seen at any site. Spell it as the"
                + " sessions do. "
                + row.switchOff("site"));
      }
      return List.of();
    }
    return named;
  }

  private static Stipulations away(RowReader row, Stipulations others) {
    LocalDate from = row.optional(() -> row.date("unavailable_from"));
    LocalDate until = row.optional(() -> row.date("unavailable_until"));
    if (from != null && until != null && until.isBefore(from)) {
      row.note(
          "an unavailable_until before its unavailable_from. The patient is taken to be away"
              + " between the two. Correct one of them");
      return others.away(until, from);
    }
    if (from != null && until == null) {
      row.note(
          "an unavailable_from with no unavailable_until, so the patient is taken to be away until"
              + " further notice");
    }
    return from == null && until == null ? others : others.away(from, until);
  }
}
