package org.slotwise.jobs.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.Programs;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

@Tag("submit")
class SubmitIT {
  @Test
  void theJobJarGivesTheSameRowsOnSeparateExecutorsThoughOneDies(@TempDir Path folder)
      throws Exception {
    TestClinic local =
        TestClinic.sample(folder.resolve("local")).set("planner.overbookable=[{position=1}]");
    TestClinic cluster =
        TestClinic.sample(folder.resolve("cluster")).set("planner.overbookable=[{position=1}]");
    Path tests = SparkHome.TARGET.resolve("test-classes");
    Map<String, String> environment = SparkHome.make(folder.resolve("spark"));
    environment.put("EXTRA_CLASSPATH", tests.toString());
    List<String> command =
        new ArrayList<>(List.of("submit", "--master", "local-cluster[2,1,2048]"));
    Stream.of(
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "spark.executor.memory=1g",
            "spark.ui.enabled=false",
            "spark.sql.shuffle.partitions=2",
            "spark.locality.wait=0",
            "spark.plugins=" + DiesWhilePlanning.class.getName(),
            "spark.executor.extraClassPath=" + tests,
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -Ddeath.certificate="
                + folder.resolve("died"))
        .forEach(setting -> command.addAll(List.of("--conf", setting)));
    command.add("--");
    command.addAll(cluster.arguments("run"));

    Programs.run(folder, environment, Programs.launcher(command)).succeeded();
    local.command("run").succeeded();

    assertThat(folder.resolve("died")).exists();
    for (String table : List.of("appointments", "session_forecast", "booked_risk")) {
      assertThat(Slotwise.exportWithoutRunId(cluster.warehouse(), table))
          .as(table)
          .isNotEmpty()
          .isEqualTo(Slotwise.exportWithoutRunId(local.warehouse(), table));
    }
  }

  /** CP-SAT needs a newer protobuf than Spark's, and only it can show that the hour has no room. */
  @Test
  void theSolverForClaimsWorksInTheJobJar(@TempDir Path folder) throws Exception {
    TestClinic clinic =
        new TestClinic(folder.resolve("clinic"))
            .sessions(
                "practitioner_id,date,start,end,slot_minutes", "ana,2026-03-11,09:00,10:30,30")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,urgent,duration_minutes,availability",
                "middle,p1,ana,2026-02-01,yes,30,Wed 09:30-10:00",
                "hour,p2,ana,2026-02-02,yes,60,");
    List<String> command =
        new ArrayList<>(
            List.of("submit", "--master", "local[1]", "--conf", "spark.ui.enabled=false", "--"));
    command.addAll(clinic.arguments("run"));

    Programs.run(folder, SparkHome.make(folder.resolve("spark")), Programs.launcher(command))
        .succeeded();

    assertThat(clinic.export("unbooked"))
        .extracting(row -> row.get("request_id"))
        .containsExactly("hour");
  }
}
