package org.slotwise.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;

/** Rows about patients stay on the executors. */
class DriverTest {
  private static final int PATIENTS = 60;
  private static final int PADDING = 4000;

  /** Adds up what the tasks of one thread's jobs send back. Other tests' jobs do not count. */
  private static final class Results extends SparkListener {
    private final String group = UUID.randomUUID().toString();
    private final Set<Integer> stages = new HashSet<>();
    private final AtomicLong bytes = new AtomicLong();

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted stage) {
      if (group.equals(stage.properties().getProperty("slotwise.test"))) {
        stages.add(stage.stageInfo().stageId());
      }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
      if (stages.contains(task.stageId())) {
        bytes.addAndGet(task.taskMetrics().resultSize());
      }
    }
  }

  /** The clinics differ only in the length of their ids, so any that are sent back will show. */
  @Test
  void noIdOfAPatientRequestOrBookingReachesTheDriver(@TempDir Path folder)
      throws TimeoutException {
    long plain = sentBack(folder.resolve("plain"), "");
    long padded = sentBack(folder.resolve("padded"), "x".repeat(PADDING));
    assertThat(plain).isPositive();
    assertThat(padded - plain).isLessThan(PATIENTS / 4L * PADDING);
  }

  private static long sentBack(Path folder, String padding) throws TimeoutException {
    TestClinic clinic =
        new TestClinic(folder)
            .set(
                "planner.name=first-available",
                "planner.travel_minutes=20",
                "outreach.capacity=100")
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes",
                "ana,Tue-Thu,09:00,12:00,10",
                "ben,Tue-Thu,13:00,16:00,10")
            .requests(
                rows(
                    "request_id,patient_id,practitioner_id,requested_at,short_notice",
                    "a#,p#,ana,2026-02-01,yes\nb#,p#,ben,2026-02-01,yes",
                    padding))
            .visits(
                rows(
                    "appointment_id,patient_id,practitioner_id,starts_at,status,site",
                    "v#,q#,cy,2026-03-10 09:00,booked,north\n"
                        + "w#,s#,cy,2026-03-04 09:00,no_show,north",
                    padding))
            .contacts(
                rows(
                    "2026-03-06 09:00,reached,other,,",
                    "2026-03-06 10:00,reached,w#,,\n2026-03-06 10:00,reached,,a#,",
                    padding));
    SparkContext spark = Slotwise.spark().sparkContext();
    Results results = new Results();
    spark.addSparkListener(results);
    spark.setLocalProperty("slotwise.test", results.group);
    try {
      clinic.command("run").succeeded();
      spark.listenerBus().waitUntilEmpty(60_000);
    } finally {
      spark.setLocalProperty("slotwise.test", null);
      spark.removeSparkListener(results);
    }
    assertThat(clinic.export("outreach")).hasSize(PATIENTS);
    assertThat(clinic.export("standby")).isNotEmpty();
    return results.bytes.get();
  }

  private static String[] rows(String first, String pattern, String padding) {
    return Stream.concat(
            Stream.of(first),
            IntStream.range(0, PATIENTS).mapToObj(n -> pattern.replace("#", n + padding)))
        .toArray(String[]::new);
  }
}
