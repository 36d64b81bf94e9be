package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Offers;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.pathway.Ask;
import org.slotwise.jobs.pathway.ListHistories;
import org.slotwise.jobs.pathway.Pathway;
import org.slotwise.jobs.pathway.Tonight;
import org.slotwise.jobs.predict.model.Facts;

/**
 * All that tonight takes from each patient's record: their bookings, requests and their features.
 */
record NightlyFacts(Packed.Shelved<String, Serializable> byClass) {
  static NightlyFacts of(PatientGroups patients) {
    Tonight tonight = patients.tonight();
    LocalDate lastKnown = patients.lastKnown();
    return new NightlyFacts(
        Packed.shelved(
            patients
                .rows()
                .mapPartitions(part -> derive(part, tonight, lastKnown))
                .keyBy(row -> row.getClass().getName())));
  }

  /** Only a record can be asked for, since a subclass's rows would be under another name. */
  <T extends Record> JavaRDD<T> rows(Class<T> type) {
    return byClass.rows(type.getName()).map(type::cast);
  }

  /** A partition's rows, and last its lists' histories, which every patient adds to. */
  private static Iterator<Serializable> derive(
      Iterator<List<Serializable>> patients, Tonight tonight, LocalDate lastKnown) {
    ListHistories histories = new ListHistories(tonight, lastKnown);
    return new LazyIteratorChain<>() {
      private boolean ended;

      @Override
      protected @Nullable Iterator<? extends Serializable> nextIterator(int count) {
        if (patients.hasNext()) {
          return derive(patients.next(), tonight, histories).iterator();
        }
        boolean before = ended;
        ended = true;
        return before ? null : histories.all().iterator();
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
    Timeline timeline = PatientGroups.timeline(rows, today);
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
        derived.add(new Booked(visit, timeline.facts(row, today), timeline.occasion(row, today)));
      }
      if (visit.booking() && tonight.closures().displacing(visit).isEmpty()) {
        coming.add(visit);
        if (visit.timed()) {
          busy.add(visit.slot(settings.zone(), settings.inputs().bookingMinutes()));
        }
      }
    }
    histories.add(Packed.only(rows, Visit.class), coming, pathway);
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
}
