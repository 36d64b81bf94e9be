package org.slotwise.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.Programs;

/**
 * The launcher's care of its class archive, with a script in Java's place that lists its options.
 */
class LauncherTest {
  private static final String JAVA =
      """
      #!/usr/bin/env bash
      echo "$@"
      [[ $1 == -Xshare:dump ]] || exit 0
      echo "$STORED" >"${3#-XX:SharedArchiveFile=}"
      [[ $STORED != half ]]
      """;

  @TempDir Path home;

  @BeforeEach
  void install() throws IOException {
    Path bin = Files.createDirectory(home.resolve("bin"));
    Files.copy(
        Slotwise.HOME.resolve("bin/slotwise"),
        bin.resolve("slotwise"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.setPosixFilePermissions(
        Files.writeString(bin.resolve("java"), JAVA), PosixFilePermissions.fromString("rwx------"));
  }

  private Slotwise.Result launch(String command, String stored, String options) throws Exception {
    return Programs.run(
        home,
        Map.of("JAVA_HOME", home.toString(), "STORED", stored, "SLOTWISE_JAVA_OPTS", options),
        List.of(home.resolve("bin/slotwise"), command));
  }

  @Test
  void laterCommandsUseTheArchiveUnlessAnAgentIsNamed() throws Exception {
    assertThat(launch("run", "", "").succeeded().out()).doesNotContain("SharedArchiveFile");

    launch("class-archive", "whole", "").succeeded();

    assertThat(launch("run", "", "").succeeded().out())
        .contains("-XX:SharedArchiveFile=" + home.resolve("jars/class-data/classes.jsa"));
    assertThat(launch("run", "", "-javaagent:watch.jar").succeeded().out())
        .doesNotContain("SharedArchiveFile");
  }

  @Test
  void aFailureKeepsTheEarlierArchiveAndLeavesNothingElse() throws Exception {
    launch("class-archive", "whole", "").succeeded();

    Slotwise.Result failed = launch("class-archive", "half", "");

    assertThat(failed.status()).isOne();
    assertThat(failed.err()).contains("No archive was made");
    assertThat(home.resolve("jars/class-data").toFile().list()).containsExactly("classes.jsa");
    assertThat(home.resolve("jars/class-data/classes.jsa")).hasContent("whole");
  }
}
