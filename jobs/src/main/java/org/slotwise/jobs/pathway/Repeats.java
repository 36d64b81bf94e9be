package org.slotwise.jobs.pathway;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.slotwise.internal.model.Offers;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Waiting;

/** Finds the listed requests that repeat another in all but their id. */
final class Repeats {
  private Repeats() {}

  /** One that is booked is kept, or else one that another follows, or else the lowest id. */
  static void mark(PatientFile file) {
    Set<String> followed = file.followed();
    Set<List<Object>> seen = new HashSet<>();
    for (Draft draft :
        file.drafts.stream()
            .filter(one -> one.listed && !one.unreadable)
            .sorted(
                Comparator.comparing((Draft one) -> !booked(one))
                    .thenComparing(one -> !followed.contains(one.id())))
            .toList()) {
      draft.duplicate = !seen.add(content(draft.terms)) && !booked(draft);
    }
  }

  private static boolean booked(Draft draft) {
    return !draft.live().isEmpty() || !draft.lost().isEmpty();
  }

  private static List<Object> content(Waiting row) {
    return Arrays.asList(
        RequestCopy.named(row.request(), "", ""),
        row.practitionerId() != null
            ? row.practitionerId()
            : List.of(Words.name(Objects.toString(row.pool(), ""))),
        row.traits().diagnosis(),
        Arrays.asList(row.traits().extras()),
        row.needs().after(Offers.NONE),
        row.after(),
        row.stated().basedOn());
  }
}
