package org.slotwise.internal.calendar;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/** What a practitioner's calendar says beyond its sessions, and its later weeks. */
public final class Layout implements Serializable {
  public static final Layout PLAIN = new Layout(List.of(), List.of(), 0);
  private static final long serialVersionUID = 1L;

  /**
   * Part of a session.
   *
   * @param keptFor {@code urgent}, {@code first}, {@code follow_up}, or one of a request's words,
   *     with semicolons between several; null if it is open to anyone tonight
   * @param start of the span in epoch seconds, which the rules compare again and again
   */
  public record Stretch(
      Slot span, @Nullable String keptFor, @Nullable String site, Provision provision, long start)
      implements Serializable {
    public Stretch(
        Slot span, @Nullable String keptFor, @Nullable String site, Provision provision) {
      this(span, keptFor, site, provision, span.start().toEpochSecond());
    }

    public Stretch(Slot span, @Nullable String keptFor, @Nullable String site) {
      this(span, keptFor, site, Provision.PLAIN);
    }

    /** Empty if it is open to anyone. */
    public List<String> kinds() {
      return keptFor == null ? List.of() : kindsIn(keptFor);
    }

    /** Whether a slot that is kept for those is kept for any of these. */
    public static boolean keptForAny(String keptFor, Set<String> kinds) {
      return !Collections.disjoint(kindsIn(keptFor), kinds);
    }

    private static List<String> kindsIn(String keptFor) {
      return keptFor.indexOf(';') < 0 ? List.of(keptFor) : List.of(keptFor.split(";"));
    }
  }

  /**
   * What a stretch offers.
   *
   * @param types the clinic's own words, such as {@code review}, for the visit types that it is
   *     kept for. Each may be an appointment type too.
   * @param resources what every visit in it uses
   * @param places how many patients are seen together in each slot
   * @param caps the most visits of each kind that may start in it, bookings included
   * @param reserve whether it is kept only for requests that are yet to come
   * @param releaseDays if it is kept, it opens to anyone when at most this many days off; negative
   *     for never
   * @param dueBy if it is a reserve, the date of the requests that it awaits; null if those are
   *     urgent
   */
  public record Provision(
      List<String> types,
      List<String> skills,
      List<String> resources,
      int places,
      Map<String, Integer> caps,
      boolean reserve,
      int releaseDays,
      @Nullable LocalDate dueBy)
      implements Serializable {
    public static final Provision PLAIN = of(List.of(), List.of(), 1);

    /** What the calendar's own rows say. */
    public Provision(
        List<String> types,
        List<String> skills,
        List<String> resources,
        int places,
        Map<String, Integer> caps,
        int releaseDays) {
      this(types, skills, resources, places, caps, false, releaseDays, null);
    }

    public static Provision heldFor(@Nullable LocalDate dueBy) {
      return new Provision(List.of(), List.of(), List.of(), 1, Map.of(), true, -1, dueBy);
    }

    public static Provision of(List<String> skills, List<String> resources, int places) {
      return new Provision(List.of(), skills, resources, places, Map.of(), -1);
    }

    public static Provision capping(Map<String, Integer> caps) {
      return new Provision(List.of(), List.of(), List.of(), 1, caps, -1);
    }
  }

  private final TreeSet<String> resources = new TreeSet<>();
  private final TreeSet<String> capped = new TreeSet<>();
  private final boolean anyKept;
  private final HashMap<LocalDate, List<Stretch>> byDate = new HashMap<>();
  private final HashMap<LocalDate, List<Stretch>> classes = new HashMap<>();
  private final List<Stretch> stretches;
  private final List<Session> later;
  private final int travelMinutes;

  /**
   * Lays out one calendar.
   *
   * @param later the sessions after the last day planned, which only a course may use
   * @param travelMinutes between any two sites
   */
  public Layout(List<Stretch> stretches, List<Session> later, int travelMinutes) {
    this.stretches = List.copyOf(stretches);
    this.later = List.copyOf(later);
    this.travelMinutes = travelMinutes;
    anyKept =
        stretches.stream().anyMatch(one -> one.keptFor() != null && !one.provision().reserve());
    for (Stretch stretch : stretches) {
      resources.addAll(stretch.provision().resources());
      capped.addAll(stretch.provision().caps().keySet());
      Slot span = stretch.span();
      // A visit that starts before midnight may run on into a stretch that starts then.
      span.start()
          .minusMinutes(Math.max(1, travelMinutes))
          .toLocalDate()
          .datesUntil(span.end().plusMinutes(travelMinutes).toLocalDate().plusDays(1))
          .forEach(date -> byDate.computeIfAbsent(date, unseen -> new ArrayList<>()).add(stretch));
    }
    byDate.forEach(
        (date, near) ->
            near.stream()
                .filter(one -> one.provision().places() > 1)
                .forEach(
                    one -> classes.computeIfAbsent(date, unseen -> new ArrayList<>()).add(one)));
  }

  public List<Stretch> stretches() {
    return stretches;
  }

  /** Those on the day, or within travelling time of it. */
  public List<Stretch> near(LocalDate day) {
    return byDate.isEmpty() ? List.of() : byDate.getOrDefault(day, List.of());
  }

  /** Those that have some of a time. */
  public List<Stretch> over(Slot slot) {
    return over(slot.start(), slot.minutes());
  }

  public List<Stretch> over(ZonedDateTime start, int minutes) {
    List<Stretch> near = near(start.toLocalDate());
    if (near.isEmpty()) {
      return near;
    }
    long from = start.toEpochSecond();
    List<Stretch> over = new ArrayList<>(2);
    for (Stretch one : near) {
      if (one.start() < from + 60L * minutes && from < one.start() + 60L * one.span().minutes()) {
        over.add(one);
      }
    }
    return over;
  }

  /** Whom a slot is kept for, if anyone. */
  public Optional<String> keptFor(Slot slot) {
    return over(slot).stream().flatMap(one -> Stream.ofNullable(one.keptFor())).findFirst();
  }

  /** Whether any of a time is kept for requests that are yet to come. */
  public boolean reserved(Slot slot) {
    return over(slot).stream().anyMatch(one -> one.provision().reserve());
  }

  /** Whether the template keeps any slot for a kind of request. */
  public boolean anyKept() {
    return anyKept;
  }

  public boolean anyClass() {
    return !classes.isEmpty();
  }

  /** Those that any of its sessions use. */
  public SortedSet<String> resources() {
    return Collections.unmodifiableSortedSet(resources);
  }

  /** Those that the sessions give to a visit at that time. */
  public List<String> resourcesAt(Slot slot) {
    List<String> used = List.of();
    for (Stretch stretch : resources.isEmpty() ? List.<Stretch>of() : over(slot)) {
      List<String> own = stretch.provision().resources();
      if (!own.isEmpty()) {
        used =
            used.isEmpty() ? own : Stream.concat(used.stream(), own.stream()).distinct().toList();
      }
    }
    return used;
  }

  /** The kinds of visit that any of its sessions cap. */
  public SortedSet<String> cappedKinds() {
    return Collections.unmodifiableSortedSet(capped);
  }

  /** How many patients are seen together in each of the session's slots. */
  public int places(Session session) {
    for (Stretch stretch : classes.getOrDefault(session.start().toLocalDate(), List.of())) {
      if (stretch.span().overlaps(session.span())) {
        return stretch.provision().places();
      }
    }
    return 1;
  }

  /** Whether stretches of one kind, which do not overlap each other, hold all of a time. */
  public boolean covers(Slot slot, Predicate<Stretch> wanted) {
    long from = slot.start().toEpochSecond();
    long to = from + 60L * slot.minutes();
    long covered = 0;
    for (Stretch stretch : near(slot.date())) {
      long start = stretch.start();
      long shared = Math.min(to, start + 60L * stretch.span().minutes()) - Math.max(from, start);
      covered += shared > 0 && wanted.test(stretch) ? shared : 0;
    }
    return covered >= to - from;
  }

  /** Where a time starts, if that is known. */
  public Optional<String> siteAt(Slot slot) {
    for (Stretch stretch : over(slot.start(), 1)) {
      if (stretch.site() != null) {
        return Optional.of(stretch.site());
      }
    }
    return Optional.empty();
  }

  public List<Session> later() {
    return later;
  }

  public int travelMinutes() {
    return travelMinutes;
  }

  /** The time with its site, where that is known and travel takes time. */
  public Optional<AtSite> locate(Slot slot) {
    return travelMinutes == 0 ? Optional.empty() : siteAt(slot).map(site -> new AtSite(slot, site));
  }

  /** Whether nobody could be at both in time. */
  public boolean tooFar(AtSite one, AtSite other) {
    Slot padded =
        new Slot(
            one.slot().start().minusMinutes(travelMinutes),
            one.slot().minutes() + 2 * travelMinutes);
    return !one.site().equals(other.site()) && padded.overlaps(other.slot());
  }

  /**
   * Its days from one to another as a later night finds them, with the slots open that are released
   * by then.
   */
  public Layout between(
      LocalDate from, LocalDate until, LocalDate night, List<Session> laterSessions) {
    return new Layout(
        stretches.stream()
            .filter(
                one ->
                    !one.span().date().isBefore(from.minusDays(1))
                        && !one.span().date().isAfter(until.plusDays(1)))
            .map(
                one ->
                    one.keptFor() != null
                            && one.provision().releaseDays() >= 0
                            && !one.span()
                                .date()
                                .isAfter(night.plusDays(one.provision().releaseDays()))
                        ? new Stretch(one.span(), null, one.site(), one.provision())
                        : one)
            .toList(),
        laterSessions,
        travelMinutes);
  }

  public Layout with(List<Stretch> more) {
    return more.isEmpty()
        ? this
        : new Layout(
            Stream.concat(stretches.stream(), more.stream()).toList(), later, travelMinutes);
  }
}
