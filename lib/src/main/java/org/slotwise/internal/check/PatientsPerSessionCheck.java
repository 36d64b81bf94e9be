package org.slotwise.internal.check;

import java.util.List;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.TeamCase;

/** A session passes its planner's number of patients only with urgent or standing proposals. */
record PatientsPerSessionCheck(TeamCase team) implements CapCheck {
  @Override
  public boolean counts(Request request, int member) {
    return team.member(member).freedom().filter(one -> one.mostPatients().isPresent()).isPresent();
  }

  @Override
  public int room(int member, List<Booking> bookings) {
    return team.member(member).freedom().orElseThrow().mostPatients().orElseThrow()
        - bookings.size();
  }

  @Override
  public boolean mayPass(Request request, boolean standing) {
    return request.urgent() || standing;
  }
}
