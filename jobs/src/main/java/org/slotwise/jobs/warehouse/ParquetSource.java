package org.slotwise.jobs.warehouse;

import static java.util.Objects.requireNonNull;

import io.delta.kernel.data.ColumnVector;
import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The rows of some data files, a batch at a time, in a task or on the driver. A column that is
 * newer than a file is empty in its rows.
 */
public final class ParquetSource implements Iterator<Row>, AutoCloseable {
  private final Configuration hadoop;
  private final Iterator<DataFile> files;
  private final StructType schema;
  private final String[] names;
  private final StoredType[] types;
  private @Nullable DataFile file;
  private @Nullable CloseableIterator<ColumnarBatch> batches;
  private Iterator<Row> batch = Collections.emptyIterator();

  ParquetSource(Configuration hadoop, Iterator<DataFile> files, StructType schema) {
    this.hadoop = hadoop;
    this.files = files;
    this.schema = schema;
    names = schema.fieldNames();
    types = StoredType.of(schema);
  }

  public StructType schema() {
    return schema;
  }

  /** Reads to the end. */
  public List<Row> toList() {
    try (ParquetSource rows = this) {
      List<Row> all = new ArrayList<>();
      rows.forEachRemaining(all::add);
      return all;
    }
  }

  @Override
  public boolean hasNext() {
    while (!batch.hasNext()) {
      if (batches != null && batches.hasNext()) {
        batch = rows(batches.next(), requireNonNull(file)).iterator();
      } else if (files.hasNext()) {
        open(files.next());
      } else {
        close();
        return false;
      }
    }
    return true;
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return batch.next();
  }

  private void open(DataFile next) {
    close();
    file = next;
    StructField[] stored =
        Stream.of(schema.fields())
            .filter(field -> !next.partition().containsKey(field.name()))
            .toArray(StructField[]::new);
    batches = KernelInternals.read(hadoop, next, StoredType.forKernel(new StructType(stored)));
  }

  private List<Row> rows(ColumnarBatch columns, DataFile from) {
    Object[][] values = new Object[columns.getSize()][names.length];
    int stored = 0;
    for (int c = 0; c < names.length; c++) {
      String text = from.partition().get(names[c]);
      if (text != null) {
        Object value = types[c] == StoredType.DATE ? LocalDate.parse(text) : text;
        for (Object[] row : values) {
          row[c] = value;
        }
      } else {
        ColumnVector column = columns.getColumnVector(stored++);
        for (int r = 0; r < values.length; r++) {
          if (!column.isNullAt(r)) {
            values[r][c] = types[c].read(column, r);
          }
        }
      }
    }
    return Stream.of(values).<Row>map(row -> new GenericRowWithSchema(row, schema)).toList();
  }

  @Override
  public void close() {
    try {
      if (batches != null) {
        batches.close();
        batches = null;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
