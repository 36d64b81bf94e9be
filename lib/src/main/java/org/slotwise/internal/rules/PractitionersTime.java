package org.slotwise.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.OverbookableSlot;

/** A practitioner has one patient at a time, unless their planner may overbook that time. */
public record PractitionersTime(TeamCase team) implements Limit {
  private static final double ROUNDING = 1e-9;

  /** The most that two patients' show probabilities may sum to; NaN if the slot takes only one. */
  public static double maxShowSum(Opening opening, BookingRules rules) {
    if (rules.overbookable().isEmpty()) {
      return Double.NaN;
    }
    Session session = opening.session();
    int position = (int) session.minutesTo(opening.slot().start()) / session.slotMinutes() + 1;
    return rules.overbookable().stream()
        .filter(rule -> rule.matches(opening.slot().start(), position))
        .mapToDouble(OverbookableSlot::maxShowSum)
        .findFirst()
        .orElse(Double.NaN);
  }

  @Override
  public @Nullable Object uses(Placement placement) {
    return team.inClass(placement) ? null : placement.session();
  }

  @Override
  public boolean admits(Placement placement, List<Placement> others) {
    Practitioner practitioner = team.member(placement.member());
    Slot held = placement.held();
    List<Booking> booked =
        practitioner.booked().free(held) ? List.of() : practitioner.booked().inTheWay(held);
    List<Placement> beside = new ArrayList<>(0);
    for (Placement other : others) {
      if (other.overlaps(placement)) {
        beside.add(other);
      }
    }
    if (booked.isEmpty() && beside.isEmpty()) {
      return true;
    }
    Freedom.Sharing sharing =
        placement.demand().single()
            ? practitioner.freedom().map(Freedom::sharing).orElse(Freedom.Sharing.NONE)
            : Freedom.Sharing.NONE;
    return switch (sharing) {
      case NONE -> false;
      case ANY ->
          !practitioner.freedom().orElseThrow().overbooks()
              || atOnce(held, booked, beside) <= practitioner.caseload().rules().guards().atOnce();
      case CAPPED ->
          booked.size() + beside.size() == 1
              && show(placement)
                      + (beside.isEmpty() ? booked.get(0).showProbability() : show(beside.get(0)))
                  <= maxShowSum(placement.opening(), practitioner.caseload().rules()) + ROUNDING;
    };
  }

  @Override
  public boolean aboutOverbooking() {
    return true;
  }

  /** How many are told to come at the start of a time, its own patient among them. */
  private static long atOnce(Slot time, List<Booking> booked, List<Placement> beside) {
    return 1
        + Stream.concat(booked.stream().map(Booking::slot), beside.stream().map(Placement::held))
            .filter(other -> other.start().isEqual(time.start()))
            .count();
  }

  private double show(Placement placement) {
    return team.caseload(placement.member())
        .probabilities()
        .of(placement.request(), placement.held().start());
  }
}
