package org.slotwise.internal.stages;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ChangeCause;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.Week;

/** Sorts last night's proposals into those that are still possible and those that are not. */
public final class StandingProposals {
  private final TeamCase team;
  private final Demands demands;
  private final Claims claims;
  private final List<Claims.Entry> proposed;

  /** Holds the possible ones. */
  private final Diary diary;

  private final Diary repeated;
  private final Map<String, ChangeCause> lost = new HashMap<>();
  private final Map<Integer, FreeTime> strangers = new HashMap<>();
  private final Map<Integer, Week> calendars = new HashMap<>();

  /**
   * Sorts the proposals of some demands.
   *
   * @param tonights a plan of tonight's. A proposal that it repeats fits beside every booking.
   */
  public StandingProposals(
      Diary like,
      Demands demands,
      Claims claims,
      List<Placement> tonights,
      Predicate<Demand> among) {
    this.demands = demands;
    this.claims = claims;
    team = like.team();
    proposed =
        claims.inOrder().stream()
            .filter(one -> team.lastNight().proposals().containsKey(one.demand().id()))
            .filter(one -> among.test(one.demand()))
            .toList();
    diary = like.holding(List.of());
    repeated = like.holding(proposed.isEmpty() ? List.of() : tonights);
    for (Claims.Entry entry : proposed) {
      Demand demand = entry.demand();
      for (LastNight.Time time : timesOf(demand)) {
        if (diary.of(demand).size() < demand.course().visits()) {
          keep(demand, time).ifPresent(cause -> lost.putIfAbsent(demand.id(), cause));
        } else {
          lost.putIfAbsent(demand.id(), ChangeCause.NO_LONGER_SUITS);
        }
      }
    }
  }

  public List<Placement> possible() {
    return diary.all();
  }

  boolean anyLost() {
    return !lost.isEmpty();
  }

  private List<LastNight.Time> timesOf(Demand demand) {
    List<LastNight.Time> times = team.lastNight().timesOf(demand.id());
    return demand.single() ? times.subList(0, 1) : times;
  }

  /** Keeps the time, or says why it cannot be kept. */
  private Optional<ChangeCause> keep(Demand demand, LastNight.Time time) {
    int m = time.member();
    if (!demand.mayBeWith(m)) {
      return Optional.of(ChangeCause.NO_LONGER_SUITS);
    }
    Practitioner member = team.member(m);
    int visit = diary.of(demand).size();
    Opening opening =
        member
            .sessionAt(time.start())
            .filter(
                session ->
                    visit + demand.course().booked() > 0
                        || member.caseload().sessions().contains(session))
            .map(session -> demand.from(session, time.start().atZone(session.start().getZone())))
            .orElse(null);
    Freedom freedom = member.freedom().orElse(null);
    if (opening == null
        || freedom == null
        || !(demand.single()
            ? member.freedomIn(opening.session()).permits(opening)
            : opening.onGrid())) {
      return Optional.of(ChangeCause.SESSION_GONE);
    }
    Slot held =
        demand.single() && !member.isClass(opening.session())
            ? held(demand, time, opening)
            : opening.slot();
    boolean again =
        repeated.of(demand).stream()
            .anyMatch(one -> one.member() == m && one.opening().equals(opening));
    FreeTime inTheWay =
        demand.single() ? strangers.computeIfAbsent(m, this::strangers) : member.booked();
    boolean isClass = member.isClass(opening.session());
    if (!again && !isClass && !inTheWay.free(held)) {
      return Optional.of(ChangeCause.TIME_TAKEN);
    }
    Placement placement = new Placement(demand, visit, m, opening, held);
    if (isClass && !diary.mayShare(placement)) {
      return Optional.of(ChangeCause.TIME_TAKEN);
    }
    if (!diary.allows(placement) || !diary.mayShare(placement) || !inStep(placement)) {
      return Optional.of(ChangeCause.NO_LONGER_SUITS);
    }
    diary.place(placement);
    return Optional.empty();
  }

  /** Whether a visit still follows the one before it as its course says, once all the others do. */
  private boolean inStep(Placement visit) {
    Demand demand = visit.demand();
    if (visit.visit() == 0 || lost.containsKey(demand.id())) {
      return true;
    }
    Needs.Course course = demand.course();
    LocalDate before = diary.of(demand).get(visit.visit() - 1).opening().date();
    long gap = ChronoUnit.DAYS.between(before, visit.opening().date());
    return gap >= course.leastGap()
        && gap <= course.mostGap()
        && (!course.daily()
            || visit
                .opening()
                .date()
                .equals(team.member(visit.member()).workingDays().higher(before)));
  }

  /** It never grows, lest it reach another of the patient's. */
  private Slot held(Demand demand, LastNight.Time time, Opening opening) {
    int m = time.member();
    Week calendar =
        calendars.computeIfAbsent(
            m, none -> new Week(team.caseload(m), m, diary, demands, List.of()));
    Slot usual = ((Chooser) team.member(m).planner()).held(calendar, demand.request(), opening);
    int most = time.minutes() == 0 ? usual.minutes() : time.minutes();
    return new Slot(
        usual.start(), Math.min(usual.minutes(), Math.max(most, opening.slot().minutes())));
  }

  /**
   * The bookings that the proposals were not planned to fit beside: neither there last night, nor a
   * proposal taken up since.
   */
  private FreeTime strangers(int member) {
    Map<Instant, Integer> known = new HashMap<>();
    team.lastNight().bookings().stream()
        .filter(time -> time.member() == member)
        .forEach(time -> known.merge(time.start(), 1, Integer::sum));
    Map<Instant, List<LastNight.Time>> gone = new HashMap<>();
    team.lastNight().proposals().entrySet().stream()
        .filter(one -> one.getValue().member() == member && !demands.listed(one.getKey()))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .forEach(time -> gone.computeIfAbsent(time.start(), none -> new ArrayList<>()).add(time));
    List<Booking> others = new ArrayList<>();
    for (Booking booking : team.caseload(member).bookings()) {
      Instant start = booking.slot().start().toInstant();
      if (known.merge(start, -1, Integer::sum) < 0) {
        int slot = team.member(member).sessionAt(start).map(Session::slotMinutes).orElse(0);
        List<LastNight.Time> takenUp = gone.getOrDefault(start, new ArrayList<>());
        takenUp.stream()
            .filter(
                time ->
                    time.minutes() == 0
                        || booking.slot().minutes() <= Math.max(slot, time.minutes()))
            .findFirst()
            .ifPresentOrElse(takenUp::remove, () -> others.add(booking));
      }
    }
    return new FreeTime(others);
  }

  /**
   * A plan's placements, with promised requests back at last night's times where those are open to
   * them again. Whoever has a weaker hold on such a time is taken out.
   *
   * @param among the requests to put back
   */
  List<Placement> restoredIn(List<Placement> placed, Set<String> among, Set<String> promised) {
    Diary plan = diary.holding(placed);
    for (Claims.Entry entry : proposed) {
      Demand demand = entry.demand();
      List<Placement> before = diary.of(demand);
      List<Placement> now = List.copyOf(plan.of(demand));
      if (!among.contains(demand.id())
          || !promised.contains(demand.id())
          || before.size() < demand.course().visits()
          || (!now.isEmpty() && now.stream().allMatch(team.lastNight()::proposed))
          || (entry.claim().pressing() && sooner(now, before.get(0).held().start().toInstant()))) {
        continue;
      }
      List<Demand> there =
          before.stream()
              .filter(one -> !team.inClass(one) || !plan.mayShare(one))
              .flatMap(one -> plan.beside(one).stream())
              .filter(one -> one.demand() != demand && !team.lastNight().proposed(one))
              .map(Placement::demand)
              .distinct()
              .toList();
      if (there.stream()
          .filter(other -> claims.pressing(other) || promised.contains(other.id()))
          .noneMatch(other -> claims.rankOf(other) < entry.rank())) {
        there.forEach(other -> List.copyOf(plan.of(other)).forEach(plan::undo));
        now.forEach(plan::undo);
        before.forEach(plan::place);
      }
    }
    return plan.all();
  }

  private static boolean sooner(List<Placement> now, Instant before) {
    return now.stream()
        .anyMatch(
            one ->
                one.opening()
                    .date()
                    .isBefore(before.atZone(one.held().start().getZone()).toLocalDate()));
  }

  /**
   * Why each proposal that a finished diary does not repeat has changed, by request id.
   *
   * @param bettered the requests whose proposals gave way to a fresh plan
   * @param trimmed those at whose time a guard took a place out, in any attempt
   */
  Map<String, ChangeCause> causes(Diary plan, Set<String> bettered, Set<String> trimmed) {
    Map<String, ChangeCause> causes = new HashMap<>();
    for (Claims.Entry entry : proposed) {
      String id = entry.demand().id();
      List<Placement> now = plan.of(entry.demand());
      List<LastNight.Time> before = timesOf(entry.demand());
      if (before.stream().allMatch(time -> now.stream().anyMatch(time::startOf))) {
        continue;
      }
      if (lost.containsKey(id)) {
        causes.put(id, lost.get(id));
      } else if (bettered.contains(id)) {
        causes.put(id, ChangeCause.BETTER_PLAN);
      } else if (entry.claim().pressing() && sooner(now, before.get(0).start())) {
        causes.put(id, ChangeCause.SOONER);
      } else {
        boolean guarded = trimmed.contains(id) && stillOverbooked(plan, entry.demand());
        causes.put(id, guarded ? ChangeCause.NO_LONGER_SUITS : ChangeCause.STRONGER_CLAIM);
      }
    }
    return causes;
  }

  /**
   * Whether last night's time would be shared with someone who has not won it by a claim. If not,
   * what a guard took out there on the way to this plan is not why the proposal has gone.
   */
  private boolean stillOverbooked(Diary plan, Demand demand) {
    Predicate<Placement> won =
        other ->
            !team.lastNight().proposed(other)
                && (claims.pressing(other.demand())
                    || team.lastNight().proposals().containsKey(other.demand().id()));
    return diary.of(demand).stream()
        .anyMatch(
            was ->
                !team.member(was.member()).booked().free(was.held())
                    || plan.beside(was).stream()
                        .anyMatch(other -> other.demand() != demand && !won.test(other)));
  }
}
