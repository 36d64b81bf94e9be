package org.slotwise.planning;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Require;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitKind;
import org.slotwise.clinic.VisitType;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.SessionRules;

/**
 * How one practitioner's sessions tend to go.
 *
 * @param firstVisit a first visit's length; null if unknown, and then it is lognormal about the
 *     time booked
 * @param followUp any other visit's length, likewise
 * @param variation the coefficient of variation of that lognormal
 * @param kinds by appointment type, or else {@code inpatient}, or else {@code first} or {@code
 *     followup}
 */
public record Conditions(
    SessionRules rules,
    Distribution lateness,
    @Nullable Distribution firstVisit,
    @Nullable Distribution followUp,
    double variation,
    Map<String, VisitTerms> kinds)
    implements Serializable {
  public Conditions {
    Require.nonNegative("consultation_variation", variation);
    kinds = Map.copyOf(kinds);
  }

  /** Conditions under which only the visit type sets a fee or a length. */
  public Conditions(
      SessionRules rules,
      Distribution lateness,
      @Nullable Distribution firstVisit,
      @Nullable Distribution followUp,
      double variation) {
    this(rules, lateness, firstVisit, followUp, variation, Map.of());
  }

  public double fee(VisitKind visit) {
    Double own = terms(visit, VisitTerms::fee).fee();
    return own != null ? own : rules.prices().fee(visit.visitType());
  }

  /** The most that any visit earns. */
  public double highestFee() {
    return kinds.values().stream()
        .map(VisitTerms::fee)
        .filter(Objects::nonNull)
        .reduce(Math.max(rules.prices().firstVisit(), rules.prices().followUp()), Math::max);
  }

  /** The visit as the player sees it, at a time in a session. */
  public Attendee attendee(Session session, Slot slot, double show, VisitKind visit) {
    return new Attendee(
        session.minutesTo(slot.start()),
        show,
        fee(visit),
        lateness,
        Lengths.consultation(
            this,
            terms(visit, VisitTerms::consultation),
            visit.visitType(),
            slot.minutes(),
            session.slotMinutes()),
        visit.inpatient(),
        terms(visit, VisitTerms::waitCost).waitCost());
  }

  /** The mean consultation of a request that takes one of the session's slots. */
  public double meanConsultation(Request request, Session session) {
    Distribution own = terms(request, VisitTerms::consultation).consultation();
    return (own != null ? own : consultation(request.visitType(), session.slotMinutes())).mean();
  }

  /** The most specific terms that give the part. */
  private VisitTerms terms(VisitKind visit, Function<VisitTerms, @Nullable Object> part) {
    if (kinds.isEmpty()) {
      return VisitTerms.USUAL;
    }
    return Stream.of(
            visit.appointmentType(),
            visit.inpatient() ? "inpatient" : null,
            visit.visitType() == VisitType.FIRST ? "first" : "followup")
        .filter(Objects::nonNull)
        .map(kind -> kinds.getOrDefault(kind, VisitTerms.USUAL))
        .filter(terms -> part.apply(terms) != null)
        .findFirst()
        .orElse(VisitTerms.USUAL);
  }

  public Distribution consultation(@Nullable VisitType type, int bookedMinutes) {
    Distribution known = type == VisitType.FIRST ? firstVisit : followUp;
    return known != null
        ? known
        : new Distribution.Lognormal(bookedMinutes, variation * bookedMinutes);
  }

  /** A session as the player sees it: the bookings, then the appointments, in the orders given. */
  public Lineup lineup(Session session, List<Booking> bookings, List<Appointment> appointments) {
    List<Attendee> attendees = new ArrayList<>();
    for (Booking booking : bookings) {
      attendees.add(attendee(session, booking.slot(), booking.showProbability(), booking));
    }
    for (Appointment appointment : appointments) {
      attendees.add(
          attendee(
              session,
              longer(appointment, session)
                  ? appointment.slot()
                  : new Slot(appointment.slot().start(), session.slotMinutes()),
              appointment.showProbability(),
              appointment.request()));
    }
    return new Lineup(session.minutes(), attendees, rules);
  }

  private static boolean longer(Appointment appointment, Session session) {
    return appointment.slot().minutes() > session.slotMinutes();
  }
}
