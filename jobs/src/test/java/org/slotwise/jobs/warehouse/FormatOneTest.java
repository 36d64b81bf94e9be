package org.slotwise.jobs.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.predict.SavedModels;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.summary.Publication;

/**
 * A stored warehouse of format 1, which every later release must open. It holds one night of the
 * synthetic sample clinic. Never replace it: give a new format a test and a warehouse of its own.
 */
class FormatOneTest {
  private static TestClinic clinic;
  private static Warehouse warehouse;

  @BeforeAll
  static void unpack(@TempDir Path folder) throws IOException {
    clinic = stored(folder);
    warehouse = Warehouse.open(Slotwise.spark(), clinic.warehouse().toString());
  }

  private static TestClinic stored(Path folder) throws IOException {
    return TestClinic.sample(folder).set("planner.until=2026-03-11").stored("/format-1.zip");
  }

  @Test
  void itTakesNewRunsAndAfterABackFillExportShowsWhatTheViewsShow(@TempDir Path folder)
      throws IOException {
    TestClinic copy = stored(folder);
    String storedId = copy.export("runs").get(0).get("run_id");

    copy.command("run").succeeded();
    List<Map<String, String>> rerun = copy.export("appointments");
    copy.set("date=2026-03-08").command("run").succeeded();

    assertThat(rerun).isNotEmpty().noneMatch(row -> row.get("run_id").equals(storedId));
    assertThat(copy.export("appointments")).isEqualTo(rerun);
    Warehouse written = Warehouse.open(Slotwise.spark(), copy.warehouse().toString());
    assertThat(Publication.NIGHT.in(written).published())
        .extracting(Ledger::dateOf)
        .containsExactly(LocalDate.of(2026, 3, 9), LocalDate.of(2026, 3, 8));
    assertThat(written.table("appointments").where("run_date = '2026-03-09'").count())
        .isEqualTo(rerun.size());
  }

  @Test
  void everyStoredColumnIsStillWrittenWithItsType() throws IOException {
    Map<String, StructType> current =
        Stream.<Table<?>>concat(
                Stream.of(Publication.NIGHT.ledgerTable()), Publication.NIGHT.tables().stream())
            .collect(Collectors.toMap(Table::name, Table::schema));
    assertThat(warehouse.list(".").stream().filter(warehouse::has))
        .hasSize(20)
        .allSatisfy(
            table ->
                assertThat(columns(current.get(table)))
                    .as(table)
                    .containsAll(columns(warehouse.table(table).schema())));
  }

  private static List<String> columns(StructType schema) {
    return Stream.of(schema.fields()).map(field -> field.name() + " " + field.dataType()).toList();
  }

  @Test
  void thePublishedPlanIsExportedWhole() {
    assertThat(clinic.export("appointments"))
        .isNotEmpty()
        .hasSize(Integer.parseInt(clinic.export("runs").get(0).get("booked")));
  }

  @Test
  void theStoredModelGivesTheProbabilitiesThatItPublished() throws IOException {
    ShowModel model =
        new SavedModels(warehouse, false)
            .load(clinic.export("runs").get(0).get("model_id"))
            .orElseThrow();
    Map<String, Double> published =
        clinic.export("booked_risk").stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("appointment_id"),
                    row -> Double.valueOf(row.get("show_probability"))));
    assertThat(clinic.predict().bookings().collect())
        .hasSize(published.size())
        .allSatisfy(
            booked ->
                assertThat(booked.showProbability(model))
                    .isCloseTo(published.get(booked.visit().appointmentId()), within(1e-6)));
  }
}
