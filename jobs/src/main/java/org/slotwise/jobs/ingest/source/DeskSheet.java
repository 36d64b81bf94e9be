package org.slotwise.jobs.ingest.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.values.ContactResult;

/** The headings by which a sheet of the desk's workbook is read back as contacts. */
public final class DeskSheet {
  public static final String RESULT = "Result";
  public static final String DONE = "Done";
  public static final String DATE = "Date of contact";
  public static final String REQUEST = "Request";
  public static final String BOOKING = "Booking";
  public static final String OFFERED = "Time offered";
  public static final String WITH = "With";

  private static final Map<String, String> COLUMNS =
      Map.of(
          Words.folded(RESULT), "result",
          Words.folded(DATE), "contacted_at",
          Words.folded(REQUEST), "request_id",
          Words.folded(BOOKING), "appointment_id",
          Words.folded(OFFERED), "offered_at",
          Words.folded(WITH), "practitioner_id");

  private DeskSheet() {}

  static boolean is(List<String> headings, InputSettings settings) {
    return resembles(headings, settings) && has(headings, RESULT) && has(headings, DATE);
  }

  /**
   * Whether it takes results, even if a heading has been spoilt. A clinic's own file may have such
   * headings too, and then the settings map them.
   */
  static boolean resembles(List<String> headings, InputSettings settings) {
    return settings.input() == Input.CONTACTS
        && settings.columns().isEmpty()
        && settings.sql().columns().isEmpty()
        && !has(headings, "contacted_at")
        && (has(headings, RESULT) || has(headings, DATE));
  }

  /**
   * Whether a sheet that cannot be read may hold results. One that has only a box to tick holds
   * none.
   */
  static boolean spoilt(Iterator<List<String>> rows, InputSettings settings) {
    while (rows.hasNext()) {
      List<String> row = rows.next();
      if (resembles(row, settings)
          || row.stream().anyMatch(cell -> ContactResult.of(cell) != null)) {
        return true;
      }
      if (has(row, DONE) && has(row, REQUEST)) {
        return false;
      }
    }
    return false;
  }

  private static boolean has(List<String> headings, String heading) {
    return headings.stream().map(Words::folded).anyMatch(Words.folded(heading)::equals);
  }

  /** The column of contacts for each heading. Those that only the clerk reads have no name. */
  static List<String> columns(List<String> headings) {
    return headings.stream().map(one -> COLUMNS.getOrDefault(Words.folded(one), "")).toList();
  }

  /** Whether a file is a workbook with any result filled in. */
  public static boolean anyResultIn(Path file) {
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      for (Sheet sheet : book.getSheets().toList()) {
        try (Stream<Row> rows = sheet.openStream()) {
          if (anyResult(rows.iterator())) {
            return true;
          }
        }
      }
      return false;
    } catch (IOException | ExcelReaderException e) {
      return false;
    }
  }

  private static boolean anyResult(Iterator<Row> rows) {
    int column = -1;
    while (rows.hasNext()) {
      Row row = rows.next();
      List<String> cells =
          IntStream.range(0, row.getCellCount())
              .mapToObj(c -> row.hasCell(c) ? row.getCellText(c) : "")
              .toList();
      if (column < 0) {
        column = cells.indexOf(RESULT);
      } else if (column < cells.size() && !cells.get(column).isBlank()) {
        return true;
      }
    }
    return false;
  }

  /** A task that has no result was not done, and is no contact. */
  static RawRow row(Header header, String source, long line, List<String> fields, String asRead) {
    Predicate<String> filled =
        column -> {
          int at = header.names().indexOf(column);
          return at >= 0 && at < fields.size() && !fields.get(at).isBlank();
        };
    RawRow row = header.row(source, line, fields, asRead);
    if (!filled.test("result")) {
      return row.skipped("");
    }
    return filled.test("request_id") || filled.test("appointment_id")
        ? row
        : row.skipped(
            "results that name no request or booking, so they were not used. Export the visits"
                + " with appointment_id");
  }
}
