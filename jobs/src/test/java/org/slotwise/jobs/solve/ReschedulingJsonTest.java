package org.slotwise.jobs.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.clinic.BadInputException;

class ReschedulingJsonTest {
  private static final String TERMS =
      "{'no_show':0.35,'decay':0.231,'costs':{'wait':1,'idle':10,'overtime':15},";

  private static JsonNode solve(String rest) {
    return Solving.solve(Model.RESCHEDULING, (TERMS + rest + "}").replace('\'', '"'));
  }

  @TestFactory
  Stream<DynamicTest> everyReferenceCaseMatches() throws IOException {
    return Solving.referenceCases(
        Model.RESCHEDULING,
        (reference, answer) -> {
          assertThat(answer.get("cost").asDouble())
              .isCloseTo(reference.at("/expect/cost").asDouble(), withinPercentage(1e-4));
          assertThat(answer.get("exact").asBoolean()).isTrue();
        });
  }

  @Test
  void aLongQueuePostponesOnlyThoseWhoAreNotFixed() {
    JsonNode answer =
        solve("'slots':4,'schedule':[4,1,1,0],'fixed':[0,1,0,0],'state':{'slot':0,'queue':4}");
    assertThat(answer.get("schedule")).hasToString("[4,1,0,1]");
    assertThat(answer.get("moves")).hasToString("[{\"patient\":4,\"from\":2,\"to\":3}]");
  }

  @Test
  void quantilesRiseAndRulesSave() {
    JsonNode quantiles =
        solve("'slots':6,'patients':8,'quantiles':[0.5,0.9]").at("/distribution/quantiles");
    assertThat(quantiles.get(0).asDouble()).isLessThan(quantiles.get(1).asDouble());
    JsonNode table = solve("'slots':5,'schedule':[3,1,1,1,0],'min_probability':0.01");
    assertThat(table.get("rules")).isNotEmpty();
    assertThat(table.get("cost").asDouble()).isLessThan(table.get("static_cost").asDouble());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'slots':0,'patients':3 | slots is 0
          'slots':2,'patients':3,'policy':'best' | policy
          'slots':2,'patients':3,'curve':'shifted' | notice is missing
          'slots':2,'patients':3,'schedule':[1,1] | patients is 3
          'slots':2,'schedule':[1,1],'fixed':[2,0] | fixed[0]
          'slots':2,'patients':3,'state':{'slot':0,'queue':1} | schedule is missing
          'slots':2,'schedule':[1,1],'state':{'slot':2,'queue':1} | state.slot
          'slots':2,'schedule':[1,1],'min_probability':0 | min_probability
          'slots':32,'patients':40 | look-ahead
          """)
  void aMistakeNamesItsField(String rest, String field) {
    assertThatThrownBy(() -> solve(rest))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(field);
  }
}
