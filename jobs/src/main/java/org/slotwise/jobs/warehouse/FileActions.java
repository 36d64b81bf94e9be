package org.slotwise.jobs.warehouse;

import io.delta.kernel.Snapshot;
import io.delta.kernel.Transaction;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.expressions.Literal;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.actions.AddFile;
import io.delta.kernel.internal.actions.SingleAction;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.utils.CloseableIterator;
import io.delta.kernel.utils.DataFileStatus;
import io.delta.kernel.utils.FileStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns data files into the actions of a Delta log, and back. */
final class FileActions {
  private FileActions() {}

  static Map<DataFile, AddFile> listed(Engine engine, Snapshot snapshot) {
    Map<DataFile, AddFile> entries = new LinkedHashMap<>();
    try (CloseableIterator<FilteredColumnarBatch> batches =
        snapshot.getScanBuilder().build().getScanFiles(engine)) {
      while (batches.hasNext()) {
        for (Row entry : batches.next().getRows().toInMemoryList()) {
          FileStatus file = InternalScanFileUtils.getAddFileStatus(entry);
          entries.put(
              new DataFile(
                  file.getPath(),
                  file.getSize(),
                  file.getModificationTime(),
                  InternalScanFileUtils.getPartitionValues(entry)),
              new AddFile(entry.getStruct(InternalScanFileUtils.ADD_FILE_ORDINAL)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return entries;
  }

  static Row removal(AddFile entry) {
    return SingleAction.createRemoveFileSingleAction(
        entry.toRemoveFileRow(true, Optional.of(System.currentTimeMillis())));
  }

  static List<Row> additions(Engine engine, Transaction transaction, List<DataFile> files) {
    Row state = transaction.getTransactionState(engine);
    List<Row> actions = new ArrayList<>();
    for (DataFile file : files) {
      DataFileStatus status =
          new DataFileStatus(file.path(), file.bytes(), file.modified(), Optional.empty());
      actions.addAll(
          Transaction.generateAppendActions(
                  engine,
                  state,
                  Utils.singletonCloseableIterator(status),
                  Transaction.getWriteContext(engine, state, literals(file.partition())))
              .toInMemoryList());
    }
    return actions;
  }

  private static Map<String, Literal> literals(Map<String, String> partition) {
    Map<String, Literal> literals = new HashMap<>();
    partition.forEach(
        (column, text) ->
            literals.put(
                column,
                column.equals(DataFile.RUN_DATE)
                    ? Literal.ofDate(Math.toIntExact(LocalDate.parse(text).toEpochDay()))
                    : Literal.ofString(text)));
    return literals;
  }
}
