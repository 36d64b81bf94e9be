package org.slotwise.clinic;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.Comparator;
import java.util.List;

/** The times of the week at which a patient can come. With no windows, that is any time. */
public record Availability(List<Window> windows) implements Serializable {
  public static final Availability ANY_TIME = new Availability(List.of());

  /**
   * Part of a weekday, in minutes after local midnight.
   *
   * @param to exclusive, and 1440 for the end of the day
   */
  public record Window(DayOfWeek day, int from, int to) implements Serializable {
    public Window {
      Require.between("the start of an availability window, in minutes,", from, 0, 1439);
      Require.between("the end of an availability window, in minutes,", to, from + 1, 1440);
    }
  }

  public Availability {
    windows =
        windows.size() < 2
            ? List.copyOf(windows)
            : windows.stream().sorted(Comparator.comparingInt(Window::from)).toList();
  }

  /** Whether the whole slot lies inside the windows. Windows that touch count as one. */
  public boolean allows(Slot slot) {
    if (windows.isEmpty()) {
      return true;
    }
    int start = slot.start().getHour() * 60 + slot.start().getMinute();
    int covered = start;
    for (Window window : windows) {
      if (window.day() == slot.start().getDayOfWeek() && window.from() <= covered) {
        covered = Math.max(covered, window.to());
      }
    }
    return covered >= Math.min(1440, start + slot.minutes());
  }
}
