package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The closures that are not over yet, or ended lately enough to have cost an open request its
 * booking.
 */
public final class Closures implements Serializable {
  public static final Closures NONE = new Closures(List.of(), LocalDate.EPOCH);
  private static final long serialVersionUID = 1L;

  /** For this long after its day, a booking that a closure took is still owed. */
  public static final int DAYS_BACK = 90;

  /** By practitioner, with the whole clinic's under the empty name. */
  private final HashMap<String, List<Closure>> byPractitioner = new HashMap<>();

  Closures(List<Closure> closures, LocalDate today) {
    for (Closure closure : closures) {
      if (!closure.last().isBefore(today.minusDays(DAYS_BACK))) {
        byPractitioner
            .computeIfAbsent(
                Objects.toString(closure.practitionerId(), ""), id -> new ArrayList<>())
            .add(closure);
      }
    }
  }

  public boolean isEmpty() {
    return byPractitioner.isEmpty();
  }

  public boolean closesAllDay(@Nullable String practitioner, LocalDate day) {
    return of(practitioner).anyMatch(closure -> closure.coversAll(day));
  }

  private Stream<Closure> of(@Nullable String practitioner) {
    return Stream.of("", Objects.toString(practitioner, ""))
        .flatMap(id -> byPractitioner.getOrDefault(id, List.of()).stream());
  }

  /** Why a booking can no longer take place, if a closure covers it. */
  public Optional<String> displacing(Visit booking) {
    LocalDate day = LocalDate.ofEpochDay(booking.day());
    return of(booking.practitionerId())
        .filter(closure -> closure.covers(booking))
        .findFirst()
        .map(
            closure ->
                (closure.practitionerId() == null
                        ? "The clinic is closed"
                        : "The practitioner is away")
                    + " on "
                    + day
                    + ".");
  }
}
