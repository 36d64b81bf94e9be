package org.slotwise.internal.futures;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitKind;
import org.slotwise.clinic.VisitType;

/**
 * A booking or a proposal.
 *
 * @param resources what it uses beyond its session's
 * @param request null unless this is its first visit
 * @param show its show probability; NaN for the list's usual one
 */
public record TakenTime(
    String practitionerId,
    Slot slot,
    @Nullable VisitType visitType,
    @Nullable String appointmentType,
    List<String> resources,
    @Nullable Waiter request,
    double show)
    implements Serializable, VisitKind {
  @Override
  public boolean inpatient() {
    return request != null && request.kind().inpatient();
  }

  public TakenTime answering(@Nullable Waiter other) {
    return new TakenTime(practitionerId, slot, visitType, appointmentType, resources, other, show);
  }
}
