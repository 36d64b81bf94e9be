package org.slotwise.jobs.ingest.source;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;

/** A split of a delimited text file. */
record CsvPart(
    TextScan.Layout layout, TextScan.Split split, char delimiter, long headerLine, Header header)
    implements Part {
  private static final int HEAD_BYTES = 1 << 18;
  private static final Pattern SEP_LINE =
      Pattern.compile("(?i)\"?sep=([^\\r\\n\"])\"?[^\\w\\r\\n]*[\\r\\n]");

  static List<Part> survey(SourceFile file, InputSettings settings) throws IOException {
    byte[] bytes = file.head(HEAD_BYTES);
    Charset guess = TextScan.declared(bytes, settings).orElse(StandardCharsets.UTF_8);
    String head = text(bytes, guess);
    if (head.isBlank()) {
      return List.of();
    }
    if (head.indexOf('\0') >= 0) {
      throw new BadInputException(
          "it is not a text file. Save it as CSV or xlsx, or set " + settings.key("format") + ".");
    }
    if (head.stripLeading().regionMatches(true, 0, "BEGIN:VCALENDAR", 0, 15)) {
      throw new BadInputException(
          "it is an iCalendar file, which Slotwise does not read. Export it as a table with a row"
              + " for each event and the columns "
              + settings.input().required().stream()
                  .map(choices -> choices.get(0))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    char delimiter = delimiter(head, settings);
    TextScan.Layout layout = TextScan.of(file, delimiter, settings);
    List<CsvRecord> top = top(text(bytes, Charset.forName(layout.charset())), delimiter);
    int row = Grid.headerRow(top.stream().map(CsvRecord::getFields).toList(), settings);
    Header header = new Header(row < 0 ? List.of() : top.get(row).getFields(), settings);
    return layout.splits().stream()
        .<Part>map(
            split ->
                new CsvPart(layout, split, delimiter, top.get(row).getStartingLineNumber(), header))
        .toList();
  }

  private static String text(byte[] bytes, Charset charset) {
    return new String(bytes, charset).replace("\ufeff", "");
  }

  private static char delimiter(String head, InputSettings settings) {
    Matcher sep = SEP_LINE.matcher(head);
    if (settings.form().delimiter() != null) {
      return settings.form().delimiter();
    }
    if (sep.lookingAt()) {
      return sep.group(1).charAt(0);
    }
    return Stream.of(',', ';', '\t', '|')
        .max(
            Comparator.comparingLong(
                candidate ->
                    top(head, candidate).stream()
                        .mapToLong(row -> Grid.score(row.getFields(), settings))
                        .max()
                        .orElse(0)))
        .orElseThrow();
  }

  private static List<CsvRecord> top(String head, char delimiter) {
    List<CsvRecord> rows = new ArrayList<>();
    try {
      reader(delimiter).allowExtraCharsAfterClosingQuote(true).ofCsvRecord(head).stream()
          .limit(Grid.MOST_TITLE_ROWS)
          .forEach(rows::add);
    } catch (CsvParseException e) {
      throw new BadInputException(
          "its first rows cannot be split into fewer than "
              + Header.MOST_COLUMNS
              + " columns. Check that it is CSV, with line breaks.");
    }
    return rows;
  }

  private static CsvReader.CsvReaderBuilder reader(char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .maxBufferSize(2 * TextScan.LONGEST_ROW);
  }

  @Override
  public String name() {
    return layout.file().name();
  }

  @Override
  public String detected() {
    return "CSV ("
        + layout.describe()
        + ", "
        + (delimiter == '\t' ? "tabs" : "'" + delimiter + "'")
        + ", header on line "
        + headerLine
        + ")";
  }

  @Override
  public Cursor open() throws IOException {
    return new Records(reader(delimiter).ofCsvRecord(layout.open(split)), this);
  }

  private static final class Records implements Cursor {
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final CsvPart part;
    private long line;

    Records(CsvReader<CsvRecord> reader, CsvPart part) {
      this.reader = reader;
      this.part = part;
      records = reader.iterator();
      line = part.split.firstLine();
    }

    @Override
    public @Nullable RawRow next() throws IOException {
      try {
        while (records.hasNext()) {
          CsvRecord record = records.next();
          line = record.getStartingLineNumber() + part.split.firstLine() - 1;
          RawRow row = line > part.headerLine ? row(record.getFields()) : null;
          if (row != null) {
            return row;
          }
        }
        return null;
      } catch (UncheckedIOException e) {
        throw e.getCause();
      } catch (CsvParseException e) {
        throw new BadInputException(
            "the row after line "
                + line
                + " has a stray double quote, or is longer than 1 MB. Within a quoted value, write"
                + " each double quote twice.");
      }
    }

    private @Nullable RawRow row(List<String> fields) {
      for (String field : fields) {
        if (field.indexOf('\n') + field.indexOf('\r') > -2
            && field.lines().skip(1).anyMatch(this::looksLikeARow)) {
          throw new BadInputException(
              "a double quote on line "
                  + line
                  + " swallows the rows after it. Close it, or remove it.");
        }
      }
      RawRow row =
          Grid.row(part.header, part.name(), line, fields, Grid.join(fields, part.delimiter));
      List<TextScan.Split> splits = part.layout.splits();
      if (row != null
          && row.kind() == RawRow.Kind.MALFORMED
          && fields.size() < part.header.names().size()
          && part.layout.endsMidLine()
          && part.split.equals(splits.get(splits.size() - 1))
          && !records.hasNext()) {
        throw new BadInputException(
            "it ends in the middle of line "
                + line
                + ", so it looks cut short. Export it again; the published plan stays as it is.");
      }
      return row;
    }

    private boolean looksLikeARow(String text) {
      return text.chars().filter(c -> c == part.delimiter).count()
          >= Math.max(3, part.header.names().size() - 1);
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
