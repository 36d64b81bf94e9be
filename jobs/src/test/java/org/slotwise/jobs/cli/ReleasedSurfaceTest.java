package org.slotwise.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.Test;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.SettingsFile;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.warehouse.Table;
import picocli.CommandLine;

/**
 * What the last release offered is still there. At a release, {@code -Dslotwise.release} adds
 * today's names to the stored list. Nothing is ever taken off it.
 */
class ReleasedSurfaceTest {
  private static final Path RELEASED = Slotwise.HOME.resolve("jobs/src/test/resources/released");

  @Test
  void commandsFlagsKeysAndColumnsRemain() throws IOException {
    SortedSet<String> today = new TreeSet<>();
    commands("slotwise", new CommandLine(Main.class).getSubcommands().values(), today);
    keys("", ConfigFactory.parseResources(SettingsFile.class, "defaults.conf").root(), today);
    for (Input input : Input.values()) {
      input.columns().forEach(column -> today.add("input " + input.key() + "." + column));
    }
    for (Publication publication : Publication.values()) {
      Stream.<Table<?>>concat(Stream.of(publication.ledgerTable()), publication.tables().stream())
          .forEach(table -> columns(table, today));
    }
    Path stored = RELEASED.resolve("surface.txt");
    SortedSet<String> released = new TreeSet<>(Files.readAllLines(stored));
    if (System.getProperty("slotwise.release") != null) {
      released.addAll(today);
      Files.write(stored, released);
    }
    assertThat(released).isNotEmpty().isSubsetOf(today);
  }

  @Test
  void keysThatHaveNoDefaultAreStillRead() throws IOException {
    SettingsFile file =
        SettingsFile.open(RELEASED.resolve("other-keys.conf").toString(), new Configuration());
    assertThat(file.settings(Clock.systemUTC()).json()).contains("max_show_sum", "password_env");
  }

  private static void commands(String parent, Iterable<CommandLine> all, SortedSet<String> names) {
    for (CommandLine command : all) {
      String name = parent + " " + command.getCommandName();
      names.add("command " + name);
      for (String flag : command.getCommandSpec().optionsMap().keySet()) {
        names.add("flag " + name + " " + flag);
      }
      commands(name, command.getSubcommands().values(), names);
    }
  }

  private static void keys(String prefix, ConfigObject block, SortedSet<String> names) {
    block.forEach(
        (key, value) -> {
          names.add("key " + prefix + key);
          if (value instanceof ConfigObject inner) {
            keys(prefix + key + ".", inner, names);
          }
        });
  }

  private static void columns(Table<?> table, SortedSet<String> names) {
    for (StructField field : table.schema().fields()) {
      names.add(
          "column " + table.name() + "." + field.name() + " " + field.dataType().simpleString());
    }
  }
}
