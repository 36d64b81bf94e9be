package org.slotwise.jobs.ingest;

import java.time.LocalDate;
import java.util.List;

/** A practitioner's days away, both included, for tests that read no files. */
public record Leave(String practitioner, LocalDate first, LocalDate last) {
  public static Closures closures(List<Leave> all, LocalDate today) {
    return new Closures(
        all.stream()
            .map(
                one ->
                    new Closure(
                        one.first, one.last, Closure.Scope.of(one.practitioner), 0, 1440, false))
            .toList(),
        today,
        SessionUses.NONE);
  }
}
