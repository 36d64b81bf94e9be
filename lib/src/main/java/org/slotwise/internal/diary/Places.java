package org.slotwise.internal.diary;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;

/** The places that a team can give out, in order of time. */
public final class Places {
  private final TeamCase team;
  private final List<Place> all = new ArrayList<>();
  private final List<List<Place>> bySession = new ArrayList<>();
  private final Map<Placement.SessionKey, Integer> sessionNumbers = new HashMap<>();
  private final IdentityHashMap<Placement, Place> ofGiven = new IdentityHashMap<>();
  private final Set<Integer> slotLengths = new HashSet<>();
  private final Map<Integer, BitSet> byMember = new HashMap<>();

  /** For each day from the first to the last, the number of the first place on or after it. */
  private int[] byDay = {};

  private boolean anyMade;
  private boolean anyClass;
  private int lastDayPlanned;

  private Places(TeamCase team) {
    this.team = team;
  }

  /**
   * The free slots of the members who declare a freedom, and a place for each of the placements.
   *
   * @param courses whether to include the sessions after the last day planned
   */
  public static Places around(TeamCase team, List<Placement> given, boolean courses) {
    Places places = new Places(team);
    for (int m : team.byId()) {
      Practitioner member = team.member(m);
      if (member.freedom().isPresent()) {
        for (Session session : member.caseload().sessions()) {
          places.lay(m, session, member.freeIn(session), false);
        }
        for (Session session : courses ? member.layout().later() : List.<Session>of()) {
          places.lay(m, session, member.freeIn(session), true);
        }
      }
    }
    return places.giving(given);
  }

  /** Likewise, for one week. */
  public static Places ofWeek(TeamCase team, LocalDate sunday, List<Placement> given) {
    Places places = new Places(team);
    for (int m : team.byId()) {
      Practitioner member = team.member(m);
      if (member.freedom().isPresent()) {
        member.sessionsOfWeek(sunday).forEach(one -> places.lay(m, one, member.freeIn(one), false));
      }
    }
    return places.giving(given);
  }

  private Places giving(List<Placement> given) {
    List<Place> made = new ArrayList<>();
    given.forEach(placement -> give(placement, made));
    made.forEach(one -> bySession.get(one.session).add(one));
    return numbered();
  }

  /**
   * The places in some of a week's sessions that neither a booking nor one of the placements has.
   */
  public static Places emptyIn(
      TeamCase team, LocalDate sunday, List<Placement> taken, boolean classes) {
    Map<Placement.SessionKey, List<Placement>> there =
        taken.stream().collect(Collectors.groupingBy(Placement::session));
    Places places = new Places(team);
    for (int m : team.byId()) {
      Practitioner member = team.member(m);
      for (Session session : member.sessionsOfWeek(sunday)) {
        if (member.isClass(session) == classes) {
          List<Opening> empty = new ArrayList<>(member.freeIn(session));
          for (Placement one : there.getOrDefault(Placement.SessionKey.of(m, session), List.of())) {
            empty.stream()
                .filter(free -> one.held().overlaps(free.slot()))
                .distinct()
                .toList()
                .forEach(empty::remove);
          }
          places.lay(m, session, empty, false);
        }
      }
    }
    return places.numbered();
  }

  private void lay(int member, Session session, List<Opening> free, boolean later) {
    boolean isClass = team.member(member).isClass(session);
    anyClass |= isClass;
    List<Place> own = new ArrayList<>();
    for (Opening opening : free) {
      Place place =
          new Place(
              member,
              opening,
              bySession.size(),
              later,
              isClass ? Place.Sort.IN_CLASS : Place.Sort.SLOT,
              opening.slot());
      Place before = own.isEmpty() ? null : own.get(own.size() - 1);
      if (before != null && before.start + 60L * session.slotMinutes() == place.start) {
        before.next = place;
        place.before = before;
      }
      own.add(place);
    }
    sessionNumbers.put(Placement.SessionKey.of(member, session), bySession.size());
    bySession.add(own);
    slotLengths.add(session.slotMinutes());
  }

  private void give(Placement placement, List<Place> made) {
    Integer session = sessionNumbers.get(placement.session());
    if (session == null) {
      return;
    }
    List<Place> slots = bySession.get(session);
    Slot held = placement.held();
    long start = held.start().toEpochSecond();
    if (team.inClass(placement)) {
      // With more visits than places, the last share one, and a search decides who keeps it.
      slots.stream()
          .filter(one -> one.start == start)
          .min(Comparator.comparing(Place::given))
          .ifPresent(
              place -> {
                place.given = true;
                ofGiven.put(placement, place);
              });
      return;
    }
    boolean single = placement.demand().single();
    for (Place slot : slots) {
      if (slot.start == start
          && (!single || (!slot.given && held.minutes() <= slot.held.minutes()))) {
        slot.given |= single;
        ofGiven.put(placement, slot);
        return;
      }
    }
    if (single) {
      Opening opening = placement.opening();
      // Whoever takes it over holds no more than its first holder, lest they reach a neighbour.
      Slot inherited = new Slot(held.start(), Math.min(held.minutes(), opening.slot().minutes()));
      Place place =
          new Place(placement.member(), opening, session, false, Place.Sort.MADE, inherited);
      place.given = true;
      place.overlapping = slots.stream().filter(slot -> slot.held.overlaps(held)).toList();
      for (Place slot : place.overlapping) {
        slot.overlapping = Stream.concat(slot.overlapping.stream(), Stream.of(place)).toList();
      }
      made.add(place);
      ofGiven.put(placement, place);
      anyMade = true;
    }
  }

  private Places numbered() {
    bySession.forEach(all::addAll);
    all.sort(Comparator.comparingInt((Place one) -> one.day).thenComparingLong(one -> one.start));
    byDay = new int[lastDay() - firstDay() + 1];
    int day = 0;
    for (int i = 0; i < all.size(); i++) {
      Place place = all.get(i);
      place.index = i;
      byMember.computeIfAbsent(place.member, none -> new BitSet()).set(i);
      while (day <= place.day - firstDay()) {
        byDay[day++] = i;
      }
      lastDayPlanned = place.later ? lastDayPlanned : place.day;
    }
    return this;
  }

  public int size() {
    return all.size();
  }

  public Place get(int index) {
    return all.get(index);
  }

  /** The number of the first place on or after a day; {@link #size} if there is none. */
  public int firstFrom(long day) {
    return day > lastDay() ? all.size() : byDay[(int) Math.max(0, day - firstDay())];
  }

  /** The numbers of one member's places. The caller must not change them. */
  public BitSet ofMember(int member) {
    return byMember.computeIfAbsent(member, none -> new BitSet());
  }

  /** Zero, as are the last days, where there is no place. */
  public int firstDay() {
    return all.isEmpty() ? 0 : all.get(0).day;
  }

  public int lastDay() {
    return all.isEmpty() ? 0 : all.get(all.size() - 1).day;
  }

  /** The last with a place that is not for courses alone. */
  public int lastDayPlanned() {
    return lastDayPlanned;
  }

  public List<Place> ofSession(int session) {
    return bySession.get(session);
  }

  /** Where a placement that the places were laid around starts; empty if its time has gone. */
  public Optional<Place> of(Placement given) {
    return Optional.ofNullable(ofGiven.get(given));
  }

  /** The slots that a visit takes some of, outside a class. */
  public List<Place> under(Placement visit) {
    Integer session = sessionNumbers.get(visit.session());
    return session == null
        ? List.of()
        : bySession.get(session).stream()
            .filter(one -> !one.inClass && !one.made && one.held.overlaps(visit.held()))
            .toList();
  }

  public boolean anyMade() {
    return anyMade;
  }

  /** Whether a visit takes as many places anywhere. */
  public boolean even() {
    return slotLengths.size() <= 1 && !anyClass;
  }

  /**
   * The day that is so many of a member's working days after another, or before it. It is empty
   * beyond their calendar, and beyond a break of more than so many days.
   */
  public OptionalInt workingDay(int member, int day, int steps, int mostGap) {
    NavigableSet<LocalDate> days = team.member(member).workingDays();
    LocalDate at = LocalDate.ofEpochDay(day);
    for (int step = 0; step < Math.abs(steps); step++) {
      LocalDate next = steps > 0 ? days.higher(at) : days.lower(at);
      if (next == null || Math.abs(next.toEpochDay() - at.toEpochDay()) > mostGap) {
        return OptionalInt.empty();
      }
      at = next;
    }
    return OptionalInt.of((int) at.toEpochDay());
  }
}
