package org.slotwise.jobs.ingest.source;

import java.io.IOException;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Settings;

/** Reads the first row of the visits' table, and no more. */
public final class FirstDatabaseRow {
  private FirstDatabaseRow() {}

  public static String of(Settings run) throws IOException {
    InputSettings settings = run.source(Input.VISITS);
    Part part = DatabasePart.of(settings, settings.database(), run.zone());
    try (Part.Cursor rows = part.open()) {
      return rows.next().asRead();
    }
  }
}
