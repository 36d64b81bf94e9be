package org.slotwise.internal.rules;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.VisitKind;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;

/**
 * A session takes no more visits of one kind than its calendar says, bookings included.
 *
 * @param kind {@code first}, {@code follow_up} or an appointment type
 */
public record KindsPerSession(TeamCase team, String kind) implements Cap {
  @Override
  public boolean concerns(int member) {
    return team.layout(member).cappedKinds().contains(kind);
  }

  @Override
  public @Nullable Object uses(Placement placement) {
    Layout.Stretch capped = counts(placement.request()) ? capped(placement) : null;
    return capped == null ? null : new Placement.SessionKey(placement.member(), capped.start());
  }

  @Override
  public int room(Placement placement) {
    Layout.Stretch capped = requireNonNull(capped(placement));
    int room = requireNonNull(capped.provision().caps().get(kind));
    for (Booking booking : team.member(placement.member()).booked().inTheWay(capped.span())) {
      room -= counts(booking) ? 1 : 0;
    }
    return room;
  }

  private boolean counts(VisitKind visit) {
    return counts(kind, visit);
  }

  /** Whether a cap on that kind counts the visit. */
  public static boolean counts(String kind, VisitKind visit) {
    return kind.equals(visit.appointmentType()) || KeptSlots.names(kind, visit.visitType());
  }

  private Layout.@Nullable Stretch capped(Placement placement) {
    for (Layout.Stretch stretch :
        team.layout(placement.member()).over(placement.held().start(), 1)) {
      if (stretch.provision().caps().containsKey(kind)) {
        return stretch;
      }
    }
    return null;
  }
}
