package org.slotwise.jobs.generate;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Locations;

/** Writes a synthetic clinic's files, each practitioner's rows from a task. */
public final class ClinicWriter {
  private static final String MARK = "# A synthetic clinic. No row describes a real person.";
  private static final long VISITS_A_FILE = 500_000;
  private static final String CONF =
      MARK
          + """

          # truth/ holds the true show probabilities. They judge plans, and no model is given them.
          timezone = "Europe/Madrid"
          date = "%s"
          inputs {
            visits.path = "visits%2$s"
            waiting_list.path = "waiting_list%2$s"
            sessions.path = "sessions.csv"
            closures.path = "closures.csv"
          }
          model.extra_features = [distance_km]
          planner.name = joint
          prices.currency = EUR
          simulation.truth = "truth/patients%2$s"
          """;

  private ClinicWriter() {}

  /** Gives the path of the configuration, which is written last. */
  public static String write(JavaSparkContext spark, Blueprint blueprint, String out)
      throws IOException {
    SerializableConfiguration hadoop = new SerializableConfiguration(spark.hadoopConfiguration());
    Path root = Locations.qualified(out, hadoop.value());
    clear(root, files(root, hadoop));
    int parts =
        (int)
            Math.min(
                blueprint.practitioners(),
                Math.max(1, (blueprint.visits() + VISITS_A_FILE - 1) / VISITS_A_FILE));
    String folder = root.toString();
    spark
        .parallelize(IntStream.range(0, parts).boxed().toList(), parts)
        .foreach(part -> writePart(blueprint, folder, part, parts, hadoop));
    try (Writer sessions =
            create(
                new Path(root, "sessions.csv"),
                blueprint.richCalendar()
                    ? RichCalendar.SESSIONS
                    : "practitioner_id,weekday,start,end,slot_minutes,specialty",
                hadoop);
        Writer closures =
            create(new Path(root, "closures.csv"), "date,end_date,practitioner_id", hadoop)) {
      for (int p = 0; p < blueprint.practitioners(); p++) {
        append(
            sessions,
            blueprint.richCalendar()
                ? RichCalendar.sessions(blueprint, p)
                : SyntheticPractice.sessions(blueprint, p).toList());
        LocalDate leave = SyntheticPractice.leave(blueprint);
        append(
            closures,
            SyntheticPractice.closed(blueprint, p, leave)
                ? List.of(leave + ",," + blueprint.idOf(p))
                : List.of());
      }
    }
    if (blueprint.richCalendar()) {
      try (Writer resources =
          create(new Path(root, "resources.csv"), RichCalendar.RESOURCES, hadoop)) {
        append(resources, RichCalendar.resources(blueprint));
      }
    }
    Path conf = new Path(root, "clinic.conf");
    String settings =
        CONF.formatted(blueprint.date(), parts == 1 ? ".csv" : "")
            + (blueprint.richCalendar() ? RichCalendar.SETTINGS : "");
    create(conf, settings.stripTrailing(), hadoop).close();
    return Locations.shown(conf);
  }

  /** Replaces an earlier synthetic clinic, and nothing else. */
  private static void clear(Path root, FileSystem files) throws IOException {
    if (!files.exists(root)
        || (files.getFileStatus(root).isDirectory() && files.listStatus(root).length == 0)) {
      return;
    }
    Path conf = new Path(root, "clinic.conf");
    boolean ours = false;
    if (files.getFileStatus(root).isDirectory() && files.exists(conf)) {
      try (InputStream in = files.open(conf)) {
        ours = new String(in.readNBytes(MARK.length()), StandardCharsets.UTF_8).equals(MARK);
      }
    }
    if (!ours) {
      throw new BadInputException(
          Locations.shown(root)
              + " already holds something that generate did not write. Give --out a new or empty"
              + " folder.");
    }
    for (String name :
        List.of(
            "visits", "visits.csv", "waiting_list", "waiting_list.csv", "resources.csv", "truth")) {
      files.delete(new Path(root, name), true);
    }
  }

  private static void writePart(
      Blueprint blueprint, String folder, int part, int parts, SerializableConfiguration hadoop)
      throws IOException {
    String ending = parts == 1 ? ".csv" : String.format(Locale.ROOT, "/part-%05d.csv", part);
    try (Writer visits =
            create(new Path(folder, "visits" + ending), SyntheticPractice.VISITS, hadoop);
        Writer requests =
            create(
                new Path(folder, "waiting_list" + ending),
                blueprint.richCalendar() ? RichCalendar.REQUESTS : SyntheticPractice.REQUESTS,
                hadoop);
        Writer trueVisits =
            create(
                new Path(folder, "truth/visits" + ending), SyntheticPractice.TRUE_VISITS, hadoop);
        Writer truePatients =
            create(
                new Path(folder, "truth/patients" + ending),
                SyntheticPractice.TRUE_PATIENTS,
                hadoop)) {
      for (int p = part; p < blueprint.practitioners(); p += parts) {
        SyntheticPractice practice = new SyntheticPractice(blueprint, p);
        append(visits, practice.visits);
        append(
            requests,
            blueprint.richCalendar()
                ? RichCalendar.requests(blueprint, p, practice.requests)
                : practice.requests);
        append(trueVisits, practice.trueVisits);
        append(truePatients, practice.truePatients);
      }
    }
  }

  private static FileSystem files(Path path, SerializableConfiguration hadoop) throws IOException {
    return Locations.withoutChecksums(path.getFileSystem(hadoop.value()));
  }

  private static Writer create(Path path, String firstLine, SerializableConfiguration hadoop)
      throws IOException {
    Writer writer =
        new BufferedWriter(
            new OutputStreamWriter(files(path, hadoop).create(path, true), StandardCharsets.UTF_8));
    append(writer, List.of(firstLine));
    return writer;
  }

  private static void append(Writer writer, List<String> lines) throws IOException {
    for (String line : lines) {
      writer.append(line).append('\n');
    }
  }
}
