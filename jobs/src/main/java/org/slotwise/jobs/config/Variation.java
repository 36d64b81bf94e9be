package org.slotwise.jobs.config;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.slotwise.clinic.BadInputException;

/**
 * One combination of the values in {@code what_if.vary}.
 *
 * @param values the combination, as a JSON object
 * @param changesInputs whether the inputs must be read and learnt from again
 */
public record Variation(String values, Settings settings, boolean changesInputs) {
  private static final int MOST = 200;

  /** Every combination, each checked before any is run. */
  public static List<Variation> grid(SettingsFile file, Clock clock) {
    Settings base = file.settings(clock);
    Map<String, List<Fields>> choices = new TreeMap<>();
    collect(base.block("what_if").only("vary").get("vary"), "", choices);
    double combinations =
        choices.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    if (choices.isEmpty() || combinations == 0 || combinations > MOST) {
      throw new BadInputException(
          "what_if.vary gives "
              + (choices.isEmpty() ? 0 : (long) combinations)
              + " combinations, and must give 1 to "
              + MOST
              + ".\nFor example: --set 'what_if.vary.session.doctor_lateness=[0,15,30]'");
    }
    // A distribution that is learnt would hide the values being tried.
    SettingsFile unlearnt =
        file.with(
            "session.learn="
                + base.session().learn().stream()
                    .map(Words::underscored)
                    .filter(
                        what ->
                            choices.keySet().stream()
                                .noneMatch(key -> key.startsWith("session." + what)))
                    .sorted()
                    .toList());
    List<ObjectNode> grid = List.of(JsonNodeFactory.instance.objectNode());
    for (Map.Entry<String, List<Fields>> choice : choices.entrySet()) {
      grid =
          grid.stream()
              .flatMap(
                  sofar ->
                      choice.getValue().stream()
                          .map(
                              value ->
                                  sofar.deepCopy().<ObjectNode>set(choice.getKey(), value.json())))
              .toList();
    }
    boolean changesInputs =
        choices.keySet().stream()
            .anyMatch(
                key ->
                    key.matches(
                        "(inputs|model|timezone|date|seed|targets|outreach\\.hold_days|planner\\.(from|until|notice_days|overdue|due_days_early|offer_sooner))\\b.*"));
    List<Variation> variations = new ArrayList<>();
    for (ObjectNode values : grid) {
      SettingsFile varied = unlearnt;
      for (String key : choices.keySet()) {
        varied = varied.with(key + "=null").with(key + "=" + values.get(key));
      }
      variations.add(new Variation(values.toString(), varied.settings(clock), changesInputs));
    }
    return variations;
  }

  private static void collect(Fields block, String prefix, Map<String, List<Fields>> choices) {
    for (String name : block.names()) {
      Optional<Fields> field = block.find(name);
      if (field.isPresent() && field.get().isObject()) {
        collect(field.get(), prefix + name + ".", choices);
      } else {
        field.ifPresent(values -> choices.put(prefix + name, values.list()));
      }
    }
  }
}
