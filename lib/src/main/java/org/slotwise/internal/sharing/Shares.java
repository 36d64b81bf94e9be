package org.slotwise.internal.sharing;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Stock;
import org.slotwise.internal.model.TeamCase;

/**
 * What each practitioner may use of each resource. The grants never add up to more than there is,
 * so lists that keep within them can be planned apart.
 *
 * @param supply what the bookings leave of each resource
 * @param spare what is granted to nobody, for each resource that has been divided. Any other is
 *     wholly at each team's disposal.
 * @param fixed those that are divided for good, whose spare time nobody may count on
 */
public record Shares(
    Map<String, Levels> supply, Usage granted, Map<String, Levels> spare, Set<String> fixed)
    implements Serializable {

  /** With nothing divided yet. */
  public static Shares of(Map<String, Levels> supply) {
    return new Shares(supply, Usage.NONE, Map.of(), Set.of());
  }

  /** With some resources divided afresh. */
  public Shares dividing(Set<String> resources, Usage grants) {
    Map<String, Levels> left = new HashMap<>(spare);
    resources.forEach(
        resource -> left.put(resource, supplyOf(resource).less(grants.total(resource))));
    return new Shares(
        supply,
        Usage.sum(
            List.of(
                granted.only(resource -> !resources.contains(resource)),
                grants.only(resources::contains))),
        left,
        fixed);
  }

  /** With what has been divided so far divided for good. */
  Shares forGood() {
    return new Shares(supply, granted, spare, Set.copyOf(spare.keySet()));
  }

  private Levels supplyOf(String resource) {
    return supply.getOrDefault(resource, Levels.ZERO);
  }

  /** With some resources not divided at all. */
  Shares pooling(Set<String> resources) {
    Map<String, Levels> left = new HashMap<>(spare);
    left.keySet().removeAll(resources);
    return new Shares(supply, granted, left, fixed);
  }

  /**
   * The team, with a stock of all that its sessions and requests use.
   *
   * @param withSpare the resources of which each member may also count on the spare time. A plan
   *     that does is safe only once that time has been granted.
   */
  public TeamCase stock(TeamCase team, Predicate<String> withSpare) {
    if (supply.isEmpty()) {
      return team;
    }
    Set<String> named =
        team.policy().needs().values().stream()
            .flatMap(needs -> needs.stipulations().resources().stream())
            .collect(Collectors.toSet());
    return team.stocked(
        member -> {
          Map<String, Stock> stocks = new HashMap<>();
          Stream.concat(named.stream(), member.layout().resources().stream())
              .forEach(
                  resource ->
                      stocks.put(
                          resource,
                          stock(
                              resource,
                              member.id(),
                              withSpare.test(resource) && !fixed.contains(resource))));
          return stocks;
        });
  }

  private Stock stock(String resource, String practitioner, boolean withSpare) {
    Levels left = spare.get(resource);
    if (left == null) {
      return new Stock(supplyOf(resource), true);
    }
    Levels own = granted.of(resource, practitioner);
    return new Stock(withSpare ? own.plus(left) : own, false);
  }
}
