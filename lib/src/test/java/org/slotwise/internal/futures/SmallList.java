package org.slotwise.internal.futures;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.Attendance;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.outlook.ListOutlook;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;

/**
 * One practitioner's list, built by hand. The run is on a Monday, and the plans cover the next
 * fortnight.
 */
final class SmallList {
  static final LocalDate TODAY = LocalDate.of(2026, 3, 9);

  final List<Waiter> waiting = new ArrayList<>();
  final List<TakenTime> taken = new ArrayList<>();
  Supply supply = Supply.UNLIMITED;
  Attendance attendance =
      new Attendance(1_000_000, 0, 0, Attendance.Returns.UNKNOWN, Attendance.Returns.UNKNOWN, 1);
  double aim = 0.92;
  Crowding crowding = Crowding.NONE;

  /** With more than one they are a pool, named m, m1 and so on, and all have the same calendar. */
  int members = 1;

  private final List<Session> sessions = new ArrayList<>();
  private final List<Layout.Stretch> stretches = new ArrayList<>();
  private final List<Arrivals.Flow> flows = new ArrayList<>();

  static RequestKind kind(VisitType type, boolean urgent, Needs needs) {
    return RequestKind.of(
        new Request(
            "", "", TODAY, type, urgent, false, null, null, Availability.ANY_TIME, List.of()),
        needs,
        "m",
        false);
  }

  static RequestKind kind(VisitType type) {
    return kind(type, false, Needs.NONE);
  }

  /** Half-hour slots on a weekday from 0, in every week but those of leave. */
  SmallList weekly(
      int weekday,
      int hour,
      int slots,
      String keptFor,
      Layout.Provision provision,
      Integer... leave) {
    for (int week = 0; week < Balance.WEEKS; week++) {
      if (!List.of(leave).contains(week)) {
        Slot span = new Slot(at(7 * week + weekday, hour), 30 * slots);
        sessions.add(new Session(span.start(), span.end(), 30));
        stretches.add(new Layout.Stretch(span, keptFor, null, provision));
      }
    }
    return this;
  }

  SmallList weekly(int weekday, int slots, Integer... leave) {
    return weekly(weekday, 9, slots, null, Layout.Provision.PLAIN, leave);
  }

  static String member(int number) {
    return number == 0 ? "m" : "m" + number;
  }

  static ZonedDateTime at(int day, int hour) {
    return TODAY.plusDays(day).atTime(hour, 0).atZone(ZoneOffset.UTC);
  }

  /** They are named r0, r1 and so on, and are due so many days after the run date. */
  SmallList waiting(int count, RequestKind kind, Integer dueIn) {
    for (int n = 0; n < count; n++) {
      waiting.add(
          new Waiter(
              "r" + waiting.size(),
              kind,
              TODAY.minusWeeks(10),
              null,
              dueIn == null ? null : TODAY.plusDays(dueIn),
              false,
              Waiter.Terms.NONE));
    }
    return this;
  }

  SmallList arriving(double aWeek, double error, RequestKind kind, Integer targetDays) {
    flows.add(
        new Arrivals.Flow(
            Arrivals.Source.SETTING,
            aWeek,
            error,
            1,
            List.of(new Newcomer(kind, 0, targetDays)),
            new double[] {1},
            Arrivals.Sighting.NONE));
    return this;
  }

  ListCase list(int weeks) {
    Caseload like = new Clinic().build();
    Caseload calendar =
        new Caseload(
            TODAY,
            sessions,
            List.of(),
            List.of(),
            like.probabilities(),
            like.rules(),
            like.conditions(),
            0);
    Planner planner = PlannerName.FIRST_AVAILABLE.planner(PlannerOptions.DEFAULT);
    return new ListCase(
        "list",
        new Horizon(TODAY, weeks, 1, 1, null, true),
        IntStream.range(0, members)
            .mapToObj(
                m ->
                    new Practitioner(
                        member(m), calendar, new Layout(stretches, List.of(), 0), planner))
            .toList(),
        Collections.nCopies(members, crowding),
        InpatientSlots.ANY,
        waiting,
        taken,
        new Arrivals(flows, attendance),
        supply);
  }

  ListFuture future() {
    return ListFuture.of(list(26), new ListFuture.Asked(200, aim, 2, Set.of("urgent"), 1));
  }

  ListOutlook outlook() {
    return new Balance(list(Balance.WEEKS)).outlook();
  }

  /**
   * A resource that is there for so many hours from 09:00 on one weekday, shared with other lists.
   */
  SmallList equipped(int weekday, int hours, Supply.Wants... others) {
    Levels.Sum open = new Levels.Sum();
    IntStream.range(0, Balance.WEEKS)
        .forEach(week -> open.add(new Slot(at(7 * week + weekday, 9), 60 * hours), 1));
    supply =
        Supply.of(
            Stream.concat(Stream.of(new Balance(list(Balance.WEEKS)).wants()), Stream.of(others))
                .toList(),
            name -> open.levels());
    return this;
  }
}
