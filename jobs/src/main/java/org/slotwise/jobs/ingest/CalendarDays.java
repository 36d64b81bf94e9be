package org.slotwise.jobs.ingest;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;

/** Lays one practitioner's rows out over the days, with blocked time and closures taken away. */
final class CalendarDays {
  private static final int DAY = 1440;

  private final List<SessionRow> rows;
  private final List<Closure> closures;
  private final boolean anyCap;
  private final ZoneId zone;
  private final LocalDate today;
  private final Function<SessionRow, List<String>> poolSkills;
  private final List<Layout.Stretch> stretches = new ArrayList<>();

  private CalendarDays(
      List<SessionRow> rows,
      List<Closure> closures,
      ZoneId zone,
      LocalDate today,
      Function<SessionRow, List<String>> poolSkills) {
    this.poolSkills = poolSkills;
    this.rows = rows;
    anyCap = rows.stream().anyMatch(row -> !row.use().caps().isEmpty());
    this.closures = closures;
    this.zone = zone;
    this.today = today;
  }

  /** A row that names no pool counts towards all of its practitioner's. */
  static CalendarDays of(
      List<SessionRow> own, List<Closure> closures, Pools pools, Settings settings) {
    List<String> all = poolsOf(own);
    return new CalendarDays(
        own,
        closures,
        settings.zone(),
        settings.date(),
        row ->
            (row.pools().isEmpty() ? all : row.pools())
                .stream().flatMap(pool -> pools.skill(pool).stream()).toList());
  }

  static List<String> poolsOf(List<SessionRow> own) {
    return own.stream().flatMap(row -> row.pools().stream()).map(Words::name).distinct().toList();
  }

  /** What the rows say of the sessions laid out so far. */
  List<Layout.Stretch> stretches() {
    return stretches;
  }

  /**
   * Touching rows with one slot length are one session if both are single slots, which is how
   * slot-by-slot exports come, or if either is kept for a kind of request.
   */
  List<Session> between(LocalDate from, LocalDate until) {
    List<Session> sessions = new ArrayList<>();
    for (LocalDate day = from; !day.isAfter(until); day = day.plusDays(1)) {
      SessionRow before = null;
      List<SessionRow> held = held(day);
      addCaps(day, held);
      for (SessionRow row : offered(day, held)) {
        ZonedDateTime start = at(day, row.start());
        ZonedDateTime end = at(day, row.end());
        Session last = sessions.isEmpty() ? null : sessions.get(sessions.size() - 1);
        if (!end.isAfter(start) || (last != null && start.isBefore(last.end()))) {
          continue;
        }
        Session own = new Session(start, end, row.slotMinutes());
        row.use().over(own.span(), today, poolSkills.apply(row)).ifPresent(stretches::add);
        if (before != null && last != null && last.end().isEqual(start) && continues(before, row)) {
          sessions.set(sessions.size() - 1, new Session(last.start(), end, row.slotMinutes()));
        } else {
          sessions.add(own);
        }
        before = row;
      }
    }
    return sessions;
  }

  private static boolean continues(SessionRow before, SessionRow row) {
    int slot = row.slotMinutes();
    int minutes = before.end() - before.start();
    return before.slotMinutes() == slot
        && minutes % slot == 0
        && alike(before, row)
        && ((minutes == slot && row.end() - row.start() == slot)
            || before.use().keptFor() != null
            || row.use().keptFor() != null);
  }

  private static boolean alike(SessionRow one, SessionRow other) {
    return Objects.equals(one.use().site(), other.use().site())
        && one.use().provision().places() == other.use().provision().places();
  }

  /**
   * A cap holds for all the rows that are one session with its own. That goes by the rows as they
   * are written, so that an hour's leave or a taken slot does not make two sessions with a cap
   * each.
   */
  private void addCaps(LocalDate day, List<SessionRow> held) {
    if (!anyCap) {
      return;
    }
    List<SessionRow> all =
        Stream.concat(
                held.stream(),
                rows.stream()
                    .filter(
                        row ->
                            row.blocked()
                                && row.fallsOn(day)
                                && held.stream().noneMatch(row::sharesHoursWith))
                    .filter(row -> !row.use().caps().isEmpty()))
            .sorted(Comparator.comparingInt(SessionRow::start))
            .toList();
    Map<String, Integer> caps = new HashMap<>();
    int first = 0;
    for (int r = 0; r < all.size(); r++) {
      SessionRow row = all.get(r);
      row.use().caps().forEach((kind, most) -> caps.merge(kind, most, Math::min));
      SessionRow next = r + 1 < all.size() ? all.get(r + 1) : null;
      if (next == null
          || next.start() != row.end()
          || !alike(row, next)
          || (row.slotMinutes() == next.slotMinutes() && !continues(row, next))) {
        ZonedDateTime start = at(day, all.get(first).start());
        int minutes = (int) Duration.between(start, at(day, row.end())).toMinutes();
        if (!caps.isEmpty() && minutes > 0) {
          stretches.add(
              new Layout.Stretch(
                  new Slot(start, minutes),
                  null,
                  null,
                  Layout.Provision.capping(Map.copyOf(caps))));
        }
        caps.clear();
        first = r + 1;
      }
    }
  }

  private ZonedDateTime at(LocalDate day, int minute) {
    return day.atStartOfDay().plusMinutes(minute).atZone(zone);
  }

  /** A day's rows, less the weekly ones that a dated one replaces. */
  private List<SessionRow> held(LocalDate day) {
    List<SessionRow> all = rows.stream().filter(row -> !row.blocked() && row.fallsOn(day)).toList();
    return all.stream()
        .filter(
            row ->
                row.date() != null
                    || all.stream()
                        .noneMatch(other -> other.date() != null && other.sharesHoursWith(row)))
        .toList();
  }

  /** Those rows in order, less any time that is blocked or closed. */
  private List<SessionRow> offered(LocalDate day, List<SessionRow> held) {
    if (held.isEmpty()) {
      return held;
    }
    List<SessionRow> blocked =
        rows.stream().filter(row -> row.blocked() && row.touches(day, 0, 2 * DAY)).toList();
    List<Closure> near =
        closures.stream().filter(one -> one.covers(day) || one.covers(day.plusDays(1))).toList();
    List<SessionRow> runs = new ArrayList<>();
    for (SessionRow row : held) {
      List<SessionRow> blocks = near.isEmpty() ? blocked : new ArrayList<>(blocked);
      for (Closure closure : near) {
        if (closure.scope().closesSessionsAt(row.use().site())) {
          Stream.of(day, day.plusDays(1))
              .filter(closure::covers)
              .forEach(closed -> blocks.add(closure.asBlock(closed)));
        }
      }
      runs.addAll(row.without(blocks, day));
    }
    runs.sort(Comparator.comparingInt(SessionRow::start));
    return runs;
  }
}
