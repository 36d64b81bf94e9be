package org.slotwise.internal.claims;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;

/** A team's demands in the order of claims, strongest first. */
public final class Claims {
  /**
   * One demand's standing.
   *
   * @param rank from 0 for the strongest
   * @param kind the same for demands that could always exchange their times
   * @param alone whether it is its patient's only request
   */
  public record Entry(Demand demand, Claim claim, int rank, int kind, boolean alone) {}

  private final List<Entry> inOrder = new ArrayList<>();
  private final Map<Demand, Entry> byDemand = new HashMap<>();

  public Claims(Demands demands, ClinicPolicy policy) {
    ClaimOrder order = new ClaimOrder(policy);
    Map<Demand.Shape, Integer> kinds = new HashMap<>();
    demands.all().stream()
        .map(demand -> Map.entry(order.of(demand.request()), demand))
        .sorted(Map.Entry.comparingByKey())
        .forEachOrdered(
            one -> {
              Demand demand = one.getValue();
              int rank = inOrder.size();
              boolean alone = demands.ofPatient(demand).size() == 1;
              int kind = alone ? kinds.computeIfAbsent(demand.shape(), unseen -> rank) : rank;
              Entry entry = new Entry(demand, one.getKey(), rank, kind, alone);
              inOrder.add(entry);
              byDemand.put(demand, entry);
            });
  }

  public List<Entry> inOrder() {
    return inOrder;
  }

  /** A demand that is not on the list comes last. */
  public int rankOf(Demand demand) {
    Entry entry = byDemand.get(demand);
    return entry == null ? inOrder.size() : entry.rank();
  }

  public boolean pressing(Demand demand) {
    Entry entry = byDemand.get(demand);
    return entry != null && entry.claim().pressing();
  }
}
