package org.slotwise.overbooking;

/** How to look for the most profitable schedule. */
public enum Search {
  /** Steepest ascent from an empty session by adding, removing, moving and swapping patients. */
  PAPER,
  /** The proven optimum, for patients who are all alike, optional and free to take any slot. */
  MULTIMODULAR,
  /** A greedy start, then one ascent that can also replace a booked patient by another. */
  QUICK,
  /**
   * Multimodular where that applies. Otherwise the better of the paper's and the quick schedule,
   * shaken and climbed again many times.
   */
  ITERATED
}
