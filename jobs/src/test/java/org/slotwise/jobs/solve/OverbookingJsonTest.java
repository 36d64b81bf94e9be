package org.slotwise.jobs.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.clinic.BadInputException;

class OverbookingJsonTest {
  private static final String SESSION = "{'service_rate':2,'revenue':100,'overflow_cost':[40,200],";

  private static JsonNode solve(Model model, String rest) {
    return Solving.solve(model, (SESSION + rest + "}").replace('\'', '"'));
  }

  @TestFactory
  Stream<DynamicTest> everyReferenceCaseMatches() throws IOException {
    return Solving.referenceCases(
        Model.OVERBOOKING,
        (reference, answer) -> {
          JsonNode expect = reference.get("expect");
          double profit = answer.get("profit").asDouble();
          if (expect.has("profit")) {
            assertThat(profit).isCloseTo(expect.get("profit").asDouble(), withinPercentage(1e-4));
          } else {
            assertThat(profit).isGreaterThan(expect.get("profit_at_least").asDouble() - 1e-6);
          }
          ObjectNode again = reference.get("input").deepCopy();
          again.set("schedule", answer.get("schedule"));
          assertThat(Solving.solve(Model.OVERBOOKING, again.toString()).get("profit").asDouble())
              .isCloseTo(profit, within(1e-9));
        });
  }

  @Test
  void aRequiredPatientIsBookedAtALoss() {
    JsonNode answer =
        solve(
            Model.OVERBOOKING,
            "'types':[{'show':1,'count':1,'revenue':0,'slots':[1],'required':true}]");
    assertThat(answer.get("schedule")).hasToString("[[0],[1]]");
    assertThat(answer.get("profit").asDouble()).isCloseTo(-200 * Math.exp(-2), within(1e-9));
  }

  @Test
  void eachCallerGetsASlotOrAnotherSession() {
    JsonNode answer =
        solve(
            Model.CALL_IN,
            "'method':'restricted','types':[{'show':0.8},{'show':0.2,'limit':2}],"
                + "'booked':[[0,1],[0,0]],'callers':[1,1,{'type':0,'slots':[1]}]");
    assertThat(answer.get("callers").findValuesAsText("advice"))
        .containsExactly("book", "offer another session", "book");
    assertThat(answer.get("schedule")).hasToString("[[0,2],[1,0]]");
  }

  @Test
  void aForecastKeepsRoomUnlessItIsDiscountedAway() {
    String calls =
        "'method':'forecast','types':[{'show':0.9},{'show':0.2}],"
            + "'callers':[{'type':1,'expected':[10,0]}],'discount':";
    assertThat(solve(Model.CALL_IN, calls + 1).at("/callers/0").has("slot")).isFalse();
    assertThat(solve(Model.CALL_IN, calls + 0).at("/callers/0").has("slot")).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          OVERBOOKING | 'types':[{'show':1.2,'count':1}] | types[0].show
          OVERBOOKING | 'types':[{'show':1,'count':-1}] | types[0].count
          OVERBOOKING | 'types':[{'show':1,'count':1,'slots':[2]}] | types[0].slots[0]
          OVERBOOKING | 'types':[{'show':1,'count':1,'slots':[],'required':true}] | types[0]: slots
          OVERBOOKING | 'types':[{'show':1,'count':1}],'schedule':[[1],[1]] | schedule[1][0]
          OVERBOOKING | 'types':[{'show':1,'count':1}],'schedule':[[1]] | schedule has 1
          OVERBOOKING | 'types':[{'show':1,'count':1,'slots':[1]}],'search':'multimodular' | search
          CALL_IN | 'types':[{'show':1}],'callers':[1] | callers[0]
          CALL_IN | 'types':[{'show':1}],'callers':[0],'method':'restricted' | limit
          CALL_IN | 'types':[{'show':1}],'callers':[{'type':0}],'method':'forecast' | [0].expected
          """)
  void aMistakeNamesItsField(Model model, String rest, String field) {
    assertThatThrownBy(() -> solve(model, rest))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(field);
  }
}
