package org.slotwise.rescheduling;

import java.io.Serializable;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Require;

/**
 * The no-show rate and the prices, each for one slot's length of time.
 *
 * @param idleCost paid only while someone is still scheduled
 */
public record Terms(
    double noShow, double waitCost, double idleCost, double overtimeCost, MovingCost moving)
    implements Serializable {

  public Terms {
    Require.probability("no_show", noShow);
    Require.nonNegative("wait", waitCost);
    Require.nonNegative("idle", idleCost);
    Require.nonNegative("overtime", overtimeCost);
  }

  /** From the clinic's prices, which are for a minute. */
  public static Terms of(double noShow, Prices prices, double slotMinutes, MovingCost moving) {
    Require.positive("slot_minutes", slotMinutes);
    return new Terms(
        noShow,
        prices.waitCost() * slotMinutes,
        prices.idleCost() * slotMinutes,
        prices.overtimeCost() * slotMinutes,
        moving);
  }

  /** The cost to a patient who shows of being told, in slot {@code now}, to come later. */
  double postponing(int now, int from, int to) {
    double share = 0;
    for (int slot = from; slot < to; slot++) {
      share += moving.share(slot - now);
    }
    return waitCost * share;
  }
}
