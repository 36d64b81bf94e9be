package org.slotwise.internal.rules;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;

/**
 * A session takes no more patients than its planner is set to book. Only urgent requests, and
 * proposals that the desk has been shown, may go past that.
 */
record PatientsPerSession(TeamCase team) implements Cap {
  @Override
  public @Nullable Object uses(Placement placement) {
    return most(placement).isPresent() && !team.inClass(placement) ? placement.session() : null;
  }

  @Override
  public int room(Placement placement) {
    Slot session = placement.opening().session().span();
    return most(placement).orElseThrow()
        - team.member(placement.member()).booked().inTheWay(session).size();
  }

  @Override
  public boolean mayPass(Placement placement) {
    return placement.request().urgent() || team.lastNight().proposed(placement);
  }

  private OptionalInt most(Placement placement) {
    return team.member(placement.member())
        .freedom()
        .map(Freedom::mostPatients)
        .orElse(OptionalInt.empty());
  }
}
