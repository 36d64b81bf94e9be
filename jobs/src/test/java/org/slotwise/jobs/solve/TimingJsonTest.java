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
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.slotwise.clinic.BadInputException;

class TimingJsonTest {
  private static final String SESSION =
      "'length':60,'costs':{'wait':0.1,'idle':1,'overtime':1.5,'turned_away':30},";
  private static final String DRAWN =
      SESSION
          + "'patients':[{'count':4,'no_show':0.2,'lateness':{'kind':'normal','mean':0,'deviation':5},"
          + "'service':{'kind':'lognormal','mean':15,'deviation':6}}]";
  private static final String DAY = "{'shows':[true,true],'lateness':[0,0],'service':[5,5]}";

  private static JsonNode solve(String fields) {
    return Solving.solve(Model.TIMING, "{" + fields.replace('\'', '"') + "}");
  }

  @TestFactory
  Stream<DynamicTest> everyReferenceCaseMatches() throws IOException {
    return Solving.referenceCases(
        Model.TIMING,
        (reference, answer) -> {
          JsonNode expected = reference.get("expect");
          double cost = answer.get("cost").asDouble();
          ObjectNode replay = reference.get("input").deepCopy();
          if (expected.has("cost_at_most")) {
            assertThat(cost).isLessThanOrEqualTo(expected.get("cost_at_most").asDouble());
          } else {
            double percent = replay.has("times") ? 1e-4 : 0.1;
            expected
                .fieldNames()
                .forEachRemaining(
                    name ->
                        assertThat(answer.get(name).asDouble())
                            .as(name)
                            .isCloseTo(expected.get(name).asDouble(), withinPercentage(percent)));
          }
          replay.set("times", answer.get("times"));
          assertThat(Solving.solve(Model.TIMING, replay.toString()).get("cost").asDouble())
              .isEqualTo(cost);
        });
  }

  @Test
  void theExactMethodReportsABoundThatTheFastOneReaches() {
    assertThat(solve(DRAWN + ",'scenarios':40").get("cost").asDouble())
        .isCloseTo(
            solve(DRAWN + ",'scenarios':40,'method':'exact'").get("bound").asDouble(),
            withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'one-a-slot'                          | [0.0,15.0,30.0,45.0]
          {'kind':'bailey','slot':10}           | [0.0,0.0,10.0,20.0]
          {'kind':'blocks','size':3}            | [0.0,0.0,0.0,45.0]
          {'kind':'threshold','threshold':30}   | [0.0,0.0,15.0,15.0]
          """)
  void aTemplateIsEvaluatedAndCostsMoreThanTheOptimum(String template, String times) {
    JsonNode answer = solve(DRAWN + ",'template':" + template);
    assertThat(answer.get("times")).hasToString(times);
    assertThat(answer.get("cost").asDouble()).isGreaterThan(solve(DRAWN).get("cost").asDouble());
  }

  @Test
  void equalBoundsPinAPatient() {
    JsonNode times =
        solve(DRAWN + ",'earliest':[5,0,40,0],'latest':[null,null,40,41]").get("times");
    assertThat(times.get(0).asDouble()).isGreaterThanOrEqualTo(5);
    assertThat(times.get(2).asDouble()).isEqualTo(40);
    assertThat(times.get(3).asDouble()).isBetween(40.0, 41.0);
  }

  @Test
  void replicationsAddBoundsAndAnIntervalAroundTheirGap() {
    JsonNode answer = solve(DRAWN + ",'scenarios':200,'replications':5,'fresh_scenarios':2000");
    assertThat(answer.get("gap").asDouble())
        .isPositive()
        .isCloseTo(
            answer.get("upper_bound").asDouble() - answer.get("lower_bound").asDouble(),
            within(1e-9))
        .isBetween(
            answer.at("/gap_interval/0").asDouble(), answer.at("/gap_interval/1").asDouble());
  }

  static Stream<Arguments> mistakes() {
    String listed = SESSION + "'scenarios':[" + DAY;
    return Stream.of(
        Arguments.of(DRAWN.replace("0.2", "1.2"), "patients[0].no_show is 1.2"),
        Arguments.of(DRAWN.replace("'idle':1", "'idle':-1"), "costs.idle is -1"),
        Arguments.of(
            listed + "," + DAY.replace("[5,5]", "[5]") + "]", "scenarios[1].service has 1 values"),
        Arguments.of(listed.replace("[5,5]", "[5,-5]") + "]", "scenarios[0].service[1] is -5"),
        Arguments.of(listed.replace("[5,5]", "[5,1e300]") + "]", "scenarios[0]: service reaches"),
        Arguments.of(listed + "],'replications':5", "replications has no use"),
        Arguments.of(SESSION + "'scenarios':[]", "scenarios is empty"),
        Arguments.of(SESSION + "'scenarios':30", "scenarios is 30"),
        Arguments.of(DRAWN + ",'times':[0,20,10,30]", "times[2] (10.0) is before"),
        Arguments.of(DRAWN + ",'times':[5,20,30,40]", "times[0] is 5.0"),
        Arguments.of(DRAWN + ",'earliest':[0,50,0,0],'latest':40", "latest[1] (40.0) is before"),
        Arguments.of(DRAWN + ",'cancellation':{'rule':'grace'}", "cancellation.grace is missing"),
        Arguments.of(
            DRAWN + ",'cancellation':{'rule':'overtaken'},'method':'exact'", "scenarios has 1000"),
        Arguments.of(DRAWN + ",'replications':2,'confidence':1", "confidence is 1.0"),
        Arguments.of(DRAWN + ",'template':'threshold'", "template is \"threshold\""),
        Arguments.of(DRAWN + ",'tmies':[]", "Did you mean times?"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeIsRefusedByLineAndField(String problem, String complaint) {
    assertThatThrownBy(() -> solve(problem))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 1", complaint);
  }
}
