package org.slotwise.internal.sharing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Levels;

/**
 * Which resources need dividing, and which of them are divided together.
 *
 * @param shares to start from. Where there is enough for all the sessions that use a resource at
 *     once, each has its own part for good.
 */
public record Contention(List<Cluster> clusters, Shares shares) {
  /** A search of this many practitioners' lists takes about as long as starting a few tasks. */
  public static final int MOST_TOGETHER = 40;

  /**
   * What one team may want.
   *
   * @param layouts each member's, by their id
   * @param named each list of resources that one of its requests names
   */
  public record Wants(String team, Map<String, Layout> layouts, Set<List<String>> named) {}

  /**
   * Sorts out the resources.
   *
   * @param supply what the bookings leave of each
   * @param mostTogether practitioners whose lists one task may search in full
   */
  public static Contention of(
      List<Wants> teams, Map<String, Levels> supply, Usage booked, int mostTogether) {
    Map<String, Set<String>> wanting = new TreeMap<>();
    Set<String> named = new HashSet<>();
    Set<List<String>> together = new HashSet<>();
    Map<String, Integer> sizes = new HashMap<>();
    Usage.Sum rows = new Usage.Sum();
    for (Wants team : teams) {
      sizes.put(team.team(), team.layouts().size());
      Set<List<String>> own = new HashSet<>(team.named());
      own.forEach(named::addAll);
      team.layouts()
          .forEach(
              (id, layout) -> {
                for (Layout.Stretch stretch : layout.stretches()) {
                  own.add(stretch.provision().resources());
                  stretch
                      .provision()
                      .resources()
                      .forEach(
                          resource ->
                              rows.add(resource, id, stretch.span(), stretch.provision().places()));
                }
              });
      own.forEach(
          some ->
              some.forEach(
                  resource ->
                      wanting.computeIfAbsent(resource, none -> new TreeSet<>()).add(team.team())));
      together.addAll(own);
    }
    Usage sessions = rows.usage();
    Map<String, Map<String, Levels>> settled = new HashMap<>();
    List<Cluster> contested = new ArrayList<>();
    wanting.forEach(
        (resource, own) -> {
          Levels there = supply.getOrDefault(resource, Levels.ZERO);
          Map<String, Levels> wanted = new HashMap<>(sessions.of(resource));
          wanted.replaceAll(
              (id, levels) -> levels.less(booked.of(resource, id)).with(there, Math::min));
          if ((named.contains(resource) && own.size() > 1) || !enough(wanted.values(), there)) {
            contested.add(
                new Cluster(
                    Set.of(resource),
                    own,
                    named.contains(resource) && own.size() > 1 && size(own, sizes) > mostTogether));
          } else if (own.size() > 1) {
            settled.put(resource, wanted);
          }
        });
    return new Contention(
        joined(contested, together, sizes, mostTogether),
        Shares.of(supply).dividing(settled.keySet(), new Usage(settled)).forGood());
  }

  private static boolean enough(Collection<Levels> wanted, Levels there) {
    Levels.Sum all = new Levels.Sum();
    wanted.forEach(all::add);
    return all.levels().less(there).isZero();
  }

  private static int size(Set<String> teams, Map<String, Integer> sizes) {
    return teams.stream().mapToInt(team -> sizes.getOrDefault(team, 0)).sum();
  }

  /**
   * Those that one visit needs together are joined, and then any that share a team, while they are
   * small or have the same teams.
   */
  private static List<Cluster> joined(
      List<Cluster> single,
      Set<List<String>> together,
      Map<String, Integer> sizes,
      int mostTogether) {
    Map<String, Cluster> byResource = new TreeMap<>();
    Map<String, List<String>> ofTeam = new TreeMap<>();
    for (Cluster one : single) {
      one.resources().forEach(resource -> byResource.put(resource, one));
      one.teams()
          .forEach(
              team ->
                  ofTeam.computeIfAbsent(team, none -> new ArrayList<>()).addAll(one.resources()));
    }
    for (List<String> some : together) {
      for (boolean wide : new boolean[] {false, true}) {
        join(some, wide, byResource, teams -> true);
      }
    }
    ofTeam
        .values()
        .forEach(
            some -> join(some, false, byResource, teams -> size(teams, sizes) <= mostTogether));
    return byResource.values().stream().distinct().toList();
  }

  private static void join(
      List<String> resources,
      boolean wide,
      Map<String, Cluster> byResource,
      Predicate<Set<String>> allowed) {
    Cluster first = null;
    for (String resource : resources) {
      Cluster next = byResource.get(resource);
      if (next == null || next.wide() != wide || next.equals(first)) {
        continue;
      }
      Cluster both =
          first == null
              ? next
              : new Cluster(
                  union(first.resources(), next.resources()),
                  union(first.teams(), next.teams()),
                  wide);
      if (first == null || allowed.test(both.teams()) || first.teams().equals(next.teams())) {
        first = both;
        both.resources().forEach(one -> byResource.put(one, both));
      }
    }
  }

  private static Set<String> union(Set<String> some, Set<String> more) {
    Set<String> all = new TreeSet<>(some);
    all.addAll(more);
    return all;
  }
}
