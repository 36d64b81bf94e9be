package org.slotwise.jobs.pipeline;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Remarks;
import org.slotwise.jobs.ingest.RequestNeeds;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.ingest.values.AvailabilityText;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.pathway.Doubt;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.pathway.OpenRequest;
import org.slotwise.jobs.pathway.Recalled;
import org.slotwise.jobs.pathway.RequestTime;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.tables.RequestTables;
import org.slotwise.jobs.tables.SoonerOffers;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.Ledger;
import org.slotwise.jobs.warehouse.PublishedRows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.jobs.warehouse.Warehouse;

/** Reads the requests' records back from the warehouse. */
final class StoredRequests {
  /** How many runs of a release that kept no records are searched for what they knew. */
  private static final int OLD_RUNS = 60;

  private static final List<String> RECORDS =
      List.of(RequestTables.REQUESTS.name(), RequestTables.TIMES.name());

  private final Warehouse warehouse;
  private final PublishedRows rows;
  private final Settings settings;

  StoredRequests(Warehouse warehouse, PublishedRows rows, Settings settings) {
    this.rows = rows;
    this.warehouse = warehouse;
    this.settings = settings;
  }

  /**
   * Takes the latest earlier run, however old. If retention has left none, a rerun takes from the
   * run that it replaces what that had from earlier nights.
   *
   * @param runs up to tonight's date, latest first
   */
  Memory read(List<Row> runs, RunStamp stamp) throws IOException {
    LocalDate today = settings.date();
    List<Row> earlier =
        runs.stream()
            .filter(run -> Ledger.dateOf(run).isBefore(today))
            .dropWhile(this::lostRecords)
            .toList();
    if (!earlier.isEmpty() && keptRecords(earlier.get(0))) {
      Row run = earlier.get(0);
      return new Memory(
          Packed.cached(records(run).union(offers(List.of(run))), RowSize.SMALL),
          Ledger.dateOf(run),
          hashed(run),
          stamp);
    }
    if (!earlier.isEmpty()) {
      boolean hashed = hashed(earlier.get(0));
      List<Row> old = new ArrayList<>();
      for (Row run : earlier) {
        if (old.size() < OLD_RUNS && hashed(run) == hashed) {
          old.add(run);
        }
      }
      return new Memory(new ReleasedRequests(this, settings).read(old), null, hashed, stamp);
    }
    // With none left from before, the run that is replaced may be damaged, and be run again for
    // that.
    if (!runs.isEmpty() && keptRecords(runs.get(0)) && readable(runs.get(0))) {
      JavaRDD<Recalled> inherited =
          records(runs.get(0))
              .filter(
                  one ->
                      !(one.what() instanceof OpenRequest request)
                          || request.firstSeen().isBefore(today));
      if (!inherited.filter(one -> one.what() instanceof OpenRequest).isEmpty()) {
        return new Memory(inherited, today.minusDays(1), hashed(runs.get(0)), stamp);
      }
    }
    return new Memory(
        JavaSparkContext.fromSparkContext(warehouse.spark().sparkContext()).emptyRDD(),
        null,
        false,
        stamp);
  }

  private boolean lostRecords(Row run) {
    boolean lost = RECORDS.stream().anyMatch(table -> rows.lost(table, run));
    if (lost) {
      warehouse.warn(
          "The requests' records of "
              + Ledger.dateOf(run)
              + " were set aside as damaged, so tonight builds on the night before, if there is"
              + " one. A request that only that run knew, and that has left the list, has lost its"
              + " target.");
    }
    return lost;
  }

  private boolean readable(Row run) {
    return RECORDS.stream()
        .allMatch(
            table ->
                !rows.readable(
                        table,
                        List.of(run),
                        "Tonight took no records from the run that it replaces.")
                    .isEmpty());
  }

  private static boolean keptRecords(Row run) {
    return List.of(run.schema().fieldNames()).contains("with_target")
        && !run.isNullAt(run.fieldIndex("with_target"));
  }

  private static boolean hashed(Row run) throws IOException {
    JsonNode key =
        new ObjectMapper().readTree(run.<String>getAs("configuration")).at("/publish/patient_key");
    return key.hasNonNull("env") || key.hasNonNull("alias");
  }

  /** Every column of some runs' rows. */
  JavaRDD<Cells> scan(String name, List<Row> runs) {
    Table<?> table = Publication.NIGHT.table(name);
    return rows.scan(table, runs, table.schema().fieldNames());
  }

  private JavaRDD<Recalled> records(Row run) {
    List<Row> own = List.of(run);
    ZoneId zone = settings.zone();
    int extras = settings.model().extraFeatures().size();
    boolean carrying =
        settings.inputs().sources().values().stream().anyMatch(input -> !input.carry().isEmpty());
    return scan(RequestTables.REQUESTS.name(), own)
        .map(row -> recalled(row, request(row, extras, carrying)))
        .union(scan(RequestTables.TIMES.name(), own).map(row -> recalled(row, time(row, zone))));
  }

  /** The times that those runs told the desk to offer. */
  JavaRDD<Recalled> offers(List<Row> runs) {
    ZoneId zone = settings.zone();
    return scan("appointments", runs)
        .union(scan(SoonerOffers.TABLE.name(), runs))
        .map(
            row ->
                recalled(
                    row,
                    RequestTime.offered(
                        row.text("practitioner_id"),
                        row.instant("starts_at").atZone(zone),
                        row.date("run_date"))));
  }

  static Recalled recalled(Cells row, Serializable what) {
    String id = row.text("request_id");
    String patient = row.textOrNull("patient_id");
    return new Recalled(patient != null ? patient : Memory.nobody(id), id, what);
  }

  private static OpenRequest request(Cells row, int extras, boolean carrying) {
    Request request =
        new Request(
            row.text("request_id"),
            "",
            row.date("requested_date"),
            row.constantOrNull("visit_type", VisitType.class),
            row.flag("urgent"),
            row.flag("inpatient"),
            row.dateOrNull("earliest_date"),
            row.dateOrNull("latest_date"),
            requireNonNull(AvailabilityText.read(row.text("availability"))),
            List.of(),
            null,
            row.textOrNull("appointment_type"));
    Needs needs =
        RequestNeeds.of(
                row.textOrNull("priority_written"),
                row.textOrNull("priority"),
                row.dateOrNull("target_date"))
            .taking(
                (int) row.count("minutes"),
                new Needs.Course(
                    (int) row.count("series_visits"),
                    (int) row.count("series_least_days"),
                    (int) row.count("series_most_days"),
                    0,
                    row.flag("series_daily")))
            .with(
                Stipulations.of(row.names("needs"), row.names("site"), row.names("resources"))
                    .away(row.dateOrNull("unavailable_from"), row.dateOrNull("unavailable_until")))
            .after(Offers.at(row.flag("short_notice")));
    return new OpenRequest(
        new Waiting(
            request,
            row.textOrNull("practitioner_id"),
            row.textOrNull("pool"),
            Traits.unknown(request, extras),
            needs,
            link(row, "after"),
            new Waiting.Stated(
                row.textOrNull("based_on"),
                row.textOrNull("priority_written"),
                row.dateOrNull("due_date"),
                false,
                false,
                new Remarks(
                    row.textOrNull("appointment_type_written"),
                    carrying ? row.textOrNull("details") : null))),
        requireNonNull(row.constantOrNull("state", OpenRequest.State.class)),
        row.flag("from_list"),
        row.flag("listed"),
        row.date("first_seen_date"),
        row.dateOrNull("returned_date"),
        row.dateOrNull("left_date"),
        row.dateOrNull("closed_date"),
        link(row, "spaced"),
        row.textOrNull("successor_request"),
        row.constantOrNull("doubt_code", Doubt.class),
        List.of());
  }

  private static FollowOn.@Nullable After link(Cells row, String stem) {
    String request = row.textOrNull(stem + "_request");
    return request == null
        ? null
        : new FollowOn.After(
            request, (int) row.count(stem + "_least_days"), (int) row.count(stem + "_most_days"));
  }

  private static RequestTime time(Cells row, ZoneId zone) {
    return new RequestTime(
        requireNonNull(row.constantOrNull("status", RequestTime.Status.class)),
        row.constantOrNull("tied_by", RequestTime.Basis.class),
        row.textOrNull("appointment_id"),
        row.textOrNull("practitioner_id"),
        row.instant("starts_at").atZone(zone),
        (int) row.count("minutes"),
        row.date("first_seen_date"),
        row.dateOrNull("marked_date"),
        row.flag("replaced"),
        row.textOrNull("stayed_listed") == null ? null : row.flag("stayed_listed"));
  }
}
