package org.slotwise.jobs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SettingsFile;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Ingest;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.jobs.predict.ModelStore;
import org.slotwise.jobs.predict.Prediction;

/**
 * A clinic's files in a folder, and its stages run without publishing. The run date is Monday 9
 * March 2026.
 */
public final class TestClinic {
  private static final Configuration HADOOP = new Configuration();

  private final Path folder;
  private final List<String> settings = new ArrayList<>();

  /** One practitioner with four slots on Wednesdays, no history, one request and no forecast. */
  public TestClinic(Path folder) {
    this.folder = folder;
    file(
        "clinic.conf",
        """
        timezone = "Europe/Madrid"
        date = "2026-03-09"
        inputs { visits.path = visits.csv, waiting_list.path = waiting_list.csv, sessions.path = sessions.csv }
        model.kind = tree
        evaluation.scenarios = 500
        forecast.weeks = 0
        """);
    visits("starts_at,status");
    requests("request_id,patient_id,practitioner_id,requested_at", "r1,p1,ana,2026-02-01");
    sessions("practitioner_id,weekday,start,end,slot_minutes", "ana,Wed,09:00,11:00,30");
  }

  /** A copy of the sample clinic, with the quickest model and planner. */
  public static TestClinic sample(Path folder) {
    TestClinic clinic = new TestClinic(folder);
    for (String name :
        List.of(
            "clinic.conf",
            "visits.csv",
            "waiting_list.csv",
            "sessions.csv",
            "closures.csv",
            "truth/patients.csv")) {
      clinic.file(name, read(Slotwise.SAMPLE.resolve(name)));
    }
    return clinic.set("model.kind=tree", "planner.name=weekly", "evaluation.scenarios=500");
  }

  public static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public TestClinic file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  public TestClinic file(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.write(folder.resolve(name), bytes);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public TestClinic visits(String... lines) {
    return file("visits.csv", String.join("\n", lines) + "\n");
  }

  public TestClinic requests(String... lines) {
    return file("waiting_list.csv", String.join("\n", lines) + "\n");
  }

  public TestClinic sessions(String... lines) {
    return file("sessions.csv", String.join("\n", lines) + "\n");
  }

  public TestClinic closures(String... lines) {
    return file("closures.csv", String.join("\n", lines) + "\n")
        .set("inputs.closures.path=closures.csv");
  }

  public TestClinic set(String... assignments) {
    settings.addAll(List.of(assignments));
    return this;
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  public Path warehouse() {
    return path("warehouse");
  }

  /** The command line for a command that reads this clinic. */
  public List<String> arguments(String command) {
    return Stream.concat(
            Stream.of(
                command,
                "--conf",
                path("clinic.conf").toString(),
                "--warehouse",
                warehouse().toString()),
            settings.stream().flatMap(one -> Stream.of("--set", one)))
        .toList();
  }

  public Slotwise.Result command(String command) {
    return Slotwise.run(arguments(command).toArray());
  }

  public List<Map<String, String>> export(String table) {
    return Slotwise.export(warehouse(), table);
  }

  /** Some columns of a table's rows, parted by spaces. */
  public List<String> table(String name, String... columns) {
    return export(name).stream()
        .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining(" ")).strip())
        .toList();
  }

  /** Unpacks a warehouse that an earlier release wrote. */
  public TestClinic stored(String resource) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(TestClinic.class.getResourceAsStream(resource))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        file("warehouse/" + entry.getName(), zip.readAllBytes());
      }
    }
    return this;
  }

  public TestClinic contacts(String... lines) {
    return file(
            "contacts.csv",
            "contacted_at,result,appointment_id,request_id,offered_at\n"
                + String.join("\n", lines)
                + "\n")
        .set("inputs.contacts.path=contacts.csv");
  }

  public Settings settings() throws IOException {
    return settings(Clock.systemUTC());
  }

  public Settings settings(Clock clock) throws IOException {
    SettingsFile file = SettingsFile.open(path("clinic.conf").toString(), HADOOP);
    for (String assignment : settings) {
      file = file.with(assignment);
    }
    return file.settings(clock);
  }

  public Extract ingest() throws IOException {
    return Ingest.read(Slotwise.spark(), settings());
  }

  public Prediction predict() throws IOException {
    return Prediction.of(Slotwise.spark(), ingest(), settings(), ModelStore.NONE, Optional.empty());
  }

  public Planning plan() throws IOException {
    Extract extract = ingest();
    Prediction prediction =
        Prediction.of(Slotwise.spark(), extract, settings(), ModelStore.NONE, Optional.empty());
    return Planning.of(
        context(),
        extract,
        prediction,
        LearntConditions.of(extract, settings().session()),
        settings());
  }

  public static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(Slotwise.spark().sparkContext());
  }

  /** Each as its request, practitioner, local time and show probability. */
  public List<String> appointments() throws IOException {
    return plan().teams().collect().stream()
        .flatMap(team -> team.members().stream())
        .flatMap(
            member ->
                member.schedule().appointments().stream()
                    .map(
                        a ->
                            a.request().id()
                                + " "
                                + member.practice().id()
                                + " "
                                + a.slot().start().toLocalDateTime()
                                + " "
                                + a.showProbability()))
        .sorted()
        .toList();
  }
}
