package org.slotwise.jobs.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.summary.RunSummary;
import org.slotwise.jobs.warehouse.Damage;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code slotwise} command. */
@Command(
    name = "slotwise",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description = "Books waiting lists into clinic calendars, allowing for no-shows.",
    subcommands = {
      RunCommand.class,
      CheckCommand.class,
      BacktestCommand.class,
      WhatIfCommand.class,
      SimulateCommand.class,
      ExportCommand.class,
      VerifyCommand.class,
      GenerateCommand.class,
      SolveCommand.class
    },
    footer = {
      "%nThe launcher also has submit, for spark-submit, and class-archive, which makes later"
          + " starts quicker."
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "1:a bug or an infrastructure failure",
      "2:bad input or configuration, or a damaged warehouse; nothing published",
      "3:published, but some practitioners got a fallback plan or none"
    })
public final class Main {
  private Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Slotwise " + RunSummary.VERSION};
    }
  }

  public static void main(String[] args) {
    int status =
        execute(
            new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8))),
            new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
            args);
    boolean guest = status != 0 && Sparks.guest();
    // Under YARN a stopped context reads as success, so a failure leaves it running.
    if (status == 0 || guest) {
      Sparks.stop();
    }
    // An exit would end the host too, and YARN would report a status of its own.
    if (guest || (status != 0 && Sparks.inYarnContainer())) {
      throw new ExitStatusException(status);
    }
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Runs a command in this JVM, on the Spark session that it has, and gives the exit status. */
  static int execute(PrintWriter out, PrintWriter err, String... args) {
    try {
      return new CommandLine(new Main())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setExecutionExceptionHandler((e, command, parsed) -> explain(e, err))
          .execute(args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Only a bug gets a stack trace. */
  private static int explain(Exception e, PrintWriter err) {
    Throwable mistake =
        ExceptionUtils.getThrowableList(e).stream()
            .filter(cause -> cause instanceof BadInputException || cause instanceof Damage)
            .findFirst()
            .orElse(null);
    Throwable failure = e instanceof UncheckedIOException ? e.getCause() : e;
    if (mistake != null) {
      err.println(mistake.getMessage());
      return 2;
    }
    if (failure instanceof IOException) {
      err.println(failure.getClass() == IOException.class ? failure.getMessage() : failure);
    } else {
      e.printStackTrace(err);
    }
    return 1;
  }
}
