package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.packing.Packed;

/**
 * Which version of a resource this is, as far as its {@code meta} says.
 *
 * @param number its versionId where that is a number, and otherwise -1
 */
record FhirVersion(long number, @Nullable Instant updated) implements Serializable {
  static FhirVersion of(JsonNode resource) {
    String id = resource.at("/meta/versionId").asText();
    String updated = resource.at("/meta/lastUpdated").asText();
    long number = id.matches("\\d{1,18}") ? Long.parseLong(id) : -1;
    try {
      return new FhirVersion(
          number, updated.isEmpty() ? null : OffsetDateTime.parse(updated).toInstant());
    } catch (DateTimeException e) {
      return new FhirVersion(number, null);
    }
  }

  /** The time comes first, since the standard lets a server number its versions in any order. */
  boolean after(FhirVersion other) {
    return (updated != null && other.updated != null && !updated.equals(other.updated))
        ? updated.isAfter(other.updated)
        : other.number >= 0 && number > other.number;
  }

  /**
   * Lines of resources, with each that a later version outdates turned into a skipped line.
   * Versions that cannot be put in order all stay, and whoever reads them keeps the safer.
   *
   * @param own the type whose versions are worth a warning
   */
  static JavaRDD<RawRow> latest(JavaRDD<RawRow> lines, String own) {
    return Packed.grouped(lines, FhirVersion::key, lines.getNumPartitions())
        .flatMap(versions -> settled(versions, own).iterator());
  }

  private static String key(RawRow line) {
    String id = line.kind() == RawRow.Kind.DATA ? FhirSource.json(line).path("id").asText() : "";
    return id.isEmpty() ? line.line() + " " + line.source() : line.note() + "/" + id;
  }

  private static List<RawRow> settled(List<RawRow> lines, String own) {
    if (lines.size() == 1
        || lines.get(0).kind() != RawRow.Kind.DATA
        || !FhirSource.json(lines.get(0)).hasNonNull("id")) {
      return lines;
    }
    List<FhirVersion> versions = lines.stream().map(line -> of(FhirSource.json(line))).toList();
    List<RawRow> latest = new ArrayList<>();
    List<RawRow> skipped = new ArrayList<>();
    for (int v = 0; v < lines.size(); v++) {
      FhirVersion version = versions.get(v);
      (versions.stream().anyMatch(other -> other.after(version)) ? skipped : latest)
          .add(lines.get(v));
    }
    // Times and numbers that contradict each other can leave no version standing.
    List<RawRow> settled = new ArrayList<>(latest.isEmpty() ? lines : latest);
    if (lines.get(0).note().equals(own)) {
      if (settled.stream().map(FhirSource::json).distinct().count() > 1) {
        settled.add(
            Collections.min(
                    lines, Comparator.comparing(RawRow::source).thenComparingLong(RawRow::line))
                .skipped(
                    "resources with versions that differ, and no meta to show which is later. The"
                        + " safer was kept: a time stays taken, and a request stays waiting"));
      }
      if (!latest.isEmpty()) {
        skipped.forEach(
            line -> settled.add(line.skipped("earlier versions of a resource, skipped")));
      }
    }
    return settled;
  }
}
