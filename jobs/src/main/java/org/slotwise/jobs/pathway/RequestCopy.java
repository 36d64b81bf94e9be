package org.slotwise.jobs.pathway;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;

/** Copies of a request that differ in a part or two. */
final class RequestCopy {
  private RequestCopy() {}

  static Request named(Request r, String id, String patient) {
    return copy(r, id, patient, r.urgent(), r.earliestDate());
  }

  static Request urgent(Request r) {
    return copy(r, r.id(), r.patientId(), true, r.earliestDate());
  }

  static Request notBefore(Request r, LocalDate day) {
    return r.earliestDate() != null && r.earliestDate().isAfter(day)
        ? r
        : copy(r, r.id(), r.patientId(), r.urgent(), day);
  }

  private static Request copy(
      Request r, String id, String patient, boolean urgent, @Nullable LocalDate earliest) {
    return new Request(
        id,
        patient,
        r.requestedOn(),
        r.visitType(),
        urgent,
        r.inpatient(),
        earliest,
        r.latestDate(),
        r.availability(),
        r.busy(),
        r.group(),
        r.appointmentType());
  }
}
