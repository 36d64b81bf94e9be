package org.slotwise.internal.rules;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/**
 * A slot that is kept for a kind of request goes to no other kind. One that is held for requests
 * yet to come goes to no weaker claim than theirs.
 */
public record KeptSlots(Layout layout) implements Rule {
  /** How closely a slot is meant for a request, from the least. */
  public enum Match {
    NONE,
    VISIT_TYPE,
    OWN_KIND
  }

  @Override
  public boolean allows(Requirements request, Opening opening) {
    for (Layout.Stretch stretch : layout.over(opening.slot())) {
      if (stretch.keptFor() == null) {
        continue;
      }
      if (stretch.provision().reserve()) {
        if (!mayTakeHeld(request, stretch.provision().dueBy())) {
          return false;
        }
      } else {
        Match match = match(stretch, request);
        if (match == Match.NONE
            || (match == Match.VISIT_TYPE
                && request.stipulations().ownSlotsFirst()
                && !stretch.provision().types().isEmpty())) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * An urgent request may have any held time, and so may a course that has begun.
   *
   * @param dueBy of the requests that it is held for; null if those are urgent
   */
  public static boolean mayTakeHeld(Requirements request, @Nullable LocalDate dueBy) {
    return !request.dates().pressesBy().isAfter(dueBy == null ? LocalDate.MIN : dueBy);
  }

  /** How closely the template means the time for the request. */
  public Match meant(Requirements request, Slot slot) {
    for (Layout.Stretch stretch : layout.over(slot)) {
      if (stretch.keptFor() != null && !stretch.provision().reserve()) {
        return match(stretch, request);
      }
    }
    return Match.NONE;
  }

  private static Match match(Layout.Stretch stretch, Requirements request) {
    String type = request.appointmentType();
    Match match =
        type != null && stretch.provision().types().contains(type) ? Match.OWN_KIND : Match.NONE;
    for (String kind : stretch.kinds()) {
      if (kind.equals(type)
          || request.words().contains(kind)
          || (kind.equals("urgent") && request.urgent())) {
        return Match.OWN_KIND;
      }
      if (match == Match.NONE && names(kind, request.visitType())) {
        match = Match.VISIT_TYPE;
      }
    }
    return match;
  }

  static boolean names(String kind, @Nullable VisitType type) {
    return type != null && kind.equals(type == VisitType.FIRST ? "first" : "follow_up");
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.SLOTS_KEPT;
  }
}
