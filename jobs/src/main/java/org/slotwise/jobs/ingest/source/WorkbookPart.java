package org.slotwise.jobs.ingest.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;

/** The sheet of an xlsx workbook that holds an input. Its lines are the sheet's row numbers. */
record WorkbookPart(SourceFile file, boolean strict, String sheet, int headerLine, Header header)
    implements Part {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|\\\\.|General");

  private static final long MOST_BYTES = 500L << 20;
  private static final Pattern ISO_TIME =
      Pattern.compile("(?:(\\d{4}-\\d\\d-\\d\\d)T|T)?(\\d\\d:\\d\\d:\\d\\d)(?:\\.(\\d)\\d*)?Z?");

  static List<Part> survey(SourceFile file, InputSettings settings) throws IOException {
    if (file.bytes() > MOST_BYTES) {
      throw new BadInputException(
          "it is larger than the limit of 500 MB for a workbook. Export it as CSV.");
    }
    boolean strict;
    try {
      strict = StrictWorkbook.isOne(bytes(file));
    } catch (ZipException e) {
      throw broken();
    }
    List<WorkbookPart> found = new ArrayList<>();
    List<BadInputException> mistakes = new ArrayList<>();
    try (ReadableWorkbook book = open(file, strict)) {
      List<Sheet> unread = new ArrayList<>();
      for (Sheet sheet : sheets(book, settings)) {
        try {
          of(file, strict, book, sheet, settings)
              .ifPresentOrElse(found::add, () -> unread.add(sheet));
        } catch (BadInputException e) {
          mistakes.add(e.at("sheet " + sheet.getName()));
          unread.add(sheet);
        }
      }
      if (found.isEmpty() && !mistakes.isEmpty()) {
        throw mistakes.get(0);
      }
      if (!found.isEmpty() && found.stream().allMatch(part -> part.header().ofTheDesk())) {
        for (Sheet sheet : unread) {
          refuseIfSpoilt(book, sheet, settings);
        }
      } else if (found.size() > 1) {
        throw new BadInputException(
            found.size()
                + " of its sheets have the columns of "
                + settings.input().key()
                + ". Name one in "
                + settings.key("sheet")
                + ".");
      }
    }
    return List.copyOf(found);
  }

  /** Those that may hold the input. A clerk may hide a sheet of contacts that is finished. */
  private static List<Sheet> sheets(ReadableWorkbook book, InputSettings settings) {
    List<Sheet> sheets =
        book.getSheets()
            .filter(
                sheet ->
                    settings.form().sheet() == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                            || settings.input() == Input.CONTACTS
                        : sheet.getName().equalsIgnoreCase(settings.form().sheet()))
            .toList();
    if (sheets.isEmpty()) {
      throw new BadInputException(
          "it has no sheet \""
              + settings.form().sheet()
              + "\". Set "
              + settings.key("sheet")
              + " to one of: "
              + book.getSheets().map(Sheet::getName).collect(Collectors.joining(", "))
              + ".");
    }
    return sheets;
  }

  /** Empty for a blank sheet, and for a hidden one that is neither named nor the desk's. */
  private static Optional<WorkbookPart> of(
      SourceFile file, boolean strict, ReadableWorkbook book, Sheet sheet, InputSettings settings)
      throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      List<Row> top = rows.limit(Grid.MOST_TITLE_ROWS).toList();
      List<List<String>> texts = top.stream().map(cells -> fields(book, cells, 0)).toList();
      int row = Grid.headerRow(texts, settings);
      return row >= 0
              && (sheet.getVisibility() == SheetVisibility.VISIBLE
                  || settings.form().sheet() != null
                  || DeskSheet.resembles(texts.get(row), settings))
          ? Optional.of(
              new WorkbookPart(
                  file,
                  strict,
                  sheet.getName(),
                  top.get(row).getRowNum(),
                  new Header(texts.get(row), settings)))
          : Optional.empty();
    }
  }

  private static void refuseIfSpoilt(ReadableWorkbook book, Sheet sheet, InputSettings settings)
      throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      if (DeskSheet.spoilt(rows.map(cells -> fields(book, cells, 0)).iterator(), settings)) {
        throw new BadInputException(
            "sheet "
                + sheet.getName()
                + ": a heading has been changed or removed, so its results cannot be read. Put back"
                + " the first row, as a new export of desk has it.");
      }
    }
  }

  private static byte[] bytes(SourceFile file) throws IOException {
    try (InputStream in = file.open()) {
      return in.readAllBytes();
    }
  }

  private static ReadableWorkbook open(SourceFile file, boolean strict) throws IOException {
    byte[] bytes = bytes(file);
    try {
      return new ReadableWorkbook(
          new ByteArrayInputStream(strict ? StrictWorkbook.readable(bytes) : bytes),
          new ReadingOptions(true, true));
    } catch (IOException | ExcelReaderException e) {
      throw broken();
    }
  }

  private static BadInputException broken() {
    return new BadInputException(
        "it is not a whole xlsx workbook. Save it again as xlsx, without a password.");
  }

  private static List<String> fields(ReadableWorkbook book, Row row, int width) {
    LocalDateTime dayZero =
        book.isDate1904()
            ? LocalDateTime.of(1904, 1, 1, 0, 0)
            : LocalDateTime.of(1899, 12, 30, 0, 0);
    return IntStream.range(0, Math.max(width, row.getCellCount()))
        .mapToObj(c -> row.hasCell(c) ? text(row.getCell(c), dayZero) : "")
        .toList();
  }

  /** Strict workbooks write 08:30 as 08:29:59.9999998, and some add a Z that means nothing. */
  private static String rounded(String text) {
    Matcher iso = ISO_TIME.matcher(text);
    if (!iso.matches()) {
      return text;
    }
    try {
      LocalDateTime when =
          LocalDateTime.parse(Objects.toString(iso.group(1), "1899-12-30") + "T" + iso.group(2))
              .plusSeconds(iso.group(3) != null && iso.group(3).charAt(0) >= '5' ? 1 : 0);
      return when.getYear() < 1900 ? when.toLocalTime().toString() : when.toString();
    } catch (DateTimeParseException e) {
      return text;
    }
  }

  /** A cell as the user sees it, except that dates and times are written in ISO form. */
  private static String text(Cell cell, LocalDateTime dayZero) {
    if (cell.getType() == CellType.ERROR) {
      return Objects.toString(cell.getRawValue(), "#ERROR");
    }
    String format =
        LITERALS
            .matcher(Objects.toString(cell.getDataFormatString(), ""))
            .replaceAll("")
            .toLowerCase(Locale.ROOT);
    boolean temporal = format.matches(".*[dyhms].*");
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return temporal && cell.getType() == CellType.FORMULA
          ? rounded(cell.getText())
          : cell.getText();
    }
    if (temporal && number.signum() >= 0 && number.doubleValue() < 1e6) {
      LocalDateTime when = dayZero.plusSeconds(Math.round(number.doubleValue() * 86_400));
      if (number.doubleValue() > 1) {
        return format.matches(".*[hs].*") || !when.toLocalTime().equals(LocalTime.MIDNIGHT)
            ? when.toString()
            : when.toLocalDate().toString();
      }
      // Day zero is how a blank looks after a formula, whichever year the workbook counts from.
      return (format.matches(".*[dy].*") ? "1899-12-30T" : "") + when.toLocalTime();
    }
    String digits = number.stripTrailingZeros().toPlainString();
    return format.matches("0+") && digits.matches("\\d+")
        ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
        : digits;
  }

  @Override
  public String name() {
    return header.ofTheDesk() ? file.name() + ", sheet " + sheet : file.name();
  }

  @Override
  public String detected() {
    return header.ofTheDesk()
        ? "xlsx (the desk's workbook)"
        : "xlsx (sheet " + sheet + ", header on row " + headerLine + ")";
  }

  @Override
  public Cursor open() throws IOException {
    ReadableWorkbook book = open(file, strict);
    Iterator<Row> rows = book.findSheet(sheet).orElseThrow().openStream().iterator();
    return new Cursor() {
      @Override
      public @Nullable RawRow next() {
        while (rows.hasNext()) {
          Row cells = rows.next();
          List<String> all = fields(book, cells, header.names().size());
          // A clerk may write notes to the right of the last column.
          List<String> fields = header.ofTheDesk() ? all.subList(0, header.names().size()) : all;
          RawRow row =
              cells.getRowNum() > headerLine
                  ? Grid.row(header, name(), cells.getRowNum(), fields, Grid.join(fields, ','))
                  : null;
          if (row != null) {
            return row;
          }
        }
        return null;
      }

      @Override
      public void close() throws IOException {
        book.close();
      }
    };
  }
}
