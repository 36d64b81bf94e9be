package org.slotwise.jobs.config;

import java.io.Serializable;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.simulation.Baseline;
import org.slotwise.internal.simulation.Contender;
import org.slotwise.internal.simulation.Desk;
import org.slotwise.internal.simulation.Phoning;
import org.slotwise.planning.PlannerName;
import org.slotwise.scenario.Distribution;
import org.slotwise.simulation.Policy;

/**
 * The {@code simulation} block.
 *
 * @param policies the first is the baseline
 * @param load demand as a share of what the calendar can see; null to go by {@code requestsAWeek}
 * @param practitioners as {@link Words#name} spells them; empty for everyone
 * @param period null unless this is a replay
 */
public record SimulationSettings(
    List<SimulationSettings.Named> policies,
    int weeks,
    int replications,
    List<String> practitioners,
    @Nullable Distribution requestsAWeek,
    @Nullable Integer listWeeks,
    double rejoinShare,
    int noticeWeeks,
    @Nullable String truth,
    SimulationSettings.Mode mode,
    @Nullable Double load,
    @Nullable Double urgentShare,
    SimulationSettings.@Nullable Period period)
    implements Serializable {
  private static final int MOST_REQUESTS_A_WEEK = 10_000;
  private static final int MOST_LOAD = 5;
  private static final int MOST_YEARS_BACK = 10;

  /**
   * A policy, under its planner's name or its variant's.
   *
   * @param settings as of the first night
   */
  public record Named(String name, Contender contender, Desk desk, Settings settings)
      implements Serializable {
    /**
     * With postponing for those in {@code rescheduling.for}, or for everyone if that is the
     * baseline's own policy.
     *
     * @param specialties by practitioner
     */
    public Contender contender(Map<String, String> specialties) {
      ReschedulingSettings rules = settings.rescheduling();
      return contender.postponing(
          specialties.entrySet().stream()
              .filter(
                  one ->
                      contender.baseline() == Baseline.DYNAMIC
                          || rules.covers(one.getKey(), one.getValue()))
              .collect(Collectors.toMap(Map.Entry::getKey, one -> rules.terms())));
    }
  }

  /** The days whose requests are replayed, both included. */
  public record Period(LocalDate from, LocalDate until) implements Serializable {}

  /** How often plans are made, and for whom. */
  public enum Mode {
    WEEKLY,
    NIGHTLY,
    REPLAY
  }

  public static SimulationSettings read(SettingsFile file, Clock clock) {
    Settings now = file.settings(clock);
    Fields block =
        now.block("simulation")
            .only(
                "planners",
                "variants",
                "weeks",
                "replications",
                "practitioners",
                "requests_a_week",
                "list_weeks",
                "rejoin_share",
                "notice_weeks",
                "truth",
                "mode",
                "load",
                "overbooking_rate",
                "nightly",
                "from",
                "until");
    Period period =
        block.get("mode").choice(Mode.class) == Mode.REPLAY ? period(block, now.date()) : null;
    SettingsFile first = period == null ? file : firstNight(file, now, period);
    Fields nightly =
        block
            .get("nightly")
            .only(
                "take_up_share",
                "decline_share",
                "cancel_share",
                "urgent_share",
                "calls",
                "standby");
    if (block.has("load")
        && (block.has("requests_a_week") || block.get("load").nonNegative() > MOST_LOAD)) {
      throw block
          .get("load")
          .mistake("a number up to " + MOST_LOAD + ", with simulation.requests_a_week unset");
    }
    Fields variants = block.get("variants");
    List<String> names =
        block
            .find("planners")
            .map(list -> list.oneOrMore().stream().map(Fields::text).toList())
            .orElseGet(
                () ->
                    period == null
                        ? usual(variants.names())
                        : Stream.concat(
                                Stream.of(Words.hyphenated(now.planner().chosen().name())),
                                variants.names().stream())
                            .toList());
    if (names.isEmpty()) {
      throw block.get("planners").mistake("at least one planner");
    }
    if (period != null && names.contains("actual")) {
      throw block
          .get("variants")
          .mistake("variants with other names than actual, which stands for what the clinic did");
    }
    return new SimulationSettings(
        names.stream()
            .distinct()
            .map(name -> named(name, varied(first, variants, name).settings(clock), block))
            .toList(),
        block.get("weeks").between(1, 520),
        block.get("replications").between(2, 1000),
        block
            .find("practitioners")
            .map(list -> list.oneOrMore().stream().map(one -> Words.name(one.text())).toList())
            .orElse(List.of()),
        block.find("requests_a_week").map(SimulationSettings::requests).orElse(null),
        block.find("list_weeks").map(weeks -> weeks.between(0, 104)).orElse(null),
        block.get("rejoin_share").probability(),
        block.get("notice_weeks").between(1, 52),
        block.find("truth").map(path -> file.resolve(path.text())).orElse(null),
        block.get("mode").choice(Mode.class),
        block.find("load").map(Fields::nonNegative).orElse(null),
        nightly.find("urgent_share").map(Fields::probability).orElse(null),
        period);
  }

  private static Period period(Fields block, LocalDate today) {
    if (!block.has("from")) {
      throw new BadInputException(
          "simulation.mode is replay, and simulation.from is not set. Set it to the first day to"
              + " replay.");
    }
    LocalDate from = block.get("from").date();
    if (!from.isBefore(today) || from.isBefore(today.minusYears(MOST_YEARS_BACK))) {
      throw block
          .get("from")
          .mistake("a day in the " + MOST_YEARS_BACK + " years before the run date, " + today);
    }
    LocalDate until = block.find("until").map(Fields::date).orElse(today.minusDays(1));
    if (until.isBefore(from) || !until.isBefore(today)) {
      throw block
          .get("until")
          .mistake(
              "a day from simulation.from, " + from + ", to the day before the run date, " + today);
    }
    return new Period(from, until);
  }

  /**
   * The settings as of the first night replayed, which plans as many days ahead as tonight would.
   */
  public static SettingsFile firstNight(SettingsFile file, Settings now, Period period) {
    Horizon days = now.horizon(1, false);
    SettingsFile then = file.with("date=" + period.from()).with("planner.from=" + days.fromDays());
    return days.untilDays() == null ? then : then.with("planner.until=" + days.untilDays());
  }

  private static List<String> usual(List<String> variants) {
    return variants.isEmpty()
        ? planners()
        : Stream.concat(Stream.of(Words.hyphenated(PlannerName.FIRST_AVAILABLE)), variants.stream())
            .toList();
  }

  private static List<String> planners() {
    return Stream.of(PlannerName.values()).map(Words::hyphenated).toList();
  }

  private static Distribution requests(Fields field) {
    Distribution requests = Distributions.read(field);
    if (requests.mean() < 0 || requests.mean() + requests.deviation() > MOST_REQUESTS_A_WEEK) {
      throw field.mistake("from 0 to " + MOST_REQUESTS_A_WEEK + " requests");
    }
    return requests;
  }

  private static SettingsFile varied(SettingsFile file, Fields variants, String name) {
    if (variants.has(name)) {
      Fields variant =
          variants
              .get(name)
              .only("planner", "prices", "rescheduling", "outreach", "calls", "standby");
      SettingsFile varied = file;
      for (String block : variant.names()) {
        varied =
            varied.with(
                (block.matches("calls|standby") ? "simulation.nightly." : "")
                    + block
                    + "="
                    + variant.get(block).json());
      }
      return varied;
    }
    if (baseline(name).isPresent()) {
      return file;
    }
    if (!planners().contains(name)) {
      throw new BadInputException(
          "simulation.planners has \""
              + name
              + "\", which is not a planner, a baseline or a variant. Did you mean "
              + Words.nearest(
                  name,
                  Stream.of(
                          planners().stream(),
                          Stream.of(Baseline.values()).map(Words::hyphenated),
                          variants.names().stream())
                      .flatMap(some -> some)
                      .toList())
              + "?");
    }
    return file.with("planner.name=" + name);
  }

  private static Optional<Baseline> baseline(String name) {
    return Stream.of(Baseline.values())
        .filter(one -> Words.hyphenated(one).equals(name))
        .findFirst();
  }

  private static Named named(String name, Settings settings, Fields block) {
    PlannerSettings planner = settings.planner();
    Fields nightly = block.get("nightly");
    return new Named(
        name,
        new Contender(
            new Policy(
                planner.chosen().name(),
                planner.options(),
                planner.rules(),
                settings.session().configured().rules().prices()),
            block.get("variants").has(name) ? null : baseline(name).orElse(null),
            block.get("overbooking_rate").probability(),
            planner.demand().dayPrice(),
            planner.demand().leaveRoom(),
            planner.leastGain(),
            planner.due().bookOverdue(),
            planner.demand().holdForUrgent(),
            planner.inpatients(),
            Map.of()),
        new Desk(
            nightly.get("take_up_share").probability(),
            nightly.get("decline_share").probability(),
            nightly.get("cancel_share").probability(),
            phoning(settings)),
        settings);
  }

  private static Phoning phoning(Settings settings) {
    Fields nightly = settings.block("simulation").get("nightly");
    DeskSettings desk = settings.desk();
    return new Phoning(
        nightly.get("calls").choice(Phoning.Calls.class),
        desk.capacity(),
        desk.workingDaysAhead(),
        desk.callEffect(),
        nightly.get("standby").flag() ? desk.standbyPatients() : 0,
        desk.acceptance());
  }
}
