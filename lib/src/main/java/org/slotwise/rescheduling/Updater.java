package org.slotwise.rescheduling;

/** A policy's decisions. */
interface Updater {
  Updater NEVER = (slot, carried, movable) -> movable;

  /** The movable patients by slot after the update. No array is changed, then or later. */
  int[] update(int slot, int carried, int[] movable);
}
