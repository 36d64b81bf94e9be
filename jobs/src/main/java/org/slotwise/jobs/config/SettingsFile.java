package org.slotwise.jobs.config;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.slotwise.clinic.BadInputException;

/** A clinic's HOCON file, on any Hadoop file system, over the defaults and under any overrides. */
public final class SettingsFile {
  public static final String DEFAULT_WAREHOUSE = "warehouse";

  private final Path file;
  private final Config config;

  private SettingsFile(Path file, Config config) {
    this.file = file;
    this.config = config;
  }

  public static SettingsFile open(String path, Configuration hadoop) throws IOException {
    Path file = Locations.qualified(path, hadoop);
    return new SettingsFile(
        file,
        parse(file, hadoop)
            .withFallback(ConfigFactory.parseResources(SettingsFile.class, "defaults.conf")));
  }

  private static Config parse(Path file, Configuration hadoop) throws IOException {
    FileSystem files = file.getFileSystem(hadoop);
    if (!files.exists(file) || files.getFileStatus(file).isDirectory()) {
      throw new BadInputException(
          "There is no configuration file at " + Locations.shown(file) + ". Check --conf.");
    }
    try (InputStream in = files.open(file)) {
      byte[] bytes = in.readAllBytes();
      boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
      String text =
          (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes))
              .toString();
      return ConfigFactory.parseString(
          text,
          ConfigParseOptions.defaults()
              .setOriginDescription(file.getName())
              .setIncluder(new Neighbours(file, hadoop)));
    } catch (CharacterCodingException e) {
      throw new BadInputException(file.getName() + " is not UTF-8 text. Save it as UTF-8.");
    } catch (ConfigException e) {
      throw new BadInputException(
          e.getMessage() + "\nCorrect the HOCON there. Paths and times need double quotes.");
    }
  }

  /** Makes {@code include "other.conf"} read beside the file, wherever that is. */
  private record Neighbours(Path file, Configuration hadoop) implements ConfigIncluder {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      try {
        return parse(new Path(file.getParent(), what), hadoop).root();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** With one {@code KEY=VALUE} applied. A value that is not HOCON is taken as text. */
  public SettingsFile with(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals < 1) {
      throw new BadInputException("--set " + assignment + " has no value. Write --set KEY=VALUE.");
    }
    String key = assignment.substring(0, equals).strip();
    String value = assignment.substring(equals + 1).strip();
    try {
      boolean hocon = value.matches("(?s)[\\[{\"].*|[\\w.-]+");
      return new SettingsFile(
          file,
          ConfigFactory.parseString(
                  key + " = " + (hocon ? value : ConfigUtil.quoteString(value)),
                  ConfigParseOptions.defaults().setOriginDescription("--set " + key))
              .withFallback(config));
    } catch (ConfigException e) {
      throw new BadInputException(
          e.getMessage() + "\nWrite --set KEY=VALUE, with lists in square brackets.");
    }
  }

  public Settings settings(Clock clock) {
    try {
      String json = config.resolve().root().render(ConfigRenderOptions.concise());
      return Settings.read(
          new Fields(new ObjectMapper().readTree(json)), json, this::resolve, clock);
    } catch (ConfigException e) {
      throw new BadInputException(e.getMessage() + "\nSet that variable, or quote the text.");
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("The configuration did not render as JSON", e);
    } catch (BadInputException e) {
      throw e.at(file.getName());
    }
  }

  /** A path in the configuration, which may be relative to its folder. */
  public String resolve(String path) {
    return new Path(file.getParent(), Locations.parse(path)).toString();
  }
}
