package org.slotwise.jobs.config;

import java.io.Serializable;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.planning.PlannerName;
import org.slotwise.scenario.Distribution;
import org.slotwise.simulation.Policy;

/**
 * The {@code simulation} block.
 *
 * @param policies the first is the baseline
 * @param practitioners as {@link Words#name} spells them; empty for everyone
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
    @Nullable String truth)
    implements Serializable {
  private static final int MOST_REQUESTS_A_WEEK = 10_000;

  /** A policy, under its planner's name or its variant's. */
  public record Named(String name, Policy policy) implements Serializable {}

  public static SimulationSettings read(SettingsFile file, Clock clock) {
    Fields block =
        file.settings(clock)
            .block("simulation")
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
                "truth");
    Fields variants = block.get("variants");
    List<String> names =
        block
            .find("planners")
            .map(list -> list.oneOrMore().stream().map(Fields::text).toList())
            .orElseGet(() -> usual(variants.names()));
    if (names.isEmpty()) {
      throw block.get("planners").mistake("at least one planner");
    }
    return new SimulationSettings(
        names.stream()
            .distinct()
            .map(name -> new Named(name, policy(varied(file, variants, name).settings(clock))))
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
        block.find("truth").map(path -> file.resolve(path.text())).orElse(null));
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
      Fields variant = variants.get(name).only("planner", "prices");
      SettingsFile varied = file;
      for (String block : variant.names()) {
        varied = varied.with(block + "=" + variant.get(block).json());
      }
      return varied;
    }
    if (!planners().contains(name)) {
      throw new BadInputException(
          "simulation.planners has \""
              + name
              + "\", which is neither a planner nor a variant. Did you mean "
              + Words.nearest(
                  name, Stream.concat(planners().stream(), variants.names().stream()).toList())
              + "?");
    }
    return file.with("planner.name=" + name);
  }

  private static Policy policy(Settings settings) {
    PlannerSettings planner = settings.planner();
    return new Policy(
        planner.name(),
        planner.options(),
        planner.rules(),
        settings.session().configured().rules().prices());
  }
}
