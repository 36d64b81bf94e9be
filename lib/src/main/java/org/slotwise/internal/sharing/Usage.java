package org.slotwise.internal.sharing;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;

/**
 * Who has how much of each resource, and when. It grows with calendars, never with waiting lists.
 *
 * @param byResource and then by practitioner. Nobody has an entry of nothing.
 */
public record Usage(Map<String, Map<String, Levels>> byResource) implements Serializable {
  public static final Usage NONE = new Usage(Map.of());

  /** Adds up uses. */
  public static final class Sum {
    private final Map<String, Map<String, Levels.Sum>> sums = new HashMap<>();

    public Sum add(String resource, String practitioner, Slot time, int amount) {
      sums.computeIfAbsent(resource, none -> new HashMap<>())
          .computeIfAbsent(practitioner, none -> new Levels.Sum())
          .add(time, amount);
      return this;
    }

    public Usage usage() {
      Map<String, Map<String, Levels>> all = new HashMap<>();
      sums.forEach(
          (resource, own) ->
              own.forEach(
                  (practitioner, sum) ->
                      all.computeIfAbsent(resource, none -> new HashMap<>())
                          .put(practitioner, sum.levels())));
      return new Usage(all);
    }
  }

  public static Usage of(TeamCase team, List<Placement> placements) {
    Sum sum = new Sum();
    for (Placement one : placements) {
      team.resources(one)
          .forEach(resource -> sum.add(resource, team.member(one.member()).id(), one.span(), 1));
    }
    return sum.usage();
  }

  public Map<String, Levels> of(String resource) {
    return byResource.getOrDefault(resource, Map.of());
  }

  public Levels of(String resource, String practitioner) {
    return of(resource).getOrDefault(practitioner, Levels.ZERO);
  }

  /** Everyone's together. */
  public Levels total(String resource) {
    Levels.Sum sum = new Levels.Sum();
    of(resource).values().forEach(sum::add);
    return sum.levels();
  }

  public static Usage sum(Collection<Usage> parts) {
    Map<String, Map<String, Levels>> all = new HashMap<>();
    for (Usage part : parts) {
      part.byResource.forEach(
          (resource, own) ->
              own.forEach(
                  (practitioner, levels) ->
                      all.computeIfAbsent(resource, none -> new HashMap<>())
                          .merge(practitioner, levels, Levels::plus)));
    }
    return new Usage(all);
  }

  public Usage only(Predicate<String> resources) {
    Map<String, Map<String, Levels>> some = new HashMap<>(byResource);
    some.keySet().removeIf(resources.negate());
    return new Usage(some);
  }
}
