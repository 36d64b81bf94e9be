package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.holding.HeldTime;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.packing.Block;
import org.slotwise.jobs.pathway.Fallback;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.planning.Schedule;

/**
 * What one task plans: a practitioner, or a pool of them, with everyone who waits for them.
 *
 * @param held null until its first plan, whose held time every later one keeps
 * @param facts packed, since only the forecast reads them
 */
public record Team(
    String name,
    List<Practice> practices,
    List<Candidate> candidates,
    List<Remembered> remembered,
    TeamOutlook outlook,
    @Nullable HeldTime held,
    Block<ListFacts> facts)
    implements Serializable, TeamRows {

  Team holding(HeldTime time) {
    return new Team(name, practices, candidates, remembered, outlook, time, facts);
  }

  /** The team, with advice for some of its requests. */
  Team advised(List<Clashes.Advice> all) {
    Map<String, Clashes.Advice> advice = new HashMap<>();
    all.forEach(one -> advice.put(one.request(), one));
    return changing(
        advice.keySet(), one -> one.advised(requireNonNull(advice.get(one.request().id()))));
  }

  /** The team, with some requests no longer kept to the slots of their own type. */
  Team releasing(Set<String> requests) {
    return changing(requests, one -> one.stipulating(own -> own.keepingToOwnSlots(false)));
  }

  private Team changing(Set<String> requests, UnaryOperator<Candidate> change) {
    return new Team(
        name,
        practices,
        candidates.stream()
            .map(one -> requests.contains(one.request().id()) ? change.apply(one) : one)
            .toList(),
        remembered,
        outlook,
        held,
        facts);
  }

  /** The team with easier terms for the requests that the plan has failed, and their ids. */
  record Eased(Team team, Set<String> requests) {}

  /** A request that waits for an earlier visit's day has not been failed yet. */
  Eased eased(Admitted admitted, List<Schedule> plan) {
    Map<String, LocalDate> proposed = new HashMap<>();
    plan.forEach(
        schedule ->
            schedule
                .appointments()
                .forEach(
                    one ->
                        proposed.merge(
                            one.request().id(),
                            one.slot().date(),
                            BinaryOperator.minBy(Comparator.<LocalDate>naturalOrder()))));
    Set<String> eased = new HashSet<>();
    List<Candidate> all = new ArrayList<>();
    for (Candidate one : candidates) {
      String id = one.request().id();
      FollowOn followOn = one.background().links().followOn();
      boolean tried =
          admitted.waiting().contains(id)
              && (followOn instanceof FollowOn.Window
                  || followOn == FollowOn.Unset.FOLLOWS_NOTHING);
      Optional<Fallback> next =
          one.background().footing().fallbacks().stream()
              .filter(terms -> tried && terms.calledFor(proposed.get(id)))
              .findFirst();
      next.ifPresent(terms -> eased.add(id));
      all.add(next.map(one::eased).orElse(one));
    }
    return new Eased(new Team(name, practices, all, remembered, outlook, held, facts), eased);
  }
}
