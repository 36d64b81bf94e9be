package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.slotwise.jobs.config.Words;

/**
 * Warns of requests whose patient is in no visit, though an id that is nearly the same is. The two
 * are never joined, since 0123 and 123 may be two people.
 */
final class NearIds {
  private NearIds() {}

  static List<String> warnings(
      JavaRDD<Visit> visits, JavaRDD<Parsed<Waiting>> list, int partitions) {
    JavaPairRDD<String, String> known =
        visits
            .map(Visit::patientId)
            .filter(Objects::nonNull)
            .distinct(partitions)
            .keyBy(NearIds::loose);
    Tally.Finding none =
        new Tally.Finding(
            "a patient_id that is in no visit, and differs from one that is only in spaces, leading"
                + " zeros, punctuation or capitals. They are planned as different patients, and so"
                + " may be booked twice. If they are the same, make the ids match in"
                + " inputs.waiting_list.columns.patient_id.sql or"
                + " inputs.visits.columns.patient_id.sql",
            0,
            List.of());
    Tally.Finding found =
        list.filter(row -> row.value() != null)
            .keyBy(row -> loose(patient(row)))
            .cogroup(known, partitions)
            .values()
            .flatMap(alike -> strays(alike._1(), alike._2()).iterator())
            .map(place -> new Tally.Finding(none.text(), 1, List.of(place)))
            .fold(none, Tally.Finding::plus);
    return found.rows() == 0 ? List.of() : List.of(found.inWords());
  }

  private static List<Tally.Example> strays(
      Iterable<Parsed<Waiting>> requests, Iterable<String> ofVisits) {
    Set<String> ids = new HashSet<>();
    ofVisits.forEach(ids::add);
    return StreamSupport.stream(requests.spliterator(), false)
        .filter(row -> !ids.isEmpty() && !ids.contains(patient(row)))
        .map(row -> new Tally.Example(row.source(), row.line(), null))
        .toList();
  }

  private static String patient(Parsed<Waiting> row) {
    return requireNonNull(row.value()).request().patientId();
  }

  /** Without the mark that says hexadecimal, too. */
  private static String loose(String id) {
    return StringUtils.stripStart(Words.folded(id.replaceFirst("^[0\\\\]x", "")), "0");
  }
}
