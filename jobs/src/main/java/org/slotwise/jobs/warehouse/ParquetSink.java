package org.slotwise.jobs.warehouse;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.fory.context.WriteContext;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Locations;

/**
 * Hands rows to Parquet's own writer, in a task or on the driver. Spark's writer would cost a query
 * for each table, and neither it nor Kernel's gives a file's checksum without reading it again.
 */
final class ParquetSink {
  /** A writer holds this much in memory, and every core may have one. */
  private static final long ROW_GROUP_BYTES = 32L << 20;

  /** A new file, with its CRC-32C. */
  record Written(DataFile file, long rows, long crc) implements Serializable {}

  private ParquetSink() {}

  /**
   * The file's name is new, so a task that runs twice cannot harm its other attempt's file. Columns
   * that {@code partition} names are left out, as Delta expects.
   */
  static Written write(
      Configuration hadoop,
      Path folder,
      StructType schema,
      Map<String, String> partition,
      Iterator<Row> rows)
      throws IOException {
    Path path = new Path(folder, "part-" + UUID.randomUUID() + ".snappy.parquet");
    FileSystem files = Locations.withoutChecksums(path.getFileSystem(hadoop));
    CRC32C crc = new CRC32C();
    long count = 0;
    try (ParquetWriter<Row> writer =
        new Builder(new Target(files, path, crc), new Columns(schema, partition))
            .withConf(hadoop)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build()) {
      while (rows.hasNext()) {
        writer.write(rows.next());
        count++;
      }
    } catch (FSError e) { // A full local disk. As an Error it would end the executor.
      throw new IOException(e.getCause());
    }
    FileStatus written = files.getFileStatus(path);
    return new Written(
        new DataFile(path.toString(), written.getLen(), written.getModificationTime(), partition),
        count,
        crc.getValue());
  }

  private record Target(FileSystem files, Path path, CRC32C crc) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      return HadoopStreams.wrap(
          new FSDataOutputStream(new CheckedOutputStream(files.create(path, false), crc), null));
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }

  private static final class Builder extends ParquetWriter.Builder<Row, Builder> {
    private final Columns columns;

    Builder(OutputFile file, Columns columns) {
      super(file);
      this.columns = columns;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5's Parquet has no other.
    protected WriteSupport<Row> getWriteSupport(Configuration hadoop) {
      return columns;
    }
  }

  private static final class Columns extends WriteSupport<Row> {
    private final String[] names;
    private final StoredType[] types;
    private final int[] stored;
    private @Nullable RecordConsumer consumer;

    Columns(StructType schema, Map<String, String> partition) {
      names = schema.fieldNames();
      types = StoredType.of(schema);
      stored =
          IntStream.range(0, names.length).filter(c -> !partition.containsKey(names[c])).toArray();
    }

    @Override
    @SuppressWarnings("deprecation") // As above.
    public WriteContext init(Configuration hadoop) {
      return new WriteContext(
          new MessageType(
              "row", IntStream.of(stored).<Type>mapToObj(c -> types[c].parquet(names[c])).toList()),
          Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer to) {
      consumer = to;
    }

    @Override
    public void write(Row row) {
      RecordConsumer to = requireNonNull(consumer);
      to.startMessage();
      for (int field = 0; field < stored.length; field++) {
        int c = stored[field];
        Object value = row.get(c);
        if (value != null) {
          to.startField(names[c], field);
          types[c].write(value, to);
          to.endField(names[c], field);
        }
      }
      to.endMessage();
    }
  }
}
