package org.slotwise.jobs.ingest.source;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Words;
import scala.Tuple2;

/**
 * The FHIR Patients that another has replaced.
 *
 * @param survivors by each retired id, the id at the end of its chain of merges
 */
public record MergedPatients(JavaPairRDD<String, String> survivors, List<String> warnings) {
  /** Each round doubles the length of the chains that are followed. */
  private static final int ROUNDS = 5;

  /** Pairs of a retired id and its successor. Either record may hold the link. */
  static List<Tuple2<String, String>> links(JsonNode patient) {
    List<Tuple2<String, String>> links = new ArrayList<>();
    String own = patient.path("id").asText();
    for (JsonNode link : patient.path("link")) {
      Reference other = Reference.of(link.path("other"), patient);
      String type = link.path("type").asText();
      if (type.matches("replaced-by|replaces")
          && !other.type().equals("RelatedPerson")
          && !other.id().isEmpty()
          && !other.id().equals(own)) {
        links.add(
            type.equals("replaces")
                ? new Tuple2<>(other.id(), own)
                : new Tuple2<>(own, other.id()));
      }
    }
    return links;
  }

  static MergedPatients of(JavaRDD<RawRow> patients) {
    JavaPairRDD<String, String> all =
        patients.flatMapToPair(line -> links(FhirSource.json(line)).iterator()).distinct().cache();
    // A record with two successors is left as it is, as is one in a circle.
    JavaPairRDD<String, String> links =
        all.reduceByKey((a, b) -> "").filter(link -> !link._2().isEmpty()).cache();
    JavaPairRDD<String, Tuple2<String, org.apache.spark.api.java.Optional<String>>> further =
        further(links);
    for (int round = 0;
        round < ROUNDS && !further.filter(step -> step._2()._2().isPresent()).isEmpty();
        round++) {
      further =
          further(
              further
                  .mapToPair(step -> new Tuple2<>(step._2()._1(), step._2()._2().or(step._1())))
                  .cache());
    }
    JavaPairRDD<String, String> survivors =
        further
            .filter(step -> !step._2()._2().isPresent())
            .mapToPair(step -> new Tuple2<>(step._2()._1(), step._1()))
            .cache();
    long apart = all.keys().distinct().count() - survivors.count();
    return new MergedPatients(
        survivors,
        apart == 0
            ? List.of()
            : List.of(
                Words.counted(apart, "merged {Patient has|Patients have}")
                    + " links that lead round in a circle or to two records, so the records were"
                    + " kept apart and may be booked twice. Correct Patient.link."));
  }

  /** By each successor, the retired id and the successor's own successor. */
  private static JavaPairRDD<String, Tuple2<String, org.apache.spark.api.java.Optional<String>>>
      further(JavaPairRDD<String, String> links) {
    return links.mapToPair(Tuple2::swap).leftOuterJoin(links);
  }

  /** With the merges that only another export has. */
  public MergedPatients and(MergedPatients other) {
    return new MergedPatients(survivors.union(other.survivors.subtractByKey(survivors)), warnings);
  }

  /** Any input's rows, with the surviving id in place of a retired one. */
  public RawTable apply(RawTable table, InputSettings settings) {
    int cell = settings.allColumns().indexOf("patient_id");
    return table.withRows(
        table
            .rows()
            // Rows without a patient are spread out, since they join nothing.
            .keyBy(
                row ->
                    row.cells().length == 0 || row.cells()[cell] == null
                        ? " " + row.line()
                        : requireNonNull(row.cells()[cell]))
            .leftOuterJoin(survivors)
            .values()
            .map(
                pair ->
                    pair._2().isPresent() ? moved(pair._1(), cell, pair._2().get()) : pair._1()));
  }

  private static RawRow moved(RawRow row, int cell, String survivor) {
    @Nullable String[] cells = row.cells().clone();
    cells[cell] = survivor;
    return new RawRow(row.kind(), row.source(), row.line(), cells, row.asRead(), row.note())
        .noting(
            "a Patient who has been merged into another, read under the record that replaced it");
  }
}
