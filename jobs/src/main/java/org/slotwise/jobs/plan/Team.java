package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.predict.Candidate;

/** What one task plans: a practitioner, or a pool of them, with everyone who waits for them. */
public record Team(
    String name, List<Practice> practices, List<Candidate> candidates, List<Remembered> remembered)
    implements Serializable {

  /** The team, with advice for some of its requests. */
  Team advised(List<Clashes.Advice> all) {
    Map<String, Clashes.Advice> advice = new HashMap<>();
    all.forEach(one -> advice.put(one.request(), one));
    return new Team(
        name,
        practices,
        candidates.stream()
            .map(
                one ->
                    advice.containsKey(one.request().id())
                        ? one.advised(advice.get(one.request().id()))
                        : one)
            .toList(),
        remembered);
  }

  public Map<String, Candidate> byRequest() {
    return candidates.stream()
        .collect(Collectors.toMap(candidate -> candidate.request().id(), candidate -> candidate));
  }

  <T extends Remembered> List<T> remembered(Class<T> kind) {
    return remembered.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
