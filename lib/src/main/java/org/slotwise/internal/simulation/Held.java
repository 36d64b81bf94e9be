package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.util.List;
import org.slotwise.clinic.Appointment;
import org.slotwise.internal.model.Stipulations;

/**
 * A visit that the desk has booked.
 *
 * @param visit its place in its course, from 0
 * @param show the true probability
 * @param fixed whether it must never be asked to move on the day
 */
record Held(
    Case patient, int visit, int member, Appointment appointment, double show, boolean fixed) {
  LocalDate day() {
    return appointment.slot().date();
  }

  Clinician clinician() {
    return patient.list.start.members().get(member);
  }

  List<String> resources() {
    return Stipulations.both(
        patient.referral.needs().stipulations().resources(),
        clinician().layout().resourcesAt(appointment.slot()));
  }
}
