package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.planning.Conditions;

/**
 * One practitioner's calendar over all the days that a simulation may plan.
 *
 * @param sessions in order of time
 * @param layout as it stands on the first night
 */
public record Clinician(String id, List<Session> sessions, Layout layout, Conditions conditions) {
  /** From one day to another, both included. */
  public List<Session> sessions(LocalDate from, LocalDate until) {
    return sessions.subList(
        firstFrom(from), Math.max(firstFrom(from), firstFrom(until.plusDays(1))));
  }

  public Optional<Session> sessionAt(ZonedDateTime time) {
    return sessions(time.toLocalDate().minusDays(1), time.toLocalDate()).stream()
        .filter(one -> one.contains(time))
        .findFirst();
  }

  private int firstFrom(LocalDate day) {
    int low = 0;
    int high = sessions.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sessions.get(middle).start().toLocalDate().isBefore(day)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
