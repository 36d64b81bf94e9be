package org.slotwise.jobs.predict;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.SessionSettings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.planning.VisitTerms;
import org.slotwise.scenario.Distribution;
import scala.Tuple2;

/** Consultation lengths by appointment type, for the types that the visits show often enough. */
final class TypeLengths {
  private static final int MOST_TYPES = 500;

  /** How long the visits took, and how long they were booked for. */
  private record Seen(Moments took, Moments booked) implements Serializable {
    static final Seen NONE = new Seen(Moments.NONE, Moments.NONE);

    static Seen of(Visit visit) {
      return new Seen(
          Moments.of(requireNonNull(visit.timing()).consultation()),
          visit.minutes() > 0 ? Moments.of(visit.minutes()) : Moments.NONE);
    }

    Seen plus(Seen other) {
      return new Seen(took.plus(other.took), booked.plus(other.booked));
    }
  }

  private record Commonest() implements Comparator<Tuple2<String, Seen>>, Serializable {
    @Override
    public int compare(Tuple2<String, Seen> one, Tuple2<String, Seen> other) {
      int order = Long.compare(other._2().took().count(), one._2().took().count());
      return order != 0 ? order : one._1().compareTo(other._1());
    }
  }

  private final Map<String, Seen> clinic = new TreeMap<>();
  private final Map<String, Map<String, Seen>> byPractitioner = new HashMap<>();

  TypeLengths(Extract extract, SessionSettings settings) {
    if (!settings.learn().contains(SessionSettings.Learnt.CONSULTATION)
        || !extract.hasAny(Input.VISITS, "appointment_type")
        || !extract.hasAny(Input.VISITS, "left_at", "service_minutes")) {
      return;
    }
    JavaPairRDD<Tuple2<String, String>, Seen> visits =
        extract
            .visits()
            .filter(
                visit ->
                    visit.traits().appointmentType() != null
                        && visit.timing() != null
                        && !Double.isNaN(visit.timing().consultation()))
            .mapToPair(
                visit ->
                    new Tuple2<>(
                        new Tuple2<>(
                            Objects.toString(visit.practitionerId(), ""),
                            requireNonNull(visit.traits().appointmentType())),
                        Seen.of(visit)));
    JavaPairRDD<Tuple2<String, String>, Seen> seen =
        Packed.reduced(visits, Seen::plus, extract.partitions());
    seen.mapToPair(one -> new Tuple2<>(one._1()._2(), one._2()))
        .reduceByKey(Seen::plus)
        .filter(type -> type._2().took().count() >= LearntConditions.ENOUGH)
        .takeOrdered(MOST_TYPES, new Commonest())
        .forEach(type -> clinic.put(type._1(), type._2()));
    Set<String> types = Set.copyOf(clinic.keySet());
    seen.filter(one -> types.contains(one._1()._2()))
        .collect()
        .forEach(
            one ->
                byPractitioner
                    .computeIfAbsent(one._1()._1(), id -> new TreeMap<>())
                    .put(one._1()._2(), one._2()));
  }

  /**
   * The configured terms with a practitioner's lengths. Those of their own visits go to {@code
   * sources}.
   */
  Map<String, VisitTerms> of(
      String practitioner,
      Map<String, VisitTerms> configured,
      List<LearntConditions.Source> sources) {
    Map<String, VisitTerms> kinds = new HashMap<>(configured);
    Map<String, Seen> theirs = byPractitioner.getOrDefault(practitioner, Map.of());
    clinic.forEach(
        (type, all) -> {
          Seen own = theirs.getOrDefault(type, Seen.NONE);
          Distribution length = own.took().lognormal(all.took(), LearntConditions.POOL_WEIGHT);
          Moments booked = own.booked().count() > 0 ? own.booked() : all.booked();
          kinds.put(
              type,
              kinds
                  .getOrDefault(type, VisitTerms.USUAL)
                  .taking(length, booked.sum() / 60.0 / Math.max(1, booked.count())));
          if (own.took().count() > 0) {
            sources.add(
                new LearntConditions.Source(
                    practitioner,
                    "type_" + type + "_minutes",
                    own.took().count() >= LearntConditions.ENOUGH ? "learnt" : "pooled",
                    own.took().count(),
                    length.mean(),
                    length.deviation()));
          }
        });
    return kinds;
  }
}
