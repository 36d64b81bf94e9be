package org.slotwise.internal.sharing;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.booking.PriorityRule;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.claims.ClaimSearch;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.rules.Limit;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.Caseload;

/**
 * One cluster's time, given out in the order of claims. The lists that want it are searched as one
 * team, and each practitioner is granted what their requests then use.
 *
 * @param changed the teams whose plans must be mended to suit the grants
 */
public record Division(Usage granted, Set<String> changed) implements Serializable {
  /** Chooses nobody, and accepts any time that a list's own planner has made. */
  private record AsPlanned(@Nullable Integer mostPatients) implements Freedom.Declared {
    @Override
    public Freedom freedom(BookingRules rules) {
      return new Freedom(
          Freedom.Sharing.ANY,
          true,
          true,
          Freedom.Choice.LONGEST_WAIT,
          true,
          mostPatients == null ? OptionalInt.empty() : OptionalInt.of(mostPatients),
          false);
    }

    @Override
    public Plan plan(Caseload week) {
      return Practitioner.BOOKS_NOBODY.plan(week);
    }
  }

  /** Stands for the visits that a list has not sent. */
  private record AmongOptions(Map<String, long[]> options) implements Limit {
    @Override
    public Object uses(Placement placement) {
      return placement.demand();
    }

    @Override
    public boolean admits(Placement placement, List<Placement> others) {
      Demand demand = placement.demand();
      int member = placement.member() - demand.shape().among().from();
      return Arrays.binarySearch(
              requireNonNull(options.get(demand.id())), ListBid.option(member, placement.held()))
          >= 0;
    }
  }

  /**
   * Divides a cluster.
   *
   * @param settled the other resources whose grants are final for this round
   * @param first whether nothing has been granted yet. Later, routine requests keep their times,
   *     and only time that is spare or that a pressing claim needs changes hands.
   */
  public static Division of(
      Cluster cluster,
      List<ListBid> unsorted,
      Shares shares,
      Set<String> settled,
      boolean first,
      Work work) {
    List<ListBid> bids = unsorted.stream().sorted(Comparator.comparing(ListBid::team)).toList();
    if (bids.isEmpty()) {
      return new Division(Usage.NONE, Set.of());
    }
    Shares pooled = shares.pooling(cluster.resources());
    List<TeamCase> lists =
        bids.stream()
            .map(bid -> pooled.stock(list(bid), other -> !settled.contains(other)))
            .toList();
    Map<String, List<LastNight.Time>> times = new HashMap<>();
    Map<String, long[]> options = new HashMap<>();
    Set<String> promised = new HashSet<>();
    int members = 0;
    for (ListBid bid : bids) {
      int before = members;
      bid.times()
          .forEach(
              (id, own) ->
                  times.put(
                      id,
                      own.stream()
                          .map(
                              time ->
                                  new LastNight.Time(
                                      before + time.member(), time.start(), time.minutes()))
                          .toList()));
      options.putAll(bid.options());
      promised.addAll(bid.promised());
      members += bid.members().size();
    }
    TeamCase team = together(lists, times, promised);
    Demands demands = new Demands(team, lists);
    List<Limit> limits = new ArrayList<>(new Diary(team).limits());
    if (cluster.wide()) {
      limits.add(0, new AmongOptions(options));
    }
    work.newAttempt();
    ClaimSearch search =
        new ClaimSearch(
            new Diary(team, limits),
            new Claims(demands, team),
            placements(team, demands, times),
            promised,
            work);
    search.settleTogether(!first);
    search.reseatPromised();
    search.queueEveryone();
    Usage granted = Usage.of(team, search.diary().all()).only(cluster.resources()::contains);
    return new Division(
        granted,
        bids.stream()
            .filter(bid -> changed(bid, cluster, granted, shares.granted()))
            .map(ListBid::team)
            .collect(Collectors.toSet()));
  }

  /** A team that has left a grant unused is not asked again. */
  private static boolean changed(ListBid bid, Cluster cluster, Usage granted, Usage before) {
    for (String resource : cluster.resources()) {
      for (ListBid.Member member : bid.members()) {
        Levels now = granted.of(resource, member.id());
        Levels used = bid.used().of(resource, member.id());
        if (!used.less(now).isZero()
            || !now.less(used.with(before.of(resource, member.id()), Math::max)).isZero()) {
          return true;
        }
      }
    }
    return false;
  }

  private static TeamCase list(ListBid bid) {
    BookingRules none = new BookingRules(0, PriorityRule.STRICT, List.of());
    return new TeamCase(
        bid.members().stream()
            .map(
                one ->
                    new Practitioner(
                        one.id(),
                        new Caseload(
                            bid.today(),
                            one.sessions(),
                            one.bookings(),
                            one.requests(),
                            (request, start) -> 1,
                            none,
                            one.conditions(),
                            0),
                        one.layout(),
                        new AsPlanned(one.mostPatients())))
            .toList(),
        bid.shared(),
        bid.policy(),
        LastNight.NONE);
  }

  private static TeamCase together(
      List<TeamCase> lists, Map<String, List<LastNight.Time>> times, Set<String> promised) {
    Map<String, Needs> needs = new HashMap<>();
    Map<String, Links> links = new HashMap<>();
    for (TeamCase list : lists) {
      needs.putAll(list.policy().needs());
      links.putAll(list.policy().links());
    }
    Map<String, LastNight.Time> proposals = new HashMap<>();
    Map<String, List<LastNight.Time>> later = new HashMap<>();
    times.forEach(
        (id, own) -> {
          if (promised.contains(id) && !own.isEmpty()) {
            proposals.put(id, own.get(0));
            later.put(id, own.subList(1, own.size()));
          }
        });
    ClinicPolicy any = lists.get(0).policy();
    return new TeamCase(
        lists.stream().flatMap(list -> list.members().stream()).toList(),
        lists.stream().flatMap(list -> list.shared().stream()).toList(),
        new ClinicPolicy(
            any.lastDay(),
            any.bookOverdue(),
            needs,
            links,
            any.inpatients(),
            lists.stream()
                .flatMap(list -> Stream.ofNullable(list.policy().heldFrom()))
                .min(Comparator.naturalOrder())
                .orElse(null)),
        new LastNight(proposals, List.of(), 0, later));
  }

  private static List<Placement> placements(
      TeamCase team, Demands demands, Map<String, List<LastNight.Time>> times) {
    List<Placement> placements = new ArrayList<>();
    for (Demand demand : demands.all()) {
      int visit = 0;
      for (LastNight.Time time : times.getOrDefault(demand.id(), List.of())) {
        Session session = team.member(time.member()).sessionAt(time.start()).orElseThrow();
        ZonedDateTime start = time.start().atZone(session.start().getZone());
        placements.add(
            new Placement(
                demand,
                visit++,
                time.member(),
                demand.from(session, start),
                new Slot(start, time.minutes())));
      }
    }
    return placements;
  }
}
