package org.slotwise.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import org.slotwise.jobs.config.Locations;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Ingest;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.pipeline.EarlierRuns;
import org.slotwise.jobs.pipeline.Housekeeping;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.SavedModels;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.warehouse.Ledger;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;
import org.slotwise.jobs.warehouse.Warehouse;

/**
 * The frame of a command that reads the inputs and publishes tables of its own, leaving the night's
 * alone.
 */
record Study(
    Publication publication,
    Settings settings,
    Warehouse warehouse,
    RunStamp stamp,
    Memory memory,
    Extract extract) {

  /**
   * Reads the inputs.
   *
   * @param remembering whether it needs the night's own list, for which the night's records matter
   */
  static Study begin(Publication publication, Settings settings, boolean remembering)
      throws IOException {
    RunStamp stamp = RunStamp.begin(settings, Sparks.hadoop(), Clock.systemUTC());
    Warehouse warehouse = Warehouse.open(Sparks.session(), settings.warehouse());
    Memory memory =
        remembering
            ? EarlierRuns.of(warehouse, settings).requests(stamp)
            : Memory.none(Sparks.context());
    Extract extract = Ingest.read(Sparks.session(), settings, memory.courses());
    extract.checkRejectedShares(settings);
    warehouse.prepare();
    return new Study(publication, settings, warehouse, stamp, memory, extract);
  }

  /** The model that the night of the same date uses, or would. */
  Prediction predict() throws IOException {
    return predict(extract);
  }

  /** The same model, for an extract with other requests. */
  Prediction predict(Extract inputs) throws IOException {
    return Prediction.of(
        Sparks.session(),
        inputs,
        settings,
        new SavedModels(warehouse, true),
        EarlierRuns.of(warehouse, settings).modelId(),
        memory);
  }

  void publish(List<Rows> rows, PrintWriter out) throws IOException {
    Ledger ledger = publication.in(warehouse);
    ledger.commit(
        publication.studyLedger().rows(Sparks.context(), List.of(settings), stamp),
        ledger.stage(rows, stamp));
    Housekeeping.tidy(publication, warehouse, LocalDate.MIN, Clock.systemUTC().instant());
    warehouse.takeWarnings().forEach(warning -> out.println("Note: " + warning));
    out.println(
        "Tables: "
            + rows.stream()
                .map(table -> Locations.shown(warehouse.path(table.table().name())))
                .collect(Collectors.joining(", ")));
  }
}
