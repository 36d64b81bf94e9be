package org.slotwise.jobs.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.TestClinic;
import org.slotwise.planning.PlannerName;

class SettingsTest {
  private TestClinic clinic;

  @BeforeEach
  void write(@TempDir Path folder) {
    clinic = new TestClinic(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          planner.nmae=weekly | Did you mean planner.name?
          inputs.visits.columns.start_at=x | Did you mean inputs.visits.columns.starts_at?
          planner.name=best | Choose one of: first-available, weekly
          prices.wait=-1 | prices.wait is -1.0
          timezone=Europe/Madird | Europe/Madrid
          model.extra_features=[Group] | group is never a feature
          inputs.visits.status={attended=[y], no_show=[Y]} | also listed under attended
          session.patient_lateness={kind=normal, mean=0} | session.patient_lateness.deviation is missing
          publish.jdbc.url="jdbc:postgresql://db/x?password=s" | holds a password
          planner.until=2026-03-10 | is before planner.from
          seed | Write --set KEY=VALUE
          """)
  void aMistakeNamesItsKeyAndARemedy(String assignment, String message) {
    assertThatThrownBy(() -> clinic.set(assignment).settings())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void planningRunsFromTwoDaysOnToTheEndOfNextWeekUnlessTold() throws IOException {
    assertThat(clinic.settings().planner())
        .extracting(PlannerSettings::from, PlannerSettings::until)
        .containsExactly(LocalDate.of(2026, 3, 11), LocalDate.of(2026, 3, 22));
    assertThat(clinic.set("planner.from=2026-03-10", "planner.until=30").settings().planner())
        .extracting(PlannerSettings::from, PlannerSettings::until)
        .containsExactly(LocalDate.of(2026, 3, 10), LocalDate.of(2026, 4, 8));
  }

  @Test
  void pathsAndIncludesStartFromTheFilesFolder() throws IOException {
    clinic
        .file("site.conf", "\ufeffseed = 7")
        .file(
            "clinic.conf", "include \"site.conf\"\n" + TestClinic.read(clinic.path("clinic.conf")));
    Settings settings = clinic.set("inputs.visits.path=../a b/visits.csv").settings();

    assertThat(settings.seed()).isEqualTo(7);
    assertThat(settings.source(Input.VISITS).path())
        .isEqualTo("file:" + clinic.path("../a b/visits.csv").normalize());
  }

  @Test
  void aPractitionersPlannerWinsOverTheirSpecialtys() throws IOException {
    PlannerSettings planner =
        clinic
            .set("planner.by_specialty.Skin=saa", "planner.by_practitioner.\"dr. ana\"=spacing")
            .settings()
            .planner();

    assertThat(
            List.of(
                planner.chosen().nameFor("Dr. Ana", "skin"),
                planner.chosen().nameFor("bo", "skin"),
                planner.chosen().nameFor("cy", null)))
        .containsExactly(PlannerName.SPACING, PlannerName.SAA, PlannerName.WEEKLY);
  }

  @ParameterizedTest
  @CsvSource({
    "english,Kept,ATTENDED",
    "english,DNA,NO_SHOW",
    "english,No Showed,NO_SHOW",
    "english,Patient Canceled,CANCELLED",
    "fhir,checked-in,ATTENDED",
    "fhir,noshow,NO_SHOW",
    "fhir,entered-in-error,VOID",
    "nhs,6,ATTENDED",
    "nhs,7,NO_SHOW",
    "nhs,4,CANCELLED",
    "nhs,0,BOOKED",
    "nhs,05,ATTENDED",
    "epic,1,BOOKED",
    "epic,4.0,NO_SHOW",
    "epic,5,ATTENDED",
    "english,4,",
    "english,yes,"
  })
  void statusesMeanWhatTheirPresetSays(String preset, String status, Outcome outcome)
      throws IOException {
    assertThat(
            clinic
                .set("inputs.visits.status.preset=" + preset)
                .settings()
                .inputs()
                .statusWords()
                .meaning(status))
        .isEqualTo(outcome);
  }
}
