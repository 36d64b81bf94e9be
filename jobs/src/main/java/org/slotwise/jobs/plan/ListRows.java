package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.slotwise.internal.check.ListChecker;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.pathway.Footing;
import org.slotwise.jobs.predict.Background;
import org.slotwise.jobs.predict.Candidate;

/** A team's rows as the checker takes them, untouched by holds. */
final class ListRows {
  private ListRows() {}

  static List<ListChecker.Row> of(Team team) {
    Set<String> everyone = team.practices().stream().map(Practice::id).collect(Collectors.toSet());
    return team.candidates().stream().map(one -> row(one, everyone)).toList();
  }

  private static ListChecker.Row row(Candidate candidate, Set<String> everyone) {
    Background background = candidate.background();
    Footing footing = background.footing();
    Traits traits = candidate.facts().traits();
    boolean linked =
        background.links().followOn() != FollowOn.Unset.FOLLOWS_NOTHING
            || background.links().by() != null;
    return new ListChecker.Row(
        candidate.request(),
        candidate.mayShare() ? everyone : Set.of(requireNonNull(candidate.practitionerId())),
        background.needs(),
        Arrays.asList(
            candidate.practitionerId(),
            traits.diagnosis(),
            Arrays.asList(traits.extras()),
            footing.stated().basedOn()),
        footing.answers(),
        footing.visits(),
        footing.setAside() == null
            && footing.answers().isEmpty()
            && background.needs().rebooking() == null
            && !linked);
  }
}
