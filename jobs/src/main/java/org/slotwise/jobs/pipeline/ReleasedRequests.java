package org.slotwise.jobs.pipeline;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.RequestNeeds;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.pathway.OpenRequest;
import org.slotwise.jobs.pathway.Recalled;
import org.slotwise.jobs.pathway.RequestTime;
import org.slotwise.jobs.tables.DisplacedBookings;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Ledger;
import scala.Tuple2;

/**
 * Makes first records from the tables of a release that kept none, so that the bookings which the
 * desk has made from its proposals keep their priority and target.
 */
record ReleasedRequests(StoredRequests stored, Settings settings) {
  /** Takes the runs to search, latest first. */
  JavaRDD<Recalled> read(List<Row> runs) {

    TreeSet<LocalDate> nights =
        runs.stream().map(Ledger::dateOf).collect(Collectors.toCollection(TreeSet::new));
    ZoneId zone = settings.zone();
    int extras = settings.model().extraFeatures().size();
    JavaRDD<Cells> displaced =
        stored
            .scan(DisplacedBookings.NAME, List.of(runs.get(0)))
            .filter(row -> row.textOrNull("request_id") != null);
    JavaRDD<Recalled> requests =
        stored
            .scan("appointments", runs)
            .union(stored.scan("unbooked", runs))
            .filter(
                row ->
                    row.textOrNull("patient_id") != null
                        && row.dateOrNull("requested_date") != null)
            .mapToPair(
                row ->
                    new Tuple2<>(
                        row.text("request_id") + "\n" + row.text("patient_id"),
                        StoredRequests.recalled(row, request(row, nights, extras))))
            .reduceByKey(
                (a, b) ->
                    new Recalled(
                        a.patient(),
                        a.requestId(),
                        merged((OpenRequest) a.what(), (OpenRequest) b.what())))
            .values();
    return requests
        .union(stored.offers(runs))
        .union(displaced.map(row -> StoredRequests.recalled(row, lost(row, zone))));
  }

  /** A row of {@code appointments} or {@code unbooked}. */
  private static OpenRequest request(Cells row, TreeSet<LocalDate> nights, int extras) {
    String id = row.text("request_id");
    boolean proposed = row.has("series_visit");
    boolean fromList = !id.startsWith(OpenRequest.REPLACES);
    LocalDate night = row.date("run_date");
    LocalDate left = nights.higher(night);
    Request request =
        new Request(
            id,
            "",
            row.date("requested_date"),
            proposed ? row.constantOrNull("visit_type", VisitType.class) : null,
            row.flag("urgent"),
            false,
            null,
            proposed ? null : row.dateOrNull("latest_date"),
            Availability.ANY_TIME,
            List.of());
    Needs needs = RequestNeeds.of(null, row.textOrNull("priority"), row.dateOrNull("target_date"));
    Long visit = proposed ? row.countOrNull("series_visit") : null;
    if (visit != null) {
      needs =
          needs.taking(
              0,
              new Needs.Course(
                  visit.intValue(), 1, RequestNeeds.LONGEST_COURSE_DAYS / visit.intValue(), 0));
    }
    return new OpenRequest(
        new Waiting(
            request,
            row.textOrNull("practitioner_id"),
            null,
            Traits.unknown(request, extras),
            needs,
            null,
            Waiting.Stated.NOTHING),
        left == null ? OpenRequest.State.WAITING : OpenRequest.State.WITHDRAWN,
        fromList,
        fromList && left == null,
        night,
        null,
        fromList ? left : null,
        left,
        null,
        null,
        null,
        List.of());
  }

  /** The later row says whether it is still listed, and a proposal's says most of its terms. */
  private static OpenRequest merged(OpenRequest one, OpenRequest other) {
    OpenRequest last =
        Collections.max(
            List.of(one, other),
            Comparator.comparing(
                (OpenRequest any) -> requireNonNullElse(any.closedOn(), LocalDate.MAX)));
    Waiting terms =
        Collections.max(
            List.of(one.terms(), other.terms()),
            Comparator.comparing((Waiting any) -> any.deadline() != null)
                .thenComparing(any -> any.needs().course().visits())
                .thenComparing(any -> any.request().urgent())
                .thenComparing(
                    any ->
                        any.request()
                            + " "
                            + any.practitionerId()
                            + " "
                            + any.needs().targetDate()));
    return new OpenRequest(
        terms,
        last.state(),
        last.fromList(),
        last.listed(),
        Collections.min(List.of(one.firstSeen(), other.firstSeen())),
        null,
        last.leftOn(),
        last.closedOn(),
        null,
        null,
        null,
        List.of());
  }

  private static RequestTime lost(Cells row, ZoneId zone) {
    LocalDate since = row.date("first_listed_date");
    return new RequestTime(
        RequestTime.Status.LOST,
        row.text("request_id").startsWith(OpenRequest.REPLACES)
            ? RequestTime.Basis.OWN
            : RequestTime.Basis.INFERENCE,
        row.textOrNull("appointment_id"),
        row.textOrNull("practitioner_id"),
        row.instant("starts_at").atZone(zone),
        0,
        since,
        since,
        false,
        null);
  }
}
