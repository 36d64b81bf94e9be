package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.config.IngestSettings;
import org.slotwise.jobs.config.TargetSettings;
import org.slotwise.jobs.ingest.values.AvailabilityText;
import org.slotwise.jobs.ingest.values.Spellings;

/**
 * A row of the waiting list.
 *
 * @param practitionerId spelt as in the calendar, where it is in one; null if it names a pool
 */
public record Waiting(
    Request request,
    @Nullable String practitionerId,
    @Nullable String pool,
    Traits traits,
    Needs needs,
    FollowOn.@Nullable After after)
    implements Serializable {

  /** A request for one slot. */
  public Waiting(
      Request request, @Nullable String practitionerId, @Nullable String pool, Traits traits) {
    this(request, practitionerId, pool, traits, Needs.NONE, null);
  }

  static Parsed<Waiting> read(
      RowReader row, IngestSettings inputs, TargetSettings targets, Roster roster) {
    LocalDate today = row.conventions().runDate();
    row.require("request_id", "patient_id", "requested_at");
    LocalDate requested = row.date("requested_at");
    if (requested != null && requested.isAfter(today)) {
      return row.passedOver("requested after the run date");
    }
    if (row.optional(() -> died(row))) {
      row.note(
          "requests of patients who have died, which are never booked. Take them off the list");
      return row.result(null, "patient has died", Visit.NO_DAY);
    }
    String id = row.id("request_id");
    String patient = row.id("patient_id");
    String practitioner = roster.spelling(row);
    if (practitioner == null && row.text("pool") == null) {
      row.require("practitioner_id");
    } else if (practitioner != null && roster.find(practitioner) == null) {
      row.note("a practitioner who has no calendar, so the request stays waiting");
    }
    LocalDate earliest = row.date("earliest_date");
    LocalDate latest = row.date("latest_date");
    if (earliest != null && latest != null && latest.isBefore(earliest)) {
      row.fault("latest_date", "latest_date is before earliest_date. Correct one of the two.");
    }
    Availability availability =
        row.read(
            "availability",
            AvailabilityText::read,
            "understood. Write days and times such as Mon AM; Thu; Fri 14:00-16:00.");
    Boolean inpatient =
        row.read(
            "patient_class",
            Spellings::inpatient,
            "outpatient or inpatient. Write one of those, or leave it blank.");
    boolean urgent = row.flag("urgent");
    Traits traits = Traits.read(row, today, inputs);
    Needs needs = RequestNeeds.read(row, requested == null ? today : requested, urgent, targets);
    FollowOn.After after = RequestNeeds.after(row);
    if (requested == null) {
      row.fault("requested_at", "requested_at is a placeholder, not a real date. Correct it.");
    }
    if (row.faulty() || id == null || patient == null || requested == null) {
      return row.result(null, Parsed.REJECTED, Visit.NO_DAY);
    }
    Request request =
        new Request(
            id,
            patient,
            requested,
            traits.visitType(),
            urgent,
            Objects.equals(inpatient, true),
            earliest,
            latest,
            availability == null ? Availability.ANY_TIME : availability,
            List.of(),
            null,
            traits.appointmentType());
    return row.result(
        new Waiting(request, practitioner, row.id("pool"), traits, needs, after),
        urgent ? "urgent" : "routine",
        (int) requested.toEpochDay());
  }

  /** The column may say yes, or give the date. */
  static boolean died(RowReader row) {
    String text = row.text("deceased");
    Boolean said = text == null ? null : Spellings.yesOrNo(text);
    return said != null ? said : row.date("deceased") != null;
  }
}
