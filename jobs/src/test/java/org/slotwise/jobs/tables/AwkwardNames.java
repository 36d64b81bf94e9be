package org.slotwise.jobs.tables;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/**
 * The sample clinic, with names that would do harm if they were ever taken for anything but text.
 */
public final class AwkwardNames {
  static final List<String> PRACTITIONERS =
      List.of(
          "</script><script>document.title='ran'</script>",
          "=1+1",
          "O'Brien'); DROP TABLE runs; --",
          "../x");

  private static @Nullable TestClinic published;

  private AwkwardNames() {}

  /** With a simulation and a night, made once for all who only read them. */
  public static synchronized TestClinic published() throws IOException {
    if (published == null) {
      Path folder = Slotwise.HOME.resolve("jobs/target/awkward-names");
      FileUtils.deleteDirectory(folder.toFile());
      TestClinic clinic =
          clinic(folder)
              .set(
                  "simulation.weeks=3",
                  "simulation.replications=2",
                  "simulation.planners=[first-available, weekly]",
                  "inputs.waiting_list.carry=[group]",
                  "inputs.visits.carry=[group]");
      clinic.command("simulate").succeeded();
      clinic.command("run").succeeded();
      published = clinic;
    }
    return published;
  }

  static TestClinic clinic(Path folder) {
    TestClinic clinic = TestClinic.sample(folder).set("targets.days={urgent=1}");
    for (String file : List.of("visits.csv", "waiting_list.csv", "sessions.csv", "closures.csv")) {
      String text =
          TestClinic.read(clinic.path(file))
              .replace(",B,", ",<img src=x onerror=document.title='ran'>,");
      for (int p = 0; p < PRACTITIONERS.size(); p++) {
        text = text.replace("DR0" + (p + 1), PRACTITIONERS.get(p));
      }
      clinic.file(file, text);
    }
    return clinic;
  }

  static List<String> dashboardQueries() {
    return Stream.of(
            TestClinic.read(Slotwise.HOME.resolve("conf/dashboards.sql"))
                .replaceAll("(?m)^--.*", "")
                .split(";"))
        .map(String::strip)
        .filter(sql -> !sql.isEmpty())
        .toList();
  }
}
