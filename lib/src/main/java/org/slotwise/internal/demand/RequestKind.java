package org.slotwise.internal.demand;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitKind;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Stipulations;

/**
 * What a request asks of a calendar, apart from its dates.
 *
 * @param practitionerId null if anyone in the pool will do
 * @param words its priority, as {@link Needs#words} has it
 * @param owedNotice whether it may be offered only a day that gives fair notice
 * @param review whether it is timed by a clinician, so that it does not wait until it is ready
 */
public record RequestKind(
    @Nullable String practitionerId,
    @Nullable VisitType visitType,
    @Nullable String appointmentType,
    boolean urgent,
    boolean inpatient,
    Set<String> words,
    Availability availability,
    Stipulations stipulations,
    RequestKind.Size size,
    boolean owedNotice,
    boolean review)
    implements Serializable, VisitKind {
  /**
   * The time that it takes.
   *
   * @param minutes of each visit; zero for one slot
   * @param asBooked whether that is a booking's length, which may run a little past its slots
   */
  public record Size(int minutes, boolean asBooked, Needs.Course course) implements Serializable {
    /** How many slots of a length each visit takes. */
    public int slots(int slotMinutes) {
      return Math.max(1, (minutes + (asBooked ? slotMinutes / 2 : slotMinutes - 1)) / slotMinutes);
    }
  }

  public static RequestKind of(
      Request request, Needs needs, @Nullable String practitionerId, boolean review) {
    Stipulations asked = needs.stipulations();
    return new RequestKind(
        practitionerId,
        request.visitType(),
        request.appointmentType(),
        request.urgent(),
        request.inpatient(),
        needs.words(),
        request.availability(),
        Stipulations.of(asked.skills(), asked.sites(), asked.resources()),
        new Size(needs.minutes(), false, needs.course().part(needs.course().visits(), 0)),
        needs.owedNotice(request),
        review);
  }

  public RequestKind naming(@Nullable String practitioner) {
    return with(practitioner, stipulations, size, owedNotice);
  }

  public RequestKind taking(Size other) {
    return with(practitionerId, stipulations, other, owedNotice);
  }

  public RequestKind alsoNeeding(String skill) {
    return with(practitionerId, stipulations.alsoNeeding(skill), size, owedNotice);
  }

  public RequestKind owedNotice(boolean owed) {
    return with(practitionerId, stipulations, size, owed);
  }

  private RequestKind with(
      @Nullable String practitioner, Stipulations asked, Size taken, boolean owed) {
    return new RequestKind(
        practitioner,
        visitType,
        appointmentType,
        urgent,
        inpatient,
        words,
        availability,
        asked,
        taken,
        owed,
        review);
  }

  /** The same in every JVM, which the order of a set is not. */
  public String name() {
    return Arrays.asList(
            practitionerId,
            visitType,
            appointmentType,
            new TreeSet<>(words),
            availability,
            stipulations,
            size,
            List.of(urgent, inpatient, owedNotice, review))
        .toString();
  }

  /** A request of this kind that has no dates, for asking the rules about. */
  public Request request(String id) {
    return new Request(
        id,
        id,
        LocalDate.EPOCH,
        visitType,
        urgent,
        inpatient,
        null,
        null,
        availability,
        List.of(),
        null,
        appointmentType);
  }

  /** What goes with that request. */
  public Needs needs() {
    return new Needs(
        null, size.minutes(), words, null, null, size.course(), Offers.NONE, null, stipulations);
  }
}
