package org.slotwise.jobs.warehouse;

import static org.assertj.core.api.Assertions.assertThat;

import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.engine.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/**
 * Damages each kind of file in a warehouse of two nights. Every command must then give the answer
 * that it gives on the sound warehouse, or refuse and name the remedy. {@code
 * -Dslotwise.damage.seeds=N} tries more seeds, with the study commands too.
 */
class DamageTest {
  private static final int SEEDS = Integer.getInteger("slotwise.damage.seeds", 1);
  private static final List<String> TABLES =
      List.of("runs", "appointments", "requests", "booked_risk");

  /** A pattern of each kind of file, and whether the next night can do without it. */
  private static final Map<String, Boolean> KINDS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("_slotwise_format", false),
              Map.entry("_journal/runs/2026-03-10.*", true),
              Map.entry("models/.*json", true),
              Map.entry("models/.*crc32c", true),
              Map.entry("runs/part.*", false),
              Map.entry("runs/_delta_log/0+2.json", false),
              Map.entry("(appointments|requests)/run_date=2026-03-10/.*", false),
              Map.entry("booked_risk/run_date=.*", true),
              Map.entry("(appointments|requests)/_delta_log/0+1.json", false),
              Map.entry("appointments/_delta_log/[.]0+1.json.crc", false),
              Map.entry("booked_risk/_delta_log/0+1.checkpoint.parquet", true),
              Map.entry("booked_risk/_delta_log/_last_checkpoint", true)));

  private static Path sound;
  private static Map<List<String>, String> exports;
  private static List<?> nextNight;

  private static TestClinic clinic(Path folder) {
    return new TestClinic(folder)
        .requests(
            "request_id,patient_id,practitioner_id,requested_at,target_date",
            "r2,p2,ana,2026-02-02,2026-03-01",
            "r3,p3,ana,2026-02-03,")
        .visits(
            "appointment_id,patient_id,practitioner_id,starts_at,status,request_id",
            "h,p0,ana,2026-03-04 09:00,attended,",
            "b1,p1,ana,2026-03-18 09:00,booked,r1",
            "b2,p9,ana,2026-03-18 09:30,booked,");
  }

  @BeforeAll
  static void twoNights(@TempDir Path folder) throws IOException {
    // Only the stored records know that the booking of r1 is past its target.
    clinic(folder)
        .requests(
            "request_id,patient_id,practitioner_id,requested_at,target_date",
            "r1,p1,ana,2026-02-01,2026-03-12",
            "r2,p2,ana,2026-02-02,2026-03-01")
        .command("run")
        .succeeded();
    TestClinic clinic = clinic(folder).set("date=2026-03-10");
    clinic.command("run").succeeded();
    Engine engine = DefaultEngine.create(new Configuration());
    io.delta.kernel.Table.forPath(engine, clinic.path("warehouse/booked_risk").toString())
        .checkpoint(engine, 1);
    sound = clinic.warehouse();
    exports = new HashMap<>();
    for (String table : TABLES) {
      for (List<String> words : List.of(List.of(table), List.of(table, "--date", "2026-03-09"))) {
        exports.put(words, export(clinic, words).succeeded().out());
      }
    }
    exports.put(
        List.of("appointments", "--format", "fhir"),
        export(clinic, List.of("appointments", "--format", "fhir")).succeeded().out());
    TestClinic copy = copy(folder.resolve("copy"));
    assertThat(verify(copy).succeeded().out()).contains("Checked 2 runs", "Nothing is damaged");
    copy.command("run").succeeded();
    nextNight = plan(copy);
    assertThat(copy.table("breaches", "request_id", "state")).contains("r1 booked");
  }

  /** It reads the same inputs, since a night builds only on runs that did. */
  private static TestClinic copy(Path folder) throws IOException {
    TestClinic clinic = clinic(folder).set("date=2026-03-11");
    Stream.of("visits", "waiting_list")
        .forEach(
            input ->
                clinic.set(
                    "inputs." + input + ".path=\"" + sound.resolveSibling(input + ".csv") + "\""));
    FileUtils.copyDirectory(sound.toFile(), clinic.warehouse().toFile());
    return clinic;
  }

  private static Slotwise.Result export(TestClinic clinic, List<String> words) {
    return Slotwise.run(
        Stream.of(List.of("export"), words, List.of("--warehouse", clinic.warehouse()))
            .flatMap(List::stream)
            .toArray());
  }

  private static Slotwise.Result verify(TestClinic clinic, String... options) {
    return Slotwise.run(
        Stream.concat(Stream.of("verify", "--warehouse", clinic.warehouse()), Stream.of(options))
            .toArray());
  }

  private static List<?> plan(TestClinic clinic) {
    return Stream.of("appointments", "breaches", "requests", "plan_changes")
        .map(table -> Slotwise.exportWithoutRunId(clinic.warehouse(), table))
        .toList();
  }

  static Stream<Arguments> cases() {
    return IntStream.range(0, SEEDS)
        .boxed()
        .flatMap(seed -> KINDS.keySet().stream().map(kind -> Arguments.of(kind, seed)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void everyCommandIsRightOrRefusesAndARepairDeletesNothing(
      String kind, int seed, @TempDir Path folder) throws IOException {
    TestClinic clinic = copy(folder);
    String harm = damage(clinic.warehouse(), kind, new Random(31L * seed + kind.hashCode()));
    boolean refused = exportsAreRightOrRefused(clinic, harm);
    Slotwise.Result verified = verify(clinic);
    assertThat(verified.status())
        .as(harm + verified.out() + verified.err())
        .isIn(refused ? List.of(2) : List.of(0, 2));
    for (String command : SEEDS > 1 ? List.of("check", "what-if", "backtest") : List.of("check")) {
      List<String> words = new ArrayList<>(clinic.arguments(command));
      words.addAll(
          command.equals("what-if")
              ? List.of("--set", "what_if.vary.prices.wait=[0.1]")
              : List.of());
      Slotwise.Result result = Slotwise.run(words.toArray());
      assertThat(result.status()).as(harm + command + result.err()).isIn(0, 2);
    }

    Slotwise.Result night = clinic.command("run");

    if (night.status() == 0) {
      assertThat(plan(clinic)).as(harm).isEqualTo(nextNight);
      if (night.out().contains("unseen until it is repaired")) {
        verify(clinic, "--repair").succeeded();
        assertThat(clinic.export("booked_risk")).as(harm).hasSize(2);
      }
      return;
    }
    assertThat(KINDS.get(kind)).as(harm + night.err()).isFalse();
    assertClear(night, harm);
    if (night.err().contains("Upgrade Slotwise")) {
      return;
    }
    List<String> before = contents(clinic.warehouse());
    verify(clinic, "--repair").succeeded();
    assertThat(contents(clinic.warehouse())).as(harm).containsAll(before);
    assertThat(verify(clinic).out()).as(harm).contains("Nothing is damaged");
    boolean lost = exportsAreRightOrRefused(clinic, harm);
    assertThat(lost).as(harm).isEqualTo(kind.contains("run_date"));
    if (lost || SEEDS > 1) {
      assertThat(clinic.command("run").succeeded().out().contains("were set aside as damaged"))
          .as(harm)
          .isEqualTo(lost);
      assertThat(clinic.table("breaches", "request_id", "state")).as(harm).contains("r1 booked");
    }
  }

  /** Whether any was refused. */
  private static boolean exportsAreRightOrRefused(TestClinic clinic, String harm) {
    boolean refused = false;
    for (Map.Entry<List<String>, String> right : exports.entrySet()) {
      Slotwise.Result result = export(clinic, right.getKey());
      if (result.status() == 0) {
        assertThat(result.out()).as(harm + right.getKey()).isEqualTo(right.getValue());
      } else {
        assertClear(result, harm);
        refused = true;
      }
    }
    return refused;
  }

  private static void assertClear(Slotwise.Result result, String harm) {
    assertThat(result.status()).as(harm + result.err()).isEqualTo(2);
    assertThat(result.out()).as(harm).isEmpty();
    assertThat(result.err())
        .as(harm)
        .containsAnyOf("verify --repair", "Run that date again", "Upgrade Slotwise")
        .doesNotContain("\tat ");
  }

  /** Says what it did. */
  private static String damage(Path warehouse, String kind, Random random) throws IOException {
    List<Path> files =
        files(warehouse).stream()
            .filter(file -> warehouse.relativize(file).toString().replace('\\', '/').matches(kind))
            .toList();
    Path file = files.get(random.nextInt(files.size()));
    byte[] bytes = Files.readAllBytes(file);
    int at = random.nextInt(bytes.length);
    int how = random.nextInt(6);
    if (how == 0) {
      Files.delete(file);
    } else if (how <= 2) {
      Files.write(file, Arrays.copyOf(bytes, how == 1 ? 0 : at));
    } else {
      bytes[at] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, bytes);
    }
    // Most file systems keep no checksum beside a file.
    if (how % 2 == 1) {
      Files.deleteIfExists(file.resolveSibling("." + file.getFileName() + ".crc"));
    }
    return warehouse.relativize(file) + ", harm " + how + " at byte " + at + ": ";
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /**
   * Each file's name and checksum. The journal is left out, since a repair notes its work there.
   */
  private static List<String> contents(Path warehouse) throws IOException {
    List<String> contents = new ArrayList<>();
    for (Path file : files(warehouse)) {
      if (!file.startsWith(warehouse.resolve("_journal"))) {
        contents.add(file.getFileName() + " " + FileCheck.checksum(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  @Test
  void aReportThatCannotBeWrittenAndABackFillSayWhatIsPublished(@TempDir Path folder)
      throws IOException {
    TestClinic clinic =
        copy(folder).set("date=2026-03-08").file("warehouse/reports/2026-03-08", "in the way");

    Slotwise.Result result = clinic.command("run");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains("The plan is published", "The run of 2026-03-10 is later, so it stays current");
    assertThat(export(clinic, List.of("appointments", "--date", "2026-03-08")).succeeded().out())
        .contains("r2");
    assertThat(
            files(clinic.warehouse()).stream()
                .filter(file -> file.getFileName().toString().startsWith("echarts"))
                .map(file -> file.getParent().getFileName().toString()))
        .containsExactlyInAnyOrder("2026-03-10", "_charts");
    assertThat(clinic.path("warehouse/reports").toFile().list())
        .allMatch(name -> name.matches("\\d{4}-\\d\\d-\\d\\d"));
  }
}
