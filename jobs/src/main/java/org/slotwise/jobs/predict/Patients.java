package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Offers;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Closures;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.predict.model.Facts;
import org.slotwise.jobs.predict.model.Occasion;
import org.slotwise.scenario.Streams;
import scala.Tuple2;

/**
 * Brings each patient's rows together in one shuffle, and derives all that depends on their record.
 *
 * @param derived the bookings and candidates
 * @param examples worked out only on a night that trains
 */
record Patients(JavaRDD<Serializable> derived, JavaRDD<Example> examples) {
  /** Most predictions are acted on within a fortnight. The rest reach out to a year. */
  private static final double NEAR_SHARE = 0.7;

  private static final int NEAR_DAYS = 14;

  static Patients of(Extract extract, Sampling sampling, Settings settings) {
    Closures closures = extract.closures();
    JavaRDD<Serializable> rows =
        extract
            .visits()
            .<Serializable>map(visit -> visit)
            .union(extract.waiting().map(waiting -> waiting));
    JavaRDD<Tuple2<Timeline, Iterable<Waiting>>> patients =
        Packed.grouped(rows, Patients::patientOf, extract.partitions())
            .map(
                own ->
                    new Tuple2<>(
                        new Timeline(
                            only(own, Visit.class), !patientOf(own.get(0)).startsWith(" ")),
                        only(own, Waiting.class)));
    return new Patients(
        Packed.cached(
            patients.flatMap(
                patient -> derive(patient._1(), patient._2(), closures, settings).iterator()),
            RowSize.SMALL),
        patients.flatMap(
            patient -> examplesOf(patient._1(), sampling, settings.seed()).iterator()));
  }

  private static List<Example> examplesOf(Timeline timeline, Sampling sampling, long seed) {
    List<Example> examples = new ArrayList<>();
    for (Visit visit : timeline.visits()) {
      if (!visit.booking() && visit.outcome().decided()) {
        UniformRandomProvider random = Streams.open(Streams.derive(seed, visit.key()));
        if (random.nextDouble() < sampling.share(visit.day())) {
          int night = Math.max(visit.bookedDay(), visit.day() - daysAhead(random));
          examples.add(
              new Example(
                  visit.key(),
                  facts(timeline, visit, night),
                  occasion(timeline, visit, night),
                  visit.outcome() == Outcome.ATTENDED,
                  sampling.weight(visit)));
        }
      }
    }
    return examples;
  }

  JavaRDD<Booked> bookings() {
    return only(Booked.class);
  }

  JavaRDD<Displaced> displaced() {
    return only(Displaced.class);
  }

  JavaRDD<Candidate> candidates() {
    return only(Candidate.class);
  }

  private <T> JavaRDD<T> only(Class<T> type) {
    return derived.filter(type::isInstance).map(type::cast);
  }

  /** Ids are stripped when read, so only the keys made up here start with a space. */
  private static String patientOf(Serializable row) {
    if (row instanceof Visit visit) {
      return visit.patientId() == null ? " " + visit.key() : visit.patientId();
    }
    return ((Waiting) row).request().patientId();
  }

  private static <T> List<T> only(List<Serializable> rows, Class<T> type) {
    return rows.stream().filter(type::isInstance).map(type::cast).toList();
  }

  private static List<Serializable> derive(
      Timeline timeline, Iterable<Waiting> listed, Closures closures, Settings settings) {
    int today = settings.day();
    List<Serializable> derived = new ArrayList<>();
    List<Slot> busy = new ArrayList<>();
    List<Visit> coming = new ArrayList<>();
    Map<String, Displaced> lost = new HashMap<>();
    Map<String, Waiting> requests = new LinkedHashMap<>();
    listed.forEach(waiting -> requests.put(waiting.request().id(), waiting));
    Set<String> rows = Set.copyOf(requests.keySet());
    for (Waiting waiting : requests.values()) {
      Offers.Accepted held = waiting.needs().offers().accepted();
      if (held != null) {
        int minutes = waiting.needs().minutes();
        busy.add(
            new Slot(held.start(), minutes > 0 ? minutes : settings.inputs().bookingMinutes()));
      }
    }
    for (Visit visit : timeline.visits()) {
      if (!visit.booking()) {
        continue;
      }
      derived.add(
          new Booked(visit, facts(timeline, visit, today), occasion(timeline, visit, today)));
      Displaced displaced =
          closures.displacing(visit).map(reason -> new Displaced(visit, reason)).orElse(null);
      if (displaced != null) {
        derived.add(displaced);
        lost.put(displaced.requestId(), displaced);
        displaced
            .replacement(settings.date())
            .ifPresent(waiting -> requests.putIfAbsent(displaced.requestId(), waiting));
      } else {
        coming.add(visit);
        if (visit.timed()) {
          busy.add(visit.slot(settings.zone(), settings.inputs().bookingMinutes()));
        }
      }
    }
    requests.forEach(
        (id, waiting) -> {
          Facts facts =
              new Facts(
                  waiting.traits(),
                  waiting.practitionerId(),
                  timeline.on(today, waiting.traits(), waiting.practitionerId()),
                  today,
                  today);
          derived.add(
              new Candidate(
                  waiting.request().alsoBusy(busy),
                  waiting.practitionerId(),
                  waiting.pool(),
                  facts,
                  timeline.daysFrom(today),
                  requests.size() > 1,
                  new Background(
                      coming,
                      attended(timeline, waiting),
                      lost.get(id),
                      rows.contains(id),
                      waiting.needs(),
                      waiting.after(),
                      waiting.after() == null
                          ? Links.NONE
                          : Links.NONE.following(FollowOn.Unset.EARLIER_VISIT_UNDATED))));
        });
    return derived;
  }

  private static List<Visit> attended(Timeline timeline, Waiting waiting) {
    List<Visit> visits = new ArrayList<>();
    for (Visit visit :
        waiting.needs().course().visits() > 1 ? timeline.visits() : List.<Visit>of()) {
      if (visit.outcome() == Outcome.ATTENDED
          && visit.day() >= waiting.request().requestedOn().toEpochDay()) {
        visits.add(visit);
      }
    }
    return visits;
  }

  /** Training looks at each visit from a night of its own, as tonight looks at those to come. */
  private static int daysAhead(UniformRandomProvider random) {
    return random.nextDouble() < NEAR_SHARE
        ? random.nextInt(NEAR_DAYS + 1)
        : (int) (NEAR_DAYS * StrictMath.pow(365.0 / NEAR_DAYS, random.nextDouble()));
  }

  private static Facts facts(Timeline timeline, Visit visit, int night) {
    return new Facts(
        visit.traits(),
        visit.practitionerId(),
        timeline.on(night, visit),
        visit.bookedDay(),
        night);
  }

  private static Occasion occasion(Timeline timeline, Visit visit, int night) {
    return Occasion.of(visit.day(), visit.minuteOfDay(), timeline.othersOnDayOf(visit, night));
  }
}
