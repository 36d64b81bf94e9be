package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.model.FollowOn;

/** The appointment books of the lists that are simulated together. */
final class Books {
  final List<ListBook> lists;
  private final Map<String, List<Case>> byPatient = new HashMap<>();
  private final long seed;

  Books(SimulatedClinic clinic, long seed) {
    this.seed = seed;
    lists = clinic.lists().stream().map(one -> new ListBook(one, clinic.days())).toList();
    for (ListBook list : lists) {
      for (SimulatedList.Standing one : list.start.bookings()) {
        Case patient = new Case(one.referral(), list, null, seed);
        patient.days = List.of(one.slot().date());
        byPatient
            .computeIfAbsent(patient.request.patientId(), none -> new ArrayList<>())
            .add(patient);
        Chances chances = one.referral().chances();
        ZonedDateTime start = one.slot().start();
        list.bookings.add(
            new Held(
                patient,
                0,
                list.start.member(one.practitionerId()),
                new Appointment(
                    patient.request,
                    one.slot(),
                    chances.predicted(one.practitionerId(), one.bookedOn(), start),
                    false),
                chances.actual(one.practitionerId(), one.bookedOn(), start),
                one.fixed()));
      }
    }
    lists.forEach(
        list -> list.start.waiting().forEach(one -> join(new Case(one, list, one.like(), seed))));
  }

  /** Puts a new request on a list. */
  Case ask(ListBook list, Referral referral) {
    Case patient = join(new Case(referral, list, referral.like(), seed));
    list.records.note(patient, RequestLog.Mark.ASKED, referral.request().requestedOn());
    return patient;
  }

  /** Puts a patient back on it, after a visit that was not kept. */
  Case askAgain(ListBook list, Referral referral) {
    return join(new Case(referral, list, null, seed));
  }

  private Case join(Case patient) {
    List<Case> own =
        byPatient.computeIfAbsent(patient.request.patientId(), none -> new ArrayList<>());
    if (!own.isEmpty()) {
      patient.request =
          patient.request.alsoBusy(
              lists.stream()
                  .flatMap(list -> list.bookings.stream())
                  .filter(
                      one -> one.patient().request.patientId().equals(patient.request.patientId()))
                  .map(one -> one.appointment().slot())
                  .toList());
      own.stream().filter(one -> !one.days.isEmpty()).forEach(one -> follow(patient, one));
    }
    own.add(patient);
    patient.list.waiting.put(patient.id(), patient);
    return patient;
  }

  /** A visit that has fallen behind is still booked, as in the night. */
  private static void follow(Case later, Case earlier) {
    FollowOn.After after = later.referral.after();
    if (after != null && after.request().equals(earlier.id())) {
      later.links =
          later.links.following(
              FollowOn.Window.after(earlier.lastDay(), after.leastDays(), after.mostDays())
                  .openEnded());
    }
  }

  /**
   * Books all of a request's visits, unless another list has just booked the patient at such a
   * time.
   */
  boolean book(NightPlanner.Proposal proposal, LocalDate night) {
    Case patient = proposal.patient();
    List<Slot> times = proposal.visits().stream().map(Appointment::slot).toList();
    if (patient.request.busy().stream().anyMatch(busy -> times.stream().anyMatch(busy::overlaps))) {
      return false;
    }
    ListBook list = patient.list;
    String practitioner = list.start.members().get(proposal.member()).id();
    list.waiting.remove(patient.id());
    list.records.note(patient, RequestLog.Mark.BOOKED, night);
    patient.days = times.stream().map(Slot::date).toList();
    for (int visit = 0; visit < times.size(); visit++) {
      list.bookings.add(
          new Held(
              patient,
              visit,
              proposal.member(),
              proposal.visits().get(visit),
              patient.referral.chances().actual(practitioner, night, times.get(visit).start()),
              patient.request.urgent()));
    }
    for (Case other : requireNonNull(byPatient.get(patient.request.patientId()))) {
      if (other.days.isEmpty()) {
        other.request = other.request.alsoBusy(times);
        follow(other, patient);
      }
    }
    return true;
  }
}
