package org.slotwise.rescheduling;

/**
 * Numbers the ways to spread patients over the slots to come. They sort by how many come after the
 * first slot, then after the second, and so on. Schedules that agree on the first slot are then
 * adjacent and in the order of the next slot's table, and every postponement raises the rank.
 */
final class Ranks {
  private final double[][] ways;

  Ranks(int slots, int patients) {
    ways = new double[slots + 1][patients + 1];
    ways[0][0] = 1;
    for (int span = 1; span <= slots; span++) {
      for (int count = 0; count <= patients; count++) {
        ways[span][count] = ways[span - 1][count] + (count == 0 ? 0 : ways[span][count - 1]);
      }
    }
  }

  /** A double, since problems that are only being sized overflow a long. */
  double ways(int span, int patients) {
    return ways[span][patients];
  }

  int size(int span, int patients) {
    return (int) ways[span][patients];
  }

  /** The first rank at which {@code later} patients come after the span's first slot. */
  int offset(int span, int later) {
    return later == 0 ? 0 : size(span, later - 1);
  }

  /** The rank of the part of a schedule after a slot. */
  int rank(int slot, int[] schedule) {
    int rank = 0;
    int later = 0;
    for (int first = schedule.length - 2; first > slot; first--) {
      later += schedule[first + 1];
      rank += offset(schedule.length - first, later);
    }
    return rank;
  }

  /** Writes the spread of {@code patients} with this rank into the slots after {@code slot}. */
  void unrank(int rank, int slot, int patients, int[] schedule) {
    int rest = rank;
    int left = patients;
    for (int first = slot + 1; first < schedule.length; first++) {
      int span = schedule.length - first;
      int later = 0;
      while (later < left && offset(span, later + 1) <= rest) {
        later++;
      }
      rest -= offset(span, later);
      schedule[first] = left - later;
      left = later;
    }
  }
}
