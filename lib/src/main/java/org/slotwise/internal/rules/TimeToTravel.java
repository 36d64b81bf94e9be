package org.slotwise.internal.rules;

import org.slotwise.internal.calendar.AtSite;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/**
 * Nobody is due at another site sooner than they can get there. A practitioner leaves a site when
 * their session there ends, or a booking that runs past it does.
 */
record TimeToTravel(Layout layout, FreeTime booked) implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    AtSite here = layout.locate(opening.slot()).orElse(null);
    if (here == null) {
      return true;
    }
    for (Layout.Stretch stretch : layout.near(opening.date())) {
      String site = stretch.site();
      if (site == null || site.equals(here.site())) {
        continue;
      }
      boolean before = stretch.span().start().isBefore(opening.slot().start());
      if ((before && layout.tooFar(here, new AtSite(stretch.span(), site)))
          || booked.inTheWay(stretch.span()).stream()
              .anyMatch(b -> layout.tooFar(here, new AtSite(b.slot(), site)))) {
        return false;
      }
    }
    return request.commitments().links().elsewhere().stream()
        .noneMatch(other -> layout.tooFar(here, other));
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.NO_TIME_TO_TRAVEL;
  }
}
