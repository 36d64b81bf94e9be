package org.slotwise.jobs.predict;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.VisitType;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.SessionSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.planning.Conditions;
import org.slotwise.scenario.Distribution;
import org.slotwise.scenario.SessionRules;
import scala.Tuple2;

/**
 * Each practitioner's conditions, learnt from timestamps where there are enough.
 *
 * @param sources where each distribution came from
 */
public record LearntConditions(
    Map<String, Conditions> byPractitioner, List<LearntConditions.Source> sources) {
  /** A pool needs this many observations to replace the configured distribution. */
  static final int ENOUGH = 30;

  /** A practitioner's own lateness is used from this many; a shape needs more than a mean does. */
  private static final int ENOUGH_ALONE = 100;

  /** A practitioner's consultation lengths start from this many of their pool's. */
  static final double POOL_WEIGHT = 10;

  /**
   * One distribution in use.
   *
   * @param origin {@code learnt}, {@code pooled} or {@code configured}
   * @param observations the practitioner's own
   */
  public record Source(
      String practitionerId,
      String quantity,
      String origin,
      long observations,
      double mean,
      double deviation) {}

  /** A practitioner's day: its first appointment, and who was seen first. In epoch minutes. */
  private record Opening(double firstAppointment, double firstSeen, double theirArrival)
      implements Serializable {
    Opening plus(Opening other) {
      boolean mine =
          firstSeen < other.firstSeen
              || (firstSeen == other.firstSeen && theirArrival < other.theirArrival);
      return new Opening(
          Math.min(firstAppointment, other.firstAppointment),
          Math.min(firstSeen, other.firstSeen),
          mine ? theirArrival : other.theirArrival);
    }
  }

  /** One practitioner's observations. Lengths are of first visits, then of all others. */
  private static final class Seen implements Serializable {
    private static final long serialVersionUID = 1L;
    private final Moments[] lengths = {Moments.NONE, Moments.NONE};
    private final Delays patients = new Delays();
    private final Delays doctor = new Delays();

    Seen add(Visit visit) {
      Visit.Timing timing = requireNonNull(visit.timing());
      int type = visit.traits().visitType() == VisitType.FIRST ? 0 : 1;
      lengths[type] =
          lengths[type].plus(
              Double.isNaN(timing.consultation())
                  ? Moments.NONE
                  : Moments.of(timing.consultation()));
      if (!Double.isNaN(timing.arrived())) {
        patients.add(timing.arrived());
      }
      return this;
    }

    Seen only(Set<SessionSettings.Learnt> wanted) {
      Seen kept = new Seen();
      Arrays.setAll(
          kept.lengths,
          type ->
              wanted.contains(SessionSettings.Learnt.CONSULTATION) ? lengths[type] : Moments.NONE);
      kept.patients.plus(
          wanted.contains(SessionSettings.Learnt.PATIENT_LATENESS) ? patients : new Delays());
      kept.doctor.plus(
          wanted.contains(SessionSettings.Learnt.DOCTOR_LATENESS) ? doctor : new Delays());
      return kept;
    }

    Seen plus(Seen other) {
      Arrays.setAll(lengths, type -> lengths[type].plus(other.lengths[type]));
      patients.plus(other.patients);
      doctor.plus(other.doctor);
      return this;
    }
  }

  public static LearntConditions of(Extract extract, SessionSettings settings) {
    Map<String, Seen> seen = new HashMap<>();
    if (!settings.learn().isEmpty()
        && extract.hasAny(Input.VISITS, "arrived_at", "seen_at", "service_minutes")) {
      JavaPairRDD<String, Visit> timed =
          extract
              .visits()
              .filter(visit -> visit.timing() != null)
              .keyBy(visit -> Objects.toString(visit.practitionerId(), ""));
      seen.putAll(
          Packed.combined(
                  timed,
                  visit -> new Seen().add(visit),
                  Seen::add,
                  Seen::plus,
                  extract.partitions())
              .collectAsMap());
      doctorDelays(extract.visits(), extract.partitions())
          .forEach((id, delays) -> seen.computeIfAbsent(id, key -> new Seen()).doctor.plus(delays));
    }
    seen.replaceAll((id, all) -> all.only(settings.learn()));
    Seen clinic = seen.values().stream().reduce(new Seen(), Seen::plus);
    // Lengths are pooled among those with the same slot length. Visits without a practitioner join
    // every pool.
    Map<Integer, Seen> pools = new HashMap<>();
    for (Calendar calendar : extract.calendars()) {
      pools
          .computeIfAbsent(
              slotMinutes(calendar), minutes -> new Seen().plus(seen.getOrDefault("", new Seen())))
          .plus(seen.getOrDefault(calendar.practitionerId(), new Seen()));
    }
    double cancellations = (double) extract.tally(Input.VISITS).count("late_cancelled");
    double share =
        settings.learnCancellationShare()
            ? cancellations
                / Math.max(1, cancellations + extract.tally(Input.VISITS).count("no_show"))
            : settings.configured().rules().lateCancellationShare();
    LearntConditions learnt = new LearntConditions(new HashMap<>(), new ArrayList<>());
    TypeLengths types = new TypeLengths(extract, settings);
    for (Calendar calendar : extract.calendars()) {
      learnt.add(
          calendar,
          seen.getOrDefault(calendar.practitionerId(), new Seen()),
          requireNonNull(pools.get(slotMinutes(calendar))),
          clinic,
          settings.configured(),
          share,
          types);
    }
    return learnt;
  }

  /** Only a day on which a patient was already waiting shows when the practitioner was ready. */
  private static Map<String, Delays> doctorDelays(JavaRDD<Visit> visits, int partitions) {
    JavaPairRDD<Tuple2<String, Integer>, Opening> openings =
        visits
            .filter(
                visit ->
                    visit.outcome().decided() && visit.timed() && visit.practitionerId() != null)
            .mapToPair(
                visit -> {
                  double start = visit.startsAt() / 60.0;
                  Visit.Timing timing = visit.timing();
                  return new Tuple2<>(
                      new Tuple2<>(requireNonNull(visit.practitionerId()), visit.day()),
                      timing == null || Double.isNaN(timing.seen())
                          ? new Opening(start, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
                          : new Opening(
                              start,
                              start + timing.seen(),
                              start + (Double.isNaN(timing.arrived()) ? 0 : timing.arrived())));
                });
    JavaPairRDD<String, Double> delays =
        Packed.reduced(openings, Opening::plus, partitions)
            .filter(day -> day._2().theirArrival() <= day._2().firstAppointment())
            .mapToPair(
                day ->
                    new Tuple2<>(
                        day._1()._1(),
                        Math.max(0, day._2().firstSeen() - day._2().firstAppointment())));
    return Packed.combined(delays, delay -> new Delays().add(delay), Delays::add, Delays::plus, 1)
        .collectAsMap();
  }

  private static int slotMinutes(Calendar calendar) {
    return calendar.sessions().isEmpty() ? 30 : calendar.sessions().get(0).slotMinutes();
  }

  private void add(
      Calendar calendar,
      Seen own,
      Seen pool,
      Seen clinic,
      Conditions configured,
      double cancellationShare,
      TypeLengths types) {
    String id = calendar.practitionerId();
    SessionRules rules = configured.rules();
    Distribution doctor =
        delay(id, "doctor_lateness", own.doctor, clinic.doctor, rules.doctorLateness());
    Distribution patient =
        delay(id, "patient_lateness", own.patients, clinic.patients, configured.lateness());
    @Nullable Distribution[] lengths = {configured.firstVisit(), configured.followUp()};
    for (VisitType type : VisitType.values()) {
      int t = type.ordinal();
      // Where no visit is marked as a first one, the rest stand in for them.
      int from = pool.lengths[t].count() >= ENOUGH || lengths[t] != null ? t : 1;
      boolean enough = pool.lengths[from].count() >= ENOUGH;
      lengths[t] =
          enough ? own.lengths[from].lognormal(pool.lengths[from], POOL_WEIGHT) : lengths[t];
      note(
          id,
          Words.underscored(type) + "_minutes",
          !enough ? "configured" : own.lengths[t].count() >= ENOUGH ? "learnt" : "pooled",
          own.lengths[t].count(),
          enough
              ? requireNonNull(lengths[t])
              : configured.consultation(type, slotMinutes(calendar)));
    }
    byPractitioner.put(
        id,
        new Conditions(
            new SessionRules(
                rules.discipline(),
                rules.turnAway(),
                doctor,
                rules.emergencies(),
                cancellationShare,
                rules.longWaitMinutes(),
                rules.prices()),
            patient,
            lengths[0],
            lengths[1],
            configured.variation(),
            types.of(id, configured.kinds(), sources)));
  }

  private Distribution delay(
      String id, String quantity, Delays own, Delays clinic, Distribution configured) {
    String origin =
        own.count() >= ENOUGH_ALONE ? "learnt" : clinic.count() >= ENOUGH ? "pooled" : "configured";
    Distribution used =
        own.count() >= ENOUGH_ALONE
            ? own.distribution()
            : clinic.count() >= ENOUGH ? clinic.distribution() : configured;
    note(id, quantity, origin, own.count(), used);
    return used;
  }

  private void note(
      String id, String quantity, String origin, long observations, Distribution used) {
    sources.add(new Source(id, quantity, origin, observations, used.mean(), used.deviation()));
  }
}
