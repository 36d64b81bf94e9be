package org.slotwise.jobs.tables;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.values.AvailabilityText;
import org.slotwise.jobs.pathway.Doubt;
import org.slotwise.jobs.pathway.OpenRequest;
import org.slotwise.jobs.pathway.RequestTime;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;

/** The requests' records. The next night reads them back, so a column never changes its meaning. */
public final class RequestTables {
  record Time(OpenRequest request, RequestTime time) {}

  public static final Table<OpenRequest> REQUESTS =
      new Table<OpenRequest>("requests", "request that is open, or closed lately")
          .text(
              "request_id",
              "The request. One that is known only from a booking is named after it",
              OpenRequest::id)
          .patientId(OpenRequest::patientId)
          .text(
              "state",
              "waiting or booked while it is open; then seen, withdrawn, dropped, duplicate or"
                  + " deceased",
              row -> Words.underscored(row.state()))
          .flag("listed", "Whether it is on tonight's waiting list", OpenRequest::listed)
          .flag("from_list", "False if it is known only from a booking", OpenRequest::fromList)
          .text(
              "doubt",
              "What a clerk should check",
              row -> row.doubt() == null ? null : row.doubt().sentence())
          .text(
              "doubt_code",
              "The same, for a query",
              row -> row.doubt() == null ? null : Words.underscored(row.doubt()))
          .with(RequestTables::terms)
          .with(RequestTables::links)
          .with(RequestTables::stipulations)
          .date("first_seen_date", "The first run that knew of it", OpenRequest::firstSeen)
          .date("left_date", "The first run that missed it on the list", OpenRequest::leftOn)
          .date("returned_date", "The run that found it back on the list", OpenRequest::returnedOn)
          .date("closed_date", "The first run that found it closed", OpenRequest::closedOn);

  public static final Table<Time> TIMES =
      new Table<Time>("request_times", "time that has been offered or booked for such a request")
          .text("request_id", "The request", row -> row.request().id())
          .moment("starts", "The time", row -> row.time().start())
          .patientId(row -> row.request().patientId())
          .text(
              "status",
              "offered by an earlier run, booked, lost to a closure, unrecorded, attended, missed"
                  + " or cancelled",
              row -> Words.underscored(row.time().status()))
          .text(
              "tied_by",
              "How the booking is known to be the request's: request_id, proposal, accepted_offer,"
                  + " inference, guess, or own if the request is known only from it",
              row -> Optional.ofNullable(row.time().basis()).map(Words::underscored).orElse(null))
          .text("appointment_id", "The booking system's id", row -> row.time().appointmentId())
          .text("practitioner_id", "The practitioner", row -> row.time().practitionerId())
          .count("minutes", "Its length as booked, or 0 if unknown", row -> row.time().minutes())
          .date("first_seen_date", "The first run that knew of it", row -> row.time().firstSeen())
          .date(
              "marked_date",
              "The last run that offered it, or the first that found it lost",
              row -> row.time().markedOn())
          .flag(
              "replaced",
              "Whether another time has been booked in its place",
              row -> row.time().replaced())
          .flag(
              "stayed_listed",
              "Whether the request was still on the list when this booking appeared",
              row -> row.time().stayedListed());

  private RequestTables() {}

  private static Table<OpenRequest> terms(Table<OpenRequest> table) {
    return table
        .text(
            "practitioner_id",
            "The practitioner that it names",
            row -> row.terms().practitionerId())
        .text("pool", "The pool that it names", row -> row.terms().pool())
        .date("requested_date", "When it was made", row -> row.terms().request().requestedOn())
        .flag("urgent", "Whether it is urgent", row -> row.terms().request().urgent())
        .text("priority", "Its priority", row -> row.terms().needs().priority())
        .text(
            "priority_written",
            "Its priority in the clinic's own word",
            row -> row.terms().stated().priority())
        .date(
            "target_date",
            "The day by which it should be seen",
            row -> row.terms().needs().targetDate())
        .date(
            "due_date",
            "The day that a review should be near",
            row -> row.terms().stated().dueDate())
        .date(
            "earliest_date",
            "The first day on which it may be seen",
            row -> row.terms().request().earliestDate())
        .date(
            "latest_date",
            "The last day on which it should be seen",
            row -> row.terms().request().latestDate())
        .text(
            "visit_type",
            "first or follow_up",
            row ->
                Optional.ofNullable(row.terms().request().visitType())
                    .map(Words::underscored)
                    .orElse(null))
        .text(
            "appointment_type",
            "In small letters and digits",
            row -> row.terms().request().appointmentType())
        .text(
            "appointment_type_written",
            "The same in the clinic's own words",
            row -> row.terms().stated().remarks().type())
        .details(row -> row.terms().stated().remarks().details())
        .flag("inpatient", "Whether it is an inpatient's", row -> row.terms().request().inpatient())
        .text(
            "availability",
            "When the patient can come",
            row -> AvailabilityText.written(row.terms().request().availability()))
        .flag(
            "short_notice",
            "Whether the patient takes any notice",
            row -> row.terms().needs().offers().shortNotice())
        .count(
            "minutes",
            "The length of a visit, or 0 for one slot",
            row -> row.terms().needs().minutes());
  }

  private static Table<OpenRequest> stipulations(Table<OpenRequest> table) {
    return table
        .text("needs", "The skills that it needs", row -> Cells.joined(stipulated(row).skills()))
        .text("site", "The sites that will do", row -> Cells.joined(stipulated(row).sites()))
        .text(
            "resources",
            "What each of its visits uses",
            row -> Cells.joined(stipulated(row).resources()))
        .date(
            "unavailable_from",
            "The first day on which the patient is away",
            row -> stipulated(row).awayFrom())
        .date("unavailable_until", "The last", row -> stipulated(row).awayUntil());
  }

  private static Stipulations stipulated(OpenRequest request) {
    return request.terms().needs().stipulations();
  }

  private static Table<OpenRequest> links(Table<OpenRequest> table) {
    return table
        .count(
            "series_visits",
            "How many visits it asks for",
            row -> row.terms().needs().course().visits())
        .count(
            "series_least_days",
            "The shortest gap between them",
            row -> row.terms().needs().course().leastGap())
        .count("series_most_days", "The longest", row -> row.terms().needs().course().mostGap())
        .flag(
            "series_daily",
            "Whether they fall on consecutive working days",
            row -> row.terms().needs().course().daily())
        .with(all -> link(all, "after", "The request that it follows", row -> row.terms().after()))
        .with(
            all ->
                link(
                    all,
                    "spaced",
                    "The request whose lost booking came before its own",
                    OpenRequest::spacing))
        .text(
            "based_on",
            "Another id by which a booking may name it",
            row -> row.terms().stated().basedOn())
        .text(
            "successor_request",
            "The request under which the patient has asked again",
            OpenRequest::successor);
  }

  private static Table<OpenRequest> link(
      Table<OpenRequest> table,
      String stem,
      String comment,
      Table.Cell<OpenRequest, FollowOn.After> cell) {
    return table
        .text(
            stem + "_request",
            comment,
            row -> Optional.ofNullable(cell.of(row)).map(FollowOn.After::request).orElse(null))
        .count(
            stem + "_least_days",
            "The fewest days after that",
            row -> Optional.ofNullable(cell.of(row)).map(FollowOn.After::leastDays).orElse(null))
        .count(
            stem + "_most_days",
            "The most",
            row -> Optional.ofNullable(cell.of(row)).map(FollowOn.After::mostDays).orElse(null));
  }

  static List<Rows> rows(JavaRDD<OpenRequest> requests, RunStamp stamp) {
    return List.of(
        REQUESTS.rows(requests, stamp),
        TIMES.rows(
            requests.flatMap(
                one -> one.times().stream().map(time -> new Time(one, time)).iterator()),
            stamp));
  }

  /** What the records leave to a clerk. */
  public static List<String> warnings(JavaRDD<OpenRequest> requests, LocalDate today) {
    Map<String, Long> counts =
        requests
            .flatMap(
                one ->
                    Stream.<Enum<?>>of(one.doubt(), dropped(one, today) ? one.state() : null)
                        .filter(Objects::nonNull)
                        .map(Enum::name)
                        .iterator())
            .countByValue();
    List<String> warnings = new ArrayList<>();
    Optional.ofNullable(counts.get(OpenRequest.State.DROPPED.name()))
        .ifPresent(
            count ->
                warnings.add(
                    Words.counted(
                        count,
                        "{request has|requests have} had a booking missed or cancelled, and"
                            + " {is|are} neither rebooked nor on the waiting list. Put back any"
                            + " that should be. See the state dropped in the table requests.")));
    for (Doubt doubt : Doubt.values()) {
      Optional.ofNullable(counts.get(doubt.name())).map(doubt::warning).ifPresent(warnings::add);
    }
    return warnings;
  }

  private static boolean dropped(OpenRequest request, LocalDate today) {
    return request.state() == OpenRequest.State.DROPPED
        && today.equals(request.closedOn())
        && (request.fromList()
            || request.terms().request().urgent()
            || request.terms().deadline() != null);
  }
}
