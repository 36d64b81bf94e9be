package org.slotwise.jobs.ingest.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** One input's rows, and what its source says about them. */
public final class RawTable {
  public static final String FHIR = "FHIR R4";

  /** The system of the identifier by which an exported Appointment names its request. */
  public static final String FHIR_REQUESTS = "urn:slotwise:request";

  private final JavaRDD<RawRow> rows;
  private final String detected;
  private final List<Header> headers;
  private final Map<String, DataType> types;
  private final List<String> warnings;
  private @Nullable MergedPatients merged;
  private Map<String, String> actors = Map.of();

  /** The {@code types} are by the source's own column names. Any other column is text. */
  RawTable(
      JavaRDD<RawRow> rows,
      String detected,
      List<Header> headers,
      Map<String, DataType> types,
      List<String> warnings) {
    this.rows = rows;
    this.detected = detected;
    this.headers = headers;
    this.types = types;
    this.warnings = warnings;
  }

  RawTable withRows(JavaRDD<RawRow> others) {
    RawTable table = new RawTable(others, detected, headers, types, warnings);
    table.merged = merged;
    table.actors = actors;
    return table;
  }

  /** With what only FHIR says. */
  RawTable withRows(
      JavaRDD<RawRow> others, @Nullable MergedPatients patients, Map<String, String> owners) {
    RawTable table = withRows(others);
    table.merged = patients;
    table.actors = owners;
    return table;
  }

  /** Null unless some Patient has been merged. */
  public @Nullable MergedPatients merged() {
    return merged;
  }

  /** By practitioner, the FHIR reference that their Schedule makes to them, as JSON. */
  public Map<String, String> actors() {
    return actors;
  }

  public JavaRDD<RawRow> rows() {
    return rows;
  }

  /** Its format, in words. */
  public String detected() {
    return detected;
  }

  public boolean fromFhir() {
    return detected.startsWith(FHIR);
  }

  /** The source's columns for each of Slotwise's that it has. */
  public Map<String, String> matched() {
    Map<String, String> matched = new LinkedHashMap<>();
    headers.forEach(header -> header.matched().forEach(matched::putIfAbsent));
    return matched;
  }

  /** The source's columns that nothing reads. FHIR has no columns of its own. */
  public List<String> unused() {
    return fromFhir()
        ? List.of()
        : headers.stream().flatMap(header -> header.unused().stream()).distinct().toList();
  }

  /** About the source as a whole. */
  public List<String> warnings() {
    return merged == null
        ? warnings
        : Stream.concat(warnings.stream(), merged.warnings().stream()).toList();
  }

  List<Header> headers() {
    return headers;
  }

  Map<String, DataType> types() {
    return types;
  }
}
