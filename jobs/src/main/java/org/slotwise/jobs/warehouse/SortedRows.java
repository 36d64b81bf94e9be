package org.slotwise.jobs.warehouse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * Sorts rows by all their columns in bounded memory: larger tables go through temporary files. An
 * export takes a second because it starts no Spark, so it cannot use Spark's sort.
 */
public final class SortedRows {
  private final StructType schema;
  private final StoredType[] types;
  private final int mostInMemory;

  public SortedRows(StructType schema, int mostInMemory) {
    this.schema = schema;
    this.mostInMemory = mostInMemory;
    types = StoredType.of(schema);
  }

  public void forEach(Iterator<Row> rows, Consumer<Row> action) throws IOException {
    List<Row> first = sortedPart(rows);
    if (!rows.hasNext()) {
      first.forEach(action);
      return;
    }
    // Only its owner can open a temporary folder, which matters since rows name patients.
    Path folder = Files.createTempDirectory("slotwise-export");
    List<ParquetSource> parts = new ArrayList<>();
    try {
      Configuration hadoop = new Configuration();
      org.apache.hadoop.fs.Path target = new org.apache.hadoop.fs.Path(folder.toUri());
      while (rows.hasNext()) {
        DataFile part =
            ParquetSink.write(hadoop, target, schema, Map.of(), sortedPart(rows).iterator()).file();
        parts.add(new ParquetSource(hadoop, List.of(part).iterator(), schema));
      }
      List<Iterator<? extends Row>> all = new ArrayList<>(parts);
      all.add(first.iterator());
      IteratorUtils.<Row>collatedIterator(this::compare, all).forEachRemaining(action);
    } finally {
      parts.forEach(ParquetSource::close);
      FileUtils.deleteDirectory(folder.toFile());
    }
  }

  private List<Row> sortedPart(Iterator<Row> rows) {
    List<Row> part = new ArrayList<>();
    while (part.size() < mostInMemory && rows.hasNext()) {
      part.add(rows.next());
    }
    part.sort(this::compare);
    return part;
  }

  /** Empty cells come first. */
  private int compare(Row one, Row other) {
    for (int c = 0; c < types.length; c++) {
      Object a = one.get(c);
      Object b = other.get(c);
      int order =
          a == null || b == null ? Boolean.compare(a != null, b != null) : types[c].compare(a, b);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}
