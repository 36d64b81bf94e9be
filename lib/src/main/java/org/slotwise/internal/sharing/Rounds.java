package org.slotwise.internal.sharing;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The order in which resources are divided and plans are mended, until both agree. It says nothing
 * of where the work is done.
 */
public final class Rounds {
  /**
   * The first divides everything. The others hand on time that mending has freed, and are brief.
   */
  private static final int MOST = 4;

  /** The teams' plans, wherever they are kept. */
  public interface Plans {
    /** Has each cluster's teams bid, and gives each cluster's {@link Division}. */
    List<Division> divide(
        List<Cluster> clusters, Shares shares, Set<String> settled, boolean first);

    /** Mends some teams' plans to keep within their grants. */
    void mend(Set<String> teams, Shares shares);

    /**
     * Parts each patient's appointments in different teams.
     *
     * @param withSpare whether the teams may count on time that is granted to nobody
     * @return the teams whose plans were mended for it
     */
    Set<String> agree(Shares shares, boolean withSpare);
  }

  private Rounds() {}

  /** Takes plans that were made within the contention's own shares, and gives the final ones. */
  public static Shares settle(Contention contention, Plans plans) {
    Shares shares = contention.shares();
    plans.agree(shares, false);
    List<Cluster> open = contention.clusters();
    for (int round = 1; round <= MOST && !open.isEmpty(); round++) {
      Set<String> changed = new HashSet<>();
      Set<String> settled = new HashSet<>();
      for (boolean wide : new boolean[] {true, false}) {
        List<Cluster> wave = open.stream().filter(one -> one.wide() == wide).toList();
        List<Division> divisions =
            wave.isEmpty()
                ? List.of()
                : plans.divide(wave, shares, Set.copyOf(settled), round == 1);
        Set<String> resources =
            wave.stream().flatMap(one -> one.resources().stream()).collect(Collectors.toSet());
        shares =
            shares.dividing(
                resources, Usage.sum(divisions.stream().map(Division::granted).toList()));
        divisions.forEach(one -> changed.addAll(one.changed()));
        settled.addAll(resources);
      }
      if (!changed.isEmpty()) {
        plans.mend(Set.copyOf(changed), shares);
        changed.addAll(plans.agree(shares, round < MOST));
      }
      open =
          contention.clusters().stream()
              .filter(one -> !Collections.disjoint(one.teams(), changed))
              .toList();
    }
    return shares;
  }
}
