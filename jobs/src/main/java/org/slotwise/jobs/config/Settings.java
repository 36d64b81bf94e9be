package org.slotwise.jobs.config;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Serializable;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.holding.PlanDays;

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
    EvaluationSettings evaluation,
    ReschedulingSettings rescheduling,
    PublishSettings publish,
    TargetSettings targets,
    DeskSettings desk,
    ForecastSettings forecast,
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
        "evaluation",
        "rescheduling",
        "publish",
        "targets",
        "outreach",
        "standby",
        "forecast",
        "backtest",
        "what_if",
        "simulation");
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
        root.get("inputs").has(Input.CONTACTS.key()) ? model.withContacts() : model,
        PlannerSettings.read(root.get("planner"), date),
        SessionSettings.read(root.get("session"), root.get("prices")),
        EvaluationSettings.read(root.get("evaluation")),
        ReschedulingSettings.read(root.get("rescheduling")),
        PublishSettings.read(root.get("publish")),
        TargetSettings.read(root.get("targets")),
        DeskSettings.read(root, date, LocalDateTime.now(clock.withZone(zone))),
        ForecastSettings.read(root.get("forecast"), root.get("planner")),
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

  public InputSettings source(Input input) {
    return requireNonNull(inputs.sources().get(input));
  }

  /**
   * The oldest run date to keep. It counts from today at the latest, so a mistyped date wipes
   * nothing.
   */
  public Optional<LocalDate> keptFrom(Instant now) {
    LocalDate latest = Collections.min(List.of(date, LocalDate.ofInstant(now, zone)));
    return Optional.ofNullable(publish.retentionDays()).map(latest::minusDays);
  }

  /** A block that only one command reads. */
  public Fields block(String name) {
    try {
      return new Fields(new ObjectMapper().readTree(json)).get(name);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("The configuration did not render as JSON", e);
    }
  }

  /** The run date in days since 1970. */
  public int day() {
    return (int) date.toEpochDay();
  }

  /**
   * The days that this night and later ones plan.
   *
   * @param sameDay whether tonight knows the requests of its own date
   */
  public Horizon horizon(int weeks, boolean sameDay) {
    ToIntFunction<LocalDate> ahead = day -> (int) ChronoUnit.DAYS.between(date, day);
    return new Horizon(
        date,
        weeks,
        ahead.applyAsInt(planner.from()),
        ahead.applyAsInt(planner.noticeFrom()),
        forecast.rolling() ? null : ahead.applyAsInt(planner.until()),
        sameDay);
  }

  public PlanDays planDays() {
    return new PlanDays(date, planner.from(), planner.noticeFrom());
  }
}
