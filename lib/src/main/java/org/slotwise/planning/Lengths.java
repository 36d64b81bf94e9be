package org.slotwise.planning;

import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.VisitType;
import org.slotwise.scenario.Distribution;

/** How long a consultation takes when it is booked for longer than a slot. */
final class Lengths {
  /** A booked time this near the usual length was held for the usual visit, not a longer one. */
  private static final double USUAL_SHARE = 0.75;

  private Lengths() {}

  /** The usual consultation of its kind, to the scale of the slots that it is booked for. */
  static Distribution consultation(
      Conditions conditions,
      VisitTerms terms,
      @Nullable VisitType type,
      int minutes,
      int slotMinutes) {
    Distribution own = terms.consultation();
    if (own != null) {
      boolean longer =
          minutes > slotMinutes
              && terms.bookedMinutes() > 0
              && terms.bookedMinutes() <= USUAL_SHARE * minutes;
      return longer ? scaled(own, minutes / Math.max(slotMinutes, terms.bookedMinutes())) : own;
    }
    Distribution usual = conditions.consultation(type, minutes);
    return minutes > slotMinutes
            && usual.mean() <= USUAL_SHARE * minutes
            && minutes % slotMinutes == 0
        ? scaled(usual, (double) minutes / slotMinutes)
        : usual;
  }

  private static Distribution scaled(Distribution length, double scale) {
    return length.mean() > 0
        ? new Distribution.Lognormal(scale * length.mean(), scale * length.deviation())
        : length;
  }
}
