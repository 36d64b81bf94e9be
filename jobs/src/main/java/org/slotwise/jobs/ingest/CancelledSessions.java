package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.clinic.Session;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import scala.Tuple2;

/**
 * The coming sessions in which the clinic has cancelled every booking, and that no closure covers.
 * Most likely the session is off, and nobody has taken it out of the calendar.
 *
 * @param blocks those that are not offered
 */
record CancelledSessions(List<Closure> blocks, List<String> warnings) {

  /** The clinic may move one patient for reasons of their own. */
  private static final int LEAST_TO_WITHHOLD = 2;

  /** A session that crosses midnight ends by this. */
  private static final int MORNING = 9 * 60;

  private record Day(String practitioner, int day) implements Serializable {}

  /**
   * The starts in epoch seconds, of the bookings that stand and those that the clinic cancelled.
   */
  private record Starts(Set<Long> booked, Set<Long> cancelled) implements Serializable {
    Starts plus(Starts other) {
      booked.addAll(other.booked);
      cancelled.addAll(other.cancelled);
      return this;
    }
  }

  /** Only the practitioners' days that have such a cancellation reach the driver. */
  static CancelledSessions of(
      JavaRDD<Visit> visits, Timetable timetable, List<Closure> closures, Settings settings) {
    int today = settings.day();
    List<Tuple2<Day, Starts>> days =
        new ArrayList<>(
            visits
                .filter(
                    visit ->
                        visit.day() >= today
                            && visit.timed()
                            && visit.practitionerId() != null
                            && (visit.booking()
                                || visit.particulars().canceller() == Visit.Canceller.CLINIC))
                .flatMapToPair(visit -> starts(visit).iterator())
                .reduceByKey(Starts::plus)
                .filter(day -> !day._2().cancelled().isEmpty())
                .collect());
    days.sort(
        Comparator.comparing((Tuple2<Day, Starts> day) -> day._1().day())
            .thenComparing(day -> day._1().practitioner()));
    List<Closure> blocks = new ArrayList<>();
    List<String> withheld = new ArrayList<>();
    List<String> offered = new ArrayList<>();
    for (Tuple2<Day, Starts> day : days) {
      String practitioner = day._1().practitioner();
      LocalDate date = LocalDate.ofEpochDay(day._1().day());
      for (Session session : timetable.sessionsOn(practitioner, date, closures, settings)) {
        long cancelled = within(day._2().cancelled(), session);
        if (cancelled == 0 || within(day._2().booked(), session) > 0) {
          continue;
        }
        boolean withhold =
            cancelled >= LEAST_TO_WITHHOLD && !settings.inputs().refillCancelledSessions();
        if (withhold) {
          blocks.add(
              Closure.between(
                  session.start().toLocalDateTime(),
                  session.end().toLocalDateTime(),
                  Closure.Scope.of(practitioner)));
        }
        if (date.isAfter(settings.date()) && !date.isAfter(settings.planner().until())) {
          (withhold ? withheld : offered)
              .add(practitioner + " on " + date + " at " + session.start().toLocalTime());
        }
      }
    }
    return new CancelledSessions(
        blocks,
        Stream.concat(
                warning(
                    withheld,
                    "not offered. If a session is off, add it to the closures. If it is not, make"
                        + " one booking in it, or set inputs.refill_cancelled_sessions = true."),
                warning(offered, "still offered. If a session is off, add it to the closures."))
            .toList());
  }

  private static List<Tuple2<Day, Starts>> starts(Visit visit) {
    List<Tuple2<Day, Starts>> days = new ArrayList<>();
    for (int back = 0; back <= (visit.minuteOfDay() < MORNING ? 1 : 0); back++) {
      Starts starts = new Starts(new HashSet<>(), new HashSet<>());
      (visit.booking() ? starts.booked : starts.cancelled).add(visit.startsAt());
      days.add(
          new Tuple2<>(
              new Day(requireNonNull(visit.practitionerId()), visit.day() - back), starts));
    }
    return days;
  }

  private static long within(Set<Long> starts, Session session) {
    return starts.stream()
        .filter(
            start ->
                start >= session.start().toEpochSecond() && start < session.end().toEpochSecond())
        .count();
  }

  private static Stream<String> warning(List<String> sessions, String ending) {
    return sessions.isEmpty()
        ? Stream.empty()
        : Stream.of(
            "the clinic cancelled every booking in "
                + Words.counted(sessions.size(), "{session|sessions}")
                + " that no closure covers ("
                + String.join("; ", sessions.subList(0, Math.min(5, sessions.size())))
                + (sessions.size() > 5 ? "; and others" : "")
                + "). "
                + (sessions.size() == 1 ? "It is " : "They are ")
                + ending);
  }
}
