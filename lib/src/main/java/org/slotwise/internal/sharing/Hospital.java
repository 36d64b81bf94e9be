package org.slotwise.internal.sharing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.stages.OwnSlots;
import org.slotwise.internal.stages.Stages;

/** Several lists that share resources, planned in one thread as a night plans them on Spark. */
public final class Hospital implements Rounds.Plans {
  /** Each list as it was last planned, with its stocks. */
  public final List<TeamCase> stocked = new ArrayList<>();

  public final List<TeamSchedule> plans = new ArrayList<>();
  public final Contention contention;
  private final List<TeamCase> lists;

  /**
   * Plans them all.
   *
   * @param supply what the bookings leave of each resource
   * @param mostTogether zero makes every resource that requests name a wide one
   */
  public Hospital(
      List<TeamCase> lists, Map<String, Levels> supply, Usage booked, int mostTogether) {
    this.lists = new ArrayList<>(lists);
    contention =
        Contention.of(
            IntStream.range(0, lists.size()).mapToObj(this::wants).toList(),
            supply,
            booked,
            mostTogether);
    for (TeamCase list : lists) {
      TeamCase team = contention.shares().stock(list, any -> false);
      stocked.add(team);
      plans.add(Stages.plan(team));
      release(plans.size() - 1, contention.shares());
    }
    Rounds.settle(contention, this);
  }

  /** Opens other slots to the requests that have found none of their own type. */
  private void release(int list, Shares shares) {
    for (Set<String> freed = OwnSlots.released(stocked.get(list), plans.get(list));
        !freed.isEmpty();
        freed = OwnSlots.released(stocked.get(list), plans.get(list))) {
      lists.set(list, OwnSlots.freeing(lists.get(list), freed::contains));
      stocked.set(list, shares.stock(lists.get(list), any -> false));
      plans.set(
          list,
          new Stages(new Diary(stocked.get(list)), Work.unlimited()).mend(plans.get(list), freed));
    }
  }

  private Contention.Wants wants(int list) {
    TeamCase team = lists.get(list);
    return new Contention.Wants(
        String.valueOf(list),
        team.members().stream().collect(Collectors.toMap(Practitioner::id, Practitioner::layout)),
        new Demands(team)
            .all().stream()
                .map(one -> one.requirements().stipulations().resources())
                .collect(Collectors.toSet()));
  }

  @Override
  public List<Division> divide(
      List<Cluster> clusters, Shares shares, Set<String> settled, boolean first) {
    List<Division> divisions = new ArrayList<>();
    for (Cluster cluster : clusters) {
      List<ListBid> bids =
          cluster.teams().stream()
              .map(Integer::parseInt)
              .map(
                  list ->
                      ListBid.of(
                          list.toString(),
                          lists.get(list),
                          plans.get(list),
                          cluster,
                          shares,
                          first))
              .filter(ListBid::matters)
              .toList();
      divisions.add(Division.of(cluster, bids, shares, settled, first, Work.unlimited()));
    }
    return divisions;
  }

  @Override
  public void mend(Set<String> teams, Shares shares) {
    for (String name : teams) {
      int list = Integer.parseInt(name);
      stocked.set(list, shares.stock(lists.get(list), any -> false));
      plans.set(
          list,
          new Stages(new Diary(stocked.get(list)), Work.unlimited()).restock(plans.get(list)));
      release(list, shares);
    }
  }

  /** A patient who is on two of these lists is the caller's to keep apart. */
  @Override
  public Set<String> agree(Shares shares, boolean withSpare) {
    return Set.of();
  }
}
