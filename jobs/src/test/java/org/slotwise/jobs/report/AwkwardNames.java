package org.slotwise.jobs.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/**
 * The sample clinic, with names that would do harm if they were ever taken for anything but text.
 */
final class AwkwardNames {
  static final List<String> PRACTITIONERS =
      List.of(
          "</script><script>document.title='ran'</script>",
          "=1+1",
          "O'Brien'); DROP TABLE runs; --",
          "../x");

  private AwkwardNames() {}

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
