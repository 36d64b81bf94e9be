package org.slotwise.internal.check;

import java.util.List;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;

/** The checker's own account of a cap on a session. */
public interface CapCheck {
  /** Whether the request counts towards the cap with that member. */
  boolean counts(Request request, int member);

  /** How many proposals that count a session has room for, beside its bookings. */
  int room(int member, List<Booking> bookings);

  /** Whether it may go past the cap, so long as all the others that count may too. */
  default boolean mayPass(Request request, boolean standing) {
    return false;
  }
}
