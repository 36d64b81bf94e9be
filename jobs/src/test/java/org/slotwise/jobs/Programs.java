package org.slotwise.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slotwise.jobs.cli.Slotwise;

/** Runs other programs for the integration tests. */
public final class Programs {
  private static final int MOST_MINUTES = 15;

  private Programs() {}

  public static Slotwise.Result run(Path folder, Map<String, String> environment, List<?> command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("slotwise", ".out");
    Path err = Files.createTempFile("slotwise", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)).as("%s ended", command).isTrue();
      return new Slotwise.Result(
          process.exitValue(),
          new String(Files.readAllBytes(out), StandardCharsets.UTF_8),
          new String(Files.readAllBytes(err), StandardCharsets.UTF_8));
    } finally {
      process.destroy();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** {@code bin/slotwise} with the given arguments. */
  public static List<String> launcher(List<String> arguments) {
    return Stream.concat(
            Stream.of(Slotwise.HOME.resolve("bin/slotwise").toString()), arguments.stream())
        .toList();
  }
}
