package org.slotwise.internal.simulation;

import java.io.Serializable;
import org.slotwise.clinic.Require;

/**
 * What happens between one night's plan and the next.
 *
 * @param takeUpShare of the proposals, those that the desk offers to the patient on a working day
 * @param declineShare of the offers. The patient stays on the list, and is not offered that day
 *     again
 * @param cancelShare of the bookings, those cancelled before the day. The patient asks again
 */
public record Desk(double takeUpShare, double declineShare, double cancelShare, Phoning phoning)
    implements Serializable {
  public Desk {
    Require.probability("take_up_share", takeUpShare);
    Require.probability("decline_share", declineShare);
    Require.probability("cancel_share", cancelShare);
  }
}
