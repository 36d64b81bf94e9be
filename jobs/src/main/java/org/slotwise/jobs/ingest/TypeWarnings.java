package org.slotwise.jobs.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.slotwise.jobs.config.Words;

/** Finds appointment types that the inputs and the settings do not spell alike. */
final class TypeWarnings {
  /** The settings may name these without any row having them as its type. */
  private static final Set<String> BUILT_IN = Set.of("inpatient", "first", "followup");

  private static final int MOST_NAMED = 5;

  /** A longer value may be something else in the wrong column, and so is not shown. */
  private static final int LONGEST_NAMED = 30;

  private TypeWarnings() {}

  static List<String> of(
      Set<String> ofVisits, Set<String> ofRequests, Set<String> configured, Set<String> capped) {
    List<String> warnings = new ArrayList<>();
    List<String> unmatched =
        ofRequests.stream().filter(type -> !ofVisits.contains(type)).sorted().toList();
    if (!ofVisits.isEmpty() && !unmatched.isEmpty()) {
      warnings.add(
          "waiting_list: "
              + Words.counted(
                  unmatched.size(), "{appointment_type is|appointment_type values are} in no visit")
              + named(unmatched)
              + ". A booking of another type does not answer a request, so its patient may be"
              + " offered a second appointment. Use the same words in both inputs.");
    }
    configured.stream()
        .filter(
            type ->
                !BUILT_IN.contains(type) && !ofVisits.contains(type) && !ofRequests.contains(type))
        .sorted()
        .forEach(
            type ->
                warnings.add(
                    "A price or length is set by_type for \""
                        + type
                        + "\", which no visit or request has as its appointment_type. Check its"
                        + " spelling."));
    List<String> idle =
        capped.stream()
            .filter(
                kind ->
                    !kind.matches("first|follow_up")
                        && !ofVisits.contains(kind)
                        && !ofRequests.contains(kind))
            .sorted()
            .toList();
    if (!idle.isEmpty()) {
      warnings.add(
          "sessions: "
              + Words.counted(
                  idle.size(),
                  "{kind in caps is|kinds in caps are} neither a visit type nor any row's"
                      + " appointment_type")
              + named(idle)
              + ", so nothing counts towards such a cap. Check the spelling.");
    }
    return warnings;
  }

  private static String named(List<String> types) {
    List<String> shown =
        types.stream().filter(type -> type.length() <= LONGEST_NAMED).limit(MOST_NAMED).toList();
    return shown.isEmpty()
        ? ""
        : (shown.size() < types.size() ? " (such as " : " (") + String.join(", ", shown) + ")";
  }
}
