package org.slotwise.jobs.warehouse;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.types.StructType;

/** Tells whether a file is as it was written. A disk that cannot be read is not damage. */
public final class FileCheck {
  /** A ledger's file holds several runs, so its own name carries its checksum. */
  private static final Pattern NAMED = Pattern.compile(".*-crc([0-9a-f]{8})\\.snappy\\.parquet");

  private FileCheck() {}

  /** CRC-32C, in hexadecimal. */
  public static String checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return hex(crc.getValue());
  }

  private static String hex(long crc) {
    return HexFormat.of().toHexDigits((int) crc);
  }

  static String nameWith(String name, long crc) {
    return name.replace(".snappy.", "-crc" + hex(crc) + ".snappy.");
  }

  /** By its own name's checksum, or else as {@link #rows} does. */
  static void ledgerFile(Warehouse warehouse, DataFile file, StructType schema) {
    Matcher named = NAMED.matcher(file.name());
    if (named.matches()) {
      bytes(warehouse, file, Long.parseLong(named.group(1), 16));
    } else {
      rows(warehouse, file, schema);
    }
  }

  /** Throws unless the file has that checksum. */
  static void bytes(Warehouse warehouse, DataFile file, long crc) {
    if (read(warehouse, file) != crc) {
      throw new Damage(new Path(file.path()), "does not match the checksum that its run recorded");
    }
  }

  private static long read(Warehouse warehouse, DataFile file) {
    Path path = new Path(file.path());
    try (CheckedInputStream in =
        new CheckedInputStream(warehouse.files().open(path), new CRC32C())) {
      if (in.transferTo(OutputStream.nullOutputStream()) != file.bytes()) {
        throw new Damage(path, "has not the size that its table's log gives");
      }
      return in.getChecksum().getValue();
    } catch (FileNotFoundException e) {
      throw new Damage(path, "is missing");
    } catch (ChecksumException e) {
      throw new Damage(path, "does not match the file system's checksum");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Counts the rows of a file that has no checksum of its own, as one that OPTIMIZE wrote. Every
   * page must match its checksum, and every value be readable.
   */
  static long rows(Warehouse warehouse, DataFile file, StructType schema) {
    read(warehouse, file);
    Path path = new Path(file.path());
    long counted = 0;
    try (ParquetFileReader reader =
            ParquetFileReader.open(
                HadoopInputFile.fromPath(path, warehouse.hadoop()),
                HadoopReadOptions.builder(warehouse.hadoop())
                    .usePageChecksumVerification()
                    .build());
        ParquetSource rows =
            new ParquetSource(warehouse.hadoop(), List.of(file).iterator(), schema)) {
      for (int group = 0; group < reader.getRowGroups().size(); group++) {
        reader.readNextRowGroup();
      }
      for (; rows.hasNext(); rows.next()) {
        counted++;
      }
      if (counted == reader.getRecordCount() && fits(reader, schema)) {
        return counted;
      }
    } catch (IOException | RuntimeException e) {
      // Its bytes could be read, so the fault is in them. Parquet's own message may quote one.
      throw new Damage(path, "fails its pages' checksums, or is not Parquet");
    }
    throw new Damage(path, "has other rows or columns than its table");
  }

  /** A column whose name has changed, in the file or in the log, would read as empty. */
  static void columns(Warehouse warehouse, DataFile file, StructType schema, Path log) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(new Path(file.path()), warehouse.hadoop()),
            // Without options, Parquet reads all of Hadoop's configuration files again.
            HadoopReadOptions.builder(warehouse.hadoop()).build())) {
      if (!fits(reader, schema)) {
        throw new Damage(log, "lacks a column that its files have");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean fits(ParquetFileReader reader, StructType schema) {
    List<String> known = List.of(schema.fieldNames());
    return reader.getFileMetaData().getSchema().getFields().stream()
        .allMatch(field -> known.contains(field.getName()));
  }
}
