package org.slotwise.internal.rules;

import java.util.List;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Requirements;
import org.slotwise.planning.WaitingReason;

/** The whole appointment is in sessions that offer every skill that the request needs. */
record SkillsOffered(Layout layout) implements Rule {
  @Override
  public boolean allows(Requirements request, Opening opening) {
    List<String> needed = request.stipulations().skills();
    return needed.isEmpty()
        || layout.covers(
            opening.slot(), stretch -> stretch.provision().skills().containsAll(needed));
  }

  @Override
  public WaitingReason whenItBarsEveryOpening() {
    return WaitingReason.SKILL_NOT_OFFERED;
  }
}
