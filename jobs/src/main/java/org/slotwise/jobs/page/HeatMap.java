package org.slotwise.jobs.page;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.planning.Schedule;

/**
 * The longest waiting of the first week's shortlist, in that week's free slots.
 *
 * @param percent for each request, the show probability in each slot
 */
record HeatMap(
    String practitionerId, List<String> slots, List<String> requests, List<double[]> percent) {
  private static final int MOST_REQUESTS = 30;

  static HeatMap of(PlannedTeam.Member member, Map<String, Candidate> candidates, ShowModel model) {
    Optional<Schedule.Week> week =
        member.schedule().weeks().stream()
            .filter(one -> !one.plan().shortlist().isEmpty())
            .findFirst();
    List<Slot> slots = week.stream().flatMap(one -> one.freeSlots().stream()).distinct().toList();
    List<String> requests =
        week.stream()
            .flatMap(one -> one.plan().shortlist().stream())
            .limit(MOST_REQUESTS)
            .map(Request::id)
            .toList();
    return new HeatMap(
        member.practice().id(),
        slots.stream().map(slot -> slot.start().toLocalDateTime().toString()).toList(),
        requests,
        requests.stream()
            .map(
                id ->
                    requireNonNull(candidates.get(id))
                        .showProbabilities(model, member.practice().id()))
            .map(
                show ->
                    slots.stream()
                        .mapToDouble(
                            slot -> Math.round(1000 * show.applyAsDouble(slot.start())) / 10.0)
                        .toArray())
            .toList());
  }
}
