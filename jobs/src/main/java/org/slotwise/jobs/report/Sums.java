package org.slotwise.jobs.report;

import java.io.Serializable;
import java.util.TreeMap;
import org.slotwise.clinic.Appointment;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.evaluate.JudgedSession;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Forecast;
import org.slotwise.scenario.Measure;

/** Named sums kept in millionths, so that parts merge to the same bits in any order. */
public final class Sums implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TreeMap<String, Long> millionths = new TreeMap<>();

  public Sums add(String name, double value) {
    millionths.merge(name, Math.round(value * 1e6), Long::sum);
    return this;
  }

  public Sums plus(Sums other) {
    other.millionths.forEach((name, value) -> millionths.merge(name, value, Long::sum));
    return this;
  }

  public double get(String name) {
    return millionths.getOrDefault(name, 0L) / 1e6;
  }

  /** NaN where there is nothing to divide by. */
  public double ratio(String name, String per) {
    return get(per) == 0 ? Double.NaN : get(name) / get(per);
  }

  /** A session's part of a plan's totals. The baseline's names start with {@code baseline_}. */
  public static Sums of(JudgedSession session) {
    return new Sums()
        .add("sessions", 1)
        .side("", session.planned().plan(), session.comparison().plan())
        .side("baseline_", session.planned().baseline(), session.comparison().baseline());
  }

  private Sums side(String prefix, SessionPlan plan, Forecast forecast) {
    for (Measure measure : Measure.values()) {
      add(prefix + Words.underscored(measure), forecast.mean(measure).value());
    }
    return add(prefix + "booked", plan.appointments().size())
        .add(
            prefix + "attending",
            plan.appointments().stream().mapToDouble(Appointment::showProbability).sum());
  }
}
