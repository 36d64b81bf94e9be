package org.slotwise.jobs.config;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.VisitType;

/**
 * The {@code inputs} block.
 *
 * @param visitTypes the clinic's own words for visit types, folded
 * @param matchPatientIds whether the list's patient ids are respelt as the visits write them
 * @param refillCancelledSessions whether a session is offered after the clinic cancelled all of it
 */
public record IngestSettings(
    Map<Input, InputSettings> sources,
    StatusWords statusWords,
    Map<String, VisitType> visitTypes,
    double maxRejectedShare,
    double lateCancellationHours,
    int bookingMinutes,
    int staleDays,
    double minShareOfLastRun,
    boolean matchPatientIds,
    boolean refillCancelledSessions)
    implements Serializable {

  static IngestSettings read(
      Fields inputs, List<String> extraFeatures, UnaryOperator<String> resolve) {
    inputs.only(
        "visits",
        "waiting_list",
        "sessions",
        "closures",
        "contacts",
        "resources",
        "visit_types",
        "max_rejected_share",
        "late_cancellation_hours",
        "booking_minutes",
        "stale_days",
        "min_share_of_last_run",
        "match_patient_ids",
        "refill_cancelled_sessions");
    Map<Input, InputSettings> sources = new EnumMap<>(Input.class);
    for (Input input : Input.values()) {
      if (inputs.has(input.key())) {
        sources.put(
            input, InputSettings.read(input, inputs.get(input.key()), extraFeatures, resolve));
      } else if (!input.dispensable()) {
        throw new BadInputException(
            "inputs."
                + input.key()
                + ".path is missing. Set it to the file or folder of that input.");
      }
    }
    Map<String, VisitType> visitTypes = new HashMap<>();
    Fields words = inputs.get("visit_types").only("first", "follow_up");
    for (VisitType type : VisitType.values()) {
      words
          .get(Words.underscored(type))
          .oneOrMore()
          .forEach(word -> visitTypes.put(Words.folded(word.text()), type));
    }
    return new IngestSettings(
        sources,
        new StatusWords(inputs.get("visits").find("status")),
        visitTypes,
        inputs.get("max_rejected_share").probability(),
        inputs.get("late_cancellation_hours").nonNegative(),
        inputs.get("booking_minutes").between(1, 1440),
        inputs.get("stale_days").between(1, 36_500),
        inputs.get("min_share_of_last_run").probability(),
        inputs.get("match_patient_ids").flag(),
        inputs.get("refill_cancelled_sessions").flag());
  }
}
