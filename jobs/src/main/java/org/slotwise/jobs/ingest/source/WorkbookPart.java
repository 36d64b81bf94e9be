package org.slotwise.jobs.ingest.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.slotwise.jobs.config.InputSettings;

/** The sheet of an xlsx workbook that holds an input. Its lines are the sheet's row numbers. */
record WorkbookPart(SourceFile file, String sheet, int headerLine, Header header) implements Part {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|\\\\.|General");

  static List<Part> survey(SourceFile file, InputSettings settings) throws IOException {
    List<Part> found = new ArrayList<>();
    List<BadInputException> mistakes = new ArrayList<>();
    try (ReadableWorkbook book = open(file)) {
      List<Sheet> sheets =
          book.getSheets()
              .filter(
                  sheet ->
                      settings.sheet() == null
                          ? sheet.getVisibility() == SheetVisibility.VISIBLE
                          : sheet.getName().equalsIgnoreCase(settings.sheet()))
              .toList();
      if (sheets.isEmpty()) {
        throw new BadInputException(
            "it has no sheet \""
                + settings.sheet()
                + "\". Set "
                + settings.key("sheet")
                + " to one of: "
                + book.getSheets().map(Sheet::getName).collect(Collectors.joining(", "))
                + ".");
      }
      for (Sheet sheet : sheets) {
        try (Stream<Row> rows = sheet.openStream()) {
          List<Row> top = rows.limit(Grid.MOST_TITLE_ROWS).toList();
          int row = Grid.headerRow(top.stream().map(cells -> fields(cells, 0)).toList(), settings);
          if (row >= 0) {
            found.add(
                new WorkbookPart(
                    file,
                    sheet.getName(),
                    top.get(row).getRowNum(),
                    new Header(fields(top.get(row), 0), settings)));
          }
        } catch (BadInputException e) {
          mistakes.add(e.at("sheet " + sheet.getName()));
        }
      }
    }
    if (found.size() > 1) {
      throw new BadInputException(
          found.size()
              + " of its sheets have the columns of "
              + settings.input().key()
              + ". Name one in "
              + settings.key("sheet")
              + ".");
    }
    if (found.isEmpty() && !mistakes.isEmpty()) {
      throw mistakes.get(0);
    }
    return found;
  }

  private static ReadableWorkbook open(SourceFile file) throws IOException {
    byte[] bytes;
    try (InputStream in = file.open()) {
      bytes = in.readAllBytes();
    }
    try {
      return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
    } catch (IOException | ExcelReaderException e) {
      throw new BadInputException(
          "it is not a whole xlsx workbook. Save it again as xlsx, without a password.");
    }
  }

  private static List<String> fields(Row row, int width) {
    return IntStream.range(0, Math.max(width, row.getCellCount()))
        .mapToObj(c -> row.hasCell(c) ? text(row.getCell(c)) : "")
        .toList();
  }

  /** A cell as the user sees it, except that dates and times are written in ISO form. */
  private static String text(Cell cell) {
    if (cell.getType() == CellType.ERROR) {
      return Objects.toString(cell.getRawValue(), "#ERROR");
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getText();
    }
    String format =
        LITERALS
            .matcher(Objects.toString(cell.getDataFormatString(), ""))
            .replaceAll("")
            .toLowerCase(Locale.ROOT);
    if (format.matches(".*[dyhms].*") && number.signum() >= 0 && number.doubleValue() < 1e6) {
      LocalDateTime when =
          cell.getType() != CellType.NUMBER
              ? LocalDateTime.of(1899, 12, 30, 0, 0)
                  .plusSeconds(Math.round(number.doubleValue() * 86_400))
              : cell.asDate().plusNanos(500_000_000).withNano(0);
      return format.matches(".*[dy].*") || number.doubleValue() > 1
          ? when.toString()
          : when.toLocalTime().toString();
    }
    String digits = number.stripTrailingZeros().toPlainString();
    return format.matches("0+") && digits.matches("\\d+")
        ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
        : digits;
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public String detected() {
    return "xlsx (sheet " + sheet + ", header on row " + headerLine + ")";
  }

  @Override
  public Cursor open() throws IOException {
    ReadableWorkbook book = open(file);
    Iterator<Row> rows = book.findSheet(sheet).orElseThrow().openStream().iterator();
    return new Cursor() {
      @Override
      public @Nullable RawRow next() {
        while (rows.hasNext()) {
          Row cells = rows.next();
          List<String> fields = fields(cells, header.names().size());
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
