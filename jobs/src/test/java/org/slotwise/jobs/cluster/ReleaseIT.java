package org.slotwise.jobs.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.Programs;

@Tag("external")
class ReleaseIT {
  @Test
  void theArchiveRunsTheSampleNightOutsideTheCheckout(@TempDir Path folder) throws Exception {
    Programs.run(
            folder, Map.of(), List.of("tar", "xf", Path.of("target/slotwise.tar").toAbsolutePath()))
        .succeeded();

    String summary =
        Programs.run(
                folder.resolve("slotwise"),
                Map.of(),
                List.of(folder.resolve("slotwise/bin/slotwise"), "run"))
            .succeeded()
            .out();

    assertThat(summary).contains("for 4 practitioners with joint");
    assertThat(folder.resolve("slotwise/warehouse/reports/2026-03-09/index.html")).exists();
    assertThat(folder.resolve("slotwise/jars/class-data"))
        .as("an archive is made only when asked for")
        .doesNotExist();
    assertThat(folder.resolve("slotwise/bom.json"))
        .content()
        .contains("CycloneDX", "ortools-java", "spark-core");
    assertThat(folder.resolve("slotwise/THIRD-PARTY.txt"))
        .content()
        .contains("Apache", "ortools-java");
  }
}
