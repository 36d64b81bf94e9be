package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;

/** A booking that a closure now covers. */
public record Displaced(Visit visit, String reason) implements Serializable {
  /** A replacement may come this much sooner than the lost booking, which may have been timed. */
  private static final int DAYS_SOONER = 14;

  /** Names the booking alike from night to night. */
  public String name() {
    return visit.appointmentId() != null
        ? visit.appointmentId()
        : visit.practitionerId() + "-" + visit.startsAt() + "-" + (visit.key() & 0xFFFFFF);
  }

  public String requestId() {
    return "replaces-" + name();
  }

  /**
   * The request for another time, unless the booking names no living patient or no practitioner.
   */
  Optional<Waiting> replacement(LocalDate today) {
    if (visit.died() || visit.patientId() == null || visit.practitionerId() == null) {
      return Optional.empty();
    }
    Request request =
        new Request(
            requestId(),
            visit.patientId(),
            visit.bookedDay() == Visit.NO_DAY ? today : LocalDate.ofEpochDay(visit.bookedDay()),
            visit.traits().visitType(),
            false,
            visit.traits().inpatient(),
            LocalDate.ofEpochDay(visit.day() - DAYS_SOONER),
            null,
            Availability.ANY_TIME,
            List.of(),
            null,
            visit.traits().appointmentType());
    return Optional.of(
        new Waiting(
            request,
            visit.practitionerId(),
            null,
            visit.traits(),
            Needs.NONE.taking(visit.minutes(), Needs.Course.ONE_VISIT),
            null));
  }
}
