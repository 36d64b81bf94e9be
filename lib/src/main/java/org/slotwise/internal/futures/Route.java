package org.slotwise.internal.futures;

import java.util.BitSet;
import java.util.List;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.rules.KeptSlots;

/**
 * Where the requests of some kinds may go. Those on one route can always exchange their days.
 *
 * @param lanes those that it may use, the one that is most meant for it first
 * @param home the lane whose sessions would help it most; -1 if none suits it
 */
record Route(
    List<Route.Way> lanes,
    Needs.Course course,
    boolean owedNotice,
    boolean firstVisit,
    boolean shared,
    int home) {
  /**
   * How it may use one lane.
   *
   * @param slots that each visit takes
   * @param always the lane's shapes of day on which it may go there at any notice
   * @param onceReleased those on which it may once they are open to anyone
   * @param meters what else each visit takes
   */
  record Way(
      int lane,
      int slots,
      KeptSlots.Match match,
      BitSet always,
      BitSet onceReleased,
      List<Meters.Use> meters) {}

  /** The same for the routes that one remedy would serve. */
  int group() {
    return home < 0 ? -1 : 2 * home + (shared ? 1 : 0);
  }

  /** Whether a group's requests name only the pool. */
  static boolean shared(int group) {
    return group % 2 == 1;
  }

  /** Those of all its visits, at its home. */
  int slotsARequest() {
    for (Way way : lanes) {
      if (way.lane() == home) {
        return course.visits() * way.slots();
      }
    }
    return course.visits();
  }
}
