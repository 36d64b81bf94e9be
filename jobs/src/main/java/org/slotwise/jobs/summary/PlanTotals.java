package org.slotwise.jobs.summary;

import java.io.Serializable;
import java.util.List;
import org.slotwise.clinic.Appointment;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.jobs.evaluate.PlannedSession;
import org.slotwise.jobs.tables.Sums;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Measure;

/** What one plan is expected to bring, summed over its sessions. A mean of nothing is NaN. */
public final class PlanTotals implements Serializable {
  private static final long serialVersionUID = 1L;

  private enum Part {
    SESSIONS,
    BOOKED,
    ATTENDING
  }

  private final Sums<Part> parts = new Sums<>(Part.class);
  private final Sums<Measure> measures = new Sums<>(Measure.class);

  public static PlanTotals ofPlan(JudgedSession session) {
    return of(session.planned(), session.planned().plan(), session.comparison().plan());
  }

  static PlanTotals ofBaseline(JudgedSession session) {
    return of(session.planned(), session.planned().baseline(), session.comparison().baseline());
  }

  private static PlanTotals of(PlannedSession session, SessionPlan plan, Forecast forecast) {
    List<Appointment> proposed =
        plan.appointments().stream().filter(one -> !session.sooner(one)).toList();
    PlanTotals totals = new PlanTotals();
    for (Measure measure : Measure.values()) {
      totals.measures.add(measure, forecast.mean(measure).value());
    }
    totals
        .parts
        .add(Part.SESSIONS, 1)
        .add(Part.BOOKED, proposed.size())
        .add(Part.ATTENDING, proposed.stream().mapToDouble(Appointment::showProbability).sum());
    return totals;
  }

  public PlanTotals plus(PlanTotals other) {
    parts.plus(other.parts);
    measures.plus(other.measures);
    return this;
  }

  double sessions() {
    return parts.get(Part.SESSIONS);
  }

  double booked() {
    return parts.get(Part.BOOKED);
  }

  public double bookedASession() {
    return parts.ratio(Part.BOOKED, Part.SESSIONS);
  }

  /** The mean show probability of the proposals. */
  double attendance() {
    return parts.ratio(Part.ATTENDING, Part.BOOKED);
  }

  double total(Measure measure) {
    return measures.get(measure);
  }

  public double aSession(Measure measure) {
    return total(measure) / sessions();
  }

  /** Of an outpatient who is seen. */
  public double meanWait() {
    return measures.ratio(Measure.WAIT, Measure.OUTPATIENTS_SEEN);
  }
}
