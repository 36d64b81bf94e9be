package org.slotwise.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.concurrent.Callable;
import org.slotwise.jobs.config.SettingsFile;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.predict.SavedModels;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.warehouse.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Checks a warehouse. */
@Command(name = "verify", description = "Checks every table and model of a warehouse for damage.")
final class VerifyCommand implements Callable<Integer> {
  @Option(names = "--warehouse", paramLabel = "DIR", description = "The default is ./warehouse.")
  String path = SettingsFile.DEFAULT_WAREHOUSE;

  @Option(
      names = "--repair",
      description =
          "Mend what can be mended, and move the rest to _damaged. Run nothing else meanwhile.")
  boolean repair;

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    Verification verification =
        new Verification(Sparks.hadoop(), path, repair, Clock.systemUTC().instant(), out::println);
    int runs = 0;
    for (Publication publication : Publication.values()) {
      runs += verification.publication(publication.ledgerTable(), publication.tables());
    }
    new SavedModels(verification.warehouse(), false).verify(verification);

    int found = verification.findings();
    out.println(
        "Checked "
            + Words.counted(runs, "{run|runs}")
            + " in "
            + verification.warehouse()
            + ". "
            + (found == 0
                ? "Nothing is damaged."
                : Words.counted(found, "{fault was|faults were}")
                    + (repair
                        ? " found and dealt with, and nothing was deleted."
                        : " found. Restore the warehouse from a backup, or run this again with"
                            + " --repair.")));
    return found == 0 || repair ? 0 : 2;
  }
}
