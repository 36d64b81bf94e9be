package org.slotwise.jobs.warehouse;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructType;

/**
 * What a run recorded of itself, apart from the tables.
 *
 * @param run its ledger row as text, without the empty cells
 * @param tables empty for a run of a release that recorded nothing
 * @param lost the tables whose rows of this run a repair has set aside
 */
public record Receipt(
    Map<String, String> run, Map<String, Receipt.Stored> tables, Set<String> lost) {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /**
   * One table's part of the run.
   *
   * @param files each one's CRC-32C, by its name
   */
  public record Stored(long rows, Map<String, Long> files) {
    static Stored of(List<ParquetSink.Written> written) {
      return new Stored(
          written.stream().mapToLong(ParquetSink.Written::rows).sum(),
          written.stream()
              .collect(Collectors.toMap(one -> one.file().name(), ParquetSink.Written::crc)));
    }
  }

  static Receipt of(Row run, Map<String, Stored> tables) {
    Map<String, String> cells = new TreeMap<>();
    for (String column : run.schema().fieldNames()) {
      Object value = run.getAs(column);
      if (value != null) {
        cells.put(column, value.toString());
      }
    }
    return new Receipt(cells, tables, Set.of());
  }

  Row row(StructType schema) {
    StoredType[] types = StoredType.of(schema);
    return new GenericRowWithSchema(
        IntStream.range(0, types.length)
            .mapToObj(
                c ->
                    Optional.ofNullable(run.get(schema.fieldNames()[c]))
                        .map(types[c]::parse)
                        .orElse(null))
            .toArray(),
        schema);
  }

  Receipt holding(String table, Stored stored) {
    Map<String, Stored> all = new TreeMap<>(tables);
    all.put(table, stored);
    return new Receipt(run, all, lost);
  }

  Receipt losing(String table) {
    Set<String> all = new TreeSet<>(lost);
    all.add(table);
    return new Receipt(run, tables, all);
  }

  /** A line with the checksum, and then the JSON. */
  byte[] bytes() throws IOException {
    byte[] json = JSON.writeValueAsBytes(this);
    return ArrayUtils.addAll(
        (FileCheck.checksum(json) + "\n").getBytes(StandardCharsets.UTF_8), json);
  }

  /** Empty if the bytes are damaged. */
  static Optional<Receipt> from(byte[] bytes) throws IOException {
    int line = ArrayUtils.indexOf(bytes, (byte) '\n');
    byte[] json = Arrays.copyOfRange(bytes, line + 1, bytes.length);
    return line > 0
            && new String(bytes, 0, line, StandardCharsets.UTF_8).equals(FileCheck.checksum(json))
        ? Optional.of(JSON.readValue(json, Receipt.class))
        : Optional.empty();
  }
}
