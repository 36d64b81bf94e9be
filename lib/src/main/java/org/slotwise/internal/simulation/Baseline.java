package org.slotwise.internal.simulation;

/** Ways of booking that a clinic might use instead. Each takes patients in the order of claims. */
public enum Baseline {
  /** First available, with a fixed share of slots doubled, evenly from the first. */
  FIXED_RATE,
  /** Bailey's rule: two patients in the first slot, then one a slot. */
  BAILEY,
  /** Two patients at the start of every second slot. */
  BLOCKS,
  /** The best schedule of Shetty et al. that is never changed on the day, at the fixed rate. */
  STATIC,
  /** Their best schedule for a day on which patients may be postponed, and the postponing too. */
  DYNAMIC,
  /** Zeng et al.: each caller gets the least congested slot, while that adds to the profit. */
  CALL_IN,
  /** Likewise, but a session takes only so many of the less reliable. */
  CALL_IN_RESTRICTED,
  /** Zeng et al.: each caller is planned together with those still expected. */
  CALL_IN_FORECAST
}
