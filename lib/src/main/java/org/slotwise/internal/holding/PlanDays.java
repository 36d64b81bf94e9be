package org.slotwise.internal.holding;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.outlook.WorkingDays;

/**
 * The days from which a night's plan may give out times.
 *
 * @param from the first, for a request that needs no notice
 * @param noticeFrom the first that gives fair notice
 */
public record PlanDays(LocalDate tonight, LocalDate from, LocalDate noticeFrom) {
  /** Time is released for this many plans, so that a patient who declines it can be replaced. */
  private static final int PLANS_AFTER_RELEASE = 2;

  /** The first day on which time is still held, where the targets allow it to be released early. */
  public static LocalDate firstHeld(LocalDate tonight, LocalDate from) {
    LocalDate night = tonight;
    for (int plan = 0; plan < PLANS_AFTER_RELEASE; plan++) {
      night = WorkingDays.after(night);
    }
    return from.plusDays(ChronoUnit.DAYS.between(tonight, night));
  }

  /** Likewise for requests of one kind. Time that the next night's could need is not released. */
  LocalDate firstHeld(Newcomer like) {
    LocalDate first = firstFor(like);
    LocalDate released = firstHeld(tonight, first);
    LocalDate ready = nextNight().plusDays(Math.max(noticeDays(like), like.readyDays()));
    LocalDate target = nextNight().plusDays(ExpectedRequests.targetDays(like));
    return Collections.max(List.of(ready, Collections.min(List.of(released, target))));
  }

  LocalDate nextNight() {
    return WorkingDays.after(tonight);
  }

  int noticeDays(Newcomer like) {
    return (int) ChronoUnit.DAYS.between(tonight, firstFor(like));
  }

  private LocalDate firstFor(Newcomer like) {
    return like.kind().owedNotice() && noticeFrom.isAfter(from) ? noticeFrom : from;
  }
}
