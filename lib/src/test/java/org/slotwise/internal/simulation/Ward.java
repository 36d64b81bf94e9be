package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.Attendance;
import org.slotwise.internal.demand.LearnArrivals;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;

/**
 * Builds one list to simulate. Every member works the same week, and the first night is a Monday.
 */
final class Ward {
  private static final int WEEKS_OF_CALENDAR = 60;

  private final Caseload week;
  private final int weeks;
  private final List<Clinician> members = new ArrayList<>();
  private final List<Arrivals.Flow> flows = new ArrayList<>();
  private final List<Referral> waiting = new ArrayList<>();
  private final List<SimulatedList.Standing> bookings = new ArrayList<>();
  private final Map<String, Levels> resources = new HashMap<>();
  private List<NewRequests.Person> people =
      IntStream.range(0, 11)
          .mapToObj(
              i -> new NewRequests.Person(null, i < 5 ? "far" : "near", shows(0.6 + 0.03 * i)))
          .toList();
  private int fromDays = 2;
  private Integer untilDays;

  Ward(Caseload week, int weeks) {
    this.week = week;
    this.weeks = weeks;
  }

  /** Five days of so many half-hour slots. */
  static Caseload week(int slots) {
    Clinic clinic = new Clinic();
    IntStream.range(0, 5).forEach(day -> clinic.session(day, slots));
    return clinic.build();
  }

  static Chances shows(double probability) {
    return new Chances() {
      @Override
      public double predicted(String practitioner, LocalDate night, ZonedDateTime start) {
        return probability;
      }

      @Override
      public double actual(String practitioner, LocalDate night, ZonedDateTime start) {
        return probability;
      }
    };
  }

  /** A visit of one slot with anyone. */
  static Newcomer kind(boolean urgent, int targetDays) {
    return new Newcomer(
        new RequestKind(
            null,
            VisitType.FOLLOW_UP,
            null,
            urgent,
            false,
            Set.of(),
            Availability.ANY_TIME,
            Stipulations.NONE,
            new RequestKind.Size(0, false, Needs.Course.ONE_VISIT),
            !urgent,
            false),
        0,
        targetDays);
  }

  static Newcomer course(Newcomer like, int minutes, int visits) {
    return like.as(
        like.kind()
            .taking(
                new RequestKind.Size(
                    minutes,
                    false,
                    visits == 1 ? Needs.Course.ONE_VISIT : Needs.Course.daily(visits))));
  }

  /** A patient who always comes, and asked some days after the first night. */
  static Referral referral(Newcomer like, String id, int day) {
    return Referral.of(like, id, Clinic.MONDAY.plusDays(day), null, null, shows(1));
  }

  Ward member(String id) {
    return member(id, day -> true);
  }

  Ward member(String id, Predicate<LocalDate> works) {
    members.add(
        new Clinician(
            id,
            IntStream.range(0, WEEKS_OF_CALENDAR)
                .boxed()
                .flatMap(
                    w ->
                        week.sessions().stream()
                            .map(
                                one ->
                                    new Session(
                                        one.start().plusWeeks(w),
                                        one.end().plusWeeks(w),
                                        one.slotMinutes())))
                .filter(one -> works.test(one.start().toLocalDate()))
                .toList(),
            Layout.PLAIN,
            week.conditions()));
    return this;
  }

  /** Each night plans from one number of days ahead to another. */
  Ward planning(int from, int until) {
    fromDays = from;
    untilDays = until;
    return this;
  }

  Ward everyoneComes() {
    people = List.of(new NewRequests.Person(null, null, shows(1)));
    return this;
  }

  /** Each of the kinds is as likely. */
  Ward demand(List<Newcomer> kinds, double aWeek) {
    double[] shares = new double[kinds.size()];
    Arrays.fill(shares, 1.0 / kinds.size());
    flows.add(
        new Arrivals.Flow(
            Arrivals.Source.SETTING, aWeek, 0, 1, kinds, shares, Arrivals.Sighting.NONE));
    return this;
  }

  /** Requests of the last fortnight, of the first demand's kinds. */
  Ward waiting(int requests) {
    List<Newcomer> kinds = flows.get(0).mix();
    for (int i = 0; i < requests; i++) {
      NewRequests.Person who = people.get(i % people.size());
      waiting.add(
          Referral.of(
              kinds.get(i % kinds.size()),
              "r" + i,
              Clinic.MONDAY.minusDays(14 - 14L * i / requests),
              null,
              who.group(),
              who.chances()));
    }
    return this;
  }

  Ward waiting(Referral one) {
    waiting.add(one);
    return this;
  }

  Ward booked(Referral one, String member, int day, String time, int minutes) {
    bookings.add(
        new SimulatedList.Standing(
            one,
            member,
            new Slot(Clinic.at(day, time), minutes),
            Clinic.MONDAY.minusDays(1),
            false));
    return this;
  }

  /** One of it is there at all times. */
  Ward resource(String name) {
    resources.put(
        name, Levels.of(new Slot(Clinic.at(0, "00:00"), WEEKS_OF_CALENDAR * 7 * 24 * 60), 1));
    return this;
  }

  SimulatedClinic clinic() {
    Horizon days = new Horizon(Clinic.MONDAY, weeks, fromDays, fromDays, untilDays, false);
    SimulatedList list =
        new SimulatedList(
            "ward",
            members,
            List.of(),
            bookings,
            new RequestLog.Builder(days.lastKnown(), 0.75).log(),
            log -> LearnArrivals.from(log, members.size() > 1),
            Set.of(),
            kind(true, 7));
    return new SimulatedClinic(days, List.of(list.startingAfresh(waiting, days)), resources);
  }

  NewRequests requests() {
    return new NewRequests(
        new Arrivals(flows, Attendance.certain(0.75, 0.6)), people, List.of(), Map.of());
  }

  NightlySimulation simulation(Desk desk, double rejoinShare) {
    return new NightlySimulation(clinic(), List.of(requests()), desk, rejoinShare, 30);
  }
}
