package org.slotwise.internal.diary;

import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Placement;

/**
 * A time that one patient can hold: a free slot, a place in a class, or a time that a planner made.
 */
public final class Place {
  enum Sort {
    SLOT,
    MADE,
    IN_CLASS
  }

  public final int member;
  public final Opening opening;

  /** In epoch days, as is the Sunday that ends its session's week. */
  public final int day;

  public final int sunday;
  public final int minuteOfDay;

  /** The same for all the places of one session. */
  public final int session;

  /** Whether it is after the last day planned, where only a course may go. */
  public final boolean later;

  /** Whether it is off the grid or a second place in a slot, and so for a single visit alone. */
  public final boolean made;

  /**
   * Whether it is one of a class's. Those only say where a visit starts, and a limit does the rest.
   */
  public final boolean inClass;

  /** What a single visit holds here. */
  public final Slot held;

  final long start;
  int index;
  boolean given;
  @Nullable Place before;
  @Nullable Place next;
  List<Place> overlapping = List.of();

  Place(int member, Opening opening, int session, boolean later, Sort sort, Slot held) {
    this.member = member;
    this.opening = opening;
    this.session = session;
    this.later = later;
    made = sort == Sort.MADE;
    inClass = sort == Sort.IN_CLASS;
    this.held = held;
    ZonedDateTime time = opening.slot().start();
    start = time.toEpochSecond();
    day = (int) time.toLocalDate().toEpochDay();
    sunday = (int) opening.sunday().toEpochDay();
    minuteOfDay = 60 * time.getHour() + time.getMinute();
  }

  /** Its number, in order of time. */
  public int index() {
    return index;
  }

  /** Whether somebody had it when the places were laid out. */
  public boolean given() {
    return given;
  }

  /** The free slot that follows it at once in its session. */
  public @Nullable Place next() {
    return next;
  }

  /** The one that it follows. */
  public @Nullable Place before() {
    return before;
  }

  /** For a slot, the made places that take some of its time, and the other way round. */
  public List<Place> overlapping() {
    return overlapping;
  }

  public boolean startsWithin(Placement visit) {
    return visit.start() <= start && start < visit.start() + 60L * visit.span().minutes();
  }

  /** Whether a plan had single visits in both of two overlapping places, so that it may again. */
  public boolean sharesWith(Place other) {
    return given && other.given;
  }
}
