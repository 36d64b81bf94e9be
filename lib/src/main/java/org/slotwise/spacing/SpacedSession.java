package org.slotwise.spacing;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.slotwise.clinic.BadInputException;

/**
 * Patients in the order in which they come. All three arrays follow that order.
 *
 * @param order each one's position in the problem, from 0
 * @param waits each one's expected wait if they show
 */
public record SpacedSession(double cost, int[] order, double[] times, double[] waits)
    implements Serializable {

  public SpacedSession {
    if (!Double.isFinite(cost)) {
      throw new BadInputException(
          "mean_service, idle_cost and wait_cost are too large to multiply. Use larger units.");
    }
  }

  /** The time from each appointment to the next. */
  public double[] gaps() {
    return IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]).toArray();
  }

  double lastStart() {
    return times[times.length - 1] + waits[times.length - 1];
  }
}
