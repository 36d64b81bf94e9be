package org.slotwise.internal.claims;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;

/** A team's demands in the order of claims, strongest first. */
public final class Claims {
  /**
   * One demand's standing.
   *
   * @param rank from 0 for the strongest
   * @param kind the same for demands that could always exchange their times
   * @param ofPatient all of its patient's demands, itself among them
   */
  public record Entry(
      Demand demand, Claim claim, int rank, int kind, List<Demand> ofPatient, long weeksWaited) {
    /** Whether it is its patient's only request. */
    public boolean alone() {
      return ofPatient.size() == 1;
    }
  }

  private final List<Entry> inOrder = new ArrayList<>();
  private final Map<Demand, Entry> byDemand = new HashMap<>();

  public Claims(Demands demands, TeamCase team) {
    ClaimOrder order = new ClaimOrder(team.policy());
    Map<Demand.Shape, Integer> kinds = new HashMap<>();
    demands.all().stream()
        .map(demand -> Map.entry(order.of(demand.request()), demand))
        .sorted(Map.Entry.comparingByKey())
        .forEachOrdered(
            one -> {
              Demand demand = one.getValue();
              int rank = inOrder.size();
              List<Demand> ofPatient = demands.ofPatient(demand);
              int kind =
                  ofPatient.size() == 1
                      ? kinds.computeIfAbsent(demand.shape(), unseen -> rank)
                      : rank;
              Entry entry =
                  new Entry(
                      demand,
                      one.getKey(),
                      rank,
                      kind,
                      ofPatient,
                      demand.request().wholeWeeksWaited(team.caseload(0).today()));
              inOrder.add(entry);
              byDemand.put(demand, entry);
            });
  }

  private Claims(Stream<Entry> some) {
    some.forEachOrdered(inOrder::add);
    inOrder.forEach(entry -> byDemand.put(entry.demand(), entry));
  }

  /** Some of them, each with the rank that it has among all. */
  public Claims only(Predicate<Demand> wanted) {
    return new Claims(inOrder.stream().filter(entry -> wanted.test(entry.demand())));
  }

  public List<Entry> inOrder() {
    return inOrder;
  }

  /** A demand that is not on the list comes last. */
  public int rankOf(Demand demand) {
    Entry entry = byDemand.get(demand);
    return entry == null ? Integer.MAX_VALUE : entry.rank();
  }

  public boolean pressing(Demand demand) {
    Entry entry = byDemand.get(demand);
    return entry != null && entry.claim().pressing();
  }

  /**
   * Whether a demand would surely win a time from a visit that has it. A pressing claim wins it
   * from any weaker one. A routine request that no planner chooses wins it from a shorter wait that
   * a planner chose tonight, and that the quota cannot need.
   */
  public boolean mayDisplace(Demand demand, Placement holder, LastNight lastNight) {
    Demand other = holder.demand();
    return rankOf(demand) < rankOf(other)
        && (pressing(demand)
            || (!demand.single()
                && other.single()
                && !lastNight.proposals().containsKey(other.id())
                && (demand.request().firstVisit() || !other.request().firstVisit())));
  }

  /** The single visits that wait, in order, but no more than so many of one kind. */
  public List<Entry> firstWaiting(Diary diary, int mostOfAKind) {
    int[] counts = new int[inOrder.size()];
    List<Entry> some = new ArrayList<>();
    for (Entry entry : inOrder) {
      if (counts[entry.kind()] < mostOfAKind
          && entry.demand().single()
          && diary.of(entry.demand()).isEmpty()) {
        counts[entry.kind()]++;
        some.add(entry);
      }
    }
    return some;
  }

  Optional<Entry> of(Demand demand) {
    return Optional.ofNullable(byDemand.get(demand));
  }
}
