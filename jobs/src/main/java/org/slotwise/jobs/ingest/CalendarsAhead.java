package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.jobs.config.Settings;

/** The calendar's rows, from which a task lays out the months beyond the days planned. */
public final class CalendarsAhead implements Serializable {
  public static final CalendarsAhead NONE =
      new CalendarsAhead(List.of(), List.of(), new Pools(List.of()));

  private static final long serialVersionUID = 1L;

  /** A calendar of dated rows goes on as its last so many weeks did. */
  private static final int WEEKS_REPEATED = 4;

  /** One that ends this much sooner than the others has really ended. */
  private static final int DAYS_SOONER = 14;

  /**
   * One practitioner's sessions from the run date on, with closures taken out.
   *
   * @param repeatedAfter the last day that the rows give, if their usual weeks go on from there
   */
  public record Ahead(List<Session> sessions, Layout layout, @Nullable LocalDate repeatedAfter) {}

  private final HashMap<String, List<SessionRow>> rows = new HashMap<>();
  private final ArrayList<Closure> everyones = new ArrayList<>();
  private final HashMap<String, List<Closure>> closures = new HashMap<>();
  private final Pools pools;
  private final LocalDate lastDated;

  CalendarsAhead(Collection<List<SessionRow>> byPractitioner, List<Closure> closed, Pools pools) {
    this.pools = pools;
    byPractitioner.forEach(own -> rows.put(own.get(0).practitionerId(), own));
    for (Closure one : closed) {
      String id = one.practitionerId();
      (id == null ? everyones : closures.computeIfAbsent(id, none -> new ArrayList<>())).add(one);
    }
    List<LocalDate> ends =
        byPractitioner.stream().flatMap(own -> end(own).stream()).sorted().toList();
    lastDated = ends.isEmpty() ? LocalDate.EPOCH : ends.get(ends.size() / 2);
  }

  /** Empty if any row is weekly. */
  private static Optional<LocalDate> end(List<SessionRow> own) {
    List<SessionRow> offered = own.stream().filter(row -> !row.blocked()).toList();
    return offered.stream().anyMatch(row -> row.date() == null)
        ? Optional.empty()
        : offered.stream().map(row -> requireNonNull(row.date())).max(Comparator.naturalOrder());
  }

  public Ahead of(String practitioner, LocalDate until, Settings settings) {
    List<SessionRow> own = rows.getOrDefault(practitioner, List.of());
    LocalDate end =
        end(own)
            .filter(
                last ->
                    !last.plusDays(DAYS_SOONER).isBefore(lastDated)
                        && !last.isBefore(settings.date()))
            .orElse(until);
    List<SessionRow> repeated = repeated(own, end, until);
    CalendarDays days =
        CalendarDays.of(
            Stream.concat(own.stream(), repeated.stream()).toList(),
            Stream.concat(
                    everyones.stream(), closures.getOrDefault(practitioner, List.of()).stream())
                .filter(one -> !one.last().isBefore(settings.date()))
                .toList(),
            pools,
            settings);
    List<Session> sessions = days.between(settings.date(), until);
    return new Ahead(
        sessions, new Layout(days.stretches(), List.of(), 0), repeated.isEmpty() ? null : end);
  }

  /**
   * Booking systems publish their slots only some weeks ahead. A row goes on only if its weekday
   * and hour come in two of the last weeks, so that one extra clinic does not become a weekly one.
   */
  private static List<SessionRow> repeated(List<SessionRow> own, LocalDate end, LocalDate until) {
    if (!end.isBefore(until)) {
      return List.of();
    }
    List<SessionRow> last =
        own.stream()
            .filter(
                row ->
                    !row.blocked()
                        && requireNonNull(row.date()).isAfter(end.minusWeeks(WEEKS_REPEATED)))
            .toList();
    long weeks =
        1
            + last.stream()
                .mapToLong(row -> ChronoUnit.WEEKS.between(row.date(), end))
                .max()
                .orElse(0);
    List<SessionRow> repeated = new ArrayList<>();
    for (List<SessionRow> alike :
        last.stream()
            .collect(
                Collectors.groupingBy(
                    row -> List.of(requireNonNull(row.date()).getDayOfWeek(), row.start())))
            .values()) {
      for (SessionRow row : alike.size() < 2 ? List.<SessionRow>of() : alike) {
        for (LocalDate day = requireNonNull(row.date()).plusWeeks(weeks);
            !day.isAfter(until);
            day = day.plusWeeks(weeks)) {
          repeated.add(row.on(day));
        }
      }
    }
    return repeated;
  }
}
