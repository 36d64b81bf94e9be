package org.slotwise.jobs.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.desk.FhirActors;
import org.slotwise.jobs.desk.FhirBundles;
import org.slotwise.jobs.desk.FhirProposals;
import org.slotwise.jobs.tables.LoopTables;
import org.slotwise.jobs.tables.RequestTables;
import picocli.CommandLine.Option;

/** The options of {@code export --format fhir}, and what it reads beside the proposals. */
final class FhirForm {
  /** A request that waits for one of these reasons may be relying on its earlier offer. */
  private static final Set<String> SETTLED =
      Set.of("offer_accepted", "already_booked", "already_seen");

  @Option(
      names = "--bundle",
      paramLabel = "TYPE",
      description = "For fhir: transaction, which is the default, or batch.")
  @Nullable String type;

  @Option(
      names = "--most-entries",
      paramLabel = "N",
      description = "For fhir: write Bundles of at most N entries, one Bundle a line.")
  @Nullable Integer mostEntries;

  @Option(
      names = "--keep-moved",
      description =
          "For fhir: do not delete the pending Appointments of proposals that have moved.")
  boolean keepMoved;

  boolean given() {
    return type != null || mostEntries != null || keepMoved;
  }

  /** {@code wanted} picks the rows of the practitioner that was asked for. */
  void write(
      List<Row> rows, Predicate<Row> wanted, ExportForm.Source source, Writer out, PrintWriter err)
      throws IOException {
    FhirBundles.Type chosen =
        Words.choice("--bundle", requireNonNullElse(type, "transaction"), FhirBundles.Type.class);
    if (mostEntries != null && mostEntries < 1) {
      throw new BadInputException("--most-entries is " + mostEntries + ". Give 1 or more.");
    }
    Row run = source.run();
    Object fromFhir = cell(run, "waiting_list_fhir");
    if (fromFhir == null) {
      throw new BadInputException(
          "That run did not record where its requests came from. Run the night again.");
    }
    Map<String, String> scheduled = new HashMap<>();
    for (Row row : source.rows("practitioners")) {
      if (cell(row, "fhir_actor") instanceof String actor) {
        scheduled.put(row.getAs("practitioner_id"), actor);
      }
    }
    FhirActors actors = new FhirActors(scheduled, run.getAs("configuration"));
    FhirProposals proposals = new FhirProposals(actors, source.zone());
    List<Row> own = rows.stream().filter(wanted).toList();
    List<List<ObjectNode>> entries =
        fromFhir.equals(true)
            ? proposals.updates(own, resources(source))
            : proposals.creations(
                own,
                keepMoved
                    ? List.of()
                    : earlierOffers(rows, source).stream().filter(wanted).toList());
    FhirBundles.write(entries, chosen, mostEntries, out);
    actors.warnings().forEach(err::println);
    if (fromFhir.equals(true) && entries.size() < own.size()) {
      err.println(
          (own.size() - entries.size())
              + " proposals have no Appointment of their own to update, and are left out: a"
              + " course's later visits, and replacements for displaced bookings. Book them by"
              + " hand.");
    }
  }

  private static @Nullable Object cell(Row row, String column) {
    return List.of(row.schema().fieldNames()).contains(column) ? row.getAs(column) : null;
  }

  /** What earlier nights offered to the requests that tonight has proposed for or left waiting. */
  private static List<Row> earlierOffers(List<Row> proposals, ExportForm.Source source) {
    Set<String> open =
        Stream.concat(
                proposals.stream(),
                source.rows("unbooked").stream()
                    .filter(row -> !SETTLED.contains(row.<String>getAs("reason_code"))))
            .map(row -> row.<String>getAs("request_id"))
            .collect(Collectors.toSet());
    return source.rows(RequestTables.TIMES.name()).stream()
        .filter(
            row ->
                row.<String>getAs("status").equals("offered")
                    && open.contains(row.<String>getAs("request_id")))
        .toList();
  }

  private static Map<String, String> resources(ExportForm.Source source) {
    Map<String, String> resources = new HashMap<>();
    for (Row row : source.rows(LoopTables.RESOURCES.name())) {
      if (row.isNullAt(1)) {
        throw new BadInputException(
            "An update must name its patient, and publish.patient_key keeps patients' ids out of"
                + " this warehouse. Export from a run without the key.");
      }
      resources.put(row.getString(0), row.getString(1));
    }
    return resources;
  }
}
