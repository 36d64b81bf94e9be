package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.internal.simulation.Phoning;
import org.slotwise.jobs.config.DeskSettings;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Closures;
import org.slotwise.jobs.ingest.Contact;
import org.slotwise.jobs.ingest.Contacted;
import org.slotwise.jobs.ingest.DeskInputs;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.values.ContactResult;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.planning.Conditions;
import scala.Tuple2;

/**
 * A patient to contact, or to leave alone as a control.
 *
 * @param booking the one of theirs that has most to gain
 * @param gain over all the bookings
 * @param rank zero for a control
 */
public record Call(String patient, Booked booking, double gain, int bookings, int rank)
    implements Serializable {
  /** The arm of those who are left alone. */
  public static final String CONTROL = "control";

  private static final Comparator<Call> MOST_GAIN =
      Comparator.comparingDouble(Call::gain)
          .reversed()
          .thenComparingLong(call -> call.booking.visit().key());

  /** A session, and the chance that a gap in it is refilled from its standby list. */
  private record Refill(Slot span, double chance) implements Serializable {}

  /** The list for the desk's day, in order of gain. */
  public static JavaRDD<Call> list(
      JavaSparkContext spark,
      Extract extract,
      Prediction prediction,
      JavaRDD<Standby> standby,
      Settings settings) {
    DeskSettings desk = settings.desk();
    long first = desk.day().toEpochDay();
    long last = WorkingDays.after(settings.date(), desk.workingDaysAhead()).toEpochDay();
    Closures closures = extract.closures();
    JavaRDD<Booked> due =
        prediction
            .bookings()
            .filter(
                one ->
                    one.visit().day() >= first
                        && one.visit().day() <= last
                        && closures.displacing(one.visit()).isEmpty());
    DeskInputs.Contacts contacts = extract.desk().contacts();
    if (contacts != null) {
      due =
          due.keyBy(one -> Objects.toString(one.visit().appointmentId(), ""))
              .subtractByKey(
                  contacts
                      .all()
                      .filter(
                          one ->
                              one.appointmentId() != null
                                  && (one.result() == ContactResult.CONFIRMED
                                      || one.result() == ContactResult.CANCELLED))
                      .keyBy(one -> requireNonNull(one.appointmentId())))
              .values();
    }
    Broadcast<ShowModel> model = prediction.shared();
    Broadcast<HashMap<String, List<Refill>>> refills = spark.broadcast(refills(standby, desk));
    Conditions conditions = settings.session().configured();
    JavaPairRDD<String, Call> calls =
        due.map(
                one ->
                    new Call(
                        Contacted.patientOf(one.visit()),
                        one,
                        Phoning.gain(
                            1 - one.showProbability(model.value()),
                            conditions.fee(one.visit().traits()),
                            refill(one.visit(), refills.value()),
                            desk.callEffect()),
                        1,
                        0))
            .groupBy(Call::patient, Math.min(extract.partitions(), spark.defaultParallelism()))
            .mapValues(Call::together)
            .filter(call -> call._2().gain >= desk.leastGain());
    JavaRDD<String> spared = notToCall(extract, prediction, first - desk.coolDownDays());
    if (spared.getNumPartitions() > 0) {
      calls = calls.subtractByKey(spared.keyBy(patient -> patient));
    }
    // Ample for the controls who fall among the first contacts.
    int enough = (int) ((2 * desk.capacity() + 50) / (1 - desk.controlShare()));
    return Packed.cached(
        Packed.shuffled(
                calls.values().mapPartitions(part -> best(part, enough).iterator()),
                any -> 0,
                1,
                RowSize.SMALL)
            .mapPartitions(all -> ranked(best(all, enough), desk).iterator()),
        RowSize.SMALL);
  }

  private static List<Call> best(Iterator<Call> calls, int most) {
    PriorityQueue<Call> leastFirst = new PriorityQueue<>(MOST_GAIN.reversed());
    while (calls.hasNext()) {
      leastFirst.add(calls.next());
      if (leastFirst.size() > most) {
        leastFirst.remove();
      }
    }
    return leastFirst.stream().sorted(MOST_GAIN).toList();
  }

  private static List<Call> ranked(List<Call> best, DeskSettings desk) {
    List<Call> list = new ArrayList<>();
    int rank = 0;
    for (Call call : best) {
      if (rank == desk.capacity()) {
        break;
      }
      boolean control = desk.control(call.patient);
      rank += control ? 0 : 1;
      list.add(new Call(call.patient, call.booking, call.gain, call.bookings, control ? 0 : rank));
    }
    return list;
  }

  public boolean control() {
    return rank == 0;
  }

  private static Call together(Iterable<Call> own) {
    List<Call> all = StreamSupport.stream(own.spliterator(), false).sorted(MOST_GAIN).toList();
    return new Call(
        all.get(0).patient,
        all.get(0).booking,
        all.stream().mapToDouble(Call::gain).sum(),
        all.size(),
        0);
  }

  /**
   * Those who must not be contacted, and those whom the desk spoke to after a day, about anything.
   */
  private static JavaRDD<String> notToCall(Extract extract, Prediction prediction, long after) {
    JavaRDD<String> patients =
        JavaSparkContext.fromSparkContext(extract.visits().context()).emptyRDD();
    if (extract.hasAny(Input.VISITS, "do_not_contact", "deceased")) {
      patients =
          patients.union(
              extract
                  .visits()
                  .filter(visit -> visit.particulars().doNotContact())
                  .map(Contacted::patientOf));
    }
    if (extract.hasAny(Input.WAITING_LIST, "deceased")) {
      patients =
          patients.union(
              extract
                  .waiting()
                  .filter(row -> row.stated().died())
                  .map(row -> row.request().patientId()));
    }
    DeskInputs.Contacts contacts = extract.desk().contacts();
    if (contacts == null) {
      return patients;
    }
    JavaPairRDD<String, Contact> aboutRequests =
        contacts
            .all()
            .filter(one -> one.requestId() != null && one.spokeAfter(after))
            .keyBy(one -> requireNonNull(one.requestId()));
    return patients
        .union(
            contacts
                .aboutVisits()
                .filter(one -> one.contact().spokeAfter(after))
                .map(Contacted.With::patient))
        .union(
            prediction
                .requests()
                .mapToPair(one -> new Tuple2<>(one.id(), one.terms().request().patientId()))
                .join(aboutRequests, extract.partitions())
                .map(pair -> pair._2()._1()));
  }

  private static HashMap<String, List<Refill>> refills(
      JavaRDD<Standby> standby, DeskSettings desk) {
    HashMap<String, List<Refill>> refills = new HashMap<>();
    if (standby.getNumPartitions() > 0) {
      standby
          .map(one -> new Tuple2<>(one.practitionerId(), one.session().span()))
          .countByValue()
          .forEach(
              (session, names) ->
                  refills
                      .computeIfAbsent(session._1(), id -> new ArrayList<>())
                      .add(
                          new Refill(
                              session._2(),
                              1 - StrictMath.pow(1 - desk.acceptance(), names.doubleValue()))));
    }
    return refills;
  }

  private static double refill(Visit visit, Map<String, List<Refill>> refills) {
    return refills.getOrDefault(visit.practitionerId(), List.of()).stream()
        .filter(
            one ->
                visit.startsAt() >= one.span().start().toEpochSecond()
                    && visit.startsAt() < one.span().end().toEpochSecond())
        .mapToDouble(Refill::chance)
        .findFirst()
        .orElse(0);
  }
}
