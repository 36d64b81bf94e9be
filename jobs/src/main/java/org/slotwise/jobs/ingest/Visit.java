package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.config.Outcome;

/**
 * An appointment as known on the run date. Days are local and counted from 1970.
 *
 * @param key names the row, whatever file or order it came in
 * @param practitionerId spelt as in the calendar, where it is in one
 * @param startsAt in epoch seconds; the start of the day if the time is unknown
 * @param minuteOfDay -1 if unknown
 * @param outcome {@link Outcome#BOOKED} for every live appointment on or after the run date, and
 *     for a past one that has no outcome
 * @param minutes as booked; 0 if unknown
 * @param given null where the row says none of it, as most do, which packs smaller
 */
public record Visit(
    long key,
    @Nullable String appointmentId,
    @Nullable String patientId,
    @Nullable String practitionerId,
    long startsAt,
    int day,
    int minuteOfDay,
    int bookedDay,
    Outcome outcome,
    int minutes,
    Traits traits,
    Visit.@Nullable Timing timing,
    Visit.@Nullable Particulars given)
    implements Serializable {
  public static final int NO_DAY = Integer.MIN_VALUE;

  /**
   * Minutes, each NaN if unknown: from the appointment to arrival and to being seen, and in the
   * room.
   */
  public record Timing(double arrived, double seen, double consultation) implements Serializable {}

  /**
   * What few rows say.
   *
   * @param fixed whether it must never be asked to move on the day
   * @param urgent whether its row or its request says so
   * @param site where a coming booking is held
   * @param origin what the row says of its request
   * @param canceller null unless it was cancelled, and the row shows by whom
   * @param resources what a coming booking uses beyond its session's
   */
  public record Particulars(
      boolean fixed,
      boolean urgent,
      boolean doNotContact,
      boolean died,
      @Nullable String site,
      Origin origin,
      @Nullable Canceller canceller,
      List<String> resources)
      implements Serializable {
    static final Particulars NONE =
        new Particulars(false, false, false, false, null, Origin.NONE, null, List.of());

    Particulars of(Request request, List<String> needed) {
      return new Particulars(
          fixed,
          urgent || request.urgent(),
          doNotContact,
          died,
          site,
          origin,
          canceller,
          Stipulations.both(resources, needed));
    }
  }

  public Visit {
    given = Particulars.NONE.equals(given) ? null : given;
  }

  /** Who called an appointment off. */
  public enum Canceller {
    PATIENT,
    CLINIC
  }

  Visit with(int length, Traits others) {
    return with(length, others, given);
  }

  /** With what its request says, where its own row is silent. */
  public Visit answering(Request request, List<String> needed) {
    return with(minutes, traits.orOf(request), particulars().of(request, needed));
  }

  private Visit with(int length, Traits others, @Nullable Particulars said) {
    return new Visit(
        key,
        appointmentId,
        patientId,
        practitionerId,
        startsAt,
        day,
        minuteOfDay,
        bookedDay,
        outcome,
        length,
        others,
        timing,
        said);
  }

  public Particulars particulars() {
    return given == null ? Particulars.NONE : given;
  }

  public boolean urgent() {
    return particulars().urgent();
  }

  public @Nullable String site() {
    return particulars().site();
  }

  public List<String> uses() {
    return particulars().resources();
  }

  public Origin origin() {
    return particulars().origin();
  }

  public LocalDate date() {
    return LocalDate.ofEpochDay(day);
  }

  /** Null if unknown. */
  public @Nullable LocalDate bookedOn() {
    return bookedDay == NO_DAY ? null : LocalDate.ofEpochDay(bookedDay);
  }

  public boolean timed() {
    return minuteOfDay >= 0;
  }

  public boolean booking() {
    return outcome == Outcome.BOOKED;
  }

  /** The time that it takes, given a length to assume. */
  public Slot slot(ZoneId zone, int usualMinutes) {
    return new Slot(
        Instant.ofEpochSecond(startsAt).atZone(zone), minutes > 0 ? minutes : usualMinutes);
  }

  /** The request that it says it is for. An id that is only its own says nothing against others. */
  public @Nullable String namedRequest() {
    String id = origin().requestId();
    return Objects.equals(id, appointmentId) ? null : id;
  }
}
