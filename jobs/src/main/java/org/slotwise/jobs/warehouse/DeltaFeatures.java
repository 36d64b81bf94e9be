package org.slotwise.jobs.warehouse;

import io.delta.kernel.data.MapValue;
import io.delta.kernel.data.Row;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Locations;

/** The features of Delta that a table of the warehouse must not be given. */
final class DeltaFeatures {
  private static final String REMEDY =
      "Run slotwise verify --repair on this warehouse, which gives the table a plain log again."
          + " Keep such features to a copy.";

  /** A change feed would keep patients' rows past retention, and the others stop their removal. */
  private static final Map<String, String> BY_PROPERTY =
      Map.of(
          "delta.enableChangeDataFeed", "a change data feed",
          "delta.enableDeletionVectors", "deletion vectors",
          "delta.appendOnly", "the property appendOnly",
          "delta.columnMapping.mode", "column mapping");

  private DeltaFeatures() {}

  /** Refuses a table that Slotwise could add to but not keep in order. */
  static void check(Path table, Row transactionState) {
    MapValue properties =
        transactionState.getMap(transactionState.getSchema().indexOf("configuration"));
    for (int p = 0; p < properties.getSize(); p++) {
      String feature = BY_PROPERTY.get(properties.getKeys().getString(p));
      if (feature != null && !properties.getValues().getString(p).matches("(?i)false|none")) {
        throw refusal(table, feature);
      }
    }
  }

  /** Whether the files hold a column under another name. Merely turning mapping on renames none. */
  static boolean renamed(io.delta.kernel.types.StructField column) {
    Object stored = column.getMetadata().get("delta.columnMapping.physicalName");
    return stored != null && !stored.equals(column.getName());
  }

  static Damage refusal(Path table, String feature) {
    return Damage.deliberate(
        table, "has been given " + feature + ", which Slotwise does not work with", REMEDY);
  }

  /** Repairing such a table from its files would bring deleted rows back. */
  static BadInputException hasDeletionVectors(Path table) {
    return new BadInputException(
        Locations.shown(table)
            + " has rows that were deleted with deletion vectors, which Slotwise and many BI tools"
            + " cannot read.\n"
            + "Run Delta's REORG TABLE ... APPLY (PURGE) on it, and then slotwise verify"
            + " --repair.");
  }
}
