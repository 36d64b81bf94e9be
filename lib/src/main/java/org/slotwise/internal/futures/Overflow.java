package org.slotwise.internal.futures;

import java.util.stream.IntStream;

/**
 * The extra patients that a planner would squeeze into kept slots. Where too few of their kind are
 * waiting, it squeezes others into the same day's open slots.
 */
final class Overflow {
  /** By cell, the open one that takes its overflow, and how much of that is left in this future. */
  private final int[] into;

  private final int[] left;
  private final int[] atFirst;
  private final int[] crowded;
  private final Lanes lanes;

  Overflow(Lanes lanes, Vacancies tonight) {
    this.lanes = lanes;
    crowded =
        IntStream.range(0, lanes.count)
            .filter(lane -> lanes.lane(lane).keptFor() != null && tonight.crowding(lane) > 1)
            .toArray();
    into = new int[crowded.length == 0 ? 0 : lanes.places.length];
    left = new int[into.length];
    atFirst = new int[into.length];
    for (int lane : crowded) {
      Lane kept = lanes.lane(lane);
      double carried = 0.5;
      for (int day = 0; day < lanes.days; day++) {
        int cell = lanes.cell(day, lane);
        carried += lanes.places[cell] * (tonight.crowding(lane) - 1);
        int extra = (int) carried;
        carried -= extra;
        for (int other : lanes.ofMember[kept.member()]) {
          Lane open = lanes.lane(other);
          if (open.keptFor() == null
              && !open.held()
              && open.crowds()
              && open.slotMinutes() == kept.slotMinutes()
              && lanes.places[lanes.cell(day, other)] > 0) {
            into[cell] = lanes.cell(day, other);
            atFirst[cell] = extra;
          }
        }
      }
    }
  }

  void reset() {
    System.arraycopy(atFirst, 0, left, 0, left.length);
  }

  /** Hands on what a night's plan has left free between two days. */
  void spill(int[] free, int first, int last) {
    for (int lane : crowded) {
      for (int day = first; day <= last; day++) {
        int cell = lanes.cell(day, lane);
        int spare = Math.min(left[cell], free[cell]);
        left[cell] -= spare;
        free[cell] -= spare;
        free[into[cell]] += spare;
      }
    }
  }
}
