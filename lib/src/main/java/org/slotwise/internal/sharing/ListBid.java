package org.slotwise.internal.sharing;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ChangeCause;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.stages.StandingProposals;
import org.slotwise.planning.Conditions;

/**
 * What one team tells the task that divides a cluster.
 *
 * @param times by request id, the times that it would like to keep, in order
 * @param promised the requests whose times the desk has been shown
 * @param options for a wide cluster, each request's open starts, sorted; otherwise empty
 * @param used what its plan now uses of the cluster
 */
public record ListBid(
    String team,
    LocalDate today,
    List<ListBid.Member> members,
    List<Request> shared,
    ClinicPolicy policy,
    Map<String, List<LastNight.Time>> times,
    Set<String> promised,
    Map<String, long[]> options,
    Usage used)
    implements Serializable {
  /**
   * Beyond this many, a team's pressing claims or standing proposals do not go along to a wide
   * cluster.
   */
  private static final int MOST_BYSTANDERS = 200;

  /**
   * One practitioner.
   *
   * @param mostPatients in a session; null for any number
   */
  public record Member(
      String id,
      List<Session> sessions,
      List<Booking> bookings,
      Layout layout,
      List<Request> requests,
      Conditions conditions,
      @Nullable Integer mostPatients)
      implements Serializable {}

  /**
   * Draws up a team's bid.
   *
   * @param unstocked the team as it was planned
   * @param first whether the plan is the first of the night, made as if no other list were there
   */
  public static ListBid of(
      String name,
      TeamCase unstocked,
      TeamSchedule plan,
      Cluster cluster,
      Shares shares,
      boolean first) {
    TeamCase team = shares.pooling(cluster.resources()).stock(unstocked, any -> true);
    Demands demands = new Demands(team);
    Claims claims = new Claims(demands, team);
    List<Placement> placed = demands.placements(plan.schedules());
    Diary diary = new Diary(team).holding(placed);
    Set<String> promised = new HashSet<>(team.lastNight().proposals().keySet());
    promised.removeIf(id -> plan.causes().get(id) == ChangeCause.BETTER_PLAN);
    Diary kept = first ? withStanding(diary, demands, claims, promised) : diary;
    Set<Demand> sent =
        cluster.wide()
            ? concerned(diary, kept, claims, cluster)
            : withinReach(kept, claims, promised);
    Map<String, long[]> options = new HashMap<>();
    for (Demand demand : cluster.wide() ? sent : Set.<Demand>of()) {
      options.put(
          demand.id(),
          options(
              demand,
              kept,
              other ->
                  !sent.contains(other.demand())
                      && !claims.mayDisplace(demand, other, team.lastNight())));
    }
    Set<String> ids = sent.stream().map(Demand::id).collect(Collectors.toCollection(HashSet::new));
    ids.removeIf(id -> cluster.wide() && requireNonNull(options.get(id)).length == 0);
    UnaryOperator<List<Request>> those =
        all -> all.stream().filter(one -> ids.contains(one.id())).toList();
    Map<String, List<LastNight.Time>> times = new HashMap<>();
    sent.forEach(
        demand ->
            times.put(
                demand.id(),
                kept.of(demand).stream()
                    .sorted(Comparator.comparingInt(Placement::visit))
                    .map(
                        one ->
                            new LastNight.Time(
                                one.member(), one.held().start().toInstant(), one.held().minutes()))
                    .toList()));
    promised.retainAll(ids);
    return new ListBid(
        name,
        team.caseload(0).today(),
        team.members().stream()
            .map(one -> member(one, those.apply(one.caseload().requests())))
            .toList(),
        those.apply(team.shared()),
        team.policy().about(sent.stream().map(Demand::request).toList()),
        times,
        promised,
        options,
        Usage.of(team, placed).only(cluster.resources()::contains));
  }

  /** Whether it has anything to say. */
  public boolean matters() {
    return !shared.isEmpty()
        || members.stream().anyMatch(one -> !one.requests().isEmpty())
        || !used.equals(Usage.NONE);
  }

  static long option(int member, Slot slot) {
    return ((long) member << Integer.SIZE) + Levels.from(slot);
  }

  private static Member member(Practitioner one, List<Request> requests) {
    OptionalInt most = one.freedom().map(Freedom::mostPatients).orElse(OptionalInt.empty());
    return new Member(
        one.id(),
        one.caseload().sessions(),
        one.caseload().bookings(),
        one.layout(),
        requests,
        one.caseload().conditions(),
        most.isPresent() ? most.getAsInt() : null);
  }

  /**
   * A first plan may have moved a proposal for a claim that will not get the resource after all.
   */
  private static Diary withStanding(
      Diary plan, Demands demands, Claims claims, Set<String> promised) {
    if (promised.isEmpty()) {
      return plan;
    }
    Diary kept = plan.holding(plan.all());
    LastNight lastNight = plan.team().lastNight();
    Map<Demand, List<Placement>> standing =
        new StandingProposals(plan, demands, claims, plan.all(), one -> promised.contains(one.id()))
            .possible().stream()
                .collect(
                    Collectors.groupingBy(
                        Placement::demand, LinkedHashMap::new, Collectors.toList()));
    standing.forEach(
        (demand, before) -> {
          List<Placement> now = List.copyOf(kept.of(demand));
          if (before.size() == demand.course().visits()
              && (now.isEmpty() || !now.stream().allMatch(lastNight::proposed))) {
            now.forEach(kept::undo);
            before.stream()
                .flatMap(one -> kept.beside(one).stream())
                .filter(other -> !lastNight.proposed(other))
                .map(Placement::demand)
                .distinct()
                .toList()
                .forEach(other -> List.copyOf(kept.of(other)).forEach(kept::undo));
            before.forEach(kept::place);
          }
        });
    return kept;
  }

  /** Everyone, but those behind more of their like than the calendar has slots. */
  private static Set<Demand> withinReach(Diary diary, Claims claims, Set<String> promised) {
    int slots =
        diary.team().members().stream()
            .mapToInt(
                one ->
                    one.caseload().sessions().stream()
                        .mapToInt(session -> one.freeIn(session).size())
                        .sum())
            .sum();
    Map<Integer, Integer> counts = new HashMap<>();
    Set<Demand> some = new LinkedHashSet<>();
    for (Claims.Entry entry : claims.inOrder()) {
      if (counts.merge(entry.kind(), 1, Integer::sum) <= slots
          || !diary.of(entry.demand()).isEmpty()
          || promised.contains(entry.demand().id())
          || entry.claim().pressing()) {
        some.add(entry.demand());
      }
    }
    return some;
  }

  /**
   * Those who use the cluster or wait and could, and the claims and proposals that they might move.
   */
  private static Set<Demand> concerned(Diary plan, Diary kept, Claims claims, Cluster cluster) {
    TeamCase team = plan.team();
    List<Integer> supplied =
        team.byId().stream()
            .filter(m -> !Collections.disjoint(team.layout(m).resources(), cluster.resources()))
            .toList();
    Set<Demand> some = new LinkedHashSet<>();
    for (Claims.Entry entry : claims.inOrder()) {
      Demand demand = entry.demand();
      if (!Collections.disjoint(
              demand.requirements().stipulations().resources(), cluster.resources())
          || (supplied.stream().anyMatch(demand::mayBeWith)
              && (kept.of(demand).isEmpty()
                  || entry.claim().pressing()
                  || uses(plan, demand, cluster)
                  || uses(kept, demand, cluster)))) {
        some.add(demand);
      }
    }
    List<Demand> pressing =
        claims.inOrder().stream()
            .filter(one -> one.claim().pressing())
            .map(Claims.Entry::demand)
            .toList();
    if (pressing.size() <= MOST_BYSTANDERS && pressing.stream().anyMatch(some::contains)) {
      some.addAll(pressing);
      boolean moves =
          pressing.stream()
              .anyMatch(
                  one ->
                      uses(plan, one, cluster)
                          && !plan.of(one).stream().allMatch(team.lastNight()::proposed));
      List<Demand> standing =
          kept.all().stream().filter(team.lastNight()::proposed).map(Placement::demand).toList();
      if (moves && standing.size() <= MOST_BYSTANDERS) {
        some.addAll(standing);
      }
    }
    return some;
  }

  private static boolean uses(Diary diary, Demand demand, Cluster cluster) {
    return diary.of(demand).stream()
        .anyMatch(one -> !Collections.disjoint(diary.team().resources(one), cluster.resources()));
  }

  private static long[] options(Demand demand, Diary diary, Predicate<Placement> stays) {
    LongStream.Builder open = LongStream.builder();
    diary.of(demand).forEach(one -> open.add(option(one.member(), one.held())));
    boolean course = !demand.course().equals(Needs.Course.ONE_VISIT);
    for (int m = 0; m < diary.team().members().size(); m++) {
      Practitioner member = diary.team().member(m);
      List<Session> sessions =
          !demand.mayBeWith(m)
              ? List.of()
              : Stream.concat(
                      member.caseload().sessions().stream(),
                      course ? member.layout().later().stream() : Stream.empty())
                  .toList();
      for (Session session : sessions) {
        for (Opening slot : member.freeIn(session)) {
          Opening opening = demand.from(session, slot.slot().start());
          Placement visit =
              new Placement(demand, demand.course().visits() - 1, m, opening, opening.slot());
          if (opening.insideSession() && diary.fitsBeside(visit, stays)) {
            open.add(option(m, opening.slot()));
          }
        }
      }
    }
    return open.build().distinct().sorted().toArray();
  }
}
