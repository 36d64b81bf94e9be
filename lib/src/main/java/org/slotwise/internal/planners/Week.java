package org.slotwise.internal.planners;

import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Prices;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Guard;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Queue;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Conditions;

/** One practitioner's week, as a planner is handed it. */
public final class Week {
  private final Caseload caseload;
  private final int member;
  private final Diary diary;
  private final Demands demands;
  private final ClaimOrder claims;
  private final Map<String, Appointment> settled = new LinkedHashMap<>();
  private final Set<String> patientsWithSeveral = new HashSet<>();
  private final FreeTime time;
  private final Set<Guard.Bound> guarded = new HashSet<>();

  /**
   * Takes a caseload whose sessions all fall in one week.
   *
   * @param settled requests of the caseload whose claim has already won them a free slot. A planner
   *     keeps each in its session.
   */
  public Week(
      Caseload caseload, int member, Diary diary, Demands demands, List<Appointment> settled) {
    this.caseload = caseload;
    this.member = member;
    this.diary = diary;
    this.demands = demands;
    claims = new ClaimOrder(diary.team().policy());
    settled.forEach(appointment -> this.settled.put(appointment.request().id(), appointment));
    Set<String> seen = new HashSet<>();
    for (Request request : caseload.requests()) {
      if (!seen.add(request.patientId())) {
        patientsWithSeveral.add(request.patientId());
      }
    }
    time = new FreeTime(caseload.bookings());
  }

  public Caseload caseload() {
    return caseload;
  }

  public ClaimOrder claims() {
    return claims;
  }

  public FreeTime time() {
    return time;
  }

  public List<Session> sessions() {
    return caseload.sessions();
  }

  /** The sessions as their patients see them. */
  public List<Queue> queues() {
    return Queue.of(sessions(), diary.team().layout(member));
  }

  /** Whether the slot is held for a request that is yet to come. */
  public boolean reserved(Slot slot) {
    return diary.team().layout(member).reserved(slot);
  }

  /** A planner says here that it would have booked more, but for a guard. */
  public void heldBack(Guard guard, Queue queue) {
    guarded.add(new Guard.Bound(guard, member, queue.whole().start().toEpochSecond()));
  }

  public Set<Guard.Bound> guarded() {
    return guarded;
  }

  public BookingRules rules() {
    return caseload.rules();
  }

  public Conditions conditions() {
    return caseload.conditions();
  }

  public Prices prices() {
    return conditions().rules().prices();
  }

  public double show(Request request, Slot slot) {
    return caseload.probabilities().of(request, slot.start());
  }

  /** Whether the diary lets the request have the time, overbooking aside. */
  public boolean allows(Request request, Opening opening) {
    return diary.suits(Placement.of(demands.of(request), member, opening));
  }

  Collection<Appointment> settled() {
    return settled.values();
  }

  /** Whether the request must stay in the session that its claim won. */
  public boolean settled(Request request) {
    return settled.containsKey(request.id());
  }

  /** Whether nobody may be given the request's start, lest they be seen first. */
  public boolean seenFirst(Request request) {
    return settled(request) && claims.of(request).keepsItsTime();
  }

  /** Whether the patient has other requests. Those stay on their slots, which keeps them apart. */
  public boolean oneOfSeveral(Request request) {
    return patientsWithSeveral.contains(request.patientId());
  }

  /**
   * The time to hold for an appointment off the grid: the visit type's mean consultation, to the
   * nearest step. It is one slot where a longer time would not fit, and stops at the session's end.
   */
  public Slot held(Request request, Session session, ZonedDateTime start, int step) {
    double mean = conditions().meanConsultation(request, session);
    Opening own =
        new Opening(
            session,
            new Slot(
                start,
                mean == session.slotMinutes()
                    ? session.slotMinutes()
                    : step * (int) Math.max(1, Math.round(mean / step))));
    boolean fits =
        own.slot().minutes() <= session.slotMinutes()
            || (own.insideSession()
                && allows(request, own)
                && time.free(own.slot())
                && !oneOfSeveral(request));
    return new Slot(
        start,
        Math.min(
            fits ? own.slot().minutes() : session.slotMinutes(),
            session.minutes() - (int) session.minutesTo(start)));
  }

  /** A caseload with other sessions, bookings and requests. */
  public static Caseload part(
      Caseload whole, List<Session> sessions, List<Booking> bookings, List<Request> requests) {
    return new Caseload(
        whole.today(),
        sessions,
        bookings,
        requests,
        whole.probabilities(),
        whole.rules(),
        whole.conditions(),
        whole.seed());
  }

  public static int slotsIn(Session session) {
    return session.minutes() / session.slotMinutes();
  }
}
