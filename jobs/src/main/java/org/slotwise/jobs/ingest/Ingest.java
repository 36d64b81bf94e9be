package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.DeskSettings;
import org.slotwise.jobs.config.IngestSettings;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.TargetSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.source.RawTable;
import org.slotwise.jobs.ingest.source.Sources;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;

/** Reads the inputs. Visits and requests stay on the executors; only their counts come back. */
public final class Ingest {
  private static final int ROWS_A_PARTITION = 100_000;

  private final SparkSession spark;
  private final JavaSparkContext context;
  private final Settings settings;
  private final List<InputReport> reports = new ArrayList<>();

  private record Opened(RawTable table, Conventions conventions, @Nullable RepeatedIds repeats) {}

  private Ingest(SparkSession spark, Settings settings) {
    this.spark = spark;
    this.settings = settings;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  public static Extract read(SparkSession spark, Settings settings) throws IOException {
    return read(spark, settings, Map.of());
  }

  /**
   * The same, with calendars long enough for courses that have left the list.
   *
   * @param courses the longest in days, by the {@link Words#name} of a practitioner or pool
   */
  public static Extract read(SparkSession spark, Settings settings, Map<String, Integer> courses)
      throws IOException {
    return new Ingest(spark, settings).read(courses);
  }

  private Extract read(Map<String, Integer> courses) throws IOException {
    IngestSettings inputs = settings.inputs();
    Opened sessions = open(Input.SESSIONS);
    Timetable timetable =
        new Timetable(parse(sessions, row -> SessionRow.read(row, inputs)).collect());
    List<Parsed<?>> small = new ArrayList<>(report(sessions, timetable.rows()));
    Roster roster = timetable.roster();
    List<Closure> closures = new ArrayList<>();
    if (inputs.sources().containsKey(Input.CLOSURES)) {
      Opened opened = open(Input.CLOSURES);
      List<Parsed<Closure>> rows =
          report(opened, parse(opened, row -> Closure.read(row, roster)).collect());
      rows.stream().map(Parsed::value).filter(Objects::nonNull).forEach(closures::add);
      small.addAll(rows);
    }
    TargetSettings targets = settings.targets();
    int dueDaysEarly = settings.planner().dueDaysEarly();

    Opened list = open(Input.WAITING_LIST);
    JavaRDD<Parsed<Waiting>> waiting =
        report(
            list,
            cached(
                linked(
                    list,
                    Packed.grouped(
                            parse(
                                list,
                                row -> Waiting.read(row, inputs, targets, dueDaysEarly, roster)),
                            Duplicates::requestKey,
                            partitions(list))
                        .flatMap(group -> Duplicates.requests(group).iterator()))));
    Map<String, Integer> courseDays = new HashMap<>(courses);
    courseDays(list, values(waiting))
        .forEach((name, days) -> courseDays.merge(name, days, Math::max));
    List<Calendar> calendars = timetable.calendars(settings, closures, courseDays);
    Opened history = open(Input.VISITS);
    VisitRows visitRows = new VisitRows(inputs, roster, timetable.placement(), settings.targets());
    JavaRDD<Parsed<Visit>> visits =
        report(history, withoutDuplicates(history, parse(history, visitRows::read)));

    JavaRDD<RejectedRow> rejected =
        visits
            .map(Parsed::rejected)
            .union(waiting.map(Parsed::rejected))
            .filter(Objects::nonNull)
            .union(
                context.parallelize(
                    small.stream().map(Parsed::rejected).filter(Objects::nonNull).toList(), 1));
    JavaRDD<Waiting> requests = values(waiting);
    JavaRDD<Contact> contacts = null;
    if (inputs.sources().containsKey(Input.CONTACTS)) {
      JavaRDD<Parsed<Contact>> rows = contacts(roster);
      contacts = values(rows);
      rejected = rejected.union(rows.map(Parsed::rejected).filter(Objects::nonNull));
      requests = requests.map(one -> one.with(Contacted.marked(one.traits(), false)));
    }
    List<Calendar> near =
        !list.table().matched().containsKey("short_notice")
            ? List.of()
            : timetable.calendars(
                settings,
                closures,
                Map.of(),
                settings.date(),
                DeskSettings.workingDaysAfter(settings.date(), settings.desk().standbyDays()));
    reports.sort(Comparator.comparing(report -> report.settings().input()));
    int today = settings.day();
    JavaRDD<Visit> known = values(visits).filter(visit -> !visit.booking() || visit.day() >= today);
    return new Extract(
        contacts == null ? known : Contacted.visits(known, contacts, today),
        requests,
        calendars,
        rejected,
        List.copyOf(reports),
        partitions(history),
        new Closures(closures, settings.date()),
        new DeskInputs(contacts, near, resources(list)),
        reports.get(0).tally().count(VisitRows.UNRECORDED) == 0
            ? context.emptyRDD()
            : values(visits).filter(visit -> visit.booking() && visit.day() < today),
        timetable.calendars(
            settings,
            closures,
            Map.of(),
            settings.date().plusDays(1),
            settings.planner().from().minusDays(1)));
  }

  private JavaRDD<Parsed<Contact>> contacts(Roster roster) throws IOException {
    Opened opened = open(Input.CONTACTS);
    return report(
        opened, parse(opened, row -> Contact.read(row, roster)).map(Parsed::settled).cache());
  }

  /** Read now, so that a proposal is guarded by the version that it was planned from. */
  private @Nullable JavaPairRDD<String, String> resources(Opened list) {
    if (!list.table().detected().startsWith(RawTable.FHIR)) {
      return null;
    }
    JavaPairRDD<String, String> resources =
        parse(list, row -> row.result(row.id("request_id"), "", Visit.NO_DAY))
            .filter(row -> row.value() != null)
            .keyBy(row -> requireNonNull(row.value()))
            .reduceByKey((a, b) -> Parsed.<String>inFileOrder().compare(a, b) <= 0 ? a : b)
            .mapValues(Parsed::asRead)
            .cache();
    resources.count();
    return resources;
  }

  private static JavaRDD<Parsed<Waiting>> linked(Opened list, JavaRDD<Parsed<Waiting>> rows) {
    return !list.table().matched().containsKey("after_request")
        ? rows
        : rows.groupBy(row -> row.value() == null ? "" : row.value().request().patientId())
            .flatMap(patient -> RequestNeeds.linked(patient._2()).iterator());
  }

  /** The longest course on each list, in days. */
  private static Map<String, Integer> courseDays(Opened list, JavaRDD<Waiting> waiting) {
    return !list.table().matched().containsKey("series_visits")
        ? Map.of()
        : new HashMap<>(
            waiting
                .filter(one -> one.needs().course().visits() > 1)
                .mapToPair(Waiting::courseDays)
                .reduceByKey(Math::max)
                .collectAsMap());
  }

  private Opened open(Input input) throws IOException {
    InputSettings source = settings.source(input);
    RawTable table = Sources.read(spark, settings, input);
    Survey blank = Conventions.survey(table, source, settings.zone());
    RepeatedIds.Surveyed found =
        input == Input.VISITS && table.matched().containsKey("appointment_id")
            ? RepeatedIds.survey(table.rows(), blank, source.allColumns().indexOf("appointment_id"))
            : new RepeatedIds.Surveyed(
                table.rows().aggregate(blank, Survey::add, Survey::plus), null);
    return new Opened(
        table,
        Conventions.of(table, found.survey(), source, settings.zone(), settings.date()),
        found.repeats());
  }

  private interface Step<A, B> extends Function<A, B>, Serializable {}

  private static <T extends Serializable> JavaRDD<Parsed<T>> parse(
      Opened opened, Step<RowReader, Parsed<T>> reader) {
    Conventions conventions = opened.conventions();
    return opened.table().rows().map(raw -> Parsed.of(raw, conventions, reader));
  }

  private int partitions(Opened opened) {
    return (int)
        Math.max(context.defaultParallelism(), opened.conventions().rows() / ROWS_A_PARTITION);
  }

  /** Rows stay where they were read, unless they may repeat or one task would hold too many. */
  private JavaRDD<Parsed<Visit>> withoutDuplicates(Opened history, JavaRDD<Parsed<Visit>> rows) {
    RepeatedIds repeats = history.repeats();
    int partitions = partitions(history);
    if (repeats == null
        || history.conventions().rows() > 5L * ROWS_A_PARTITION * rows.getNumPartitions()) {
      return compared(rows, partitions);
    }
    JavaRDD<Parsed<Visit>> read =
        Packed.cached(
            rows.coalesce(partitions).map(row -> repeats.mayRepeat(row) ? row : row.settled()),
            RowSize.SMALL);
    return repeats.none()
        ? read
        : read.filter(row -> !repeats.mayRepeat(row))
            .union(
                compared(
                    read.filter(repeats::mayRepeat),
                    (int) (1 + repeats.mostRows() / ROWS_A_PARTITION)));
  }

  private static JavaRDD<Parsed<Visit>> compared(JavaRDD<Parsed<Visit>> rows, int partitions) {
    return cached(
        Packed.grouped(rows, Duplicates::visitKey, partitions)
            .flatMap(group -> Duplicates.visits(group).iterator()));
  }

  private static <T extends Serializable> JavaRDD<Parsed<T>> cached(JavaRDD<Parsed<T>> rows) {
    return Packed.cached(rows.map(Parsed::settled), RowSize.SMALL);
  }

  private <T extends Serializable> JavaRDD<Parsed<T>> report(
      Opened opened, JavaRDD<Parsed<T>> rows) {
    report(opened, rows.aggregate(new Tally(settings.day()), Tally::add, Tally::plus));
    return rows;
  }

  private <T extends Serializable> List<Parsed<T>> report(Opened opened, List<Parsed<T>> rows) {
    Tally tally = new Tally(settings.day());
    rows.forEach(tally::add);
    report(opened, tally);
    return rows;
  }

  private void report(Opened opened, Tally tally) {
    reports.add(
        new InputReport(
            opened.conventions().settings(),
            Stream.concat(
                    Stream.of(opened.table().detected()), opened.conventions().notes().stream())
                .toList(),
            opened.table().matched(),
            opened.table().unused(),
            Stream.concat(
                    opened.table().warnings().stream(), opened.conventions().doubts().stream())
                .toList(),
            tally));
  }

  private static <T extends Serializable> JavaRDD<T> values(JavaRDD<Parsed<T>> rows) {
    return rows.flatMap(row -> Stream.ofNullable(row.value()).iterator());
  }
}
