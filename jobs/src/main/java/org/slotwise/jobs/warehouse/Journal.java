package org.slotwise.jobs.warehouse;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;

/**
 * A folder with one small file for each of a ledger's runs that has written rows. It is a witness
 * that does not depend on the ledger, and it spares a night from listing every date's folders. A
 * file starts empty, takes the run's {@link Receipt} before the commit, and is renamed after it.
 */
record Journal(Warehouse warehouse, String ledger) {
  private static final String PUBLISHED = ".published";
  private static final Pattern NAME =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)_([\\w-]+)(\\.published)?");

  /** It is there once every run that was in the tables before the journal has an entry. */
  private static final String COMPLETE = "complete";

  /** A run, and whether it is known to have been published. */
  record Entry(LocalDate date, String id, boolean published) {
    static Entry of(Row run) {
      return new Entry(Ledger.dateOf(run), Ledger.idOf(run), true);
    }

    Entry as(boolean known) {
      return new Entry(date, id, known);
    }

    /** Its folder within any table. */
    String folder() {
      return RunFiles.folder(date.toString(), id);
    }
  }

  private String folder() {
    return "_journal/" + ledger;
  }

  String name(Entry entry) {
    return folder() + "/" + entry.date() + "_" + entry.id() + (entry.published() ? PUBLISHED : "");
  }

  List<Entry> entries() {
    return warehouse.list(folder()).stream()
        .map(NAME::matcher)
        .filter(Matcher::matches)
        .map(
            name -> new Entry(LocalDate.parse(name.group(1)), name.group(2), name.group(3) != null))
        .toList();
  }

  /** Enters the runs that are in the tables' folders, the first time that it is called. */
  void adopt(List<String> tables) {
    if (warehouse.exists(folder() + "/" + COMPLETE)) {
      return;
    }
    Set<Entry> found = inFolders(tables);
    entries().forEach(entry -> found.remove(entry.as(false)));
    found.forEach(this::begin);
    warehouse.write(folder() + "/" + COMPLETE, new byte[0]);
  }

  /** The runs that have a folder in any of the tables. It lists every date's. */
  Set<Entry> inFolders(List<String> tables) {
    Set<Entry> found = new HashSet<>();
    for (String table : tables) {
      for (String date : warehouse.list(table)) {
        if (date.matches("run_date=\\d{4}-\\d\\d-\\d\\d")
            && warehouse.isFolder(table + "/" + date)) {
          warehouse.list(table + "/" + date).stream()
              .filter(run -> run.matches("run_id=[\\w-]+"))
              .forEach(
                  run ->
                      found.add(
                          new Entry(
                              LocalDate.parse(date.split("=", -1)[1]),
                              run.split("=", -1)[1],
                              false)));
        }
      }
    }
    return found;
  }

  void begin(Entry entry) {
    warehouse.write(name(entry.as(false)), new byte[0]);
  }

  void write(Entry entry, Receipt receipt) {
    try {
      warehouse.write(name(entry), receipt.bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Another run may have done the same a moment before. */
  void mark(Entry entry, boolean published) throws IOException {
    String from = name(entry.as(!published));
    if (warehouse.exists(from)) {
      try {
        warehouse.files().rename(warehouse.path(from), warehouse.path(name(entry.as(published))));
      } catch (FileNotFoundException e) {
        if (warehouse.exists(from)) {
          throw e;
        }
      }
    }
  }

  void remove(Entry entry) throws IOException {
    for (boolean published : List.of(true, false)) {
      warehouse.files().delete(warehouse.path(name(entry.as(published))), false);
    }
  }

  /** Empty if the run left none. Throws {@link Damage} if it cannot be read. */
  Optional<Receipt> receipt(Entry entry) {
    try {
      for (boolean published : List.of(true, false)) {
        String name = name(entry.as(published));
        Optional<byte[]> bytes =
            warehouse.read(name).filter(content -> published || content.length > 0);
        if (bytes.isPresent()) {
          return Optional.of(
              Receipt.from(bytes.get())
                  .orElseThrow(
                      () -> new Damage(warehouse.path(name), "does not match its checksum")));
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
