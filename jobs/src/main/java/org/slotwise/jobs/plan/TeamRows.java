package org.slotwise.jobs.plan;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slotwise.jobs.predict.Candidate;

/** The rows of a team, which are there before its outlook is. */
public interface TeamRows {
  String name();

  List<Practice> practices();

  List<Candidate> candidates();

  List<Remembered> remembered();

  /** Just those. */
  record Only(
      String name,
      List<Practice> practices,
      List<Candidate> candidates,
      List<Remembered> remembered)
      implements TeamRows {}

  default Map<String, Candidate> byRequest() {
    return candidates().stream()
        .collect(Collectors.toMap(candidate -> candidate.request().id(), candidate -> candidate));
  }

  default <T extends Remembered> List<T> remembered(Class<T> kind) {
    return remembered().stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
