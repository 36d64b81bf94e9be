package org.slotwise.jobs.ingest;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a row of the closures closes. Its {@code site} and {@code resource_id} may mean
 * something else in an older file, so they narrow a closure only where the clinic has such things.
 */
final class ClosedThings {
  private ClosedThings() {}

  static Closure.Scope read(RowReader row, @Nullable String practitioner, Facilities clinic) {
    List<String> resources =
        row.optional(() -> row.names("resource_id")).stream().map(ResourceNames::plain).toList();
    ResourceNames known = clinic.resources();
    boolean listed = known.listed().containsAll(resources);
    if (!resources.isEmpty()
        && (listed || (practitioner == null && (known.given() || !known.listed().isEmpty())))) {
      if (!listed) {
        row.note(
            "a resource_id that neither the resources nor the sessions have, so they may close"
                + " nothing. Check its spelling");
      }
      if (practitioner != null) {
        row.note(
            "both a resource_id and a practitioner_id. The resource is closed for everyone, and the"
                + " practitioner is not away. Give leave a row of its own");
      }
      return new Closure.Scope(null, List.of(), resources);
    }
    String whole =
        practitioner == null
            ? "the whole clinic is closed. "
            : "the practitioner is away everywhere. ";
    if (!resources.isEmpty()) {
      row.note(
          "a resource_id that is no known resource, so " + whole + row.switchOff("resource_id"));
    }
    List<String> sites = row.optional(() -> row.names("site"));
    if (!sites.isEmpty()
        && Collections.disjoint(sites, clinic.sites())
        && (practitioner != null || clinic.sites().isEmpty())) {
      row.note("a site at which no session is held, so " + whole + row.switchOff("site"));
      return Closure.Scope.of(practitioner);
    }
    if (!clinic.sites().containsAll(sites)) {
      row.note(
          "a site at which no session is held, so no session is closed there. Spell it as the"
              + " sessions do. "
              + row.switchOff("site"));
    }
    return new Closure.Scope(practitioner, sites, List.of());
  }

  /** What such a row is counted as. */
  static String counted(Closure.Scope scope) {
    if (!scope.resources().isEmpty()) {
      return "one resource";
    }
    return scope.practitionerId() != null
        ? "one practitioner"
        : scope.sites().isEmpty() ? "whole clinic" : "one site";
  }
}
