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
import org.slotwise.internal.model.Stipulations;

/**
 * The closures that are not over yet, or ended lately enough to have cost an open request its
 * booking.
 */
public final class Closures implements Serializable {
  public static final Closures NONE = new Closures(List.of(), LocalDate.EPOCH, SessionUses.NONE);
  private static final long serialVersionUID = 1L;

  /** For this long after its day, a booking that a closure took is still owed. */
  public static final int DAYS_BACK = 90;

  /** By practitioner, with the whole clinic's under the empty name. */
  private final HashMap<String, List<Closure>> byPractitioner = new HashMap<>();

  private final SessionUses sessions;

  Closures(List<Closure> closures, LocalDate today, SessionUses sessions) {
    this.sessions = sessions;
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
    return of(practitioner)
        .anyMatch(closure -> closure.scope().closesSessionsAt(null) && closure.coversAll(day));
  }

  private Stream<Closure> of(@Nullable String practitioner) {
    return Stream.of("", Objects.toString(practitioner, ""))
        .flatMap(id -> byPractitioner.getOrDefault(id, List.of()).stream());
  }

  /** Why a booking can no longer take place, if a closure covers it. */
  public Optional<String> displacing(Visit booking) {
    return of(booking.practitionerId())
        .filter(closure -> closure.covers(booking))
        .flatMap(
            closure ->
                what(closure.scope(), booking)
                    .map(what -> what + closure.hours(booking.date()))
                    .stream())
        .findFirst()
        .map(what -> what + " on " + booking.date() + ".");
  }

  private Optional<String> what(Closure.Scope scope, Visit booking) {
    if (!scope.resources().isEmpty()) {
      return resourcesOf(booking).stream()
          .filter(scope.resources()::contains)
          .findFirst()
          .map(name -> "It uses " + name + ", which is not available");
    }
    if (scope.sites().isEmpty()) {
      return Optional.of(
          scope.practitionerId() == null ? "The clinic is closed" : "The practitioner is away");
    }
    return Optional.ofNullable(sessions.siteOf(booking))
        .filter(scope.sites()::contains)
        .map(
            site ->
                scope.practitionerId() == null
                    ? "The site " + site + " is closed"
                    : "The practitioner is away from " + site);
  }

  /** What a booking uses: its own, and its session's. */
  public List<String> resourcesOf(Visit booking) {
    return Stipulations.both(booking.uses(), sessions.resourcesOf(booking));
  }

  /** The length of a slot where a booking lies, if the clinic has resources. */
  public Optional<Integer> slotMinutes(Visit booking) {
    return sessions.rowOf(booking).map(SessionRow::slotMinutes);
  }
}
