package org.slotwise.internal.rules;

import java.util.List;
import java.util.Map;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.internal.model.Stock;
import org.slotwise.planning.WaitingReason;

/**
 * What a visit uses is there throughout it. Where the session supplies that, the visit keeps to
 * whole slots, since an odd time would leave gaps that no other list could use.
 */
record ResourcesThere(Layout layout, Map<String, Stock> stocks) implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    List<String> supplied = layout.resourcesAt(opening.slot());
    return (supplied.isEmpty()
            || (opening.onGrid()
                && opening.slot().minutes() % opening.session().slotMinutes() == 0))
        && there(supplied, opening)
        && there(request.stipulations().resources(), opening);
  }

  private boolean there(List<String> resources, Opening opening) {
    for (String resource : resources) {
      Stock stock = stocks.get(resource);
      if (stock != null && stock.levels().least(opening.slot()) < 1) {
        return false;
      }
    }
    return true;
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.RESOURCE_UNAVAILABLE;
  }
}
