package org.slotwise.jobs.tables;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.jobs.evaluate.SessionActual;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.scenario.Estimate;
import scala.Tuple2;

/** Whether the last weeks' sessions went as they were forecast. */
public final class SessionActuals {
  private static final int LEAST_SESSIONS = 8;
  private static final double LEAST_MINUTES = 5;
  private static final int MOST_NAMED = 3;

  /** Among hundreds of practitioners, some would pass the clinic's bar by chance. */
  private static final double ERRORS_FOR_THE_CLINIC = 3;

  private static final double ERRORS_FOR_ONE = 6;

  public static final Table<SessionActual> TABLE =
      new Table<SessionActual>(
              "session_actuals",
              "session of the last " + SessionActual.DAYS + " days that a night forecast")
          .text("practitioner_id", "The practitioner", row -> row.forecast().practitionerId())
          .moment("starts", "The session's start", row -> at(row.forecast().start()))
          .text(
              "session_id",
              "The session, named alike in every run",
              row -> row.forecast().sessionId())
          .instant("ends_at", "Its end", row -> at(row.forecast().end()))
          .date("forecast_date", "The last run that planned its day", row -> row.forecast().night())
          .count(
              "forecast_appointments",
              "The bookings and proposals that it had then",
              row -> row.forecast().patients())
          .count(
              "actual_appointments",
              "The bookings that stood on the day",
              SessionActual::appointments)
          .flag(
              "as_planned",
              "Whether those differ by no more than one, or a tenth",
              SessionActual::asPlanned)
          .count(
              "unrecorded",
              "Those without an outcome. While there are any, the actual figures below are blank",
              SessionActual::unrecorded)
          .number("forecast_seen", "Patients expected to be seen", row -> row.forecast().seen())
          .number("actual_seen", "Patients who came", SessionActual::seen)
          .number(
              "forecast_wait_minutes",
              "The expected wait of an outpatient, from the later of arrival and appointment",
              row -> row.forecast().waitMinutes())
          .number(
              "actual_wait_minutes",
              "The mean wait; blank unless four in five have arrived_at and seen_at",
              SessionActual::waitMinutes)
          .number(
              "forecast_overtime_minutes",
              "The expected time past the session's end",
              row -> row.forecast().overtimeMinutes())
          .number(
              "actual_overtime_minutes",
              "The time past it; blank unless four in five, and the last, have seen_at and a"
                  + " length",
              SessionActual::overtimeMinutes);

  private enum Sum {
    SESSIONS,
    FORECAST,
    ACTUAL,
    SQUARED_GAPS
  }

  private SessionActuals() {}

  private static ZonedDateTime at(long epochSecond) {
    return Instant.ofEpochSecond(epochSecond).atZone(ZoneOffset.UTC);
  }

  /** The report's lines, the latest week first. */
  public static List<Map<String, Object>> weeks(JavaRDD<SessionActual> sessions, ZoneId zone) {
    if (sessions.getNumPartitions() == 0) {
      return List.of();
    }
    SortedMap<LocalDate, Map<String, Object>> weeks = new TreeMap<>(Comparator.reverseOrder());
    sessions
        .flatMapToPair(
            one -> {
              LocalDate monday =
                  at(one.forecast().start())
                      .withZoneSameInstant(zone)
                      .toLocalDate()
                      .with(DayOfWeek.MONDAY);
              return Map.of(
                      "", sums(0, 0),
                      "seen", sums(one.forecast().seen(), one.seen()),
                      "wait_minutes", sums(one.forecast().waitMinutes(), one.waitMinutes()),
                      "overtime_minutes",
                          sums(one.forecast().overtimeMinutes(), one.overtimeMinutes()))
                  .entrySet()
                  .stream()
                  .map(
                      figure ->
                          new Tuple2<>(new Tuple2<>(monday, figure.getKey()), figure.getValue()))
                  .iterator();
            })
        .reduceByKeyLocally(Sums::plus)
        .forEach(
            (key, sums) -> {
              Map<String, Object> line =
                  weeks.computeIfAbsent(
                      key._1(), monday -> new TreeMap<>(Map.of("week", monday.toString())));
              double per = key._2().equals("seen") ? 1 : sums.get(Sum.SESSIONS);
              if (key._2().isEmpty()) {
                line.put("sessions", per);
              } else if (sums.get(Sum.SESSIONS) > 0) {
                line.put("forecast_" + key._2(), sums.get(Sum.FORECAST) / per);
                line.put("actual_" + key._2(), sums.get(Sum.ACTUAL) / per);
              }
            });
    return List.copyOf(weeks.values());
  }

  /** For the waits, and for the overtime, if they are steadily misjudged. */
  public static List<String> warnings(JavaRDD<SessionActual> sessions) {
    if (sessions.getNumPartitions() == 0) {
      return List.of();
    }
    Map<Tuple2<Boolean, String>, Sums<Sum>> sums =
        sessions
            .filter(SessionActual::asPlanned)
            .flatMapToPair(
                one ->
                    List.of(
                            new Tuple2<>(
                                new Tuple2<>(true, one.forecast().practitionerId()),
                                sums(one.forecast().waitMinutes(), one.waitMinutes())),
                            new Tuple2<>(
                                new Tuple2<>(false, one.forecast().practitionerId()),
                                sums(one.forecast().overtimeMinutes(), one.overtimeMinutes())))
                        .iterator())
            .reduceByKeyLocally(Sums::plus);
    List<String> warnings = new ArrayList<>();
    for (boolean waits : List.of(true, false)) {
      SortedMap<String, Sums<Sum>> own = new TreeMap<>();
      sums.forEach(
          (key, value) ->
              own.compute(key._2(), (id, before) -> key._1() == waits ? value : before));
      warning(waits ? "The wait on the day" : "Overtime", own).ifPresent(warnings::add);
    }
    return warnings;
  }

  private static Sums<Sum> sums(double forecast, double actual) {
    Sums<Sum> sums = new Sums<>(Sum.class);
    return Double.isNaN(actual)
        ? sums
        : sums.add(Sum.SESSIONS, 1)
            .add(Sum.FORECAST, forecast)
            .add(Sum.ACTUAL, actual)
            .add(Sum.SQUARED_GAPS, (actual - forecast) * (actual - forecast));
  }

  private static boolean misjudged(Sums<Sum> sums, double errors) {
    long sessions = Math.round(sums.get(Sum.SESSIONS));
    if (sessions < LEAST_SESSIONS) {
      return false;
    }
    Estimate gap =
        Estimate.ofMean(
            sessions, sums.get(Sum.ACTUAL) - sums.get(Sum.FORECAST), sums.get(Sum.SQUARED_GAPS));
    return Math.abs(gap.value()) >= Math.max(LEAST_MINUTES, errors * gap.standardError());
  }

  private static Optional<String> warning(
      String what, SortedMap<String, Sums<Sum>> byPractitioner) {
    Sums<Sum> all = new Sums<>(Sum.class);
    byPractitioner.values().forEach(all::plus);
    String remedy =
        " See the table session_actuals, and check the lengths and lateness in session_inputs.";
    if (misjudged(all, ERRORS_FOR_THE_CLINIC)) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "%s is steadily misjudged: it was %.0f minutes where %.0f were forecast, over %,.0f"
                  + " recent sessions.%s",
              what,
              all.ratio(Sum.ACTUAL, Sum.SESSIONS),
              all.ratio(Sum.FORECAST, Sum.SESSIONS),
              all.get(Sum.SESSIONS),
              remedy));
    }
    List<String> some =
        byPractitioner.entrySet().stream()
            .filter(one -> misjudged(one.getValue(), ERRORS_FOR_ONE))
            .map(Map.Entry::getKey)
            .toList();
    return some.isEmpty()
        ? Optional.empty()
        : Optional.of(
            what
                + " is steadily misjudged for "
                + some.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (some.size() > MOST_NAMED ? " and " + (some.size() - MOST_NAMED) + " more." : ".")
                + remedy);
  }
}
