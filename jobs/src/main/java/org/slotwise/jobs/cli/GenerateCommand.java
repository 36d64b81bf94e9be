package org.slotwise.jobs.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.generate.Blueprint;
import org.slotwise.jobs.generate.ClinicWriter;
import org.slotwise.jobs.generate.SlotEffect;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a synthetic clinic. */
@Command(
    name = "generate",
    description = "Writes a synthetic clinic, with a clinic.conf that runs as it is.",
    showDefaultValues = true)
final class GenerateCommand implements Callable<Integer> {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder, or one that generate wrote.",
      showDefaultValue = CommandLine.Help.Visibility.NEVER)
  String out = "";

  @Option(names = "--practitioners", paramLabel = "N", description = "Each has 70 slots a week.")
  int practitioners = 10;

  @Option(
      names = "--visits",
      paramLabel = "N",
      description =
          "Rows of visits, bookings included. The default is 2,000 for each practitioner.")
  @Nullable Long visits;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same files.")
  long seed = 1;

  @Option(names = "--date", paramLabel = "YYYY-MM-DD", description = "The clinic's run date.")
  String date = "2026-03-09";

  @Option(
      names = "--no-slot-effect",
      description = "Make weekday and time of day irrelevant to who shows.")
  boolean noSlotEffect;

  @Option(
      names = "--slot-effect-by",
      paramLabel = "FEATURE",
      description =
          "What decides a patient's best weekday and time of day: age, distance, diagnosis or sex."
              + " The default is age.")
  @Nullable String slotEffectBy;

  @Option(
      names = "--calendar",
      description =
          "Add lengths, kept slots, rotas, sites, courses, follow-on visits, targets, skills, caps,"
              + " classes, rooms and interpreters.")
  boolean calendar;

  @Option(
      names = "--no-show-rate",
      paramLabel = "SHARE",
      description = "About this share of appointments are missed.")
  double noShowRate = Blueprint.USUAL_NO_SHOW_RATE;

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Blueprint blueprint =
        new Blueprint(
            practitioners,
            requireNonNullElse(visits, 2000L * practitioners),
            seed,
            ClinicOptions.date(date),
            slotEffect(),
            calendar,
            noShowRate);
    String conf = ClinicWriter.write(Sparks.context(), blueprint, out);
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "Wrote a synthetic clinic of %,d practitioners and %,d visits. Run it with:%n "
                + " bin/slotwise run --conf %s%n",
            practitioners,
            blueprint.visits(),
            conf);
    return 0;
  }

  private SlotEffect slotEffect() {
    if (slotEffectBy == null) {
      return noSlotEffect ? SlotEffect.NONE : SlotEffect.AGE;
    }
    if (noSlotEffect) {
      throw new BadInputException(
          "--slot-effect-by and --no-slot-effect contradict each other. Give one of them.");
    }
    return Stream.of(SlotEffect.values())
        .filter(effect -> effect != SlotEffect.NONE && effect.name().equalsIgnoreCase(slotEffectBy))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--slot-effect-by is \""
                        + slotEffectBy
                        + "\". Give age, distance, diagnosis or sex."));
  }
}
