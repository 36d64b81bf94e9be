package org.slotwise.internal.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Levels;

/** Checks every team's proposals together against what there is of one resource. */
public final class ResourceChecker {
  private ResourceChecker() {}

  /**
   * Finds the proposals that overbook it.
   *
   * @param open how many visits can use it at each moment
   * @param booked how many bookings do
   */
  public static List<Finding> check(
      String resource, Levels open, Levels booked, List<Slot> proposed) {
    Map<Integer, Integer> taken = new HashMap<>();
    List<Finding> findings = new ArrayList<>();
    for (Span span :
        proposed.stream().map(Span::of).sorted(Comparator.comparingLong(Span::from)).toList()) {
      boolean over = false;
      for (int minute = (int) (span.from() / 60); 60L * minute < span.to(); minute++) {
        over |= taken.merge(minute, 1, Integer::sum) + booked.at(minute) > open.at(minute);
      }
      if (over) {
        findings.add(
            new Finding(
                Finding.Broken.RESOURCE,
                "the appointment at " + span.start().toLocalDateTime() + " overbooks " + resource));
      }
    }
    return findings;
  }
}
