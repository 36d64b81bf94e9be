package org.slotwise.jobs.solve;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Fields;

/**
 * Answers one JSON problem a line. It stops at the first bad line, after answering those before.
 */
public final class ProblemLines {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  private ProblemLines() {}

  /**
   * Writes an answer to {@code out} for each problem in {@code in}, which errors call {@code
   * source}.
   */
  public static void solve(Model model, String source, BufferedReader in, PrintWriter out)
      throws IOException {
    int number = 0;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      number++;
      if (line.isBlank()) {
        continue;
      }
      try {
        out.println(answer(model, parse(line)));
        out.flush();
      } catch (BadInputException e) {
        throw e.at(source + ", line " + number);
      }
    }
  }

  private static JsonNode parse(String line) {
    try {
      return JSON.readTree(line);
    } catch (JsonProcessingException e) {
      throw new BadInputException(
          "this is not valid JSON ("
              + e.getOriginalMessage().replaceAll("\\s*\\(start marker[\\s\\S]*", "")
              + ").\nWrite each problem as one JSON object on one line.");
    }
  }

  /** A problem may be bare, or wrapped as {@code input} beside a {@code name} that is echoed. */
  private static ObjectNode answer(Model model, JsonNode line) {
    ObjectNode answer = JSON.createObjectNode();
    if (line.has("name")) {
      answer.set("name", ((ObjectNode) line).remove("name"));
    }
    long started = System.nanoTime();
    model.solve(new Fields(line.has("input") ? line.get("input") : line), answer);
    return answer.put("seconds", Math.round((System.nanoTime() - started) / 1e3) / 1e6);
  }
}
