package org.slotwise.jobs.ingest;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;

/**
 * The rows of the calendar, by practitioner. It grows with practitioners, so the driver holds it.
 */
final class Timetable {
  static final int MOST_SLOTS_A_WEEK = 2000;

  private final Map<String, List<SessionRow>> byName = new TreeMap<>();
  private final List<Parsed<SessionRow>> rows = new ArrayList<>();

  private final Map<String, String> actors;

  /**
   * Takes rows in file order, and rejects each that overlaps an earlier one.
   *
   * @param actors each practitioner's FHIR reference, where the calendar is FHIR
   */
  Timetable(List<Parsed<SessionRow>> parsed, Map<String, String> actors) {
    this.actors = actors;
    Map<List<?>, List<SessionRow>> rivals = new HashMap<>();
    for (Parsed<SessionRow> row : parsed.stream().sorted(Parsed.inFileOrder()).toList()) {
      SessionRow session = row.value();
      if (session == null) {
        rows.add(row);
        continue;
      }
      String name = Words.name(session.practitionerId());
      List<SessionRow> earlier =
          rivals.computeIfAbsent(Arrays.asList(name, session.date()), key -> new ArrayList<>());
      if (earlier.contains(session)) {
        rows.add(
            row.reject(
                Input.SESSIONS, null, "The row repeats an earlier one, which was kept.", true));
      } else if (earlier.stream().anyMatch(session::clashesWith)) {
        rows.add(
            row.reject(
                Input.SESSIONS,
                "start",
                "The session overlaps an earlier row of the same practitioner. Shorten or remove"
                    + " one.",
                false));
      } else {
        String pool = first(byName.getOrDefault(name, List.of()), SessionRow::pool);
        rows.add(
            pool == null
                    || session.pool() == null
                    || Words.name(pool).equals(Words.name(session.pool()))
                ? row
                : row.noting(
                    "a second pool for one practitioner. All their sessions count towards the"
                        + " first"));
        earlier.add(session);
        byName.computeIfAbsent(name, key -> new ArrayList<>()).add(session);
      }
    }
  }

  List<Parsed<SessionRow>> rows() {
    return rows;
  }

  Placement placement() {
    return new Placement(byName.values());
  }

  Roster roster() {
    Map<String, String> spellings = new HashMap<>();
    byName.forEach(
        (name, sessions) -> {
          spellings.put(name, sessions.get(0).practitionerId());
          spellings.put(sessions.get(0).practitionerId(), sessions.get(0).practitionerId());
        });
    return new Roster(spellings);
  }

  /**
   * Each practitioner's sessions on the days planned, at their local times.
   *
   * @param courseDays how much further their courses may run, by the name of a practitioner or pool
   */
  List<Calendar> calendars(
      Settings settings, List<Closure> closures, Map<String, Integer> courseDays) {
    return calendars(
        settings, closures, courseDays, settings.planner().from(), settings.planner().until());
  }

  List<Calendar> calendars(
      Settings settings,
      List<Closure> closures,
      Map<String, Integer> courseDays,
      LocalDate from,
      LocalDate until) {
    Map<Optional<String>, List<Closure>> closed =
        closures.stream()
            .collect(
                Collectors.groupingBy(closure -> Optional.ofNullable(closure.practitionerId())));
    List<Calendar> calendars = new ArrayList<>();
    for (List<SessionRow> own : byName.values()) {
      String id = own.get(0).practitionerId();
      List<Closure> applying =
          Stream.of(Optional.<String>empty(), Optional.of(id))
              .flatMap(key -> closed.getOrDefault(key, List.of()).stream())
              .toList();
      CalendarDays days = new CalendarDays(own, applying, settings.zone(), settings.date());
      List<Session> sessions = days.between(from, until);
      checkSize(id, sessions);
      String pool = first(own, SessionRow::pool);
      int further =
          Math.max(
              courseDays.getOrDefault(Words.name(id), 0),
              pool == null ? 0 : courseDays.getOrDefault(Words.name(pool), 0));
      List<Session> later = days.between(until.plusDays(1), until.plusDays(further));
      calendars.add(
          new Calendar(
              id,
              first(own, SessionRow::specialty),
              pool,
              sessions,
              new Layout(days.stretches(), later, settings.planner().travelMinutes()),
              actors.get(id)));
    }
    return calendars;
  }

  /** None for someone who has no calendar. */
  List<Session> sessionsOn(
      String practitioner, LocalDate day, List<Closure> closures, Settings settings) {
    return new CalendarDays(
            byName.getOrDefault(Words.name(practitioner), List.of()),
            closures.stream()
                .filter(
                    one ->
                        one.practitionerId() == null || practitioner.equals(one.practitionerId()))
                .toList(),
            settings.zone(),
            settings.date())
        .between(day, day);
  }

  private static @Nullable String first(
      List<SessionRow> rows, Function<SessionRow, @Nullable String> part) {
    return rows.stream().map(part).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private static void checkSize(String id, List<Session> sessions) {
    Map<LocalDate, Integer> slots =
        sessions.stream()
            .collect(
                Collectors.groupingBy(
                    session -> session.start().toLocalDate().with(DayOfWeek.MONDAY),
                    Collectors.summingInt(session -> session.minutes() / session.slotMinutes())));
    slots.forEach(
        (monday, count) -> {
          if (count > MOST_SLOTS_A_WEEK) {
            throw new BadInputException(
                "sessions: "
                    + id
                    + " has "
                    + count
                    + " slots in the week of "
                    + monday
                    + ", and the limit is "
                    + MOST_SLOTS_A_WEEK
                    + ".\nCheck slot_minutes, or give each practitioner an id of their own.");
          }
        });
  }
}
