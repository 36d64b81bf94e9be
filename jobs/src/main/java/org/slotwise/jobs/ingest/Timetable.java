package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.config.IngestSettings;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;

/**
 * The rows of the calendar, by practitioner. It grows with practitioners, so the driver holds it.
 */
final class Timetable {
  static final int MOST_SLOTS_A_WEEK = 2000;
  private static final int MOST_PLACES_A_WEEK = 10_000;

  private final Map<String, List<SessionRow>> byName = new TreeMap<>();
  private final List<Parsed<SessionRow>> rows = new ArrayList<>();

  private final Map<String, String> actors;
  private final Map<String, String> siteNames;
  private final Pools pools;

  /** A row keeps its site in small letters, so the clinic's spelling travels beside it. */
  private record Spelt(@Nullable SessionRow row, @Nullable String site) implements Serializable {}

  static Timetable read(OpenedInput sessions, IngestSettings inputs, ResourceNames resources) {
    List<Parsed<Spelt>> read =
        sessions
            .parse(
                row -> {
                  Parsed<SessionRow> session = SessionRow.read(row, inputs, resources);
                  return session.with(new Spelt(session.value(), row.text("site")));
                })
            .collect();
    List<Parsed<SessionRow>> rows = new ArrayList<>();
    Map<String, String> siteNames = new HashMap<>();
    for (Parsed<Spelt> one : read.stream().sorted(Parsed.inFileOrder()).toList()) {
      Spelt spelt = requireNonNullElse(one.value(), new Spelt(null, null));
      rows.add(one.with(spelt.row()));
      if (spelt.site() != null) {
        siteNames.putIfAbsent(Words.name(spelt.site()), spelt.site());
      }
    }
    TwelveHourClock.refuse(rows, sessions.settings());
    return new Timetable(rows, sessions.table().actors(), siteNames);
  }

  /**
   * Takes rows in file order, and rejects each that overlaps an earlier one.
   *
   * @param actors each practitioner's FHIR reference, where the calendar is FHIR
   * @param siteNames each site as first written, by its {@link Words#name}
   */
  private Timetable(
      List<Parsed<SessionRow>> parsed, Map<String, String> actors, Map<String, String> siteNames) {
    this.actors = actors;
    this.siteNames = siteNames;
    Map<List<?>, List<SessionRow>> rivals = new HashMap<>();
    for (Parsed<SessionRow> row : parsed) {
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
        rows.add(row);
        earlier.add(session);
        byName.computeIfAbsent(name, key -> new ArrayList<>()).add(session);
      }
    }
    pools = new Pools(byName.values().stream().map(CalendarDays::poolsOf).toList());
  }

  /** For laying out the months ahead. */
  CalendarsAhead ahead(List<Closure> closures) {
    return new CalendarsAhead(byName.values(), closures, pools);
  }

  SessionUses uses() {
    Map<String, List<SessionRow>> byId = new HashMap<>();
    byName.values().forEach(own -> byId.put(own.get(0).practitionerId(), own));
    return new SessionUses(byId);
  }

  /** For each FHIR Device that has a Schedule of its own, the hours of that Schedule. */
  List<ResourceRow> deviceHours() {
    List<ResourceRow> hours = new ArrayList<>();
    for (List<SessionRow> own : byName.values()) {
      String actor = actors.getOrDefault(own.get(0).practitionerId(), "").toLowerCase(Locale.ROOT);
      List<SessionRow> blocks = own.stream().filter(SessionRow::blocked).toList();
      for (SessionRow row : actor.matches(".*[\"/]device[\"/?].*") ? own : List.<SessionRow>of()) {
        LocalDate day = requireNonNullElse(row.date(), LocalDate.EPOCH);
        for (String name : row.use().provision().resources()) {
          if (actor.contains(name + "\"")) {
            hours.add(ResourceRow.never(name));
            (row.blocked() ? List.<SessionRow>of() : row.without(blocks, day))
                .forEach(
                    free ->
                        hours.add(
                            new ResourceRow(name, 1, Set.of(), day, free.start(), free.end())));
          }
        }
      }
    }
    return hours.stream().distinct().toList();
  }

  List<Parsed<SessionRow>> rows() {
    return rows;
  }

  Placement placement() {
    return new Placement(byName.values());
  }

  Roster roster(ResourceNames resources) {
    Map<String, String> spellings = new HashMap<>();
    byName.forEach(
        (name, sessions) -> {
          spellings.put(name, sessions.get(0).practitionerId());
          spellings.put(sessions.get(0).practitionerId(), sessions.get(0).practitionerId());
        });
    return new Roster(
        spellings,
        new Facilities(
            named(use -> use.provision().skills().stream()),
            named(use -> Stream.ofNullable(use.site())),
            resources));
  }

  /** All the names of one sort that the rows give. */
  Set<String> named(Function<SlotUse, Stream<String>> names) {
    return byName.values().stream()
        .flatMap(List::stream)
        .map(SessionRow::use)
        .flatMap(names)
        .collect(Collectors.toSet());
  }

  /**
   * Each practitioner's sessions on the days planned, at their local times.
   *
   * @param courses how much further their courses may run, by the name of a practitioner or pool
   */
  List<Calendar> calendars(
      Settings settings, List<Closure> closures, Map<String, CourseReach> courses) {
    return calendars(
        settings, closures, courses, settings.planner().from(), settings.planner().until());
  }

  List<Calendar> calendars(
      Settings settings,
      List<Closure> closures,
      Map<String, CourseReach> courses,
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
      CalendarDays days = CalendarDays.of(own, applying, pools, settings);
      List<Session> sessions = days.between(from, until);
      List<String> inPools = CalendarDays.poolsOf(own);
      CourseReach reach =
          Stream.concat(Stream.of(Words.name(id)), inPools.stream())
              .map(name -> courses.getOrDefault(name, CourseReach.NONE))
              .reduce(CourseReach.NONE, CourseReach::or);
      List<Session> later = later(days, until, reach);
      Layout layout = new Layout(days.stretches(), later, settings.planner().travelMinutes());
      checkSize(id, sessions, layout);
      calendars.add(
          new Calendar(
              id,
              first(own, SessionRow::specialty),
              first(own, row -> row.pools().isEmpty() ? null : row.pools().get(0)),
              inPools,
              sessions,
              layout,
              actors.get(id),
              posts(own)));
    }
    return calendars;
  }

  private Calendar.Posts posts(List<SessionRow> own) {
    return new Calendar.Posts(
        own.stream().flatMap(row -> row.pools().stream()).distinct().toList(),
        own.stream()
            .map(row -> row.use().site())
            .filter(Objects::nonNull)
            .distinct()
            .map(site -> siteNames.getOrDefault(site, site))
            .toList());
  }

  private static List<Session> later(CalendarDays days, LocalDate until, CourseReach reach) {
    List<Session> later =
        new ArrayList<>(days.between(until.plusDays(1), until.plusDays(reach.days())));
    long working = later.stream().map(one -> one.start().toLocalDate()).distinct().count();
    for (int day = reach.days() + 1;
        working < reach.workingDays() && day <= reach.workingDays() * Needs.Course.MOST_DAILY_GAP;
        day++) {
      working += later.addAll(days.between(until.plusDays(day), until.plusDays(day))) ? 1 : 0;
    }
    return later;
  }

  /** None for someone who has no calendar. */
  List<Session> sessionsOn(
      String practitioner, LocalDate day, List<Closure> closures, Settings settings) {
    return CalendarDays.of(
            byName.getOrDefault(Words.name(practitioner), List.of()),
            closures.stream()
                .filter(
                    one ->
                        one.practitionerId() == null || practitioner.equals(one.practitionerId()))
                .toList(),
            pools,
            settings)
        .between(day, day);
  }

  private static @Nullable String first(
      List<SessionRow> rows, Function<SessionRow, @Nullable String> part) {
    return rows.stream().map(part).filter(Objects::nonNull).findFirst().orElse(null);
  }

  private static void checkSize(String id, List<Session> sessions, Layout layout) {
    checkSize(id, sessions, session -> 1, MOST_SLOTS_A_WEEK, "slots", "slot_minutes");
    checkSize(id, sessions, layout::places, MOST_PLACES_A_WEEK, "places", "places");
  }

  private static void checkSize(
      String id,
      List<Session> sessions,
      ToIntFunction<Session> each,
      int most,
      String things,
      String column) {
    sessions.stream()
        .collect(
            Collectors.groupingBy(
                session -> session.start().toLocalDate().with(DayOfWeek.MONDAY),
                Collectors.summingInt(
                    session ->
                        session.minutes() / session.slotMinutes() * each.applyAsInt(session))))
        .forEach(
            (monday, count) -> {
              if (count > most) {
                throw new BadInputException(
                    "sessions: "
                        + id
                        + " has "
                        + count
                        + " "
                        + things
                        + " in the week of "
                        + monday
                        + ", and the limit is "
                        + most
                        + ".\nCheck "
                        + column
                        + ", or give each practitioner an id of their own.");
              }
            });
  }
}
