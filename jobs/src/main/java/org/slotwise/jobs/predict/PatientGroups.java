package org.slotwise.jobs.predict;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.pathway.Tonight;

/**
 * Each patient's visits, requests and recalled records, brought together in one shuffle.
 *
 * @param lastKnown the last day whose requests are all there
 */
record PatientGroups(JavaRDD<List<Serializable>> rows, Tonight tonight, LocalDate lastKnown) {
  static PatientGroups of(Extract extract, Memory memory, Settings settings) {
    Memory.Recollection recalled = memory.recall(extract, settings);
    JavaRDD<Serializable> rows =
        extract
            .visits()
            .union(extract.unrecorded())
            .<Serializable>map(visit -> visit)
            .union(extract.waiting().map(waiting -> waiting))
            .union(recalled.rows().map(row -> row));
    return new PatientGroups(
        Packed.grouped(rows, Memory::patientOf, extract.partitions()),
        recalled.tonight(),
        extract.lastKnown(settings));
  }

  /** A past booking without an outcome is no part of the patient's record. */
  static Timeline timeline(List<Serializable> rows, int today) {
    List<Visit> visits = Packed.only(rows, Visit.class);
    visits.removeIf(visit -> visit.booking() && visit.day() < today);
    return new Timeline(visits, !Memory.patientOf(rows.get(0)).startsWith(" "));
  }
}
