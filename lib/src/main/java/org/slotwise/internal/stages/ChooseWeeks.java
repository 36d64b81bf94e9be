package org.slotwise.internal.stages;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.calendar.Weeks;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.claims.TeamWeek;
import org.slotwise.internal.claims.WeekTerms;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Guard;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.Week;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Planner;

/** Has each member's planner fill one week after another, around the claims that are settled. */
final class ChooseWeeks {
  private final Diary diary;
  private final TeamCase team;
  private final Demands demands;
  private final Claims claims;
  private final Set<String> promised;
  private final Work work;
  private final Set<Guard.Bound> guarded = new HashSet<>();
  private final List<Placement> turnedAway = new ArrayList<>();
  private boolean anyTurnedAway;

  ChooseWeeks(Diary diary, Demands demands, Claims claims, Set<String> promised, Work work) {
    this.diary = diary;
    this.demands = demands;
    this.claims = claims;
    this.promised = promised;
    this.work = work;
    team = diary.team();
  }

  /** Enters the planners' choices, and gives each member's for each week, by its Sunday. */
  List<SortedMap<LocalDate, Plan>> fill() {
    List<SortedMap<LocalDate, Plan>> plans = new ArrayList<>();
    team.members().forEach(member -> plans.add(new TreeMap<>()));
    Map<LocalDate, List<Placement>> settled =
        diary.all().stream().collect(Collectors.groupingBy(one -> one.opening().sunday()));
    List<LocalDate> sundays =
        team.members().stream()
            .flatMap(member -> member.caseload().sessions().stream())
            .map(Weeks::sundayOf)
            .distinct()
            .sorted()
            .toList();
    for (LocalDate sunday : sundays) {
      work.begin("filling week " + (sundays.indexOf(sunday) + 1) + " of " + sundays.size());
      List<Placement> taken = settled.getOrDefault(sunday, List.of());
      TeamWeek queue = new TeamWeek(diary, sunday, work);
      if (team.members().stream().anyMatch(member -> member.layout().anyClass())) {
        queue.fillClasses(taken, claims);
      }
      turnedAway.clear();
      WeeksCandidates candidates = new WeeksCandidates(diary, claims, sunday, taken, work);
      for (int m : team.byId()) {
        List<Session> sessions = team.member(m).consultationsOfWeek(sunday);
        if (!sessions.isEmpty()) {
          List<Placement> own =
              taken.stream().filter(one -> one.member() == m && !team.inClass(one)).toList();
          plans.get(m).put(sunday, fill(m, sessions, own, candidates.of(m, sessions)));
        }
      }
      if (!team.shared().isEmpty()
          || !turnedAway.isEmpty()
          || team.members().stream().anyMatch(member -> member.layout().anyKept())) {
        Map<WeekTerms.Key, WeekTerms> terms =
            new Floors(diary, demands, taken)
                .terms(plans.stream().map(weeks -> weeks.tailMap(sunday)).toList());
        turnedAway.removeIf(one -> !diary.of(one.demand()).isEmpty());
        queue.mend(claims, turnedAway, promised, terms);
      }
    }
    return plans;
  }

  /** Where the planners say that a guard held them back. */
  Set<Guard.Bound> guarded() {
    return guarded;
  }

  /** Whether a limit that a planner knew nothing of refused one of its choices. */
  boolean anyTurnedAway() {
    return anyTurnedAway;
  }

  /**
   * A settled single visit that has a slot to itself is the planner's to retime. Every other
   * proposal is handed over as a booking.
   */
  private Plan fill(int member, List<Session> sessions, List<Placement> own, List<Demand> waiting) {
    Planner planner = team.member(member).planner();
    if (planner instanceof Chooser
        && waiting.isEmpty()
        && own.stream().noneMatch(one -> one.demand().single())) {
      return new Plan(List.of(), List.of(), 0, 0);
    }
    Caseload whole = team.caseload(member);
    List<Booking> bookings = new ArrayList<>(whole.bookings());
    List<Placement> movable = new ArrayList<>();
    List<Appointment> settled = new ArrayList<>();
    for (Placement one : own) {
      Appointment at = one.appointment(whole, false);
      if (movable(one, own)) {
        movable.add(one);
        settled.add(new Appointment(busy(one.demand()), at.slot(), at.showProbability(), false));
      } else {
        bookings.add(FreeTime.asBooking(at));
      }
    }
    List<Request> requests =
        Stream.concat(settled.stream().map(Appointment::request), waiting.stream().map(this::busy))
            .toList();
    Caseload week = Week.part(whole, sessions, bookings, requests);
    work.spend((long) requests.size() * sessions.stream().mapToInt(Week::slotsIn).sum());
    Week handed = new Week(week, member, diary, demands, settled);
    Plan plan = planner instanceof Chooser chooser ? chooser.choose(handed) : planner.plan(week);
    guarded.addAll(handed.guarded());
    List<Placement> chosen = placements(member, sessions, plan);
    requireKept(movable, chosen);
    movable.forEach(diary::undo);
    enter(chosen, movable, planner instanceof Chooser);
    return plan;
  }

  /** The claims are not always settled again, so a planner must not undo one. */
  private static void requireKept(List<Placement> settled, List<Placement> chosen) {
    for (Placement one : settled) {
      if (chosen.stream()
          .noneMatch(now -> now.sameVisit(one) && now.session().equals(one.session()))) {
        throw new IllegalStateException(
            "A planner took a request out of the session that its claim had won.");
      }
    }
  }

  private boolean movable(Placement one, List<Placement> own) {
    return one.demand().single()
        && !(promised.contains(one.demand().id()) && team.lastNight().proposed(one))
        && one.opening().onGrid()
        && one.held().equals(one.opening().slot())
        && team.member(one.member()).booked().free(one.held())
        && own.stream()
            .noneMatch(other -> !other.sameVisit(one) && other.held().overlaps(one.held()));
  }

  /** The request, busy when the patient's other requests are. */
  private Request busy(Demand demand) {
    List<Demand> all = demands.ofPatient(demand);
    return all.size() < 2
        ? demand.request()
        : demand
            .request()
            .alsoBusy(
                all.stream()
                    .filter(other -> other != demand)
                    .flatMap(other -> diary.of(other).stream())
                    .map(Placement::held)
                    .toList());
  }

  private List<Placement> placements(int member, List<Session> sessions, Plan plan) {
    List<Placement> chosen = new ArrayList<>();
    for (Appointment appointment : plan.appointments()) {
      ZonedDateTime start = appointment.slot().start();
      Session session =
          sessions.stream().filter(s -> s.contains(start)).findFirst().orElse(sessions.get(0));
      chosen.add(
          new Placement(
              demands.of(appointment.request()),
              0,
              member,
              Opening.at(session, start),
              appointment.slot()));
    }
    return chosen;
  }

  /** The settled first and then the strongest, so that a limit turns away the weakest newcomer. */
  private void enter(List<Placement> chosen, List<Placement> settled, boolean limited) {
    Set<Demand> first = settled.stream().map(Placement::demand).collect(Collectors.toSet());
    Comparator<Placement> order =
        Comparator.comparing((Placement one) -> !first.contains(one.demand()))
            .thenComparingInt(one -> claims.rankOf(one.demand()));
    for (Placement one : chosen.stream().sorted(order).toList()) {
      if (diary.of(one.demand()).isEmpty() && (!limited || diary.hasRoom(one))) {
        diary.place(one);
      } else {
        anyTurnedAway = true;
        if (limited) {
          turnedAway.add(one);
        }
      }
    }
  }
}
