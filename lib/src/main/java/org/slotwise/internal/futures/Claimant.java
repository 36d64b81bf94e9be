package org.slotwise.internal.futures;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.claims.Claim;
import org.slotwise.internal.demand.RequestKind;

/** A request as a future plays it. Each is used again in the next future. Its dates are days. */
final class Claimant {
  /** Later than any day that matters. */
  static final int NEVER = 16_000;

  /** What only the requests of tonight's list have. */
  static final class Real {
    final Waiter waiter;

    /** The day of its booking or proposal, or -1. */
    final int heldFor;

    final int last;
    final int awayFrom;
    final int awayUntil;

    /** The requests that wait for its day. */
    final List<Claimant> followers = new ArrayList<>(0);

    /** Whether its day hangs on a request of another list, or on one whose day does. */
    boolean undatable;

    /** Its place among the taken times while it is there, or -1. */
    int hold = -1;

    Real(Waiter waiter, int heldFor, Horizon horizon) {
      this.waiter = waiter;
      this.heldFor = heldFor;
      Waiter.Terms terms = waiter.terms();
      last = horizon.day(terms.last(), NEVER);
      boolean away = terms.awayFrom() != null || terms.awayUntil() != null;
      awayFrom = away ? horizon.day(terms.awayFrom(), -NEVER) : NEVER;
      awayUntil = horizon.day(terms.awayUntil(), NEVER);
    }
  }

  final int id;

  /** Null for a request that the future brings. */
  final @Nullable Real real;

  /** Whether it has a last day or an absence, which the others on its route have not. */
  final boolean particular;

  Track track;
  int asked;

  /** The day that gives it its place among routine requests. */
  int place;

  int ready;
  int deadline;

  /** The day that presses in the order of claims. */
  int claim;

  /** The day from which it counts as waiting. */
  int since;

  /** The ordinal of its kind of claim, unless a date makes that stronger. */
  byte tier;

  /** Where {@link Queues} has it. */
  byte state;

  /** The day on which the patient was seen or left the list. */
  int end;

  boolean seen;

  /** How many numbers its luck has taken. */
  int draws;

  /** Its first visit, and where it last joined a night's plan. */
  long step;

  int placedAt;

  /** A course's last visit, which is below zero if that is beyond the horizon. */
  long lastStep;

  Claimant(int id, Track track, @Nullable Real real) {
    this.id = id;
    this.track = track;
    this.real = real;
    particular = real != null && (real.last < NEVER || real.awayFrom < NEVER);
  }

  void ask(RequestKind kind, int day, int first, int due) {
    asked = day;
    place = day;
    deadline = due;
    since = kind.review() ? Math.max(day, first) : day;
    tier = (byte) (kind.urgent() ? Claim.Tier.URGENT : Claim.Tier.ROUTINE).ordinal();
    reopen(first, due);
  }

  void reopen(int first, int pressing) {
    ready = first;
    claim = pressing;
    end = NEVER;
    seen = false;
    draws = 0;
  }

  boolean urgent() {
    return tier == Claim.Tier.URGENT.ordinal();
  }

  /** Whether it may go wherever the others on its route may, from that day on. */
  boolean typical(int first) {
    return ready <= first && !particular;
  }

  boolean away(int day) {
    return real != null && real.awayFrom <= day && day <= real.awayUntil;
  }

  /** The last day that it may have. */
  int last() {
    return real == null ? NEVER : real.last;
  }

  boolean suits(int day) {
    return !away(day) && day <= last();
  }
}
