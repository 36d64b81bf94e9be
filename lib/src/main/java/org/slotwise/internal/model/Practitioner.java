package org.slotwise.internal.model;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.booking.PriorityRule;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.calendar.Weeks;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.Planner;

/** One member of a team: their calendar, the requests that name them, and their planner. */
public final class Practitioner {
  /** The planner of someone whose calendar is only asked about. */
  public static final Planner BOOKS_NOBODY = week -> new Plan(List.of(), List.of(), 0, 0);

  private final String id;
  private final Caseload caseload;
  private final Layout layout;
  private final Planner planner;
  private final Map<String, Stock> stocks;
  private final Optional<Freedom> freedom;
  private final FreeTime booked;
  private final Map<LocalDate, List<Session>> byWeek;
  private final NavigableMap<Instant, Session> sessions = new TreeMap<>();
  private final Map<Session, List<Opening>> free = new HashMap<>();
  private final Map<Session, Levels> classPlaces = new HashMap<>();
  private final NavigableSet<LocalDate> workingDays = new TreeSet<>();

  /**
   * Takes a member.
   *
   * @param id settles ties between members, so that their order does not
   */
  public Practitioner(String id, Caseload caseload, Layout layout, Planner planner) {
    this(id, caseload, layout, planner, Map.of());
  }

  private Practitioner(
      String id, Caseload caseload, Layout layout, Planner planner, Map<String, Stock> stocks) {
    this.stocks = stocks;
    this.id = id;
    this.caseload = caseload;
    this.layout = layout;
    this.planner = planner;
    freedom =
        planner instanceof Freedom.Declared own
            ? Optional.of(own.freedom(caseload.rules()))
            : Optional.empty();
    booked = new FreeTime(caseload.bookings());
    byWeek =
        caseload.sessions().stream()
            .collect(Collectors.groupingBy(Weeks::sundayOf, Collectors.toUnmodifiableList()));
    Stream.concat(caseload.sessions().stream(), layout.later().stream())
        .forEach(session -> sessions.put(session.start().toInstant(), session));
    sessions.values().forEach(session -> workingDays.add(session.start().toLocalDate()));
  }

  /** The member with so much of each resource, by its name. One that is left out sets no limit. */
  public Practitioner stocked(Map<String, Stock> others) {
    return others.isEmpty() && stocks.isEmpty()
        ? this
        : new Practitioner(id, caseload, layout, planner, others);
  }

  /** The member with more said of the same sessions. */
  public Practitioner laidOut(Layout other) {
    Practitioner same = new Practitioner(id, caseload, other, planner, stocks);
    same.free.putAll(free);
    return same;
  }

  public Map<String, Stock> stocks() {
    return stocks;
  }

  /** A member without kept slots or sites. What their caseload holds serves as their id. */
  public static Practitioner of(Caseload caseload, Planner planner) {
    Object id =
        List.of(
            caseload.seed(),
            caseload.requests().stream().limit(1).map(Request::id).toList(),
            caseload.sessions(),
            caseload.bookings());
    return new Practitioner(id.toString(), caseload, Layout.PLAIN, planner);
  }

  /** A member whose calendar is only asked about, so that no prices or probabilities matter. */
  public static Practitioner unplanned(
      String id,
      List<Session> sessions,
      List<Booking> bookings,
      Layout layout,
      Conditions conditions) {
    BookingRules none = new BookingRules(0, PriorityRule.STRICT, List.of());
    Caseload calendar =
        new Caseload(
            LocalDate.EPOCH,
            sessions,
            bookings,
            List.of(),
            (request, start) -> 1,
            none,
            conditions,
            0);
    return new Practitioner(id, calendar, layout, BOOKS_NOBODY);
  }

  public String id() {
    return id;
  }

  public Caseload caseload() {
    return caseload;
  }

  public Layout layout() {
    return layout;
  }

  public Planner planner() {
    return planner;
  }

  /** Empty for a planner of the caller's own. */
  public Optional<Freedom> freedom() {
    return freedom;
  }

  /** What may be done in one session. The member must have declared a freedom. */
  public Freedom freedomIn(Session session) {
    return isClass(session) ? Freedom.IN_A_CLASS : freedom.orElseThrow();
  }

  public boolean isClass(Session session) {
    return layout.places(session) > 1;
  }

  /** The places that the bookings leave in a class. */
  public Levels placesIn(Session session) {
    return classPlaces.computeIfAbsent(
        session,
        unseen -> {
          Levels.Sum taken = new Levels.Sum();
          booked.inTheWay(session.span()).forEach(one -> taken.add(one.slot(), 1));
          return Levels.of(session.span(), layout.places(session)).less(taken.levels());
        });
  }

  /** The days on which a session starts, among those planned and the later ones. */
  public NavigableSet<LocalDate> workingDays() {
    return Collections.unmodifiableNavigableSet(workingDays);
  }

  public FreeTime booked() {
    return booked;
  }

  /** Among those planned and the later ones. */
  public Optional<Session> sessionAt(Instant time) {
    return Optional.ofNullable(sessions.floorEntry(time))
        .map(Map.Entry::getValue)
        .filter(session -> time.isBefore(session.end().toInstant()));
  }

  /** The session's whole slots that no booking touches. A class's come once for each place left. */
  public List<Opening> freeIn(Session session) {
    return free.computeIfAbsent(
        session,
        unseen ->
            isClass(session)
                ? session.slots().stream()
                    .flatMap(
                        slot ->
                            Collections.nCopies(
                                placesIn(session).least(slot), new Opening(session, slot))
                                .stream())
                    .toList()
                : booked.openings(List.of(session)));
  }

  /** Those that start from one day to another, both included, the later ones too. */
  public Collection<Session> sessionsBetween(LocalDate first, LocalDate last) {
    if (sessions.isEmpty()) {
      return List.of();
    }
    ZoneId zone = sessions.firstEntry().getValue().start().getZone();
    return sessions
        .subMap(
            first.atStartOfDay(zone).toInstant(), last.plusDays(1).atStartOfDay(zone).toInstant())
        .values();
  }

  /** Those of the sessions planned that start in the week. */
  public List<Session> sessionsOfWeek(LocalDate sunday) {
    return byWeek.getOrDefault(sunday, List.of());
  }

  /** Those of them that a planner fills, which are all but the classes. */
  public List<Session> consultationsOfWeek(LocalDate sunday) {
    List<Session> all = sessionsOfWeek(sunday);
    return layout.anyClass() ? all.stream().filter(session -> !isClass(session)).toList() : all;
  }
}
