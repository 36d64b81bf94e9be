package org.slotwise.internal.check;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/** A stretch of time in epoch seconds, with the checker's own arithmetic. */
record Span(long from, long to, ZonedDateTime start) {
  static Span of(Slot slot) {
    return of(slot.start(), slot.minutes());
  }

  static Span of(ZonedDateTime start, long minutes) {
    return new Span(start.toEpochSecond(), start.toEpochSecond() + 60 * minutes, start);
  }

  static Span of(Session session) {
    return new Span(
        session.start().toEpochSecond(), session.end().toEpochSecond(), session.start());
  }

  LocalDate date() {
    return start.toLocalDate();
  }

  boolean meets(Span other) {
    return Math.max(from, other.from) < Math.min(to, other.to);
  }

  boolean holds(long second) {
    return from <= second && second < to;
  }

  /** Whether there is room for one more in each of its minutes, counted from 1970. */
  boolean hasRoom(List<Span> others, IntUnaryOperator room) {
    List<Span> near = others.stream().filter(this::meets).toList();
    for (long second = from; second < to; second += 60) {
      int there = 0;
      for (Span other : near) {
        there += other.from < second + 60 && second < other.to ? 1 : 0;
      }
      if (there >= room.applyAsInt((int) (second / 60))) {
        return false;
      }
    }
    return true;
  }

  boolean within(List<Availability.Window> windows) {
    if (windows.isEmpty()) {
      return true;
    }
    int first = start.toLocalTime().toSecondOfDay() / 60;
    DayOfWeek day = start.getDayOfWeek();
    BitSet uncovered = new BitSet();
    uncovered.set(first, (int) Math.min(1440, first + (to - from) / 60));
    for (Availability.Window window : windows) {
      if (window.day() == day) {
        uncovered.clear(window.from(), window.to());
      }
    }
    return uncovered.isEmpty();
  }
}
