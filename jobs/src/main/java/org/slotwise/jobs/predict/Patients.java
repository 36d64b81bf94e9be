package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Offers;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.packing.Block;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.pathway.Ask;
import org.slotwise.jobs.pathway.Displaced;
import org.slotwise.jobs.pathway.ListHistories;
import org.slotwise.jobs.pathway.ListHistory;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.pathway.OpenRequest;
import org.slotwise.jobs.pathway.Pathway;
import org.slotwise.jobs.pathway.Sibling;
import org.slotwise.jobs.pathway.Tonight;
import org.slotwise.jobs.predict.model.Facts;
import org.slotwise.jobs.predict.model.Occasion;
import org.slotwise.scenario.Streams;

/**
 * Brings each patient's rows together in one shuffle, and derives all that depends on their record.
 *
 * @param derived the bookings, the candidates and the requests' records
 * @param examples worked out only on a night that trains
 */
record Patients(JavaRDD<Serializable> derived, JavaRDD<Example> examples) {
  /** Most predictions are acted on within a fortnight. The rest reach out to a year. */
  private static final double NEAR_SHARE = 0.7;

  private static final int NEAR_DAYS = 14;

  private record Histories(Block<ListHistory> lists) implements Serializable {}

  static Patients of(Extract extract, Memory memory, Sampling sampling, Settings settings) {
    Memory.Recollection recalled = memory.recall(extract, settings);
    Tonight tonight = recalled.tonight();
    LocalDate lastKnown = extract.lastKnown(settings);
    JavaRDD<Serializable> rows =
        extract
            .visits()
            .union(extract.unrecorded())
            .<Serializable>map(visit -> visit)
            .union(extract.waiting().map(waiting -> waiting))
            .union(recalled.rows().map(row -> row));
    JavaRDD<List<Serializable>> patients =
        Packed.grouped(rows, Memory::patientOf, extract.partitions());
    return new Patients(
        Packed.cached(
            patients.mapPartitions(part -> derive(part, tonight, lastKnown)), RowSize.SMALL),
        patients.flatMap(
            own -> examplesOf(timeline(own, settings), sampling, settings.seed()).iterator()));
  }

  /** A past booking without an outcome is no part of the patient's record. */
  private static Timeline timeline(List<Serializable> rows, Settings settings) {
    int today = settings.day();
    return new Timeline(
        Memory.only(rows, Visit.class).stream()
            .filter(visit -> !visit.booking() || visit.day() >= today)
            .toList(),
        !Memory.patientOf(rows.get(0)).startsWith(" "));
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

  JavaRDD<ListHistory> histories() {
    return only(Histories.class).flatMap(part -> part.lists().unpack().iterator());
  }

  JavaRDD<ResourceUse> uses() {
    return only(ResourceUse.class);
  }

  JavaRDD<Displaced> displaced() {
    return only(Displaced.class);
  }

  JavaRDD<OpenRequest> requests() {
    return only(OpenRequest.class);
  }

  JavaRDD<Sibling> siblings() {
    return only(Sibling.class);
  }

  JavaRDD<Candidate> candidates() {
    return only(Candidate.class);
  }

  private <T> JavaRDD<T> only(Class<T> type) {
    return derived.filter(type::isInstance).map(type::cast);
  }

  /**
   * A partition's rows, and last its lists' histories. Those stay packed, since every reader of the
   * rows passes them.
   */
  private static Iterator<Serializable> derive(
      Iterator<List<Serializable>> patients, Tonight tonight, LocalDate lastKnown) {
    ListHistories histories = new ListHistories(tonight, lastKnown);
    return new LazyIteratorChain<>() {
      private boolean ended;

      @Override
      protected @Nullable Iterator<Serializable> nextIterator(int count) {
        if (patients.hasNext()) {
          return derive(patients.next(), tonight, histories).iterator();
        }
        boolean before = ended;
        ended = true;
        return before
            ? null
            : List.<Serializable>of(new Histories(Block.of(histories.all(), RowSize.SMALL)))
                .iterator();
      }
    };
  }

  private static List<Serializable> derive(
      List<Serializable> rows, Tonight tonight, ListHistories histories) {
    Settings settings = tonight.settings();
    int today = settings.day();
    Pathway pathway = Pathway.of(rows, tonight);
    List<Serializable> derived = new ArrayList<>(pathway.records());
    derived.addAll(pathway.displaced());
    derived.addAll(pathway.siblings());
    Timeline timeline = timeline(rows, settings);
    List<Slot> busy = new ArrayList<>();
    List<Visit> coming = new ArrayList<>();
    for (Ask ask : pathway.asks()) {
      Offers.Accepted held = ask.waiting().needs().offers().accepted();
      if (held != null) {
        int minutes = ask.waiting().needs().minutes();
        busy.add(
            new Slot(held.start(), minutes > 0 ? minutes : settings.inputs().bookingMinutes()));
      }
    }
    for (Visit row : timeline.visits()) {
      Visit visit = row.booking() ? pathway.bookings().getOrDefault(row, row) : row;
      if (visit.booking()) {
        derived.add(new Booked(visit, facts(timeline, row, today), occasion(timeline, row, today)));
      }
      if (visit.booking() && tonight.closures().displacing(visit).isEmpty()) {
        coming.add(visit);
        if (visit.timed()) {
          busy.add(visit.slot(settings.zone(), settings.inputs().bookingMinutes()));
        }
      }
    }
    histories.add(Memory.only(rows, Visit.class), coming, pathway);
    derived.addAll(ResourceUse.of(coming, tonight.closures(), settings));
    for (Ask ask : pathway.asks()) {
      Waiting waiting = ask.waiting();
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
              pathway.asks().size() > 1,
              new Background(
                  coming, waiting.needs(), waiting.after(), ask.links(), ask.footing())));
    }
    return derived;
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
