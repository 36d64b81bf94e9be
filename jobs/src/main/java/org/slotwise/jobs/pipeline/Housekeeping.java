package org.slotwise.jobs.pipeline;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSError;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.warehouse.Damage;
import org.slotwise.jobs.warehouse.Verification;
import org.slotwise.jobs.warehouse.Warehouse;

/** Removes what no published run needs: replaced runs' rows, and everything past retention. */
public final class Housekeeping {
  private interface Chore {
    void run() throws IOException;
  }

  private Housekeeping() {}

  /** The run is published by now, so a failure here is a warning, and is left to the next. */
  public static void after(Warehouse warehouse, Settings settings, Instant now) {
    Optional<LocalDate> keptFrom = settings.keptFrom(now);
    for (Publication publication : Publication.values()) {
      tidy(publication, warehouse, keptFrom.orElse(LocalDate.MIN), now);
    }
    keptFrom.ifPresent(day -> attempt(warehouse, () -> removeFiles(warehouse, day)));
  }

  public static void tidy(
      Publication publication, Warehouse warehouse, LocalDate keptFrom, Instant now) {
    attempt(warehouse, () -> publication.in(warehouse).tidy(keptFrom, now));
  }

  private static void attempt(Warehouse warehouse, Chore chore) {
    String outcome = "Old rows could not all be removed, and the next run will try again.";
    try {
      chore.run();
    } catch (IOException | RuntimeException | FSError e) {
      Damage damage = ExceptionUtils.throwableOfType(e, Damage.class);
      if (damage != null) {
        warehouse.warn(damage, outcome);
      } else {
        warehouse.warn(outcome + " The cause: " + ExceptionUtils.getRootCauseMessage(e));
      }
    }
  }

  private static void removeFiles(Warehouse warehouse, LocalDate keptFrom) throws IOException {
    Set<String> inUse =
        Publication.NIGHT.in(warehouse).published().stream()
            .map(run -> run.<String>getAs("model_id"))
            .collect(Collectors.toSet());
    for (String folder : List.of("reports", "models", Verification.SET_ASIDE)) {
      for (String name : warehouse.list(folder)) {
        if (name.matches("\\d{4}-\\d\\d-\\d\\d(-\\w+\\.json(\\.crc32c)?|T[\\d.]+Z)?")
            && name.compareTo(keptFrom.toString()) < 0
            && !inUse.contains(StringUtils.substringBefore(name, ".json"))) {
          warehouse.files().delete(warehouse.path(folder + "/" + name), true);
        }
      }
    }
  }
}
