package org.slotwise.jobs.warehouse;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Prints a table as CSV, a partition at a time, in the order of its columns. */
public final class CsvExport {
  private static final Pattern FORMULA = Pattern.compile("(?s)[\\t\\r].*|\\s*[=+\\-@].*");
  private static final Pattern PLAIN_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

  private CsvExport() {}

  public static void write(Dataset<Row> rows, ZoneId zone, Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(rows.columns());
    Iterator<Row> sorted =
        rows.orderBy(Stream.of(rows.columns()).map(functions::col).toArray(Column[]::new))
            .toLocalIterator();
    while (sorted.hasNext()) {
      Row row = sorted.next();
      csv.writeRecord(
          IntStream.range(0, row.size()).mapToObj(c -> text(row.get(c), zone)).toList());
    }
    csv.flush();
  }

  private static String text(@Nullable Object value, ZoneId zone) {
    if (value instanceof Instant instant) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
          instant.truncatedTo(ChronoUnit.SECONDS).atZone(zone));
    }
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    // A spreadsheet would run such text as a formula. The apostrophe keeps it text.
    return value instanceof String text
            && FORMULA.matcher(text).matches()
            && !PLAIN_NUMBER.matcher(text).matches()
        ? "'" + text
        : Objects.toString(value, "");
  }
}
