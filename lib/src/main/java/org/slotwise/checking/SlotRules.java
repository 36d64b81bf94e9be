package org.slotwise.checking;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.booking.PriorityRule;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.VisitType;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.OverbookableSlot;
import org.slotwise.planning.PlannerName;

/**
 * The rules on how slots are filled. Urgency, quota and priority are checked by exchange: no
 * waiting patient may have a better claim to a slot than the one who got it.
 */
final class SlotRules {
  private record Cell(
      Span span, double cap, List<Booking> bookings, List<Appointment> appointments) {
    int occupants() {
      return bookings.size() + appointments.size();
    }

    boolean onlyHolds(Predicate<Request> kind) {
      return bookings.isEmpty() && appointments.stream().map(Appointment::request).allMatch(kind);
    }
  }

  private final Caseload week;
  private final Plan plan;
  private final PlannerName name;
  private final List<Cell> cells = new ArrayList<>();
  private final List<Request> waiting;
  private final List<String> findings = new ArrayList<>();

  SlotRules(Caseload week, Plan plan, PlannerName name) {
    this.week = week;
    this.plan = plan;
    this.name = name;
    for (Session session : week.sessions()) {
      for (int position = 1; ; position++) {
        Span span =
            Span.of(
                session.start().plusMinutes((position - 1L) * session.slotMinutes()),
                session.slotMinutes());
        if (span.to() > session.end().toEpochSecond()) {
          break;
        }
        cells.add(
            new Cell(
                span,
                cap(span, position),
                week.bookings().stream()
                    .filter(booking -> Span.of(booking.slot()).meets(span))
                    .toList(),
                plan.appointments().stream().filter(a -> Span.of(a.slot()).equals(span)).toList()));
      }
    }
    Set<String> booked =
        plan.appointments().stream().map(a -> a.request().id()).collect(Collectors.toSet());
    waiting = week.requests().stream().filter(request -> !booked.contains(request.id())).toList();
  }

  private double cap(Span span, int position) {
    for (OverbookableSlot rule : week.rules().overbookable()) {
      if (rule.matches(span.start(), position)) {
        return rule.maxShowSum();
      }
    }
    return -1;
  }

  List<String> check() {
    List<Cell> claims =
        name == PlannerName.FIRST_AVAILABLE || name == PlannerName.WEEKLY
            ? checkGrid()
            : checkFreeTimes();
    if (name == PlannerName.OVERBOOKING || (name == PlannerName.JOINT && week.rules().onGrid())) {
      checkOnGrid();
      cells.forEach(this::checkMarks);
    }
    claims.forEach(this::checkUrgency);
    if (name != PlannerName.FIRST_AVAILABLE) {
      checkQuota(claims);
      checkPriority(claims);
    }
    return findings;
  }

  private void checkOnGrid() {
    if (cells.stream().mapToInt(cell -> cell.appointments().size()).sum()
        != plan.appointments().size()) {
      findings.add("an appointment is off the slot grid");
    }
  }

  private List<Cell> checkGrid() {
    checkOnGrid();
    for (Cell cell : cells) {
      checkRoom(cell, name == PlannerName.WEEKLY);
      if (cell.occupants() == 0) {
        expect(
            waiting.stream().noneMatch(cell.span()::suits),
            cell,
            "is empty while a patient who could take it waits");
        expect(
            plan.appointments().stream()
                .noneMatch(
                    a -> a.overbooked() && !a.request().urgent() && cell.span().suits(a.request())),
            cell,
            "is empty while another is doubled");
      }
    }
    return cells;
  }

  /**
   * Times are the planner's to choose, so only a patient free for the whole session has a claim.
   */
  private List<Cell> checkFreeTimes() {
    List<Cell> claims = new ArrayList<>();
    for (Session session : week.sessions()) {
      Span whole = Span.of(session.start(), session.minutes());
      for (Appointment appointment : plan.appointments()) {
        Span span = Span.of(appointment.slot());
        if (whole.meets(span)) {
          if (!appointment.overbooked()) {
            claims.add(new Cell(whole, -1, List.of(), List.of(appointment)));
          }
          expect(
              week.bookings().stream()
                  .map(booking -> Span.of(booking.slot()))
                  .noneMatch(
                      booked ->
                          booked.meets(span)
                              && !(appointment.overbooked() && booked.from() == span.from())),
              new Cell(span, -1, List.of(), List.of()),
              "takes the time of an existing booking");
        }
      }
    }
    return claims;
  }

  private void checkMarks(Cell cell) {
    expect(
        cell.appointments().stream().allMatch(a -> a.overbooked() == (cell.occupants() > 1)),
        cell,
        "is wrongly marked for overbooking");
  }

  private void checkRoom(Cell cell, boolean mayOverbook) {
    checkMarks(cell);
    if (cell.occupants() > 1 && !cell.appointments().isEmpty()) {
      double sum =
          cell.bookings().stream().mapToDouble(Booking::showProbability).sum()
              + cell.appointments().stream().mapToDouble(Appointment::showProbability).sum();
      expect(
          mayOverbook && cell.occupants() == 2 && sum <= cell.cap() + 1e-8,
          cell,
          "holds more than it may");
    }
  }

  private void checkUrgency(Cell cell) {
    if (cell.onlyHolds(request -> !request.urgent())) {
      Stream<Request> later =
          plan.appointments().stream()
              .filter(a -> a.slot().start().toEpochSecond() >= cell.span().to())
              .map(Appointment::request);
      expect(
          Stream.concat(waiting.stream(), later)
              .noneMatch(request -> request.urgent() && cell.span().suits(request)),
          cell,
          "could have gone to an urgent request");
    }
  }

  private void checkQuota(List<Cell> claims) {
    List<Cell> typed =
        cells.stream()
            .filter(cell -> cell.bookings().stream().noneMatch(b -> b.visitType() == null))
            .toList();
    long firstVisits =
        typed.stream()
                .filter(
                    cell ->
                        cell.bookings().stream().anyMatch(b -> b.visitType() == VisitType.FIRST))
                .count()
            + plan.appointments().stream()
                .filter(a -> a.request().visitType() == VisitType.FIRST)
                .count();
    // Second places can open up exchanges that the floors were not fixed on. Those need only be
    // owned up to.
    boolean excused =
        plan.firstVisitShortfall() > 0
            && plan.appointments().stream().anyMatch(Appointment::overbooked);
    if (!excused && firstVisits < week.rules().firstVisitShare() * typed.size() - 1e-9) {
      for (Cell cell : claims) {
        expect(
            !replaceable(cell, request -> request.visitType() == VisitType.FIRST),
            cell,
            "could have gone to a first visit, and the quota is not met");
      }
    }
  }

  /** Second places count towards the floor, so only a week without them must keep strict order. */
  private void checkPriority(List<Cell> claims) {
    if (week.rules().priorityRule() != PriorityRule.STRICT
        || plan.appointments().stream().anyMatch(Appointment::overbooked)) {
      return;
    }
    long longest =
        plan.shortlist().stream()
            .filter(request -> !request.urgent())
            .mapToLong(this::weeksWaited)
            .max()
            .orElse(0);
    boolean urgentLeftOver = waiting.stream().anyMatch(Request::urgent);
    Predicate<Request> high =
        request ->
            (weeksWaited(request) >= longest && !urgentLeftOver)
                || (request.latestDate() != null
                    && !request.latestDate().isAfter(week.endOfWeek()));
    for (Cell cell : claims) {
      if (cell.onlyHolds(
          request -> request.visitType() != VisitType.FIRST && weeksWaited(request) < longest)) {
        expect(!replaceable(cell, high), cell, "could have gone to a high-priority request");
      }
    }
  }

  private long weeksWaited(Request request) {
    return (week.today().toEpochDay() - request.requestedOn().toEpochDay()) / 7;
  }

  /**
   * Whether a favoured patient waits who could take the place of the slot's one, unfavoured,
   * patient.
   */
  private boolean replaceable(Cell cell, Predicate<Request> favoured) {
    return cell.occupants() == 1
        && cell.onlyHolds(request -> !request.urgent() && !favoured.test(request))
        && waiting.stream()
            .anyMatch(
                request ->
                    favoured.test(request)
                        && cell.span().suits(request)
                        && !dueElsewhere(request, cell));
  }

  /** A patient with another appointment in a session is not free for the whole of it. */
  private boolean dueElsewhere(Request request, Cell cell) {
    return plan.appointments().stream()
        .anyMatch(
            a ->
                a.request().patientId().equals(request.patientId())
                    && !cell.appointments().contains(a)
                    && Span.of(a.slot()).meets(cell.span()));
  }

  private void expect(boolean holds, Cell cell, String otherwise) {
    if (!holds) {
      findings.add("the slot at " + cell.span().start().toLocalDateTime() + " " + otherwise);
    }
  }
}
