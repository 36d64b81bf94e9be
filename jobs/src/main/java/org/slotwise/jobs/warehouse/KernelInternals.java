package org.slotwise.jobs.warehouse;

import io.delta.kernel.Snapshot;
import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.defaults.engine.hadoopio.HadoopFileIO;
import io.delta.kernel.defaults.internal.parquet.ParquetFileReader;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.actions.AddFile;
import io.delta.kernel.internal.actions.SingleAction;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.utils.CloseableIterator;
import io.delta.kernel.utils.FileStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/**
 * The only class that names Delta Kernel's {@code internal} packages, which may change with any
 * release of Kernel. Each method says why no public interface will do.
 */
final class KernelInternals {
  private KernelInternals() {}

  /**
   * Each file with its action. Kernel's guide reads a scan's rows with this class, for want of
   * another.
   */
  static Map<DataFile, Row> listed(Engine engine, Snapshot snapshot) {
    Map<DataFile, Row> entries = new LinkedHashMap<>();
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
              entry.getStruct(entry.getSchema().indexOf("add")));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return entries;
  }

  /** Kernel's public interface can only append. */
  static Row removal(Row added) {
    return SingleAction.createRemoveFileSingleAction(
        new AddFile(added).toRemoveFileRow(true, Optional.of(System.currentTimeMillis())));
  }

  /**
   * The public {@code ParquetHandler} returns other types on Spark 3.5's Kernel than on Spark 4's.
   */
  static CloseableIterator<ColumnarBatch> read(
      Configuration hadoop, DataFile file, io.delta.kernel.types.StructType columns) {
    return new ParquetFileReader(new HadoopFileIO(hadoop))
        .read(FileStatus.of(file.path(), file.bytes(), file.modified()), columns, Optional.empty());
  }

  /** The public interface takes this type, and has no way to make one. */
  static <T> CloseableIterator<T> iterator(List<T> values) {
    return Utils.toCloseableIterator(values.iterator());
  }
}
