package org.slotwise.jobs.desk;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.Position;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.source.DeskSheet;
import org.slotwise.jobs.warehouse.Cells;

/** One task's sheet in the desk's workbook. */
final class TaskSheet {
  private static final int ROWS_A_FLUSH = 5000;
  private static final String DAY = "[$-809]ddd d mmm yyyy";
  private static final String TO_FILL_IN = "FFF8DC";

  private static final int WIDEST_ID = 42;
  private static final int LONGEST_CELL = 32_767;
  private static final double POINTS_A_LINE = 15;
  private static final double TALLEST_ROW = 409;

  private enum Kind {
    ID,
    FACT,
    CLERKS
  }

  private record Column(
      String heading, int width, Kind kind, Function<Cells, @Nullable Object> value) {
    static Column id(String heading, String column) {
      return new Column(heading, 11, Kind.ID, row -> row.textOrNull(column));
    }

    /** Each of the columns that is filled, on a line of its own. */
    static Column text(String heading, int width, String... columns) {
      return new Column(
          heading,
          width,
          Kind.FACT,
          row ->
              StringUtils.defaultIfEmpty(
                  Stream.of(columns)
                      .map(row::textOrNull)
                      .filter(Objects::nonNull)
                      .collect(Collectors.joining("\n")),
                  null));
    }
  }

  private final Worksheet sheet;
  private final Task task;
  private final List<Column> columns = new ArrayList<>();
  private final int[] widths;
  private int line;

  TaskSheet(Workbook book, Task task, ZoneId zone, LocalDate day) {
    this.task = task;
    sheet = book.newWorksheet(task.sheet());
    columns.add(Column.id("Patient", "patient_id"));
    columns.add(
        new Column(
            task.results().isEmpty() ? DeskSheet.DONE : DeskSheet.RESULT,
            15,
            Kind.CLERKS,
            row -> null));
    columns.add(
        new Column(
            task.timeHeading(),
            24,
            Kind.FACT,
            row ->
                row.textOrNull("starts_time") == null
                    ? row.dateOrNull("starts_date")
                    : LocalDateTime.ofInstant(row.instant("starts_at"), zone)));
    columns.add(new Column("Minutes", 10, Kind.FACT, row -> row.countOrNull("minutes")));
    columns.add(Column.id(DeskSheet.WITH, "practitioner_id"));
    if (task == Task.BY_HAND || task == Task.REMOVE) {
      columns.add(Column.id("Pool", "pool"));
    }
    columns.add(Column.text("Where", 13, "site", "resources"));
    columns.add(Column.text("What for", 16, "purpose"));
    columns.add(Column.text("Priority", 11, "priority"));
    columns.add(new Column("Target", 18, Kind.FACT, row -> row.dateOrNull("target_date")));
    columns.add(Column.text("Why", 60, "why", "other_times"));
    columns.add(Column.text("Details", 24, "details"));
    columns.add(Column.id(DeskSheet.REQUEST, "request_id"));
    columns.add(Column.id(DeskSheet.BOOKING, "appointment_id"));
    if (!task.results().isEmpty()) {
      columns.add(new Column(DeskSheet.DATE, 18, Kind.CLERKS, row -> day));
    }
    widths = columns.stream().mapToInt(Column::width).toArray();
    for (int c = 0; c < columns.size(); c++) {
      sheet.width(c, widths[c]);
      sheet.inlineString(0, c, columns.get(c).heading());
      sheet.style(0, c).bold().fillColor("DDE5ED").set();
    }
    sheet.freezePane(2, 1);
    sheet.repeatRows(0);
    forPrinting(sheet, day);
  }

  static void forPrinting(Worksheet sheet, LocalDate day) {
    sheet.pageOrientation("landscape");
    sheet.paperSize(PaperSize.A4_PAPER);
    sheet.leftMargin(0.3f);
    sheet.rightMargin(0.3f);
    sheet.setFitToPage(true);
    sheet.fitToWidth((short) 1);
    sheet.fitToHeight((short) 0);
    sheet.header(sheet.getName() + ", " + Words.day(day), Position.LEFT);
  }

  /**
   * The height of wrapped text, in points. Not every spreadsheet works it out on opening a file.
   */
  static double height(String text, int width) {
    long lines = text.lines().mapToLong(part -> 1L + part.length() / (width + 1)).sum();
    return Math.min(TALLEST_ROW, POINTS_A_LINE * lines + 2);
  }

  Task task() {
    return task;
  }

  void add(Cells row) throws IOException {
    if (++line == Worksheet.MAX_ROWS) {
      throw new BadInputException(
          "There are more tasks than a sheet holds. Add --specialty, --site, --pool or"
              + " --practitioner.");
    }
    double height = POINTS_A_LINE + 2;
    for (int c = 0; c < columns.size(); c++) {
      Column column = columns.get(c);
      StyleSetter style =
          sheet
              .style(line, c)
              .verticalAlignment("top")
              .horizontalAlignment("left")
              .borderStyle(BorderSide.BOTTOM, BorderStyle.THIN)
              .borderColor(BorderSide.BOTTOM, "BBBBBB");
      Object value = column.value().apply(row);
      if (value instanceof LocalDateTime time) {
        sheet.value(line, c, time);
        style.format(DAY + " hh:mm");
      } else if (value instanceof LocalDate date) {
        sheet.value(line, c, date);
        style.format(DAY);
      } else if (value instanceof Long number) {
        sheet.value(line, c, number);
      } else if (value instanceof String text) {
        sheet.inlineString(line, c, StringUtils.abbreviate(text, LONGEST_CELL));
        // Excel shows a long cell of the format Text as a row of hashes.
        style.wrapText(true).format(text.length() < 256 ? "@" : "General");
        if (column.kind() == Kind.ID && line < ROWS_A_FLUSH) {
          widths[c] = Math.max(widths[c], Math.min(WIDEST_ID, text.length() * 5 / 4 + 1));
          sheet.width(c, widths[c]);
        }
        height = Math.max(height, height(text, widths[c]));
      }
      (column.kind() == Kind.CLERKS ? style.fillColor(TO_FILL_IN) : style).set();
    }
    sheet.rowHeight(line, height);
    if (line % ROWS_A_FLUSH == 0) {
      sheet.flush();
    }
  }

  void finish() throws IOException {
    if (line > 0) {
      sheet.setAutoFilter(0, 0, line, columns.size() - 1);
    }
    if (line > 0 && !task.results().isEmpty()) {
      sheet
          .range(1, 1, line, 1)
          .validateWithListByFormula("\"" + String.join(",", task.results()) + "\"")
          .allowBlank(true)
          .showDropdown(true)
          .showErrorMessage(true)
          .errorTitle("Choose a result")
          .error("Choose one of: " + String.join(", ", task.results()) + ".");
    }
    sheet.finish();
  }
}
