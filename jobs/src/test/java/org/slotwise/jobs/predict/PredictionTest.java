package org.slotwise.jobs.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.predict.model.Occasion;
import org.slotwise.jobs.predict.model.RiskFactors;
import org.slotwise.jobs.predict.model.Rule;
import org.slotwise.jobs.predict.model.ShowModel;

class PredictionTest {
  @TempDir Path folder;

  private final Map<String, ShowModel> saved = new HashMap<>();
  private final ModelStore store =
      new ModelStore() {
        @Override
        public Optional<ShowModel> load(String id) {
          return Optional.ofNullable(saved.get(id));
        }

        @Override
        public void save(String id, ShowModel model) throws IOException {
          assertThat(saved.put(id, ShowModel.fromJson(model.toJson())))
              .as("trained twice")
              .isNull();
        }
      };

  private static List<String> probabilities(Prediction prediction) {
    ShowModel model = prediction.model();
    ZonedDateTime slot = ZonedDateTime.parse("2026-03-12T09:00Z");
    return Stream.concat(
            prediction.bookings().collect().stream()
                .map(
                    booked -> booked.visit().appointmentId() + " " + booked.showProbability(model)),
            prediction.candidates().collect().stream()
                .map(
                    candidate ->
                        candidate.request().id()
                            + " "
                            + candidate.showProbabilities(model, "DR01").applyAsDouble(slot)))
        .sorted()
        .toList();
  }

  @Test
  void changingEveryOutcomeFromTheRunDateOnChangesNoProbability() throws IOException {
    TestClinic clinic = TestClinic.sample(folder).set("date=2026-02-16");
    List<String> before = probabilities(clinic.predict());
    clinic.visits(
        TestClinic.read(clinic.path("visits.csv"))
            .lines()
            .map(
                line ->
                    line.split(",")[4].compareTo("2026-02-16") < 0
                        ? line
                        : line.contains(",attended,")
                            ? line.replace(",attended,", ",no_show,")
                            : line.replace(",no_show,", ",attended,"))
            .toArray(String[]::new));

    assertThat(probabilities(clinic.predict())).hasSizeGreaterThan(500).isEqualTo(before);
  }

  @Test
  void tooLittleHistoryGivesTheBaseRateAndSaysSo() throws IOException {
    Prediction prediction =
        new TestClinic(folder)
            .visits(
                "starts_at,status",
                "2026-03-02,attended",
                "2026-03-03,no_show",
                "2026-03-04,no_show",
                "2026-03-05,cancelled")
            .predict();

    assertThat(probabilities(prediction)).containsExactly("r1 " + Math.round(1e4 * 16 / 23) / 1e4);
    assertThat(prediction.notes()).singleElement().asString().contains("too little history");
  }

  /**
   * Three thousand diagnoses, a third of them missing, and mornings that are missed far more often
   * or not at all.
   */
  private TestClinic history(double morningRisk, int untilDay) {
    Random random = new Random(4);
    List<String> lines = new ArrayList<>(List.of("appointment_id,starts_at,status,age,diagnosis"));
    for (int i = 0; i < 40 * untilDay; i++) {
      int hour = 9 + random.nextInt(6);
      int age = 10 + random.nextInt(70);
      boolean missed = random.nextDouble() < (age < 40 ? 0.4 : 0.1) + (hour < 12 ? morningRisk : 0);
      lines.add(
          i
              + ","
              + LocalDate.of(2025, 11, 1).plusDays(i / 40).atTime(hour, 0)
              + ","
              + (missed ? "no_show" : "attended")
              + ","
              + (i % 10 == 0 ? "" : age)
              + ","
              + (i % 3 == 0 ? "" : "D" + random.nextInt(3000)));
    }
    return new TestClinic(folder)
        .visits(lines.toArray(String[]::new))
        .requests(
            "request_id,patient_id,practitioner_id,requested_at,age,diagnosis",
            "old,p1,ana,2026-02-01,70,unseen",
            "young,p2,ana,2026-02-01,20,",
            "unknown,p3,ana,2026-02-01,,D7");
  }

  @Test
  void theTreeLearnsWhatMattersAndLosesNoRow() throws IOException {
    Prediction prediction = history(0.25, 120).predict();
    Map<String, Double> show =
        probabilities(prediction).stream()
            .map(row -> row.split(" "))
            .collect(Collectors.toMap(row -> row[0], row -> Double.valueOf(row[1])));

    assertThat(prediction.model().rows()).isEqualTo(4800);
    assertThat(prediction.model().slotRules())
        .extracting(Rule::conditions)
        .contains("Patients come more often after noon than before noon");
    assertThat(show.get("old")).isCloseTo(0.65, within(0.07));
    assertThat(show.get("young")).isCloseTo(0.35, within(0.07));
    assertThat(show.get("unknown")).isBetween(0.3, 0.7);
    assertThat(prediction.model().rules())
        .filteredOn(rule -> rule.slotDifference() == null)
        .extracting(Rule::conditions)
        .allMatch(rule -> rule.contains("age"));
    Candidate young =
        prediction
            .candidates()
            .filter(candidate -> candidate.request().id().equals("young"))
            .first();
    assertThat(RiskFactors.of(prediction.model(), young.facts(), Occasion.of(20_524, 540, 0)))
        .contains("aged 20");
  }

  @Test
  void anUndetectedSlotEffectIsReportedAsUndetectedAndNotAsAbsent() throws IOException {
    Prediction prediction = history(0, 120).set("model.max_rows=3000").predict();

    assertThat(prediction.model().rows()).isBetween(2700L, 3000L);
    assertThat(prediction.model().slotsMatter()).isFalse();
    assertThat(prediction.notes())
        .singleElement()
        .asString()
        .containsPattern("No effect .* could be detected in [\\d,]+ visits");
  }

  private Prediction night(TestClinic clinic, String date, Optional<String> current)
      throws IOException {
    return Prediction.of(
        Slotwise.spark(), clinic.set("date=" + date).ingest(), clinic.settings(), store, current);
  }

  @Test
  void aModelIsReusedByARerunAndUntilItIsDue() throws IOException {
    TestClinic clinic = history(0.25, 120);
    Prediction first = night(clinic, "2026-02-20", Optional.empty());

    assertThat(probabilities(night(clinic, "2026-02-20", Optional.empty())))
        .isEqualTo(probabilities(first));
    assertThat(night(clinic, "2026-02-26", Optional.of(first.modelId())).modelId())
        .isEqualTo(first.modelId());
    assertThat(night(clinic, "2026-02-27", Optional.of(first.modelId())).modelId())
        .startsWith("2026-02-27");
  }

  @Test
  void aNewModelThatIsClearlyWorseDoesNotReplaceTheCurrentOne() throws IOException {
    TestClinic clinic = history(0.25, 120);
    Prediction current = night(clinic, "2026-02-10", Optional.empty());
    // A faulty migration turns every older outcome into its opposite.
    clinic.visits(
        TestClinic.read(clinic.path("visits.csv"))
            .lines()
            .map(
                line ->
                    line.split(",")[1].compareTo("2026-02-10") >= 0
                        ? line
                        : line.contains("attended")
                            ? line.replace("attended", "no_show")
                            : line.replace("no_show", "attended"))
            .toArray(String[]::new));
    Prediction later = night(clinic, "2026-03-01", Optional.of(current.modelId()));

    assertThat(later.modelId()).isEqualTo(current.modelId());
    assertThat(later.notes()).anyMatch(note -> note.contains("clearly worse"));
  }

  @Test
  void lengthsAndLatenessAreLearntPooledOrConfigured() throws IOException {
    TestClinic clinic = TestClinic.sample(folder);
    clinic.file(
        "sessions.csv",
        TestClinic.read(clinic.path("sessions.csv"))
            + "new,Wed,09:00,12:00,30,x\nbrief,Wed,09:00,12:00,10,x\n");
    Map<String, LearntConditions.Source> sources =
        LearntConditions.of(clinic.ingest(), clinic.settings().session()).sources().stream()
            .collect(Collectors.toMap(s -> s.practitionerId() + " " + s.quantity(), s -> s));

    Map.of(
            "DR01 follow_up_minutes",
            29.3,
            "DR01 first_minutes",
            34.0,
            "DR01 patient_lateness",
            -5.0,
            "DR01 doctor_lateness",
            5.0,
            "new follow_up_minutes",
            29.3,
            "brief follow_up_minutes",
            10.0)
        .forEach(
            (name, truth) ->
                assertThat(sources.get(name).mean()).as(name).isCloseTo(truth, within(2.0)));
    assertThat(
            Stream.of("DR01", "new", "brief")
                .map(id -> sources.get(id + " follow_up_minutes").origin()))
        .containsExactly("learnt", "pooled", "configured");
  }
}
