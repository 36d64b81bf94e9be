package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;

/**
 * A split of a file with one JSON object a line. Its columns are all the keys that any line has.
 */
record JsonLinesPart(TextScan.Layout layout, TextScan.Split split, Header header) implements Part {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

  static List<Part> survey(SourceFile file, InputSettings settings) throws IOException {
    TextScan.Layout layout = TextScan.of(file, -1, settings);
    Set<String> keys = new LinkedHashSet<>();
    long lines = 0;
    boolean lastIsWhole = true;
    try (BufferedReader in = new BufferedReader(layout.open(new TextScan.Split(0, -1, 1)))) {
      for (String line = in.readLine();
          line != null && keys.size() <= Header.MOST_COLUMNS;
          line = in.readLine()) {
        Optional<JsonNode> object = parse(line);
        object.ifPresent(node -> node.fieldNames().forEachRemaining(keys::add));
        lines += line.isBlank() ? 0 : 1;
        lastIsWhole = object.isPresent() || line.isBlank();
      }
    }
    if (lines == 0) {
      return List.of();
    }
    if (keys.isEmpty()) {
      throw new BadInputException(
          "no line is a JSON object. Write one object a line, without an enclosing list.");
    }
    if (!lastIsWhole && layout.endsMidLine()) {
      throw new BadInputException(
          "it ends in the middle of a line, so it looks cut short. Export it again; the published"
              + " plan stays as it is.");
    }
    Header header = new Header(List.copyOf(keys), settings);
    return layout.splits().stream()
        .<Part>map(split -> new JsonLinesPart(layout, split, header))
        .toList();
  }

  static Optional<JsonNode> parse(String line) {
    try {
      return Optional.of(JSON.readTree(line)).filter(JsonNode::isObject);
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }

  /** Reads a split's lines that are not blank. */
  static Cursor lines(TextScan.Layout layout, TextScan.Split split, LineReader reader)
      throws IOException {
    BufferedReader in = new BufferedReader(layout.open(split));
    return new Cursor() {
      private long number = split.firstLine() - 1;

      @Override
      public @Nullable RawRow next() throws IOException {
        for (String line = in.readLine(); line != null; line = in.readLine()) {
          number++;
          if (!line.isBlank()) {
            Optional<JsonNode> object = parse(line);
            RawRow row =
                object.isPresent()
                    ? reader.read(number, line, object.get())
                    : RawRow.of(
                        RawRow.Kind.MALFORMED,
                        layout.file().name(),
                        number,
                        line,
                        "is not a JSON object. Write one object a line, with each key once.");
            if (row != null) {
              return row;
            }
          }
        }
        return null;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }

  /** Turns a line into a row, or into null if it belongs to another input. */
  @FunctionalInterface
  interface LineReader {
    @Nullable RawRow read(long number, String line, JsonNode object);
  }

  @Override
  public String name() {
    return layout.file().name();
  }

  @Override
  public String detected() {
    return "JSON Lines (" + layout.describe() + ")";
  }

  @Override
  public Cursor open() throws IOException {
    return lines(
        layout,
        split,
        (number, line, object) ->
            header.row(
                name(),
                number,
                header.names().stream().map(key -> text(object.path(key))).toList(),
                line));
  }

  private static String text(JsonNode value) {
    if (value.isFloatingPointNumber() && Math.abs(value.decimalValue().scale()) < 100) {
      return value.decimalValue().stripTrailingZeros().toPlainString();
    }
    return value.isContainerNode() ? value.toString() : value.isNull() ? "" : value.asText();
  }
}
