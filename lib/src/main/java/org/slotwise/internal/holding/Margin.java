package org.slotwise.internal.holding;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.holding.ExpectedRequests.Kind;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.outlook.WorkingDays;

/** How much more than its mean need a priority is kept, since its requests come at random. */
final class Margin {
  private static final double LATE_SHARE = 0.05;

  /** The normal deviate that this share lies beyond. */
  private static final double LATE_DEVIATE = 1.645;

  private static final double WORKING_SHARE = WorkingDays.A_WEEK / 7.0;

  private Margin() {}

  /**
   * The time to keep as a multiple of the mean, so that at most 5% should miss their target.
   *
   * <p>The time is a queue with many servers, each of which is one visit a day. If a of them are
   * busy on average and a + b sqrt(a) are kept, Halfin and Whitt (1981) give the chance that a
   * request must wait. Its wait is then exponential, with a mean of r / (b sqrt(a)), where r is how
   * long a course in progress has still to run. Weeks that vary beyond chance widen the margin. The
   * error of the mean itself is a second, independent source of it.
   *
   * @param noticeDays from a night to the first day that it may give them
   */
  static double of(ExpectedRequests.Priority priority, ExpectedRequests all, int noticeDays) {
    ToDoubleFunction<Kind> work = kind -> (double) all.minutes(kind) * course(kind).visits();
    double mean = sum(priority, work);
    double busy =
        mean
            * mean
            / sum(priority, kind -> work.applyAsDouble(kind) * all.minutes(kind))
            / WorkingDays.A_WEEK
            / priority.dispersion();
    double remaining =
        sum(
                priority,
                kind -> work.applyAsDouble(kind) * course(kind).visits() * daysAVisit(course(kind)))
            / mean
            / 2;
    double requests = sum(priority, kind -> 1);
    double low = 0;
    double high = 2 * LATE_DEVIATE;
    while (high - low > 1e-6) {
      double spare = (low + high) / 2;
      double inTheQueue =
          sum(
              priority,
              kind ->
                  StrictMath.exp(
                      -spare * Math.sqrt(busy) * slack(kind.like(), noticeDays) / remaining));
      if (mustWait(spare) * inTheQueue / requests <= LATE_SHARE) {
        high = spare;
      } else {
        low = spare;
      }
    }
    double error =
        priority.error()
            * Math.sqrt(
                sum(priority, kind -> StrictMath.pow(work.applyAsDouble(kind), 2)) * requests)
            / mean;
    return 1 + StrictMath.hypot(high / Math.sqrt(busy), LATE_DEVIATE * error);
  }

  /** Over a week's requests. */
  private static double sum(ExpectedRequests.Priority priority, ToDoubleFunction<Kind> figure) {
    return priority.kinds().stream()
        .mapToDouble(kind -> kind.aWeek() * figure.applyAsDouble(kind))
        .sum();
  }

  private static Needs.Course course(Kind kind) {
    return kind.like().kind().size().course();
  }

  private static double daysAVisit(Needs.Course course) {
    return course.daily() ? 1 : Math.max(1, WORKING_SHARE * course.leastGap());
  }

  /** The working days for which a request can wait and still be in time. */
  private static double slack(Newcomer like, int noticeDays) {
    return WORKING_SHARE
        * Math.max(0, ExpectedRequests.targetDays(like) - Math.max(noticeDays, like.readyDays()));
  }

  private static double mustWait(double spare) {
    double below = Erf.erfc(-spare / Math.sqrt(2)) / 2;
    return 1 / (1 + spare * below * Math.sqrt(2 * Math.PI) * StrictMath.exp(spare * spare / 2));
  }
}
