package org.slotwise.jobs.cli;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Locations;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SettingsFile;
import picocli.CommandLine.Option;

/** The options of every command that reads a clinic's inputs. */
final class ClinicOptions {
  @Option(
      names = "--conf",
      paramLabel = "FILE",
      description = "The clinic's configuration. Without it, the sample clinic is used.")
  @Nullable String conf;

  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      description = "The run date. The default is the configuration's, or today.")
  @Nullable String date;

  @Option(
      names = "--warehouse",
      paramLabel = "DIR",
      description = "Where results go. The default is the configuration's, or ./warehouse.")
  @Nullable String warehouse;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a setting. conf/defaults.conf lists them all.")
  List<String> overrides = new ArrayList<>();

  SettingsFile file() throws IOException {
    String home = System.getProperty("slotwise.home");
    if (conf == null && home == null) {
      throw new BadInputException(
          "--conf is missing. Give the clinic's configuration file; the sample clinic comes only"
              + " with bin/slotwise.");
    }
    Configuration hadoop = Sparks.hadoop();
    SettingsFile file =
        SettingsFile.open(
            conf != null ? conf : "file://" + home + "/data-samples/clinic.conf", hadoop);
    for (String override : overrides) {
      file = file.with(override);
    }
    if (date != null) {
      file = file.with("date=" + date(date));
    }
    return warehouse == null
        ? file
        : file.with(
            "warehouse="
                + ConfigUtil.quoteString(Locations.qualified(warehouse, hadoop).toString()));
  }

  Settings settings() throws IOException {
    return file().settings(Clock.systemUTC());
  }

  static LocalDate date(String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      throw new BadInputException("--date is \"" + text + "\". Give a real date as YYYY-MM-DD.");
    }
  }
}
