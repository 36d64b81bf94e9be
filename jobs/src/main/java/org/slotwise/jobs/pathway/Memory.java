package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Closures;
import org.slotwise.jobs.ingest.Contact;
import org.slotwise.jobs.ingest.CourseReach;
import org.slotwise.jobs.ingest.DeskInputs;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.warehouse.RunStamp;
import scala.Tuple2;

/**
 * What earlier nights know of requests, ready to join each patient's rows.
 *
 * @param rows with patients as they were stored; without partitions if there are none
 * @param lastNight the date of the run that stored the records; null if none did
 * @param hashed whether that run hashed its patients' ids
 * @param stamp tonight's; null for a command that recalls nothing
 */
public record Memory(
    JavaRDD<Recalled> rows,
    @Nullable LocalDate lastNight,
    boolean hashed,
    @Nullable RunStamp stamp) {

  /** Rows with the plain ids of tonight's inputs, and what holds for every patient. */
  public record Recollection(JavaRDD<Recalled> rows, Tonight tonight) {}

  /** One patient's use of an id. */
  private record Use(String id, String patient, boolean listed) implements Serializable {}

  public static Memory none(JavaSparkContext spark) {
    return new Memory(spark.emptyRDD(), null, false, null);
  }

  private boolean any() {
    return rows.getNumPartitions() > 0;
  }

  /** The longest course that may yet need a visit, by its practitioner's or pool's name. */
  public Map<String, CourseReach> courses() {
    return !any()
        ? Map.of()
        : new HashMap<>(
            rows.map(Recalled::what)
                .filter(OpenRequest.class::isInstance)
                .map(OpenRequest.class::cast)
                .filter(one -> one.state().open() && one.terms().needs().course().visits() > 1)
                .mapToPair(one -> one.terms().courseReach())
                .reduceByKeyLocally(CourseReach::or));
  }

  /** Ids are stripped when read, so only the keys made up here start with a space. */
  public static String patientOf(Serializable row) {
    if (row instanceof Visit visit) {
      String id = visit.booking() ? visit.appointmentId() : null;
      return visit.patientId() != null ? visit.patientId() : " " + (id != null ? id : visit.key());
    }
    return row instanceof Recalled recalled
        ? recalled.patient()
        : ((Waiting) row).request().patientId();
  }

  /** What {@link #patientOf} gives for the booking behind a stored request that has no patient. */
  public static String nobody(String requestId) {
    return " "
        + requestId.replaceFirst("^(" + OpenRequest.BOOKING + "|" + OpenRequest.REPLACES + ")", "");
  }

  public Recollection recall(Extract extract, Settings settings) {
    Map<String, List<String>> pools = new HashMap<>();
    extract.calendars().forEach(one -> pools.put(one.practitionerId(), one.pools()));
    Tonight tonight = new Tonight(settings, extract.closures(), pools, lastNight, false, stamp);
    boolean rebooks =
        !extract.closures().isEmpty()
            || settings.planner().due().offerSooner()
            || extract.hasAny(Input.VISITS, "request_id");
    if (!any() && !rebooks && extract.desk().contacts() == null) {
      return new Recollection(rows, tonight);
    }
    int partitions = extract.partitions();
    JavaRDD<Visit> coming = extract.visits().filter(Visit::booking);
    JavaRDD<Recalled> merged = merged(extract);
    JavaRDD<Recalled> known =
        hashed
            ? Packed.cached(
                new Memory(merged, lastNight, true, stamp).identified(extract, settings),
                RowSize.SMALL)
            : merged;
    JavaRDD<Recalled> all = known.union(byRequest(known, coming, extract));
    if (!any()) {
      return new Recollection(all, tonight);
    }
    ListHabit habit =
        Packed.grouped(
                known
                    .<Serializable>map(row -> row)
                    .union(coming.map(visit -> visit))
                    .union(extract.waiting().map(row -> row)),
                Memory::patientOf,
                partitions)
            .map(own -> Pathway.habit(own, tonight))
            .fold(ListHabit.UNKNOWN, ListHabit::plus);
    return new Recollection(all, tonight.knowing(habit));
  }

  /** The rows, with those of a patient whose record has since been merged under the survivor. */
  private JavaRDD<Recalled> merged(Extract extract) {
    JavaPairRDD<String, String> survivors = extract.merged();
    if (survivors == null || !any()) {
      return rows;
    }
    RunStamp key = requireNonNull(stamp);
    return rows.keyBy(Recalled::patient)
        .leftOuterJoin(
            !hashed
                ? survivors
                : survivors.mapToPair(
                    pair ->
                        new Tuple2<>(
                            requireNonNull(key.patient(pair._1())),
                            requireNonNull(key.patient(pair._2())))),
            extract.partitions())
        .values()
        .map(
            pair ->
                new Recalled(
                    pair._2().or(pair._1().patient()), pair._1().requestId(), pair._1().what()));
  }

  /** Brings to each patient what is known only by a request's id. */
  private static JavaRDD<Recalled> byRequest(
      JavaRDD<Recalled> known, JavaRDD<Visit> coming, Extract extract) {
    JavaRDD<Serializable> rows =
        known
            .filter(one -> one.what() instanceof OpenRequest)
            .<Serializable>map(one -> new Use(one.requestId(), one.patient(), false))
            .union(
                extract
                    .waiting()
                    .map(one -> new Use(one.request().id(), one.request().patientId(), true)))
            .union(
                coming.flatMap(
                    visit ->
                        OwnRequests.wantedIds(visit).stream()
                            .<Serializable>map(id -> new Use(id, patientOf(visit), false))
                            .iterator()))
            .union(
                extract
                    .rejected()
                    .filter(row -> row.key() != null)
                    .map(row -> requireNonNull(row.key())));
    DeskInputs.Contacts contacts = extract.desk().contacts();
    if (contacts != null) {
      rows = rows.union(contacts.all().filter(one -> one.requestId() != null).map(one -> one));
    }
    Function<Serializable, String> id =
        row ->
            row instanceof Use use
                ? use.id()
                : row instanceof Contact contact
                    ? requireNonNull(contact.requestId())
                    : (String) row;
    return Packed.grouped(rows, id, extract.partitions())
        .flatMap(own -> handedOut(id.call(own.get(0)), own).iterator());
  }

  private static List<Recalled> handedOut(String id, List<Serializable> rows) {
    List<Use> uses = Packed.only(rows, Use.class);
    Set<String> patients = uses.stream().map(Use::patient).collect(Collectors.toSet());
    Optional<String> listed = uses.stream().filter(Use::listed).map(Use::patient).findFirst();
    List<Recalled> handed = new ArrayList<>();
    for (String patient : patients) {
      if (patients.size() > 1 && !listed.equals(Optional.of(patient))) {
        handed.add(new Recalled(patient, id, Recalled.Mark.CONTESTED));
      } else {
        Packed.only(rows, Contact.class)
            .forEach(contact -> handed.add(new Recalled(patient, id, contact)));
        if (rows.contains(id)) {
          handed.add(new Recalled(patient, id, Recalled.Mark.UNREADABLE));
        }
      }
    }
    return handed;
  }

  /**
   * Finds whose each stored hash is. If the key has changed, so that none matches, the ids of
   * requests and bookings say.
   */
  private JavaRDD<Recalled> identified(Extract extract, Settings settings) {
    RunStamp key = requireNonNull(stamp);
    int partitions = extract.partitions();
    long from = requireNonNullElse(lastNight, settings.date()).toEpochDay() - Closures.DAYS_BACK;
    JavaRDD<Visit> lately =
        extract
            .visits()
            .union(extract.unrecorded())
            .filter(visit -> visit.day() >= from && visit.patientId() != null);
    JavaPairRDD<String, String> stored =
        rows.mapToPair(one -> new Tuple2<>(one.patient(), one.patient()))
            .reduceByKey((a, b) -> a, partitions);
    JavaPairRDD<String, String> plain =
        lately
            .map(Memory::patientOf)
            .union(extract.waiting().map(Memory::patientOf))
            .distinct(partitions)
            .keyBy(patient -> requireNonNull(key.patient(patient)))
            .join(stored)
            .mapValues(Tuple2::_1);
    if (plain.isEmpty()) {
      JavaPairRDD<String, String> tonights =
          lately
              .filter(visit -> visit.appointmentId() != null)
              .mapToPair(
                  visit -> new Tuple2<>("booking " + visit.appointmentId(), patientOf(visit)))
              .union(
                  extract
                      .waiting()
                      .mapToPair(
                          one -> new Tuple2<>("request " + one.request().id(), patientOf(one))));
      plain =
          rows.mapToPair(
                  one ->
                      new Tuple2<>(
                          one.what() instanceof RequestTime time && time.appointmentId() != null
                              ? "booking " + time.appointmentId()
                              : "request " + one.requestId(),
                          one.patient()))
              .join(tonights, partitions)
              .mapToPair(Tuple2::_2)
              .reduceByKey((a, b) -> a.compareTo(b) < 0 ? a : b, partitions);
    }
    return rows.keyBy(Recalled::patient)
        .leftOuterJoin(plain, partitions)
        .values()
        .map(
            pair ->
                new Recalled(
                    pair._2()
                        .or(
                            (pair._1().patient().startsWith(" ") ? "" : RunStamp.HASHED)
                                + pair._1().patient()),
                    pair._1().requestId(),
                    pair._1().what()));
  }
}
