package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.jobs.config.IngestSettings;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.TargetSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.source.MergedPatients;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;

/** Reads the inputs. Visits and requests stay on the executors; only their counts come back. */
public final class Ingest {
  private static final int ROWS_A_PARTITION = 100_000;

  private final JavaSparkContext context;
  private final Settings settings;
  private final IngestSettings inputs;
  private final Map<Input, OpenedInput> opened;
  private final Map<Input, InputReport> reports = new EnumMap<>(Input.class);

  /** The rejected rows of the inputs that the driver holds. */
  private final List<RejectedRow> rejectedHere = new ArrayList<>();

  private Ingest(SparkSession spark, Settings settings) throws IOException {
    this.settings = settings;
    inputs = settings.inputs();
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    opened = OpenedInput.all(spark, settings);
  }

  public static Extract read(SparkSession spark, Settings settings) throws IOException {
    return read(spark, settings, Map.of());
  }

  /**
   * The same, with calendars long enough for courses that have left the list.
   *
   * @param courses the longest, by the {@link Words#name} of a practitioner or pool
   */
  public static Extract read(
      SparkSession spark, Settings settings, Map<String, CourseReach> courses) throws IOException {
    return new Ingest(spark, settings).read(courses);
  }

  private Extract read(Map<String, CourseReach> courses) {
    List<ResourceRow> resourceRows = new ArrayList<>(resourceRows());
    ResourceNames listed =
        new ResourceNames(
            opened.containsKey(Input.RESOURCES),
            resourceRows.stream().map(ResourceRow::id).collect(Collectors.toSet()));
    Timetable timetable = timetable(listed);
    timetable.deviceHours().stream()
        .filter(row -> !listed.listed().contains(row.id()))
        .forEach(resourceRows::add);
    Roster roster =
        timetable.roster(
            listed.alsoListing(timetable.named(use -> use.provision().resources().stream())));
    List<Closure> closures = closures(roster);
    JavaRDD<Parsed<Visit>> visits = visits(timetable, roster);
    Tally history = report(Input.VISITS).tally();
    JavaRDD<Parsed<Waiting>> waiting = waiting(roster, history.patientIds());
    int partitions = partitions(input(Input.VISITS));
    JavaRDD<Visit> read =
        history.count(DiaryEntries.COUNTED) == 0
            ? values(visits)
            : DiaryEntries.without(values(visits));
    if (history.patientIds().mayDifferFrom(report(Input.WAITING_LIST).tally().patientIds())) {
      doubt(Input.WAITING_LIST, NearIds.warnings(read, waiting, partitions));
    }

    List<Closure> withheld = withheld(closures, values(visits), read, timetable);
    OpenedInput list = input(Input.WAITING_LIST);
    JavaRDD<Waiting> requests = values(waiting);
    Map<String, CourseReach> reach = new HashMap<>(courses);
    courses(list, requests).forEach((name, own) -> reach.merge(name, own, CourseReach::or));
    JavaRDD<RejectedRow> rejected =
        visits
            .map(Parsed::rejected)
            .union(waiting.map(Parsed::rejected))
            .filter(Objects::nonNull)
            .union(context.parallelize(rejectedHere, 1));
    JavaRDD<Contact> contacts = null;
    if (opened.containsKey(Input.CONTACTS)) {
      JavaRDD<Parsed<Contact>> rows = contacts(roster);
      contacts = values(rows);
      rejected = rejected.union(rows.map(Parsed::rejected).filter(Objects::nonNull));
      requests = requests.map(one -> one.with(Contacted.marked(one.traits(), false)));
    }

    int today = settings.day();
    JavaRDD<Visit> known = read.filter(visit -> !visit.booking() || visit.day() >= today);
    Contacted.Joined joined =
        contacts == null ? null : Contacted.join(known, contacts, today, partitions);
    MergedPatients merged =
        OpenedInput.merged(opened.values().stream().map(OpenedInput::table).toList());
    boolean equipped =
        listed.given()
            || !roster.facilities().resources().listed().isEmpty()
            || history.noted(ResourceNames.UNLISTED)
            || report(Input.WAITING_LIST).tally().noted(ResourceNames.UNLISTED);
    return new Extract(
        joined == null ? known : joined.visits(),
        requests,
        timetable.calendars(settings, withheld, reach),
        rejected,
        List.copyOf(reports.values()),
        partitions,
        new Closures(
            closures,
            settings.date(),
            equipped || closures.stream().anyMatch(one -> !one.scope().sites().isEmpty())
                ? timetable.uses()
                : SessionUses.NONE),
        new DeskInputs(
            joined == null ? null : joined.contacts(),
            near(timetable, withheld),
            resources(list),
            timetable.uses()),
        history.count(VisitRows.UNRECORDED) == 0
            ? context.emptyRDD()
            : read.filter(visit -> visit.booking() && visit.day() < today),
        timetable.calendars(
            settings,
            withheld,
            Map.of(),
            settings.date().plusDays(1),
            settings.planner().from().minusDays(1)),
        merged == null ? null : merged.survivors(),
        new Resources(equipped, resourceRows, closures, settings.zone()),
        timetable.ahead(withheld));
  }

  /** The calendars of the days that have standby lists. */
  private List<Calendar> near(Timetable timetable, List<Closure> withheld) {
    LocalDate last = WorkingDays.after(settings.date(), settings.desk().standbyDays());
    return input(Input.WAITING_LIST).has("short_notice")
        ? timetable.calendars(settings, withheld, Map.of(), settings.date(), last)
        : List.of();
  }

  /** The time that is not offered. Only the closures among it displace bookings. */
  private List<Closure> withheld(
      List<Closure> closures, JavaRDD<Visit> diary, JavaRDD<Visit> read, Timetable timetable) {
    Tally history = report(Input.VISITS).tally();
    List<Closure> withheld = new ArrayList<>(closures);
    withheld.addAll(DiaryEntries.blocks(diary, history, settings.zone()));
    if (history.count(VisitRows.CALLED_OFF) > 0) {
      CancelledSessions cancelled = CancelledSessions.of(read, timetable, withheld, settings);
      withheld.addAll(cancelled.blocks());
      doubt(Input.VISITS, cancelled.warnings());
    }
    return withheld;
  }

  private JavaRDD<Parsed<Contact>> contacts(Roster roster) {
    return reported(
        Input.CONTACTS,
        input(Input.CONTACTS).parse(row -> Contact.read(row, roster)).map(Parsed::settled).cache());
  }

  private OpenedInput input(Input input) {
    return requireNonNull(opened.get(input));
  }

  private List<ResourceRow> resourceRows() {
    OpenedInput resources = opened.get(Input.RESOURCES);
    return resources == null
        ? List.of()
        : reported(
            Input.RESOURCES, Resources.compared(resources.parse(ResourceRow::read).collect()));
  }

  private Timetable timetable(ResourceNames resources) {
    OpenedInput sessions = input(Input.SESSIONS);
    Timetable timetable = Timetable.read(sessions, inputs, resources);
    reported(Input.SESSIONS, timetable.rows());
    return timetable;
  }

  private List<Closure> closures(Roster roster) {
    OpenedInput closures = opened.get(Input.CLOSURES);
    return closures == null
        ? List.of()
        : reported(
            Input.CLOSURES,
            ClosureRow.settle(
                closures.parse(row -> ClosureRow.read(row, roster)).collect(),
                closures.settings(),
                settings.date()));
  }

  private JavaRDD<Parsed<Visit>> visits(Timetable timetable, Roster roster) {
    OpenedInput history = input(Input.VISITS);
    VisitRows rows = new VisitRows(inputs, roster, timetable.placement(), settings.targets());
    return reported(Input.VISITS, withoutDuplicates(history, history.parse(rows::read)));
  }

  private JavaRDD<Parsed<Waiting>> waiting(Roster roster, IdHabits visitIds) {
    OpenedInput list = input(Input.WAITING_LIST);
    IngestSettings words = inputs;
    InputSettings source = list.settings();
    TargetSettings targets = settings.targets();
    int dueDaysEarly = settings.planner().due().dueDaysEarly();
    JavaRDD<Parsed<Waiting>> rows =
        Packed.grouped(
                list.parse(
                    row -> Waiting.read(row, words, targets, dueDaysEarly, roster, visitIds)),
                Duplicates::requestKey,
                partitions(list))
            .flatMap(group -> Duplicates.requests(group, source).iterator());
    return reported(Input.WAITING_LIST, cached(linked(list, rows)));
  }

  /** Read now, so that a proposal is guarded by the version that it was planned from. */
  private @Nullable JavaPairRDD<String, String> resources(OpenedInput list) {
    if (!list.table().fromFhir()) {
      return null;
    }
    JavaPairRDD<String, String> resources =
        list.parse(row -> row.result(row.id("request_id"), "", Visit.NO_DAY))
            .filter(row -> row.value() != null)
            .keyBy(row -> requireNonNull(row.value()))
            .reduceByKey((a, b) -> Parsed.<String>inFileOrder().compare(a, b) <= 0 ? a : b)
            .mapValues(Parsed::asRead)
            .cache();
    resources.count();
    return resources;
  }

  private static JavaRDD<Parsed<Waiting>> linked(OpenedInput list, JavaRDD<Parsed<Waiting>> rows) {
    return !list.has("after_request")
        ? rows
        : rows.groupBy(row -> row.value() == null ? "" : row.value().request().patientId())
            .flatMap(patient -> RequestNeeds.linked(patient._2()).iterator());
  }

  /** The longest course on each list. */
  private static Map<String, CourseReach> courses(OpenedInput list, JavaRDD<Waiting> waiting) {
    return !list.has("series_visits")
        ? Map.of()
        : new HashMap<>(
            waiting
                .filter(one -> one.needs().course().visits() > 1)
                .mapToPair(Waiting::courseReach)
                .reduceByKey(CourseReach::or)
                .collectAsMap());
  }

  private int partitions(OpenedInput input) {
    return (int)
        Math.max(context.defaultParallelism(), input.conventions().rows() / ROWS_A_PARTITION);
  }

  /** Rows stay where they were read, unless they may repeat or one task would hold too many. */
  private JavaRDD<Parsed<Visit>> withoutDuplicates(
      OpenedInput history, JavaRDD<Parsed<Visit>> rows) {
    RepeatedIds repeats = history.repeats();
    int partitions = partitions(history);
    if (repeats == null
        || history.conventions().rows() > 5L * ROWS_A_PARTITION * rows.getNumPartitions()) {
      return compared(rows, partitions, history.settings());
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
                    (int) (1 + repeats.mostRows() / ROWS_A_PARTITION),
                    history.settings()));
  }

  private static JavaRDD<Parsed<Visit>> compared(
      JavaRDD<Parsed<Visit>> rows, int partitions, InputSettings source) {
    return cached(
        Packed.grouped(rows, Duplicates::visitKey, partitions)
            .flatMap(group -> Duplicates.visits(group, source).iterator()));
  }

  private static <T extends Serializable> JavaRDD<Parsed<T>> cached(JavaRDD<Parsed<T>> rows) {
    return Packed.cached(rows.map(Parsed::settled), RowSize.SMALL);
  }

  private <T extends Serializable> JavaRDD<Parsed<T>> reported(
      Input input, JavaRDD<Parsed<T>> rows) {
    reports.put(
        input,
        input(input).report(rows.aggregate(new Tally(settings.day()), Tally::add, Tally::plus)));
    return rows;
  }

  /** Gives the rows' values. */
  private <T extends Serializable> List<T> reported(Input input, List<Parsed<T>> rows) {
    Tally tally = new Tally(settings.day());
    rows.forEach(tally::add);
    reports.put(input, input(input).report(tally));
    rows.stream().map(Parsed::rejected).filter(Objects::nonNull).forEach(rejectedHere::add);
    return rows.stream().map(Parsed::value).filter(Objects::nonNull).toList();
  }

  private InputReport report(Input input) {
    return requireNonNull(reports.get(input));
  }

  private void doubt(Input input, List<String> warnings) {
    reports.put(input, report(input).doubting(warnings));
  }

  private static <T extends Serializable> JavaRDD<T> values(JavaRDD<Parsed<T>> rows) {
    return rows.flatMap(row -> Stream.ofNullable(row.value()).iterator());
  }
}
