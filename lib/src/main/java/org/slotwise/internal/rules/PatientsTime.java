package org.slotwise.internal.rules;

import java.util.List;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;

/** A patient's proposals do not overlap, and leave time to get from one site to another. */
public record PatientsTime(TeamCase team) implements Limit {
  @Override
  public Object uses(Placement placement) {
    return placement.request().patientId();
  }

  @Override
  public boolean admits(Placement placement, List<Placement> others) {
    for (Placement other : others) {
      if (placement.overlaps(other) || tooFar(placement, other)) {
        return false;
      }
    }
    return true;
  }

  private boolean tooFar(Placement one, Placement other) {
    Layout layout = team.layout(one.member());
    return layout
        .locate(one.held())
        .flatMap(
            here ->
                team.layout(other.member())
                    .locate(other.held())
                    .filter(there -> layout.tooFar(here, there)))
        .isPresent();
  }
}
