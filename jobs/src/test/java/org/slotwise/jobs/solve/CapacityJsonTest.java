package org.slotwise.jobs.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.clinic.BadInputException;

class CapacityJsonTest {
  private static final String PROBLEM =
      """
      {"slots":9,"mean_service":0.75,"idle_cost":800,"policy":"inpatient-first","inpatients":3,\
      "outpatient":{"no_show":0.2,"revenue":1500,"wait_cost":20,"denial_cost":200},\
      "inpatient":{"no_show":0,"revenue":500,"wait_cost":0,"denial_cost":1000}}\
      """;

  @TestFactory
  Stream<DynamicTest> everyReferenceCaseMatches() throws IOException {
    return Solving.referenceCases(
        Model.CAPACITY,
        (reference, answer) -> {
          int patients = reference.at("/expect/patients").asInt();
          assertThat(answer.get("patients").asInt()).isEqualTo(patients);
          assertThat(answer.get("gaps").size()).isEqualTo(patients - 1);
          assertThat(answer.get("net_revenue").asDouble())
              .isCloseTo(reference.at("/expect/net_revenue").asDouble(), within(0.05));
        });
  }

  @Test
  void aFixedNumberIsBookedEvenIfSomeAreDenied() {
    JsonNode answer = Solving.solve(Model.CAPACITY, "{\"patients\":13," + PROBLEM.substring(1));
    assertThat(answer.get("patients").asInt()).isEqualTo(13);
    assertThat(answer.get("denied").asInt()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.2             | 1.2              | outpatient.no_show is 1.2
          1500            | -1500            | outpatient.revenue is -1500
          :3,             | :12,             | inpatients is 12
          :3,             | :3,"patients":2, | patients is 2
          0.2             | 1                | outpatient.no_show (1.0)
          inpatient-first | first            | policy is "first"
          """)
  void aMistakeIsRefusedByLineAndField(String right, String wrong, String complaint) {
    assertThatThrownBy(() -> Solving.solve(Model.CAPACITY, PROBLEM.replace(right, wrong)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 1", complaint);
  }
}
