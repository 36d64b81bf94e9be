package org.slotwise.jobs.evaluate;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.plan.Practice;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.SessionPlan;
import org.slotwise.scenario.Lineup;
import org.slotwise.scenario.Streams;

/**
 * A session as planned, beside the same session under first-available.
 *
 * @param booked the visits behind the plan's bookings, in their order
 * @param groups the group of each patient in the plan's lineup; "" where unknown
 * @param proposed in the order of the plan's appointments
 * @param restricted the slots that are not open to any caller: kept, capped, in a class or in need
 *     of a resource
 * @param equipped whether any of its slots uses a resource
 * @param seed names the practitioner and the session, and nothing of the plan
 */
public record PlannedSession(
    String practitionerId,
    PlannerName planner,
    SessionPlan plan,
    SessionPlan baseline,
    List<Visit> booked,
    List<String> groups,
    long seed,
    ClinicPolicy policy,
    Queue queue,
    List<PlannedSession.Proposed> proposed,
    List<Slot> restricted,
    boolean equipped)
    implements Serializable {
  /**
   * What else is known of a proposal.
   *
   * @param visit its place in its course, from 1
   * @param details its request's carried columns
   * @param postponable whether it could take every later slot, where the desk has rules for that
   */
  public record Proposed(
      int visit,
      @Nullable String site,
      List<String> resources,
      @Nullable String details,
      boolean postponable)
      implements Serializable {}

  static List<PlannedSession> of(PlannedTeam team, Settings settings) {
    Postponable postponable = new Postponable(team, settings.rescheduling());
    Map<String, Candidate> candidates = team.team().byRequest();
    List<PlannedSession> sessions = new ArrayList<>();
    for (PlannedTeam.Member member : team.members()) {
      Practice practice = member.practice();
      List<Appointment> appointments = member.schedule().appointments();
      Map<String, Integer> visits = new HashMap<>();
      for (Queue queue :
          Queue.of(practice.calendar().allSessions(), practice.calendar().layout())) {
        Session session = queue.whole();
        if (session.start().toLocalDate().isAfter(team.policy().lastDay())
            && within(session, appointments).isEmpty()
            && within(session, member.baseline()).isEmpty()) {
          continue;
        }
        int[] inside =
            IntStream.range(0, member.bookings().size())
                .filter(b -> member.bookings().get(b).slot().overlaps(session.span()))
                .toArray();
        SessionPlan plan =
            new SessionPlan(
                session,
                IntStream.of(inside).mapToObj(member.bookings()::get).toList(),
                within(session, appointments),
                practice.conditions());
        List<Visit> booked =
            IntStream.of(inside).mapToObj(b -> practice.booked().get(b).visit()).toList();
        List<String> groups =
            Stream.concat(
                    booked.stream().map(Visit::traits),
                    plan.appointments().stream()
                        .map(
                            a -> requireNonNull(candidates.get(a.request().id())).facts().traits()))
                .map(traits -> Objects.toString(traits.group(), ""))
                .toList();
        Set<String> movable = postponable.in(practice.id(), session);
        List<Proposed> proposed = new ArrayList<>();
        for (Appointment one : plan.appointments()) {
          String id = one.request().id();
          proposed.add(
              new Proposed(
                  team.policy().needsOf(one.request()).course().booked()
                      + visits.merge(id, 1, Integer::sum),
                  member.layout().siteAt(one.slot()).orElse(null),
                  team.resourcesOf(member, one),
                  requireNonNull(candidates.get(id))
                      .background()
                      .footing()
                      .stated()
                      .remarks()
                      .details(),
                  movable.contains(id)));
        }
        sessions.add(
            new PlannedSession(
                practice.id(),
                practice.planner(),
                plan,
                plan.with(within(session, member.baseline())),
                booked,
                groups,
                Streams.derive(
                    Streams.derive(Streams.derive(settings.seed(), "evaluate"), practice.id()),
                    session.start().toEpochSecond()),
                team.policy()
                    .about(
                        Stream.concat(
                                plan.appointments().stream(),
                                within(session, member.baseline()).stream())
                            .map(Appointment::request)
                            .toList()),
                queue,
                proposed,
                restricted(queue, member.layout()),
                !member.layout().resourcesAt(session.span()).isEmpty()));
      }
    }
    return sessions;
  }

  private static List<Slot> restricted(Queue queue, Layout layout) {
    return layout.stretches().isEmpty()
        ? List.of()
        : queue.slots().stream()
            .filter(
                slot ->
                    queue.places() > 1
                        || layout.keptFor(slot).isPresent()
                        || !layout.resourcesAt(slot).isEmpty()
                        || layout.covers(slot, stretch -> !stretch.provision().caps().isEmpty()))
            .toList();
  }

  private static List<Appointment> within(Session session, List<Appointment> appointments) {
    return appointments.stream().filter(a -> session.contains(a.slot().start())).toList();
  }

  public Session session() {
    return plan.session();
  }

  /** Whether the time is only kept for a booked patient, in case they will come sooner. */
  public boolean sooner(Appointment appointment) {
    return policy.needsOf(appointment.request()).rebookedFor(Rebooking.Cause.SOONER);
  }

  public Lineup lineup() {
    return queue.lineup(plan);
  }

  /** The same for this session in every run. */
  public String id() {
    return practitionerId + "/" + session().start().toLocalDateTime();
  }
}
