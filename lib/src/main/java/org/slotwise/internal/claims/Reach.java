package org.slotwise.internal.claims;

/** Visits of equal reach could take the same places, so a search need follow only one of them. */
record Reach(Claimant.Kind kind, boolean first, Range range) {
  static Reach of(Claimant.Visit visit, Range range) {
    return new Reach(visit.owner.kind, visit.number == 0, range);
  }
}
