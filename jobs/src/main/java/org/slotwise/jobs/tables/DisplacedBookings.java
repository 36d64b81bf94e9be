package org.slotwise.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.pathway.Displaced;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.plan.Proposal;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.warehouse.Table;
import scala.Tuple2;

/** The bookings that closures now cover, each with the time that is proposed in its place. */
public final class DisplacedBookings {
  /** With the time that is proposed or held in its place, if any. */
  record Line(Displaced displaced, @Nullable Proposal instead, ZoneId zone) {
    ZonedDateTime start() {
      return Instant.ofEpochSecond(displaced.visit().startsAt()).atZone(zone);
    }
  }

  public static final String NAME = "displaced_bookings";

  static final Table<Line> TABLE =
      new Table<Line>(NAME, "booking that a closure now covers")
          .text(
              "appointment_id",
              "The booking system's id",
              line -> line.displaced().visit().appointmentId())
          .patientId(line -> line.displaced().visit().patientId())
          .text(
              "practitioner_id",
              "The practitioner",
              line -> line.displaced().visit().practitionerId())
          .moment(
              "starts",
              "The time that is lost",
              Line::start,
              line -> line.displaced().visit().timed())
          .text("reason", "The closure, for a clerk", line -> line.displaced().reason())
          .text(
              "request_id",
              "The request that stands for it in appointments or unbooked",
              line -> line.displaced().requestId())
          .text(
              "replacement_practitioner_id",
              "With whom another time is proposed",
              line -> line.instead() == null ? null : line.instead().practitionerId())
          .moment(
              "replacement",
              "The time proposed in its place, if there is room",
              line ->
                  line.instead() == null
                      ? null
                      : Instant.ofEpochSecond(line.instead().startsAt()).atZone(line.zone()))
          .flag(
              "rebooked",
              "Whether the desk has since booked another time, so that this one need only be"
                  + " cancelled",
              line -> line.displaced().rebooked())
          .date(
              "first_listed_date", "The first run that listed it", line -> line.displaced().since())
          .text("booking_name", "Its id, or a name made for it", line -> line.displaced().name());

  private DisplacedBookings() {}

  static JavaRDD<Line> of(JavaRDD<Displaced> displaced, Planning planning, Settings settings) {
    ZoneId zone = settings.zone();
    return displaced
        .keyBy(one -> Objects.toString(one.requestId(), ""))
        .leftOuterJoin(planning.teams().flatMapToPair(team -> replacements(team).iterator()), 1)
        .values()
        .map(
            pair -> {
              List<Proposal> times = pair._2().or(List.of());
              int place = pair._1().place();
              return new Line(
                  pair._1(), place >= 0 && place < times.size() ? times.get(place) : null, zone);
            });
  }

  private static List<Tuple2<String, List<Proposal>>> replacements(PlannedTeam team) {
    Map<String, Candidate> candidates = team.team().byRequest();
    return team.proposals().entrySet().stream()
        .filter(
            one -> requireNonNull(candidates.get(one.getKey())).background().needs().lostBooking())
        .map(one -> new Tuple2<>(one.getKey(), one.getValue()))
        .toList();
  }
}
