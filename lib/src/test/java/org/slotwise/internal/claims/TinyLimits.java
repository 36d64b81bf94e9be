package org.slotwise.internal.claims;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.planning.Clinic;

/**
 * What limits a {@link TinyClinic} beyond its practitioners' time. It knows nothing of planning.
 */
final class TinyLimits {
  /** One member's session on one day. A cap is one first visit. */
  record Row(int places, boolean room, boolean skill, String site, boolean capped) {
    static final Row PLAIN = new Row(1, false, false, "north", false);
  }

  /**
   * What a request stipulates.
   *
   * @param site null for any
   * @param away one day; below zero for none
   */
  record Wish(
      boolean first, boolean skill, String site, boolean interpreter, int away, boolean daily) {
    static final Wish NONE = new Wish(false, false, null, false, -1, false);
  }

  private static final int SLOTS = 4;

  private final Random random;
  private final Map<List<Integer>, Row> rows = new HashMap<>();
  private final Map<String, Wish> wishes = new HashMap<>();
  private final int rooms;
  private boolean anyRoom = true;

  /** Whether the interpreter is there, by day and slot. */
  private final boolean[][] interpreter = new boolean[TinyClinic.DAYS][SLOTS];

  /** With no source of chance, nothing is limited. */
  TinyLimits(Random random) {
    this.random = random;
    rooms = random != null && random.nextInt(5) == 0 ? 2 : 1;
    for (boolean[] day : interpreter) {
      boolean comes = random != null && random.nextBoolean();
      IntStream.range(0, SLOTS).forEach(slot -> day[slot] = comes && random.nextInt(5) > 0);
    }
  }

  TinyLimits withoutRooms() {
    anyRoom = false;
    return this;
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }

  Row row(int member, int day) {
    return random == null
        ? Row.PLAIN
        : rows.computeIfAbsent(
            List.of(member, day),
            none ->
                new Row(
                    oneIn(5) ? 2 : 1,
                    oneIn(2) && anyRoom,
                    !oneIn(3),
                    oneIn(3) ? "south" : "north",
                    oneIn(3)));
  }

  Wish wish(TinyClinic.Ask ask) {
    return random == null
        ? Wish.NONE
        : wishes.computeIfAbsent(
            ask.id(),
            none ->
                new Wish(
                    oneIn(2),
                    oneIn(5),
                    oneIn(6) ? "north" : null,
                    oneIn(3),
                    oneIn(5) ? random.nextInt(TinyClinic.DAYS) : -1,
                    oneIn(2)));
  }

  /** Whether the request may have the slot, were nobody else there. */
  boolean suits(TinyClinic.Ask ask, TinyClinic.Cell cell) {
    Wish wish = wish(ask);
    Row row = row(cell.member(), cell.day());
    return (!wish.skill() || row.skill())
        && (wish.site() == null || wish.site().equals(row.site()))
        && wish.away() != cell.day()
        && (!wish.interpreter() || interpreter[cell.day()][cell.slot()]);
  }

  /** Whether all these visits and bookings fit together. */
  boolean hold(Map<TinyClinic.Ask, List<TinyClinic.Cell>> placed, Set<TinyClinic.Cell> booked) {
    Map<List<?>, Integer> counts = new HashMap<>();
    BiPredicate<List<?>, Integer> fits =
        (what, most) -> counts.merge(what, 1, Integer::sum) <= most;
    booked.forEach(cell -> takes(cell, fits));
    for (Map.Entry<TinyClinic.Ask, List<TinyClinic.Cell>> one : placed.entrySet()) {
      Wish wish = wish(one.getKey());
      for (TinyClinic.Cell start : one.getValue()) {
        if (wish.first()
            && row(start.member(), start.day()).capped()
            && !fits.test(List.of("cap", start.member(), start.day()), 1)) {
          return false;
        }
      }
      for (TinyClinic.Cell cell : TinyClinic.cells(one.getKey(), one.getValue())) {
        if (!takes(cell, fits)
            || (wish.interpreter()
                && !fits.test(List.of("interpreter", cell.day(), cell.slot()), 1))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean takes(TinyClinic.Cell cell, BiPredicate<List<?>, Integer> fits) {
    Row row = row(cell.member(), cell.day());
    boolean room = !row.room() || fits.test(List.of("room", cell.day(), cell.slot()), rooms);
    return fits.test(List.of(cell), row.places()) && room;
  }

  List<Layout.Stretch> stretches(int member, int day, Slot session) {
    Row row = row(member, day);
    return random == null
        ? List.of()
        : List.of(
            new Layout.Stretch(
                session,
                null,
                row.site(),
                Layout.Provision.of(
                    row.skill() ? List.of("skill") : List.of(),
                    row.room() ? List.of("room") : List.of(),
                    row.places())),
            new Layout.Stretch(
                session,
                null,
                null,
                Layout.Provision.capping(row.capped() ? Map.of("first", 1) : Map.of())));
  }

  Stipulations stipulations(TinyClinic.Ask ask) {
    Wish wish = wish(ask);
    LocalDate away = wish.away() < 0 ? null : Clinic.MONDAY.plusDays(wish.away());
    return Stipulations.of(
            wish.skill() ? List.of("skill") : List.of(),
            Stream.ofNullable(wish.site()).toList(),
            wish.interpreter() ? List.of("interpreter") : List.of())
        .away(away, away);
  }

  /** What the bookings leave of each resource. */
  Map<String, Levels> supply(Set<TinyClinic.Cell> booked) {
    Levels.Sum taken = new Levels.Sum();
    booked.stream()
        .filter(cell -> row(cell.member(), cell.day()).room())
        .forEach(cell -> taken.add(slot(cell.day(), cell.slot()), 1));
    Levels.Sum there = new Levels.Sum();
    for (int day = 0; day < TinyClinic.DAYS; day++) {
      for (int slot = 0; slot < SLOTS; slot++) {
        there.add(slot(day, slot), interpreter[day][slot] ? 1 : 0);
      }
    }
    return random == null
        ? Map.of()
        : Map.of(
            "interpreter",
            there.levels(),
            "room",
            Levels.of(new Slot(Clinic.at(0, "00:00"), 7 * 1440), rooms).less(taken.levels()));
  }

  private static Slot slot(int day, int slot) {
    return new Slot(Clinic.at(day, "09:00").plusMinutes(30L * slot), 30);
  }
}
