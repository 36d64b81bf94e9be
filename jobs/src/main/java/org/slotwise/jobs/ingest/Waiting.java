package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNullElse;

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
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.values.AvailabilityText;
import org.slotwise.jobs.ingest.values.Spellings;
import scala.Tuple2;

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
    FollowOn.@Nullable After after,
    Waiting.Stated stated)
    implements Serializable {
  /**
   * What else the row says.
   *
   * @param basedOn another id by which a booking may name it
   * @param priority as written
   * @param ownTarget whether its target is its own {@code target_date}
   */
  public record Stated(
      @Nullable String basedOn,
      @Nullable String priority,
      @Nullable LocalDate dueDate,
      boolean ownTarget,
      boolean died,
      Remarks remarks)
      implements Serializable {
    public static final Stated NOTHING = new Stated(null, null, null, false, false, Remarks.NONE);

    public Stated with(Remarks others) {
      return new Stated(basedOn, priority, dueDate, ownTarget, died, others);
    }
  }

  /** A request for one slot. */
  public Waiting(
      Request request, @Nullable String practitionerId, @Nullable String pool, Traits traits) {
    this(request, practitionerId, pool, traits, Needs.NONE, null, Stated.NOTHING);
  }

  public Waiting with(Request other, Needs others) {
    return new Waiting(other, practitionerId, pool, traits, others, after, stated);
  }

  public Waiting with(Traits others) {
    return new Waiting(request, practitionerId, pool, others, needs, after, stated);
  }

  public Waiting with(Stated other) {
    return new Waiting(request, practitionerId, pool, traits, needs, after, other);
  }

  /** The name of its practitioner or pool, and how long its course may take. */
  public Tuple2<String, CourseReach> courseReach() {
    return new Tuple2<>(
        Words.name(requireNonNullElse(practitionerId, Objects.toString(pool, ""))),
        CourseReach.of(needs.course()));
  }

  /** The earlier of its target and its latest date; null if it has neither. */
  public @Nullable LocalDate deadline() {
    return needs.deadline(request);
  }

  /** Reads a row. {@code visitIds} says how the visits write their patients' ids. */
  static Parsed<Waiting> read(
      RowReader row,
      IngestSettings inputs,
      TargetSettings targets,
      int dueDaysEarly,
      Roster roster,
      IdHabits visitIds) {
    LocalDate today = row.conventions().runDate();
    row.require("request_id", "patient_id", "requested_at");
    LocalDate requested = row.date("requested_at");
    if (requested != null && requested.isAfter(today)) {
      return row.passedOver("requested after the run date");
    }
    if (row.optional(() -> died(row))) {
      row.note(
          "requests of patients who have died, which are never booked. Take them off the list");
      Waiting dead =
          row.optional(() -> details(row, inputs, targets, dueDaysEarly, roster, visitIds));
      return row.result(row.faulty() ? null : dead, "patient has died", Visit.NO_DAY);
    }
    Waiting waiting = details(row, inputs, targets, dueDaysEarly, roster, visitIds);
    return row.faulty() || waiting == null
        ? row.result(null, Parsed.REJECTED, Visit.NO_DAY)
        : row.result(
            waiting,
            waiting.request.urgent() ? "urgent" : "routine",
            (int) waiting.request.requestedOn().toEpochDay());
  }

  private static @Nullable Waiting details(
      RowReader row,
      IngestSettings inputs,
      TargetSettings targets,
      int dueDaysEarly,
      Roster roster,
      IdHabits visitIds) {
    LocalDate today = row.conventions().runDate();
    LocalDate requested = row.date("requested_at");
    String id = row.id("request_id");
    String patient = patient(row, inputs, visitIds);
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
    boolean urgent = row.flag("urgent") || targets.makesUrgent(row.text("priority"));
    LocalDate due = row.optional(() -> row.date("due_date"));
    LocalDate target = row.optional(() -> row.date("target_date"));
    if (due != null) {
      LocalDate opens =
          latest != null && latest.isBefore(due)
              ? latest.minusDays(dueDaysEarly)
              : due.minusDays(dueDaysEarly);
      earliest = earliest != null && earliest.isAfter(opens) ? earliest : opens;
    }
    Traits traits = Traits.read(row, today, inpatient, inputs);
    Needs needs =
        RequestNeeds.read(
                row,
                requested == null ? today : requested,
                urgent,
                target != null ? target : due,
                targets)
            .with(roster.facilities().of(row));
    FollowOn.After after = RequestNeeds.after(row);
    if (requested == null) {
      row.fault("requested_at", "requested_at is a placeholder, not a real date. Correct it.");
    }
    if (id == null || patient == null || requested == null) {
      return null;
    }
    Request request =
        new Request(
            id,
            patient,
            requested,
            traits.visitType(),
            urgent,
            traits.inpatient(),
            earliest,
            latest,
            availability == null ? Availability.ANY_TIME : availability,
            List.of(),
            null,
            traits.appointmentType());
    return new Waiting(
        request,
        practitioner,
        row.id("pool"),
        traits,
        needs,
        after,
        new Stated(
            row.id("based_on"),
            row.text("priority"),
            due,
            target != null,
            row.optional(() -> died(row)),
            Remarks.read(row)));
  }

  private static @Nullable String patient(RowReader row, IngestSettings inputs, IdHabits visitIds) {
    String written = row.id("patient_id");
    String id = written == null || !inputs.matchPatientIds() ? written : visitIds.respelt(written);
    if (!Objects.equals(id, written)) {
      row.note(
          "a patient_id that differs from the visits' form in spaces or leading zeros, and was"
              + " respelt to match. If the two inputs number their patients apart, set"
              + " inputs.match_patient_ids = false");
    }
    return id;
  }

  /** The column may say yes, or give the date. */
  static boolean died(RowReader row) {
    String text = row.text("deceased");
    Boolean said = text == null ? null : Spellings.yesOrNo(text);
    if (said != null) {
      return said;
    }
    LocalDate death = row.date("deceased");
    if (death != null && death.isAfter(row.conventions().runDate())) {
      row.note(
          "a date of death after the run date, so the patient is taken to be alive. Check that"
              + " date");
      return false;
    }
    return death != null;
  }
}
