package org.slotwise.jobs.evaluate;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalTime;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.slotwise.clinic.Request;
import org.slotwise.internal.planners.Postponing;
import org.slotwise.jobs.config.ReschedulingSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.rescheduling.Rescheduling;
import org.slotwise.rescheduling.ReschedulingProblem;
import org.slotwise.rescheduling.RuleTable;
import org.slotwise.scenario.PostponementTrial;
import org.slotwise.scenario.Streams;

/**
 * A session's rules for postponing patients on the day, and what the session player finds that they
 * save.
 *
 * @param places each movable patient's place in the lineup, as the rules number them
 */
public record DeskRules(
    PlannedSession session, List<Integer> places, RuleTable table, PostponementTrial trial) {

  /** Sessions that are alike in slots, patients and no-show rate share one solution. */
  public static JavaRDD<DeskRules> of(
      JavaSparkContext spark,
      JavaRDD<JudgedSession> judged,
      List<Calendar> calendars,
      Settings settings) {
    ReschedulingSettings options = settings.rescheduling();
    Set<String> optedIn =
        calendars.stream()
            .filter(calendar -> options.covers(calendar.practitionerId(), calendar.specialty()))
            .map(Calendar::practitionerId)
            .collect(Collectors.toSet());
    if (optedIn.isEmpty()) {
      return spark.emptyRDD();
    }
    int scenarios = settings.evaluation().scenarios();
    // An enum's hash differs between JVMs, so problems are keyed by their text.
    JavaPairRDD<String, PlannedSession> sessions =
        judged
            .map(JudgedSession::planned)
            .filter(session -> optedIn.contains(session.practitionerId()) && withinReach(session))
            .keyBy(session -> problem(session, options).toString());
    return sessions
        .mapValues(session -> problem(session, options))
        .reduceByKey((one, same) -> one)
        .mapValues(problem -> Rescheduling.rules(problem, options.terms().minProbability()))
        .join(sessions)
        .values()
        .map(
            solved -> {
              PlannedSession session = solved._2();
              List<Integer> places = movable(session);
              return new DeskRules(
                  session,
                  places,
                  solved._1(),
                  PostponementTrial.of(
                      session.plan().lineup(),
                      session.session().slotMinutes(),
                      solved._1().postponements(places),
                      Streams.derive(session.seed(), "rescheduling"),
                      scenarios));
            });
  }

  private static boolean withinReach(PlannedSession session) {
    return Postponing.withinReach(session.queue(), session.plan().lineup().attendees().size())
        && !session.equipped()
        && !movable(session).isEmpty();
  }

  private static ReschedulingProblem problem(PlannedSession session, ReschedulingSettings options) {
    return options.terms().problem(session.session(), session.plan().lineup(), movable(session));
  }

  /**
   * Nobody moves who is marked fixed, is urgent, uses a resource, or could not take every later
   * slot.
   */
  private static List<Integer> movable(PlannedSession session) {
    int bookings = session.booked().size();
    return Postponing.inOrder(
        session.plan().lineup(),
        place -> {
          if (place < bookings) {
            Visit.Particulars booking = session.booked().get(place).particulars();
            return !booking.fixed() && !booking.urgent() && booking.resources().isEmpty();
          }
          Request request = session.plan().appointments().get(place - bookings).request();
          PlannedSession.Proposed proposal = session.proposed().get(place - bookings);
          return !request.urgent() && proposal.resources().isEmpty() && proposal.postponable();
        });
  }

  /** A movable patient's appointment id or request id. A booking without one goes by its time. */
  public String nameOf(int patient) {
    int place = places.get(patient);
    int bookings = session.booked().size();
    return place >= bookings
        ? session.plan().appointments().get(place - bookings).request().id()
        : requireNonNullElse(
            session.booked().get(place).appointmentId(),
            "the "
                + session.plan().bookings().get(place).slot().start().toLocalTime()
                + " booking");
  }

  public int plannedSlotOf(int patient) {
    return Postponing.slotOf(
        session.session(), session.plan().lineup().attendees().get(places.get(patient)));
  }

  /** When a patient is due, if they are in the given slot by now. */
  public LocalTime timeOf(int patient, int slot) {
    double minutes =
        slot == plannedSlotOf(patient)
            ? session.plan().lineup().attendees().get(places.get(patient)).time()
            : slot * session.session().slotMinutes();
    return session.session().start().plusMinutes(Math.round(minutes)).toLocalTime();
  }
}
