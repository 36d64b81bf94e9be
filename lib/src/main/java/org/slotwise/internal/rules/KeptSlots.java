package org.slotwise.internal.rules;

import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** A slot that is kept for a kind of request goes to no other kind. */
record KeptSlots(Layout layout) implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    for (Layout.Stretch stretch : layout.near(opening.date())) {
      if (stretch.keptFor() != null
          && stretch.span().overlaps(opening.slot())
          && stretch.kinds().stream().noneMatch(kind -> isOf(kind, request))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isOf(String kind, Requirements request) {
    return kind.equals(request.appointmentType())
        || request.words().contains(kind)
        || switch (kind) {
          case "urgent" -> request.urgent();
          case "first" -> request.visitType() == VisitType.FIRST;
          case "follow_up" -> request.visitType() == VisitType.FOLLOW_UP;
          default -> false;
        };
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.SLOTS_KEPT;
  }
}
