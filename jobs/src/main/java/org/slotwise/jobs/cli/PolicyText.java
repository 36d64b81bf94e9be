package org.slotwise.jobs.cli;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.jobs.simulate.Experiment;
import org.slotwise.jobs.simulate.PolicyResult;
import org.slotwise.simulation.Interval;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/** What {@code simulate} prints of an experiment. */
record PolicyText(Experiment experiment, PrintWriter out) {
  /** Gives whether any planner left a plan to first-available. */
  boolean print() {
    printFees();
    printAccess();
    if (experiment.mode() == SimulationSettings.Mode.NIGHTLY) {
      printPriorities();
    }
    List<PolicyResult> failed =
        experiment.results().stream().filter(one -> total(one, Count.FALLBACKS) > 0).toList();
    for (PolicyResult result : failed) {
      out.printf(
          Locale.ROOT,
          "%s could not plan %.1f %s a replication, which first-available planned instead. %s%n",
          result.name(),
          total(result, Count.FALLBACKS),
          experiment.mode() == SimulationSettings.Mode.NIGHTLY ? "nights" : "weeks",
          result.weeks().stream()
              .map(Totals::over)
              .reduce(new Totals(), Totals::plus)
              .fallbackReason());
    }
    out.println(
        experiment
            .capacity()
            .inWords(
                baseline().name(),
                baseline().anyTarget() ? total(baseline(), Count.PAST_TARGET) : Double.NaN));
    if (experiment.strays() > 0) {
      out.printf(
          Locale.ROOT,
          "Note: Requests left out, since their practitioner or pool has no calendar: %,d.%n",
          experiment.strays());
    }
    if (experiment.results().size() > 1 && total(baseline(), Count.BOOKED) > 0) {
      printFinding();
    }
    return !failed.isEmpty();
  }

  private PolicyResult baseline() {
    return experiment.results().get(0);
  }

  private String name() {
    return "%-"
        + experiment.results().stream()
            .mapToInt(result -> Math.max(7, result.name().length()))
            .max()
            .orElseThrow()
        + "s";
  }

  private void printFees() {
    out.printf(
        name() + " %7s %9s %6s %6s %8s %7s %7s  %s%n",
        "Planner",
        "Seen",
        "Revenue",
        "List",
        "Wait",
        "Overtime",
        "Claimed",
        "Judged",
        "Net gain (95% interval)");
    for (PolicyResult result : experiment.results()) {
      out.printf(
          Locale.ROOT,
          name() + " %,7.0f %,9.0f %,6.0f %6.1f %8.1f %6.1f%% %6.1f%%  %s%n",
          result.name(),
          total(result, Count.SEEN),
          total(result, Count.REVENUE),
          total(result, Count.WAITING_LIST),
          ratio(result, Count.WAIT, Count.OUTPATIENTS_SEEN),
          ratio(result, Count.OVERTIME, Count.SESSIONS),
          100 * ratio(result, Count.CLAIMED, Count.BOOKED),
          100 * ratio(result, Count.JUDGED, Count.BOOKED),
          shown(result.gainOver(baseline())));
    }
    out.println(
        "Wait is minutes for a patient, and overtime for a session. Claimed and judged are"
            + " attendance.");
  }

  private void printAccess() {
    String line = name() + " %11s %8s %13s %11s  %s%n";
    out.printf(
        line,
        "Planner",
        "Days waited",
        "Breaches",
        "Never reached",
        "Left unseen",
        "Fees brought forward");
    for (PolicyResult result : experiment.results()) {
      out.printf(
          line,
          result.name(),
          shown("%,.0f", total(result, Count.DAYS_WAITED)),
          shown("%,.0f", result.anyTarget() ? total(result, Count.BREACHES) : Double.NaN),
          shown("%,.0f", total(result, Count.NEVER_REACHED)),
          shown("%,.0f", total(result, Count.LEFT_UNSEEN)),
          shown(result.broughtForward(baseline())));
    }
  }

  private void printPriorities() {
    String line = name() + " %-10s %11s %9s %13s%n";
    out.printf(line, "Planner", "Priority", "Median days", "92% days", "Within target");
    for (PolicyResult result : experiment.results()) {
      for (String priority : result.priorities()) {
        Totals own =
            result.weeks().stream()
                .map(Totals::over)
                .map(all -> all.priorities().getOrDefault(priority, new Totals()))
                .reduce(new Totals(), Totals::plus);
        out.printf(
            line,
            result.name(),
            priority,
            shown("%.0f", own.daysWaited(0.5)),
            shown("%.0f", own.daysWaited(0.92)),
            shown("%.1f%%", 100 * own.ratio(Count.WITHIN_TARGET, Count.WITH_TARGET)));
      }
    }
  }

  /** Which planner did best, and how much of that the first would catch up with. */
  private void printFinding() {
    PolicyResult best =
        Collections.max(
            experiment.results(),
            Comparator.comparingDouble(result -> total(result, Count.NET_VALUE)));
    PolicyResult next = experiment.bestRival(best);
    Interval lead = best.gainOver(next);
    out.printf(
        "%s has the highest net value, %s above %s%s.%n",
        best.name(), shown(lead), next.name(), lead.low() > 0 ? "" : ", which could be chance");
    double fees = total(best, Count.REVENUE) - total(baseline(), Count.REVENUE);
    double forward = Math.min(fees, best.broughtForward(baseline()).mean());
    if (forward >= 0.5) {
      out.printf(
          Locale.ROOT,
          "Of its %,.0f in extra fees, %,.0f are only visits brought forward: under %s those"
              + " patients are still on the list, and bring them later if it clears.%n",
          fees,
          forward,
          baseline().name());
    }
  }

  private static String shown(Interval figure) {
    return String.format(
        Locale.ROOT, "%,.0f (%,.0f to %,.0f)", figure.mean(), figure.low(), figure.high());
  }

  private static String shown(String format, double figure) {
    return Double.isNaN(figure) ? "-" : String.format(Locale.ROOT, format, figure);
  }

  private static double total(PolicyResult result, Count count) {
    return result.overall(totals -> totals.get(count)).mean();
  }

  private static double ratio(PolicyResult result, Count count, Count per) {
    return result.overall(totals -> totals.ratio(count, per)).mean();
  }
}
