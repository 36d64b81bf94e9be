package org.slotwise.internal.holding;

import java.util.BitSet;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/** One session's slots that nobody has. */
final class Gaps {
  final int member;
  final Session session;
  final int slots;
  final BitSet free = new BitSet();

  Gaps(int member, Session session) {
    this.member = member;
    this.session = session;
    slots = session.minutes() / session.slotMinutes();
    free.set(0, slots);
  }

  /** Clears the slots that a time touches from a set of this session's. */
  void clear(BitSet some, long startSecond, int minutes) {
    long offset = startSecond - session.start().toEpochSecond();
    long slot = 60L * session.slotMinutes();
    long first = Math.max(0, Math.floorDiv(offset, slot));
    long end = Math.min(slots, -Math.floorDiv(-offset - 60L * minutes, slot));
    if (first < end) {
      some.clear((int) first, (int) end);
    }
  }

  void take(Slot time) {
    clear(free, time.start().toEpochSecond(), time.minutes());
  }

  Slot time(int first, int count) {
    return new Slot(
        session.start().plusMinutes((long) first * session.slotMinutes()),
        count * session.slotMinutes());
  }

  /** How many of its slots a visit takes. */
  int slotsFor(int minutes) {
    return (minutes + session.slotMinutes() - 1) / session.slotMinutes();
  }

  /** How many visits of a length fit in some of its slots. A shorter gap is of no use to them. */
  int visitsIn(BitSet some, int minutes) {
    int each = slotsFor(minutes);
    int visits = 0;
    for (int first = some.nextSetBit(0); first >= 0; ) {
      int end = some.nextClearBit(first);
      visits += (end - first) / each;
      first = some.nextSetBit(end);
    }
    return visits;
  }
}
