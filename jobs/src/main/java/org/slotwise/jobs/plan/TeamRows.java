package org.slotwise.jobs.plan;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slotwise.jobs.packing.Block;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.predict.Candidate;

/** The rows of a team, which are there before its outlook is. */
public interface TeamRows {
  String name();

  List<Practice> practices();

  List<Candidate> candidates();

  List<Remembered> remembered();

  /** Its outlook has to wait until the lists have shared their resources. */
  record Gathered(
      String name,
      List<Practice> practices,
      List<Candidate> candidates,
      List<Remembered> remembered,
      ListFacts facts)
      implements TeamRows {
    Team with(ListCases lists) {
      return new Team(
          name,
          practices,
          candidates,
          remembered,
          TeamOutlook.of(this, lists.unplanned(this), lists.settings()),
          null,
          Block.of(List.of(facts), RowSize.SMALL));
    }
  }

  default Map<String, Candidate> byRequest() {
    return candidates().stream()
        .collect(Collectors.toMap(candidate -> candidate.request().id(), candidate -> candidate));
  }

  default <T extends Remembered> List<T> remembered(Class<T> kind) {
    return remembered().stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
