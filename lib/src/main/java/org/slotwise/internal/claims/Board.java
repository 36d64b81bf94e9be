package org.slotwise.internal.claims;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.diary.Place;
import org.slotwise.internal.diary.Places;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.rules.KeptSlots;
import org.slotwise.internal.rules.ResourceTime;

/** A search's view of the diary: which visit is in which place, with a way to take moves back. */
final class Board {

  private record Move(Claimant.Visit visit, @Nullable Place from, @Nullable Placement was) {}

  final Places places;
  final Diary diary;
  final Work work;
  final boolean anyKept;
  final boolean anyStock;

  /** Strongest first. */
  final List<Claimant> claimants = new ArrayList<>();

  final BitSet everywhere = new BitSet();
  final BitSet vacant = new BitSet();

  /** Those of them that are not starved of a resource. */
  final BitSet usable = new BitSet();

  /** The places that somebody had before, which others take last. */
  final BitSet wanted = new BitSet();

  /** Kept from one search for a single visit to the next. */
  final Explored explored = new Explored();

  /** Each is full for good of visits that can go nowhere else, but for the first. */
  private final List<BitSet> zones = new ArrayList<>();

  private final Starvation starvation;
  private final Claimant.@Nullable Visit[] holders;
  private final Map<Demand, Claimant> byDemand = new HashMap<>();
  private final Deque<Move> moves = new ArrayDeque<>();

  /** Nobody is placed yet. What the diary already holds stays as it is. */
  Board(Places places, Diary diary, List<Claims.Entry> entries, List<Placement> given, Work work) {
    this.places = places;
    this.diary = diary;
    this.work = work;
    work.spend((long) places.size() + entries.size());
    holders = new Claimant.Visit[places.size()];
    everywhere.set(0, places.size());
    anyStock = diary.team().members().stream().anyMatch(one -> !one.stocks().isEmpty());
    anyKept = diary.team().members().stream().anyMatch(one -> one.layout().anyKept());
    vacant.or(everywhere);
    starvation = new Starvation(places, diary);
    usable.or(everywhere);
    usable.andNot(starvation.starved);
    zones.add((BitSet) vacant.clone());
    Map<Integer, Claimant.Kind> kinds = new HashMap<>();
    // A cap may let a request keep a time that it would refuse to its like.
    Set<Demand> capped =
        given.stream()
            .filter(diary::mayPassACap)
            .map(Placement::demand)
            .collect(Collectors.toSet());
    for (Claims.Entry entry : entries) {
      Claimant.Kind kind =
          capped.contains(entry.demand())
              ? new Claimant.Kind()
              : kinds.computeIfAbsent(entry.kind(), unseen -> new Claimant.Kind());
      Claimant claimant = new Claimant(entry, kind, places);
      claimants.add(claimant);
      byDemand.put(entry.demand(), claimant);
    }
    for (Placement placement : given) {
      Claimant claimant = byDemand.get(placement.demand());
      Place start = places.of(placement).orElse(null);
      if (claimant != null && start != null) {
        claimant.shown.add(start);
        claimant.shown.sort(Comparator.comparingInt(Place::index));
        claimant.shownAs = placement;
        run(claimant, start).forEach(place -> wanted.set(place.index()));
        start.overlapping().forEach(place -> wanted.set(place.index()));
      }
    }
  }

  Claimant.@Nullable Visit holder(Place place) {
    return holders[place.index()];
  }

  /** Whether none of a lifted claimant's patient's requests has a place on the board. */
  boolean noSiblingBooked(Claimant claimant) {
    return claimant.ofPatient.stream()
        .map(byDemand::get)
        .noneMatch(other -> other != null && other.booked());
  }

  BitSet zoneOf(Claimant.Visit visit) {
    return zones.get(visit.zone);
  }

  /** Sets apart places that are proved to be full of visits that can go nowhere else. */
  void seal(BitSet full, Claimant.Visit outsider) {
    zoneOf(outsider).andNot(full);
    zones.add(full);
    for (int p = full.nextSetBit(0); p >= 0; p = full.nextSetBit(p + 1)) {
      requireNonNull(holders[p]).zone = zones.size() - 1;
    }
  }

  /** Spares the searches the slots that visits which are not on the board have. */
  void passBy(List<Placement> others) {
    for (Placement other : others) {
      for (Place place : places.under(other)) {
        vacant.clear(place.index());
        review(place);
      }
    }
  }

  /** From now on, searches pass the claimant's places by. */
  void fix(Claimant claimant) {
    claimant.fixed = true;
    for (Claimant.Visit visit : claimant.visits) {
      run(claimant, visit.place()).forEach(place -> zoneOf(visit).clear(place.index()));
    }
  }

  /** The places that a visit takes from a start; none if they do not run on for long enough. */
  List<Place> run(Claimant claimant, Place start) {
    if (claimant.demand.single()) {
      return List.of(start);
    }
    if (start.inClass) {
      return opening(claimant, start).insideSession() ? List.of(start) : List.of();
    }
    int slots = claimant.demand.requirements().slotsIn(start.opening.session());
    List<Place> run = new ArrayList<>(slots);
    for (Place place = start; place != null && run.size() < slots; place = place.next()) {
      run.add(place);
    }
    return start.made || run.size() < slots ? List.of() : run;
  }

  /**
   * Whether a long visit there would leave free time on both sides, in a list that keeps time for
   * requests to come. Two short gaps hold fewer of those than one long one.
   */
  boolean splitsAGap(Claimant claimant, Place start) {
    if (diary.team().policy().heldFrom() == null) {
      return false;
    }
    List<Place> run = run(claimant, start);
    return run.size() > 1
        && Stream.of(start.before(), run.get(run.size() - 1).next())
            .allMatch(side -> side != null && holder(side) == null);
  }

  /** Whether the calendar and the rules let the visit start there, were nothing else proposed. */
  boolean suits(Claimant.Visit visit, Place start) {
    work.spend(1);
    Claimant owner = visit.owner;
    if (!owner.demand.mayBeWith(start.member)) {
      return false;
    }
    Claimant.Suitability known = visit.suitability();
    int index = start.index();
    if (!known.suited().get(index) && !known.barred().get(index)) {
      boolean suits =
          (!start.later || visit.number + owner.demand.course().booked() > 0)
              && !run(owner, start).isEmpty()
              && diary.allows(owner.demand, visit.number, start.member, opening(owner, start));
      (suits ? known.suited() : known.barred()).set(index);
    }
    return known.suited().get(index);
  }

  private static Opening opening(Claimant claimant, Place start) {
    return claimant.demand.single()
        ? start.opening
        : claimant.demand.from(start.opening.session(), start.opening.slot().start());
  }

  Placement placement(Claimant.Visit visit, Place start) {
    Claimant owner = visit.owner;
    boolean single = owner.demand.single();
    if (single && owner.shown.contains(start)) {
      return requireNonNull(owner.shownAs);
    }
    Opening opening = opening(owner, start);
    return new Placement(
        owner.demand, visit.number, start.member, opening, single ? start.held : opening.slot());
  }

  KeptSlots.Match meant(Claimant claimant, Place start) {
    return diary.meant(claimant.demand, start.member, start.held);
  }

  /** What may be done in the place's session. */
  Freedom freedom(Place place) {
    return place.inClass
        ? Freedom.IN_A_CLASS
        : diary.team().member(place.member).freedom().orElseThrow();
  }

  /** The other visits that have some of the time that this one would take from a start. */
  List<Claimant.Visit> occupants(Claimant.Visit visit, Place start) {
    List<Claimant.Visit> occupants = new ArrayList<>(2);
    for (Place place : run(visit.owner, start)) {
      note(holder(place), visit, occupants);
      for (Place near : place.overlapping()) {
        Claimant.Visit other = holder(near);
        if (other != null && !mayOverlap(visit, place, other, near)) {
          note(other, visit, occupants);
        }
      }
    }
    return occupants;
  }

  static boolean mayOverlap(Claimant.Visit one, Place here, Claimant.Visit other, Place there) {
    return one.owner.demand.single() && other.owner.demand.single() && here.sharesWith(there);
  }

  private static void note(
      Claimant.@Nullable Visit other, Claimant.Visit visit, List<Claimant.Visit> occupants) {
    if (other != null && other != visit && !occupants.contains(other)) {
      occupants.add(other);
    }
  }

  /**
   * The visits of which any one, moved away, would end a limit's refusal of that start.
   *
   * @param thorough if not, nobody is asked to give up a resource. Few could, and each is costly to
   *     try.
   */
  List<Claimant.Visit> inTheWayOfLimit(Claimant.Visit visit, Place start, boolean thorough) {
    Placement placement = placement(visit, start);
    return diary
        .refusing(placement)
        .filter(limit -> thorough || !(limit instanceof ResourceTime))
        .map(limit -> visitsOf(diary.inTheWay(limit, placement)))
        .orElse(List.of());
  }

  /** Whether it is vacant because its session's resource is in use elsewhere. */
  boolean idleForWantOfRoom(Place place) {
    return starvation.starved.get(place.index()) && holder(place) == null;
  }

  /** Whether the resources have room for the visit, once the start's own occupants have left. */
  boolean supplied(Claimant.Visit visit, Place start, List<Claimant.Visit> leaving) {
    return diary.supplied(
        placement(visit, start),
        other -> leaving.stream().noneMatch(one -> other.equals(one.placement)));
  }

  /** Those that are on the board. */
  List<Claimant.Visit> visitsOf(List<Placement> placements) {
    List<Claimant.Visit> visits = new ArrayList<>();
    for (Placement placement : placements) {
      Claimant owner = byDemand.get(placement.demand());
      if (owner != null) {
        visits.add(owner.visits.get(placement.visit()));
      }
    }
    return visits;
  }

  /** Whether the visit could go there now, with nobody else moved. Its range is not asked. */
  boolean open(Claimant.Visit visit, Place start) {
    return suits(visit, start)
        && occupants(visit, start).isEmpty()
        && diary.fits(placement(visit, start));
  }

  /** Puts a lifted visit in a place, if it may go there. */
  boolean put(Claimant.Visit visit, Place start) {
    if (!Range.of(visit, places).has(start) || !open(visit, start)) {
      return false;
    }
    force(visit, start);
    return true;
  }

  void force(Claimant.Visit visit, Place start) {
    moves.push(new Move(visit, visit.at, visit.placement));
    set(visit, start, placement(visit, start));
  }

  void lift(Claimant.Visit visit) {
    moves.push(new Move(visit, visit.at, visit.placement));
    set(visit, null, null);
  }

  void lift(Claimant claimant) {
    claimant.visits.forEach(this::lift);
  }

  private void set(Claimant.Visit visit, @Nullable Place start, @Nullable Placement placement) {
    if (visit.at != null) {
      diary.undo(requireNonNull(visit.placement));
      starvation.after(visit.placement).forEach(this::review);
      hold(run(visit.owner, visit.at), null);
    }
    visit.at = start;
    visit.placement = placement;
    if (start != null) {
      diary.place(requireNonNull(placement));
      starvation.after(placement).forEach(this::review);
      hold(run(visit.owner, start), visit);
    }
  }

  private void hold(List<Place> run, Claimant.@Nullable Visit visit) {
    for (Place place : run) {
      holders[place.index()] = visit;
      vacant.set(place.index(), visit == null);
      review(place);
    }
  }

  private void review(Place place) {
    usable.set(place.index(), vacant.get(place.index()) && !starvation.starved.get(place.index()));
  }

  /**
   * The places that a search may count on. A thorough one may also free the resource of another.
   */
  BitSet vacancies(boolean thorough) {
    return thorough ? vacant : usable;
  }

  /** Puts some where they were before, without a question. */
  void restore(Predicate<Claimant> wanted) {
    for (Claimant claimant : claimants) {
      if (claimant.shownWhole() && wanted.test(claimant)) {
        claimant.visits.forEach(visit -> force(visit, claimant.shown.get(visit.number)));
      }
    }
    commit();
  }

  int mark() {
    return moves.size();
  }

  void undoTo(int mark) {
    while (moves.size() > mark) {
      Move move = moves.pop();
      set(move.visit(), move.from(), move.was());
    }
  }

  /** The moves so far will not be taken back. */
  void commit() {
    if (!moves.isEmpty()) {
      explored.forget();
      moves.clear();
    }
  }
}
