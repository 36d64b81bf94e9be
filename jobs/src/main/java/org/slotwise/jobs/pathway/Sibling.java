package org.slotwise.jobs.pathway;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A listed request, and another of its patient's for the same list that waits or is booked.
 *
 * @param visits how many bookings the other needs
 * @param left the night on which the other was first missing; null while it is listed
 */
public record Sibling(
    String practitionerId, String requestId, String otherId, int visits, @Nullable LocalDate left)
    implements Serializable {
  /** For each request. It keeps a faulty export with one id on every row from filling the table. */
  private static final int MOST = 10;

  static List<Sibling> of(PatientFile file) {
    Map<String, List<Draft>> lists = new TreeMap<>();
    for (Draft draft : file.drafts.size() > 1 ? file.drafts : List.<Draft>of()) {
      if (draft.fromList
          && !draft.duplicate
          && (draft.listed || draft.ties.stream().anyMatch(Draft.Tie::stands))) {
        String pool = file.tonight.poolOf(draft.terms);
        file.tonight.pools().entrySet().stream()
            .takeWhile(one -> pool != null)
            .filter(one -> one.getValue().contains(pool))
            .map(Map.Entry::getKey)
            .min(Comparator.naturalOrder())
            .or(() -> Optional.ofNullable(draft.terms.practitionerId()))
            .ifPresent(first -> lists.computeIfAbsent(first, none -> new ArrayList<>()).add(draft));
      }
    }
    List<Sibling> siblings = new ArrayList<>();
    lists.forEach(
        (first, drafts) ->
            drafts.stream()
                .filter(one -> one.listed)
                .forEach(
                    one ->
                        drafts.stream()
                            .filter(other -> other != one)
                            .limit(MOST)
                            .forEach(
                                other ->
                                    siblings.add(
                                        new Sibling(
                                            first,
                                            one.id(),
                                            other.id(),
                                            other.course().visits(),
                                            other.leftOn(file.tonight.today()))))));
    return siblings;
  }
}
