package org.slotwise.jobs.page;

import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Serializable;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.slotwise.jobs.HadoopForTasks;
import org.slotwise.jobs.config.Locations;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.tables.KeptSlotTable;
import org.slotwise.jobs.tables.NightResults;
import org.slotwise.jobs.tables.NightTables;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.Warehouse;

/**
 * Writes the files that the page loads. Tasks write them, and only counts come back to the driver.
 */
final class PageFiles {
  private static final int FIRST_ROWS = 50;

  /** What a file of lists holds: how many rows of each list, and of which scopes. */
  record Written(String file, Map<String, Long> lists, Set<String> scopes)
      implements Serializable {}

  private PageFiles() {}

  static List<Written> write(
      Warehouse warehouse, String folder, NightResults night, NightTables tables, Shelves layout) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(warehouse.spark().sparkContext());
    Broadcast<Shelves> shelves = spark.broadcast(layout);
    int partitions = Math.max(1 + layout.practitionerFiles() / 5, 1 + layout.patientFiles() / 5);
    JavaRDD<List<Piece>> lists =
        files(
            LongLists.of(tables.rows(), shelves),
            Shelves.opening("lists", layout.practitionerFiles()),
            partitions);
    JavaRDD<List<Piece>> all =
        lists.union(
            files(
                tables
                    .patients()
                    .flatMap(patient -> PatientPage.pieces(patient, shelves.value()).iterator())
                    .union(weeks(night, tables.rows(), shelves)),
                Stream.concat(
                        Shelves.opening("weeks", layout.practitionerFiles()).stream(),
                        Shelves.opening("find", layout.patientFiles()).stream())
                    .toList(),
                partitions));
    if (layout.large()) {
      all =
          all.union(
              files(
                      lists.flatMap(file -> first(file).iterator()),
                      List.of(Piece.opening(Shelves.FIRST)),
                      1)
                  .map(PageFiles::first));
    }
    Broadcast<SerializableConfiguration> hadoop = HadoopForTasks.of(spark);
    return all.map(
            pieces ->
                write(
                    new Path(folder, pieces.get(0).file() + ".js"), pieces, hadoop.value().value()))
        .filter(written -> written.file().startsWith("lists"))
        .collect();
  }

  private static JavaRDD<List<Piece>> files(
      JavaRDD<Piece> pieces, List<Piece> openings, int partitions) {
    JavaRDD<Piece> all =
        pieces.union(JavaSparkContext.fromSparkContext(pieces.context()).parallelize(openings, 1));
    return Packed.grouped(partitions == 1 ? all.coalesce(1) : all, Piece::file, partitions)
        .map(file -> file.stream().sorted(Piece.IN_ORDER).toList());
  }

  /** The head of each list in a file, as pieces of the file of heads. */
  private static List<Piece> first(List<Piece> inOrder) {
    Map<String, Integer> seen = new HashMap<>();
    List<Piece> first = new ArrayList<>();
    for (Piece piece : inOrder) {
      if (seen.merge(piece.list(), 1, Integer::sum) <= FIRST_ROWS) {
        first.add(new Piece(Shelves.FIRST, piece.list(), piece.order(), piece.json(), List.of()));
      }
    }
    return first;
  }

  /** What a calendar shows besides its patients, and the charts of one practitioner or list. */
  private static JavaRDD<Piece> weeks(
      NightResults night, List<Rows> tables, Broadcast<Shelves> shelves) {
    Settings settings = night.settings();
    Broadcast<ShowModel> model = night.prediction().shared();
    return Stream.of(
            sessions(tables, "sessions", "ends_time", shelves),
            sessions(tables, "session_forecast", "mean_wait_minutes overrun_probability", shelves),
            night
                .planning()
                .teams()
                .flatMap(team -> members(team, model.value(), shelves.value()).iterator()),
            night
                .foresight()
                .lists()
                .flatMap(
                    list ->
                        FutureChart.of(list, settings)
                            .map(
                                chart ->
                                    Piece.of(
                                        requireNonNull(
                                            shelves.value().weeks(chart.practitionerId())),
                                        "future",
                                        chart))
                            .iterator()))
        .reduce(JavaRDD::union)
        .orElseThrow();
  }

  private static JavaRDD<Piece> sessions(
      List<Rows> tables, String name, String columns, Broadcast<Shelves> shelves) {
    return Rows.named(tables, name)
        .cells()
        .map(
            row ->
                Piece.of(
                    requireNonNull(shelves.value().weeks(row.text("practitioner_id"))),
                    name,
                    row.only("practitioner_id starts_date starts_time " + columns)));
  }

  private static List<Piece> members(PlannedTeam team, ShowModel model, Shelves shelves) {
    Map<String, Candidate> candidates = team.team().byRequest();
    List<Piece> pieces = new ArrayList<>();
    for (PlannedTeam.Member member : team.members()) {
      String file = requireNonNull(shelves.weeks(member.practice().id()));
      pieces.add(Piece.of(file, "heat", HeatMap.of(member, candidates, model)));
      KeptSlotTable.slots(member).forEach(slot -> pieces.add(Piece.of(file, "kept", slot)));
    }
    return pieces;
  }

  /**
   * A script that hands the page its rows, as JSON that is gzipped to about a sixth of its size.
   */
  private static Written write(Path path, List<Piece> pieces, Configuration hadoop)
      throws IOException {
    Map<String, Long> counts = new TreeMap<>();
    Set<String> scopes = new TreeSet<>();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    GzipParameters quickly = new GzipParameters();
    quickly.setCompressionLevel(Deflater.BEST_SPEED);
    try (Writer rows =
        new BufferedWriter(
            new OutputStreamWriter(
                new GzipCompressorOutputStream(packed, quickly), StandardCharsets.UTF_8))) {
      rows.write('[');
      for (Piece piece : pieces) {
        if (!piece.list().isEmpty()) {
          rows.append(counts.isEmpty() ? "[\"" : ",[\"")
              .append(piece.list())
              .append("\",")
              .append(piece.json())
              .append(']');
          counts.merge(piece.list(), 1L, Long::sum);
          scopes.addAll(piece.scopes());
        }
      }
      rows.write(']');
    }
    String script =
        "receive('"
            + pieces.get(0).file()
            + "', '"
            + Base64.getEncoder().encodeToString(packed.toByteArray())
            + "');\n";
    try (OutputStream out =
        Locations.withoutChecksums(path.getFileSystem(hadoop)).create(path, true)) {
      out.write(script.getBytes(StandardCharsets.UTF_8));
    } catch (FSError e) {
      // A full local disk. As an Error it would end the executor.
      throw new IOException(e.getCause());
    }
    return new Written(pieces.get(0).file(), counts, scopes);
  }
}
