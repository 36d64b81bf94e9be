package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.SortedRows;

/** Writes the desk's day as a workbook, with a sheet for each task. No cell is ever a formula. */
public final class DeskWorkbook {
  private static final int MOST_ROWS_IN_MEMORY = 200_000;
  private static final int TEXT_WIDTH = 100;

  private static final List<String> HOW_TO =
      List.of(
          "Work through the sheets in order. Choose a result in the yellow column for each patient"
              + " whom you try to contact, and leave the others blank.",
          "Correct the date of contact if you do the work on another day. If the patient accepts or"
              + " declines another time, change the time offered to that.",
          "Choose \"would not offer\" if the desk has a reason against the time. It will not be"
              + " proposed again, and is not held against the patient.",
          "You may filter the rows. Leave the headings as they are, and save the file as xlsx in"
              + " the folder that your data team has named for contacts.",
          "This workbook names patients. Share it as you would the waiting list.");

  private final Workbook book;
  private final Cells run;
  private final Map<Task, Integer> counts = new EnumMap<>(Task.class);
  private @Nullable TaskSheet open;
  private int urgentWaiting;
  private int orphans;

  private DeskWorkbook(Workbook book, Cells run) {
    this.book = book;
    this.run = run;
  }

  /** Takes a published run's own row, and its tasks in any order. */
  public static void write(
      Cells run, StructType schema, Iterator<Row> tasks, DeskScope desk, OutputStream out)
      throws IOException {
    try (Workbook book = new Workbook(out, "Slotwise", null)) {
      Worksheet cover = book.newWorksheet("Start here");
      DeskWorkbook writing = new DeskWorkbook(book, run);
      new SortedRows(schema, MOST_ROWS_IN_MEMORY)
          .forEach(
              IteratorUtils.filteredIterator(
                  tasks, row -> writing.wanted(new Cells(row, schema), desk)),
              Failable.asConsumer(row -> writing.add(new Cells(row, schema))));
      writing.openUpTo(Task.REMOVE).finish();
      writing.cover(cover, desk);
    }
  }

  private boolean wanted(Cells task, DeskScope desk) {
    boolean own = desk.has(task);
    orphans += !own && desk.orphaned(task) ? 1 : 0;
    return own;
  }

  private void add(Cells row) throws IOException {
    Task task = requireNonNull(row.constantOrNull("task", Task.class));
    openUpTo(task).add(row);
    counts.merge(task, 1, Integer::sum);
    if (task == Task.BY_HAND && row.flag("urgent") && row.dateOrNull("starts_date") == null) {
      urgentWaiting++;
    }
  }

  /** Every task gets its sheet, even an empty one, so that each day's workbook looks the same. */
  private TaskSheet openUpTo(Task task) throws IOException {
    TaskSheet sheet = open;
    while (sheet == null || sheet.task() != task) {
      if (sheet != null) {
        sheet.finish();
      }
      sheet =
          new TaskSheet(
              book,
              Task.values()[sheet == null ? 0 : sheet.task().ordinal() + 1],
              ZoneId.of(run.text("timezone")),
              run.date("desk_date"));
    }
    open = sheet;
    return sheet;
  }

  private void cover(Worksheet sheet, DeskScope desk) {
    sheet.width(0, 20);
    sheet.width(1, 8);
    sheet.width(2, TEXT_WIDTH);
    sheet.inlineString(
        0, 0, "The desk's work for " + Words.day(run.date("desk_date")) + ": " + desk.inWords());
    sheet.style(0, 0).bold().fontSize(14).set();
    int line = 2;
    for (Task task : Task.values()) {
      sheet.inlineString(line, 0, task.sheet());
      sheet.value(line, 1, counts.getOrDefault(task, 0));
      sheet.style(line, 0).bold().verticalAlignment("top").set();
      sheet.style(line, 1).horizontalAlignment("center").verticalAlignment("top").set();
      wrapped(sheet, line++, task.title() + ". " + task.instruction());
    }
    List<String> notes = new ArrayList<>(run.text("desk_notes").lines().toList());
    if (urgentWaiting > 0) {
      notes.add(
          0,
          Words.counted(
              urgentWaiting,
              "urgent {request has|requests have} no appointment. Start with {it|them}, on the"
                  + " sheet By hand."));
    }
    if (orphans > 0) {
      notes.add(
          Words.counted(
              orphans,
              "{task belongs|tasks belong} to no desk like this one, and {is|are} only in the whole"
                  + " clinic's workbook. Make sure that somebody has {it|them}."));
    }
    line = part(sheet, line, "Needs attention", notes);
    part(sheet, line, "How to fill it in", HOW_TO);
    TaskSheet.forPrinting(sheet, run.date("desk_date"));
  }

  private static int part(Worksheet sheet, int after, String heading, List<String> lines) {
    if (lines.isEmpty()) {
      return after;
    }
    sheet.inlineString(after + 1, 0, heading);
    sheet.style(after + 1, 0).bold().verticalAlignment("top").set();
    for (int line = 0; line < lines.size(); line++) {
      wrapped(sheet, after + 1 + line, lines.get(line));
    }
    return after + 1 + lines.size();
  }

  private static void wrapped(Worksheet sheet, int line, String text) {
    sheet.inlineString(line, 2, text);
    sheet.rowHeight(line, TaskSheet.height(text, TEXT_WIDTH));
    sheet.style(line, 2).wrapText(true).verticalAlignment("top").set();
  }
}
