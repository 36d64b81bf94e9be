package org.slotwise.internal.holding;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.TeamCase;

/** Chooses which of one day's free slots are the ones that are held. */
final class HeldSlots {

  private final List<Gaps> sessions;
  private final long date;
  private final boolean anyKept;
  private final List<List<Layout.Stretch>> byMember;

  /** By session, the slots that are held so far. */
  private final int[] held;

  private HeldSlots(
      List<Gaps> sessions, LocalDate date, boolean anyKept, List<List<Layout.Stretch>> byMember) {
    this.sessions = sessions;
    this.date = date.toEpochDay();
    this.anyKept = anyKept;
    this.byMember = byMember;
    held = new int[sessions.size()];
  }

  /** Each member's. A hold for which the day has no room left is dropped. */
  static List<List<Layout.Stretch>> of(TeamCase team, FreeDays days, List<List<Hold>> holds) {
    List<List<Layout.Stretch>> byMember = new ArrayList<>();
    team.members().forEach(member -> byMember.add(new ArrayList<>()));
    boolean anyKept = team.members().stream().anyMatch(one -> one.layout().anyKept());
    for (int day = 0; day < days.size(); day++) {
      holds.get(day).forEach(new HeldSlots(days.on(day), days.date(day), anyKept, byMember)::place);
    }
    return byMember;
  }

  /** Slots that the template keeps for such visits count first. The sessions share the rest. */
  private void place(Hold hold) {
    HeldVisit visit = hold.visit();
    int count = hold.count();
    for (int s = 0; s < sessions.size() && anyKept; s++) {
      Gaps gaps = sessions.get(s);
      BitSet meant = visit.among(gaps, gaps.free);
      meant.stream()
          .filter(slot -> !visit.meant(gaps, slot))
          .boxed()
          .toList()
          .forEach(meant::clear);
      int some = Math.min(count, gaps.visitsIn(meant, visit.minutes));
      keep(hold, s, meant, some);
      count -= some;
    }
    int[] room = new int[sessions.size()];
    Arrays.setAll(room, s -> visit.room(sessions.get(s), sessions.get(s).free) / visit.minutes);
    int[] dealt = new int[room.length];
    PriorityQueue<Integer> turns =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(s -> turn(visit, s, dealt[s]))
                .thenComparing(s -> s));
    IntStream.range(0, room.length).filter(s -> room[s] > 0).forEach(turns::add);
    for (; count > 0 && !turns.isEmpty(); count--) {
      int s = turns.poll();
      if (++dealt[s] < room[s]) {
        turns.add(s);
      }
    }
    for (int s = 0; s < dealt.length; s++) {
      if (dealt[s] > 0) {
        keep(hold, s, visit.among(sessions.get(s), sessions.get(s).free), dealt[s]);
      }
    }
  }

  /**
   * The session with the least share held goes next. For single visits the sessions take turns from
   * day to day, while a course needs the same member again.
   */
  private double turn(HeldVisit visit, int s, int dealt) {
    Gaps gaps = sessions.get(s);
    double start =
        visit.course.visits() > 1 ? 0.5 : Amounts.GOLDEN_RATIO * Math.abs(3 * date + 2L * s) % 1;
    return (held[s] + (dealt + start) * gaps.slotsFor(visit.minutes)) / gaps.slots;
  }

  /**
   * Single slots are spread over the session, to suit patients who can come only at some hours.
   * Long visits take the ends of gaps, and so leave what remains in one piece.
   */
  private void keep(Hold hold, int s, BitSet open, int count) {
    Gaps gaps = sessions.get(s);
    int each = gaps.slotsFor(hold.visit().minutes);
    BitSet chosen = new BitSet();
    for (int k = 0; k < count; k++) {
      int first =
          each == 1 ? nearest(open, (2 * k + 1) * gaps.slots / (2 * count)) : last(open, each);
      open.clear(first, first + each);
      chosen.set(first, first + each);
    }
    gaps.free.andNot(chosen);
    held[s] += count * each;
    for (int first = chosen.nextSetBit(0); first >= 0; ) {
      int end = chosen.nextClearBit(first);
      byMember
          .get(gaps.member)
          .add(
              new Layout.Stretch(
                  gaps.time(first, end - first),
                  hold.visit().name,
                  null,
                  Layout.Provision.heldFor(hold.dueBy())));
      first = chosen.nextSetBit(end);
    }
  }

  private static int nearest(BitSet open, int slot) {
    int before = open.previousSetBit(slot);
    int after = open.nextSetBit(slot);
    return before < 0 || (after >= 0 && after - slot < slot - before) ? after : before;
  }

  /** The start of the last run of so many slots. There must be one. */
  private static int last(BitSet open, int slots) {
    int end = open.length();
    for (int gap = open.previousClearBit(end - 1);
        end - 1 - gap < slots;
        gap = open.previousClearBit(end - 1)) {
      end = open.previousSetBit(gap) + 1;
    }
    return end - slots;
  }
}
