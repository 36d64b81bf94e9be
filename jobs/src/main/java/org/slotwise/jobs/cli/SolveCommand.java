package org.slotwise.jobs.cli;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.solve.Model;
import org.slotwise.jobs.solve.ProblemLines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Answers what-if questions without Spark. */
@Command(name = "solve", description = "Solves one JSON problem a line, without Spark.")
final class SolveCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "booking, overbooking, call-in, spacing, capacity, timing or rescheduling.")
  String model = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "The problems. The default is standard input.")
  String file = "-";

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    Model chosen = Words.choice("MODEL", model, Model.class);
    boolean piped = file.equals("-");
    if (!piped && (!Files.isReadable(Path.of(file)) || Files.isDirectory(Path.of(file)))) {
      throw new BadInputException("There is no readable file at " + file + ". Check the path.");
    }
    try (InputStream bytes =
        new BufferedInputStream(piped ? System.in : Files.newInputStream(Path.of(file)))) {
      ProblemLines.solve(
          chosen, piped ? "standard input" : file, text(bytes), spec.commandLine().getOut());
    } catch (CharacterCodingException e) {
      throw new BadInputException(
          (piped ? "Standard input" : file) + " is not UTF-8 text. Save it as UTF-8.");
    }
    return 0;
  }

  /** Windows tools put a byte-order mark first, and some write UTF-16. */
  private static BufferedReader text(InputStream bytes) throws IOException {
    bytes.mark(1);
    int first = bytes.read();
    bytes.reset();
    bytes.skipNBytes(first == 0xEF ? 3 : 0);
    return new BufferedReader(
        new InputStreamReader(
            bytes,
            (first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).newDecoder()));
  }
}
