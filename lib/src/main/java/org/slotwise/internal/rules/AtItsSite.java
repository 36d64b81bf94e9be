package org.slotwise.internal.rules;

import java.util.List;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** A request that names sites is seen at one of them. */
record AtItsSite(Layout layout) implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    List<String> sites = request.stipulations().sites();
    return sites.isEmpty() || layout.siteAt(opening.slot()).filter(sites::contains).isPresent();
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.NOT_AT_ITS_SITE;
  }
}
