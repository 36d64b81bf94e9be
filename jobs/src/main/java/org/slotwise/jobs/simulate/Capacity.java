package org.slotwise.jobs.simulate;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * The simulated demand against the calendar, for one list or many.
 *
 * @param needed slots in a week, counting those that are asked for again after a no-show
 * @param listsOver those whose own demand exceeds the slots that suit it
 * @param basis the weakest of any list
 * @param pastTarget the patients who are so at the start
 */
public record Capacity(
    double needed, double offered, int lists, int listsOver, Capacity.Basis basis, long pastTarget)
    implements Serializable {
  /** Where the demand comes from, the surest first. */
  public enum Basis {
    KNOWN,
    /** They cannot show the patients whom the clinic had no room for. */
    PAST_VISITS,
    /** Nothing shows it. */
    ASSUMED
  }

  static Capacity of(double needed, double offered, Basis basis, long pastTarget) {
    return new Capacity(needed, offered, 1, needed > 1.005 * offered ? 1 : 0, basis, pastTarget);
  }

  Capacity plus(Capacity other) {
    return new Capacity(
        needed + other.needed,
        offered + other.offered,
        lists + other.lists,
        listsOver + other.listsOver,
        Collections.max(List.of(basis, other.basis)),
        pastTarget + other.pastTarget);
  }

  /**
   * In a sentence or two. Demand is within capacity only if nothing else says otherwise.
   *
   * @param pastTargetAtTheEnd under the first policy; NaN if targets are not simulated
   */
  public String inWords(String baseline, double pastTargetAtTheEnd) {
    String share =
        offered > 0
            ? String.format(Locale.ROOT, "%.0f%% of the slots", 100 * needed / offered)
            : "no slots to meet it";
    boolean late = pastTarget > 0 || pastTargetAtTheEnd >= 0.5;
    String demand;
    if (basis == Basis.ASSUMED) {
      demand =
          "The inputs do not show "
              + (lists > 1 ? "every list's" : "the")
              + " demand, so it is assumed to fill the calendar. Set simulation.load to try"
              + " another";
    } else if (listsOver > 0) {
      demand =
          listsOver == lists
              ? "Demand exceeds capacity, at " + share
              : "Demand exceeds capacity on "
                  + listsOver
                  + " of "
                  + lists
                  + " lists, and needs "
                  + share
                  + " in all";
    } else if (basis == Basis.PAST_VISITS) {
      demand =
          "Demand needs at least "
              + share
              + ". That goes by past visits, which cannot show whom the clinic had no room for";
    } else {
      demand =
          late
              ? "New requests need " + share + ", but targets are missed"
              : "Demand is within capacity, at " + share;
    }
    return demand
        + "."
        + (!late
            ? ""
            : String.format(
                    Locale.ROOT, " Patients past their target: %,d at the start", pastTarget)
                + (Double.isNaN(pastTargetAtTheEnd)
                    ? "."
                    : String.format(
                        Locale.ROOT,
                        ", and %,.0f at the end under %s.",
                        pastTargetAtTheEnd,
                        baseline)));
  }
}
