package org.slotwise.booking;

/** The counts that a week is known to be able to reach without overbooking, and so must reach. */
record Floors(int filled, int firstVisits, int highPriority) {}
