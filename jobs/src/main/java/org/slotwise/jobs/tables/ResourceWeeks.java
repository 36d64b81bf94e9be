package org.slotwise.jobs.tables;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Levels;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.plan.ResourceBook;
import org.slotwise.jobs.warehouse.Table;
import scala.Tuple2;

/** How each room, machine and interpreter is used, week by week. */
public final class ResourceWeeks {
  /**
   * One resource's week, from the run date on. Minutes count once for each visit that could use it
   * or does.
   *
   * @param open null for one that is always there
   */
  record Use(
      String resource,
      LocalDate monday,
      @Nullable Long open,
      long booked,
      long proposed,
      long over,
      long keptWaiting) {}

  static final Table<Use> TABLE =
      new Table<Use>(
              "resource_weeks",
              "resource and week, from the run date to the last that is planned or has a proposal")
          .text("resource_id", "The resource, in small letters", Use::resource)
          .date("week", "Its Monday", Use::monday)
          .count(
              "open_minutes",
              "Its hours times its capacity, less closures; empty if it has no hours of its own",
              Use::open)
          .count(
              "booked_minutes", "Taken by bookings that stand, and by accepted offers", Use::booked)
          .count("proposed_minutes", "Taken by tonight's proposals", Use::proposed)
          .number(
              "share_used",
              "Both together, as a share of open_minutes",
              use ->
                  use.open() == null ? null : (double) (use.booked() + use.proposed()) / use.open())
          .count(
              "overbooked_minutes",
              "Booked beyond its capacity or outside its hours. No proposal adds to them",
              Use::over)
          .count(
              "kept_waiting",
              "Requests that would have had a time in this week but for this resource alone",
              Use::keptWaiting);

  private static final int MOST_NAMED = 5;

  private final List<Use> uses = new ArrayList<>();
  private final List<String> inHaste;

  public ResourceWeeks(ResourceBook book, Extract extract, Settings settings) {
    inHaste = book.inHaste();
    LocalDate today = settings.date();
    LocalDate last = book.open().isEmpty() ? today : extract.lastDay(settings);
    new TreeMap<>(book.open())
        .forEach(
            (name, open) -> {
              Levels booked = book.booked().total(name);
              Levels proposed = book.proposed().total(name);
              Levels over = booked.less(open);
              for (LocalDate monday = today.with(DayOfWeek.MONDAY);
                  !monday.isAfter(last);
                  monday = monday.plusWeeks(1)) {
                int from = minute(Collections.max(List.of(monday, today)), settings);
                int to =
                    minute(
                        Collections.min(List.of(monday.plusWeeks(1), last.plusDays(1))), settings);
                if (!monday.isAfter(settings.planner().until()) || proposed.total(from, to) > 0) {
                  uses.add(
                      new Use(
                          name,
                          monday,
                          extract.resources().hasHours(name) ? open.total(from, to) : null,
                          booked.total(from, to),
                          proposed.total(from, to),
                          over.total(from, to),
                          book.keptWaiting().getOrDefault(new Tuple2<>(name, monday), 0L)));
                }
              }
            });
  }

  List<Use> uses() {
    return uses;
  }

  private static int minute(LocalDate day, Settings settings) {
    return Levels.from(new Slot(day.atStartOfDay(settings.zone()), 1));
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    overbooked()
        .ifPresent(
            text -> warnings.add(text + " See overbooked_minutes in the table resource_weeks."));
    long waiting = uses.stream().mapToLong(Use::keptWaiting).sum();
    if (waiting > 0) {
      warnings.add(
          Words.counted(waiting, "{request waits|requests wait} only for ")
              + named(most(Use::keptWaiting))
              + ". See the table resource_weeks.");
    }
    if (!inHaste.isEmpty()) {
      warnings.add(
          "The time of "
              + named(inHaste)
              + " went to each claim in turn, with nobody moved to make room, since the search"
              + " failed. The log says why.");
    }
    return warnings;
  }

  /** For the desk, if the bookings alone need more than there is. */
  public Optional<String> overbooked() {
    return Optional.of(most(Use::over))
        .filter(over -> !over.isEmpty())
        .map(
            over ->
                "Existing bookings need more than there is of "
                    + named(over)
                    + ". Move one, or add hours.");
  }

  /** Those with any of a figure, the largest first. */
  private List<String> most(ToLongFunction<Use> figure) {
    return uses.stream()
        .collect(Collectors.groupingBy(Use::resource, TreeMap::new, Collectors.summingLong(figure)))
        .entrySet()
        .stream()
        .filter(entry -> entry.getValue() > 0)
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String named(List<String> resources) {
    return resources.size() <= MOST_NAMED
        ? String.join(", ", resources)
        : String.join(", ", resources.subList(0, MOST_NAMED))
            + " and "
            + Words.counted(resources.size() - MOST_NAMED, "{other|others}");
  }
}
