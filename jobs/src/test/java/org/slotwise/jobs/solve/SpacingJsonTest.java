package org.slotwise.jobs.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.clinic.BadInputException;

class SpacingJsonTest {
  private static final String PROBLEM =
      """
      {"mean_service":0.5,"idle_cost":0.9,"waiting":"quadratic","patients":[\
      {"no_show":0.1,"wait_cost":0.2},{"no_show":0.4,"wait_cost":0.3},{"no_show":0.2,"wait_cost":0.1}]}\
      """;

  private static JsonNode solveWith(String field) {
    return Solving.solve(Model.SPACING, "{" + field + "," + PROBLEM.substring(1));
  }

  @TestFactory
  Stream<DynamicTest> everyReferenceCaseMatches() throws IOException {
    return Solving.referenceCases(
        Model.SPACING,
        (reference, answer) -> {
          JsonNode expected = reference.get("expect");
          assertThat(answer.get("cost").asDouble())
              .isCloseTo(expected.get("cost").asDouble(), withinPercentage(1e-4));
          for (String name : List.of("gaps", "waits")) {
            assertThat(numbers(answer.get(name)))
                .as(name)
                .containsExactly(numbers(expected.get(name)), within(0.005));
          }
        });
  }

  private static double[] numbers(JsonNode list) {
    return IntStream.range(0, list.size()).mapToDouble(i -> list.get(i).asDouble()).toArray();
  }

  @Test
  void theOrderListsPositionsInTheProblem() {
    JsonNode rule = solveWith("\"sequence\":\"lower-first\"");
    assertThat(rule.get("order")).hasToString("[0,2,1]");
    assertThat(solveWith("\"sequence\":\"best\"").get("cost").asDouble())
        .isLessThan(rule.get("cost").asDouble());
  }

  @Test
  void givenGapsAreEvaluated() {
    assertThat(numbers(solveWith("\"gaps\":[0,0]").get("waits")))
        .containsExactly(new double[] {0, 0.45, 0.75}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.4       | 1.2                         | patients[1].no_show is 1.2
          0.3       | -3                          | patients[1].wait_cost is -3
          0.9       | 0                           | idle_cost is 0
          0.5       | 0                           | mean_service is 0
          quadratic | cubic                       | waiting is "cubic"
          0.3       | 0.3,"earliest":2,"latest":1 | patients[1]: latest (1.0) is before
          0.9       | 0.9,"gaps":[1]              | gaps has 1 values
          0.9       | 0.9,"gaps":[1,1],"latest":1 | gaps[1] is 1
          """)
  void aMistakeIsRefusedByLineAndField(String right, String wrong, String complaint) {
    assertThatThrownBy(() -> Solving.solve(Model.SPACING, PROBLEM.replace(right, wrong)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 1", complaint);
  }
}
