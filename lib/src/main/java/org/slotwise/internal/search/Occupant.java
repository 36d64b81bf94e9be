package org.slotwise.internal.search;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.scenario.Attendee;
import org.slotwise.scenario.Distribution;

/** Someone whom {@code joint} may put in one session: a request, a booking, or a stand-in. */
final class Occupant {
  static final int NO_GROUP = -1;

  /** Null for a booking or a stand-in. */
  final @Nullable Request request;

  final double fee;
  final Distribution consultation;
  final int group;
  final boolean inpatient;

  /** What a minute of their wait costs beyond the session's price for it. */
  final double surcharge;

  /** Whether they must stay at the time that they have. */
  final boolean pinned;

  /** The minutes from the whole session's start to that of their part. */
  final int offset;

  final int slotMinutes;

  private final IntToDoubleFunction show;
  private final IntPredicate canStart;

  private final double[] showBySlot;

  /** By minute: 0 if not asked yet, 1 if they can start then, 2 if not. */
  private final byte[] starts;

  /** Both functions take a minute of the session. {@code show} is asked once for each slot. */
  Occupant(
      @Nullable Request request,
      Session session,
      int offset,
      Attendee like,
      Prices prices,
      int group,
      boolean pinned,
      IntToDoubleFunction show,
      IntPredicate canStart) {
    this.request = request;
    this.offset = offset;
    fee = like.fee();
    consultation = like.consultation();
    this.group = group;
    this.pinned = pinned;
    this.show = show;
    this.canStart = canStart;
    inpatient = like.inpatient();
    surcharge = like.surcharge(prices);
    slotMinutes = session.slotMinutes();
    showBySlot = new double[Math.max(1, session.minutes() / slotMinutes)];
    Arrays.fill(showBySlot, Double.NaN);
    starts = new byte[pinned ? 0 : session.minutes()];
  }

  double show(int minute) {
    int slot = Math.max(0, Math.min(showBySlot.length - 1, minute / slotMinutes));
    if (Double.isNaN(showBySlot[slot])) {
      showBySlot[slot] = show.applyAsDouble(slot * slotMinutes);
    }
    return showBySlot[slot];
  }

  boolean canMoveTo(int minute) {
    if (minute < 0 || minute >= starts.length) {
      return false;
    }
    if (starts[minute] == 0) {
      starts[minute] = (byte) (canStart.test(minute) ? 1 : 2);
    }
    return starts[minute] == 1;
  }

  /** The multiple of the step nearest to a minute at which they can start, or -1. */
  int nearest(double minute, int step) {
    int from = (int) Math.round(minute / step) * step;
    for (int away = 0; away <= from + starts.length; away += step) {
      if (canMoveTo(from - away)) {
        return from - away;
      }
      if (canMoveTo(from + away)) {
        return from + away;
      }
    }
    return -1;
  }
}
