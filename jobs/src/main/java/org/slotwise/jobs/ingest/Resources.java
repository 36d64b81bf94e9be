package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.slotwise.clinic.BadInputException;
import org.slotwise.internal.model.Levels;

/** The rooms, machines and interpreters, and when each is there. */
public final class Resources implements Serializable {
  public static final Resources NONE = new Resources(false, List.of(), List.of(), ZoneOffset.UTC);
  public static final int MOST = 20_000;

  private static final long serialVersionUID = 1L;

  private final boolean possible;
  private final Map<String, List<ResourceRow>> rows;
  private final HashMap<String, List<Closure>> closures = new HashMap<>();
  private final ZoneId zone;

  Resources(boolean possible, List<ResourceRow> rows, List<Closure> closures, ZoneId zone) {
    this.possible = possible;
    this.rows = rows.stream().collect(Collectors.groupingBy(ResourceRow::id));
    this.zone = zone;
    closures.forEach(
        closure ->
            closure
                .scope()
                .resources()
                .forEach(
                    name ->
                        this.closures
                            .computeIfAbsent(name, none -> new ArrayList<>())
                            .add(closure)));
    refuseMoreThanTheLimit(this.rows.size());
  }

  public static void refuseMoreThanTheLimit(long names) {
    if (names > MOST) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The inputs name %,d resources, and the limit is %,d. Check that resource_id and the"
                  + " columns called resources hold the names of rooms, machines or interpreters.",
              names,
              MOST));
    }
  }

  /** The rows, each with a warning if it gives a time that an earlier one did. */
  static List<Parsed<ResourceRow>> compared(List<Parsed<ResourceRow>> rows) {
    Map<List<?>, Set<ResourceRow>> earlier = new HashMap<>();
    List<Parsed<ResourceRow>> compared = new ArrayList<>();
    for (Parsed<ResourceRow> row : rows.stream().sorted(Parsed.inFileOrder()).toList()) {
      ResourceRow own = row.rejected() == null ? row.value() : null;
      boolean repeats = false;
      if (own != null) {
        Set<ResourceRow> others =
            earlier.computeIfAbsent(Arrays.asList(own.id(), own.date()), none -> new HashSet<>());
        repeats = others.stream().anyMatch(own::repeats);
        others.add(own);
      }
      compared.add(
          !repeats
              ? row
              : row.noting(
                  "hours that an earlier row of the same resource gives too. The larger capacity"
                      + " holds, and not the sum. For two at once, give one row a capacity of 2"));
    }
    return compared;
  }

  /** False if no row of any input can use one. */
  public boolean possible() {
    return possible;
  }

  public Set<String> listed() {
    return rows.keySet();
  }

  /** Whether it is there only at some times, closures aside. */
  public boolean hasHours(String name) {
    return rows.containsKey(name) && rows.get(name).stream().noneMatch(ResourceRow::always);
  }

  /** How many visits can use it at each moment, from one day to another. */
  public Levels open(String name, LocalDate first, LocalDate last) {
    List<ResourceRow> own =
        rows.getOrDefault(name, List.of(new ResourceRow(name, 1, Set.of(), null, 0, Closure.DAY)));
    List<LocalDate> days = first.minusDays(1).datesUntil(last.plusDays(1)).toList();
    Levels open = Levels.ZERO;
    for (int particularity = 0; particularity <= 2; particularity++) {
      // One is added to each capacity, so that a row of none still overrules a more general row.
      Levels said = Levels.ZERO;
      for (ResourceRow row : own) {
        if (row.particularity() == particularity) {
          Levels.Sum hours = new Levels.Sum();
          days.stream()
              .filter(row::fallsOn)
              .forEach(
                  day ->
                      hours.add(
                          minute(day, row.start()), minute(day, row.end()), row.capacity() + 1));
          said = said.with(hours.levels(), Math::max);
        }
      }
      open = open.with(said, (general, particular) -> particular > 0 ? particular - 1 : general);
    }
    Levels.Sum closed = new Levels.Sum();
    for (Closure closure : closures.getOrDefault(name, List.of())) {
      days.stream()
          .filter(closure::covers)
          .forEach(
              day -> closed.add(minute(day, closure.from(day)), minute(day, closure.to(day)), 1));
    }
    return open.with(closed.levels(), (there, shut) -> shut > 0 ? 0 : there);
  }

  private int minute(LocalDate day, int minuteOfDay) {
    return (int) (day.atStartOfDay().plusMinutes(minuteOfDay).atZone(zone).toEpochSecond() / 60);
  }
}
