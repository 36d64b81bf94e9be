package org.slotwise.jobs.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.slotwise.clinic.BadInputException;

class BookingJsonTest {
  private static final String WEEK =
      """
      {"slots": 2, "revenue": {"first_visit": 70, "follow_up": 50}, "patients": [%s]}\
      """;

  @TestFactory
  Stream<DynamicTest> referenceCasesMatch() throws IOException {
    return Solving.referenceCases(
        Model.BOOKING,
        (reference, answer) -> {
          double optimum = reference.at("/expect/value").asDouble();
          double tolerance = reference.at("/input/overbookable").isEmpty() ? 1e-6 : 1e-3;
          assertThat(answer.get("value").asDouble())
              .isBetween(optimum * (1 - tolerance), optimum * (1 + 1e-6));
          assertThat(answer.get("bound").asDouble())
              .isBetween(optimum * (1 - 1e-6), answer.get("value").asDouble() * (1 + tolerance));
        });
  }

  @Test
  void nullMarksASlotThatThePatientCannotTake() {
    JsonNode answer =
        Solving.solve(Model.BOOKING, WEEK.formatted("{\"id\": \"a\", \"show\": [null, 0.5]}"));
    assertThat(answer.get("slot_of")).hasToString("{\"a\":1}");
  }

  @Test
  void aBadProbabilityIsNamedWithItsLine() {
    assertThatThrownBy(
            () ->
                Solving.solve(
                    Model.BOOKING, "\n" + WEEK.formatted("{\"id\": \"a\", \"show\": [0.5, 1.2]}")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("problems.jsonl, line 2: patients[0].show[1] is 1.2");
  }
}
