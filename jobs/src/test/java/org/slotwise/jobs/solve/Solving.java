package org.slotwise.jobs.solve;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.slotwise.jobs.config.Words;

/** Runs {@code solve} on text, and loads the reference cases. */
final class Solving {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Solving() {}

  static JsonNode solve(Model model, String problem) {
    StringWriter out = new StringWriter();
    try {
      ProblemLines.solve(
          model,
          "problems.jsonl",
          new BufferedReader(new StringReader(problem)),
          new PrintWriter(out));
      return JSON.readTree(out.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A test for each case in {@code reference/MODEL.jsonl}, given the case and the answer to it. */
  static Stream<DynamicTest> referenceCases(Model model, BiConsumer<JsonNode, JsonNode> check)
      throws IOException {
    String name = "/reference/" + Words.hyphenated(model) + ".jsonl";
    try (InputStream in = requireNonNull(Solving.class.getResourceAsStream(name), name)) {
      List<JsonNode> cases = JSON.readerFor(JsonNode.class).<JsonNode>readValues(in).readAll();
      assertThat(cases).isNotEmpty();
      return cases.stream()
          .map(
              reference ->
                  DynamicTest.dynamicTest(
                      reference.get("name").asText(),
                      () ->
                          check.accept(
                              reference, solve(model, reference.get("input").toString()))));
    }
  }
}
