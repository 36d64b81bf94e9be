package org.slotwise.jobs.ingest;

import java.io.Serializable;
import org.slotwise.internal.model.Needs;

/** How far beyond the days planned a list's courses may run: in days, and in working days. */
public record CourseReach(int days, int workingDays) implements Serializable {
  static final CourseReach NONE = new CourseReach(0, 0);

  static CourseReach of(Needs.Course course) {
    return course.daily()
        ? new CourseReach(0, course.visits())
        : new CourseReach(course.visits() * course.mostGap(), 0);
  }

  public CourseReach or(CourseReach other) {
    return new CourseReach(Math.max(days, other.days), Math.max(workingDays, other.workingDays));
  }
}
