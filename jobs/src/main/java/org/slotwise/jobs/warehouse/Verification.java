package org.slotwise.jobs.warehouse;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Locations;

/** A check of a whole warehouse, and if asked its repair. It needs no Spark. */
public final class Verification {
  /** Holds a folder for each repair, named by its time. */
  public static final String SET_ASIDE = "_damaged";

  private final Warehouse warehouse;
  private final boolean repairing;
  private final String folder;
  private final Consumer<String> out;
  private final Set<String> findings = new HashSet<>();

  /** {@code out} is given each line of the account. */
  public Verification(
      Configuration hadoop, String path, boolean repairing, Instant now, Consumer<String> out)
      throws IOException {
    warehouse = Warehouse.openToVerify(hadoop, path);
    this.repairing = repairing;
    this.out = out;
    folder = SET_ASIDE + "/" + now.truncatedTo(ChronoUnit.MILLIS).toString().replace(":", "");
    if (Stream.of(Warehouse.FORMAT_FILE, "_journal", "runs").noneMatch(warehouse::exists)) {
      throw new BadInputException("There is no warehouse at " + warehouse + ". Check --warehouse.");
    }
    try {
      warehouse.checked();
    } catch (Damage e) {
      setAside(e);
      if (repairing) {
        warehouse.prepare();
      }
    }
  }

  public Warehouse warehouse() {
    return warehouse;
  }

  boolean repairing() {
    return repairing;
  }

  /** How many things were found damaged. */
  public int findings() {
    return findings.size();
  }

  /** Checks a ledger and its tables, and gives how many runs it has. */
  public int publication(Table<?> ledger, List<Table<?>> tables) throws IOException {
    Ledger own = new Ledger(warehouse, ledger.name(), tables.stream().map(Table::name).toList());
    Map<Journal.Entry, Receipt> runs = new LedgerRepair(this, own, ledger.schema()).runs();
    for (Table<?> table : tables) {
      new TableRepair(this, own.journal(), table, runs).run();
    }
    return runs.size();
  }

  void found(Damage damage) {
    if (findings.add(damage.finding())) {
      out.accept("Damaged: " + damage.finding());
    }
  }

  void say(String line) {
    out.accept(line);
  }

  /** Reports a file that nothing else depends on, and moves it if this is a repair. */
  public void setAside(Damage damage) throws IOException {
    found(damage);
    setAside(damage.place());
  }

  /** Moves a file or folder under {@link #SET_ASIDE}, if this is a repair and it is there. */
  public void setAside(Path path) throws IOException {
    String root = warehouse.path(SET_ASIDE).getParent() + "/";
    if (!repairing || !path.toString().startsWith(root) || !warehouse.files().exists(path)) {
      return;
    }
    Path target = warehouse.path(folder + "/" + path.toString().substring(root.length()));
    if (!warehouse.files().mkdirs(target.getParent()) || !warehouse.files().rename(path, target)) {
      throw new IOException(
          "Cannot move "
              + Locations.shown(path)
              + " to "
              + Locations.shown(target)
              + ". Correct the warehouse's permissions, and repair it again.");
    }
    out.accept("Set aside: " + Locations.shown(target));
  }

  /** Gives a table a new log that lists these files. */
  void relist(String table, StructType schema, List<String> partitionedBy, List<DataFile> files)
      throws IOException {
    setAside(warehouse.log(table).folder().path());
    setAside(warehouse.path(table + "/_change_data"));
    warehouse.log(table).append(schema, partitionedBy, files);
    out.accept("Repaired: " + table + " has a new log.");
  }
}
