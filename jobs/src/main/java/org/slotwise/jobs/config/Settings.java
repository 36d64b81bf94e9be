package org.slotwise.jobs.config;

import java.io.Serializable;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.function.UnaryOperator;

/**
 * A run's whole configuration. {@code conf/defaults.conf} describes each key.
 *
 * @param json the configuration as given, with its defaults, to be stored with the run
 */
public record Settings(
    ZoneId zone,
    long seed,
    LocalDate date,
    String warehouse,
    IngestSettings inputs,
    ModelSettings model,
    PlannerSettings planner,
    SessionSettings session,
    int scenarios,
    String json)
    implements Serializable {

  static Settings read(Fields root, String json, UnaryOperator<String> resolve, Clock clock) {
    root.only(
        "timezone",
        "seed",
        "date",
        "warehouse",
        "inputs",
        "model",
        "planner",
        "prices",
        "session",
        "evaluation");
    ZoneId zone = zone(root.get("timezone"));
    LocalDate date =
        root.find("date").map(Fields::date).orElseGet(() -> LocalDate.now(clock.withZone(zone)));
    ModelSettings model = ModelSettings.read(root.get("model"));
    return new Settings(
        zone,
        root.get("seed").whole(),
        date,
        root.find("warehouse")
            .map(path -> resolve.apply(path.text()))
            .orElse(SettingsFile.DEFAULT_WAREHOUSE),
        IngestSettings.read(root.get("inputs"), model.extraFeatures(), resolve),
        model,
        PlannerSettings.read(root.get("planner"), date),
        SessionSettings.read(root.get("session"), root.get("prices")),
        root.get("evaluation").only("scenarios").get("scenarios").between(2, 10_000_000),
        json);
  }

  private static ZoneId zone(Fields field) {
    try {
      return ZoneId.of(field.text());
    } catch (DateTimeException e) {
      throw field.mistake(
          "a zone such as \"" + Words.nearest(field.text(), ZoneId.getAvailableZoneIds()) + "\"");
    }
  }

  /** The run date in days since 1970. */
  public int day() {
    return (int) date.toEpochDay();
  }
}
