package org.slotwise.internal.holding;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.claims.Claim;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.internal.claims.ClaimSearch;
import org.slotwise.internal.claims.Claims;
import org.slotwise.internal.claims.Work;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.stages.StandingProposals;

/**
 * The time that a night keeps for requests yet to come. It is kept only from requests whose claims
 * are weaker than theirs will be.
 *
 * @param byMember the stretches of each member's calendar
 * @param firstDate as in {@link ClinicPolicy#heldFrom}
 */
public record HeldTime(List<List<Layout.Stretch>> byMember, @Nullable LocalDate firstDate)
    implements Serializable {
  public static final HeldTime NONE = new HeldTime(List.of(), null);

  /**
   * Works out how much each day needs, and then where it is. Tonight's long visits and courses are
   * tried first, wherever they leave each day that much, and the slots come from what remains.
   *
   * @param team whose members all declare a freedom
   */
  public static HeldTime of(TeamCase team, ExpectedRequests expected, PlanDays plan) {
    if (expected.priorities().isEmpty()) {
      return NONE;
    }
    FreeDays days = new FreeDays(team, plan.from());
    List<List<Hold>> holds = Amounts.of(team, days, plan, expected, weakestDate(team));
    LocalDate first =
        holds.stream()
            .flatMap(List::stream)
            .flatMap(hold -> Stream.ofNullable(hold.dueBy()))
            .min(Comparator.naturalOrder())
            .orElse(LocalDate.MAX);
    TeamCase dated =
        new TeamCase(
            team.members(), team.shared(), team.policy().holdingFrom(first), team.lastNight());
    for (Placement visit : longerVisits(dated, new RoomLeft(team.lastNight(), days, holds))) {
      Gaps gaps = days.of(visit);
      if (gaps != null) {
        gaps.take(visit.held());
      }
    }
    return new HeldTime(HeldSlots.of(team, days, holds), first);
  }

  /** A request that will be due on this date or after has no stronger claim than any that waits. */
  private static LocalDate weakestDate(TeamCase team) {
    LocalDate beyond = team.policy().lastDay().plusDays(1);
    ClaimOrder order = new ClaimOrder(team.policy());
    return team.requests()
        .map(order::of)
        .filter(claim -> claim.tier().compareTo(Claim.Tier.DATED) >= 0)
        .map(claim -> claim.pressing() ? claim.date() : beyond)
        .max(Comparator.naturalOrder())
        .orElse(LocalDate.MIN);
  }

  private static List<Placement> longerVisits(TeamCase team, RoomLeft room) {
    Demands demands = new Demands(team);
    if (demands.all().stream().allMatch(Demand::single)) {
      return List.of();
    }
    Set<String> promised = team.lastNight().proposals().keySet();
    Claims claims =
        new Claims(demands, team).only(one -> !one.single() || promised.contains(one.id()));
    Diary plain = new Diary(team);
    ClaimSearch search =
        new ClaimSearch(
            new Diary(team, Stream.concat(Stream.of(room), plain.limits().stream()).toList()),
            claims,
            new StandingProposals(plain, demands, claims, List.of(), any -> true).possible(),
            promised,
            Work.hasty());
    search.settle();
    search.reseatPromised();
    search.queueLongerVisits();
    return search.diary().all();
  }

  public Layout on(int member, Layout layout) {
    return byMember.isEmpty() ? layout : layout.with(byMember.get(member));
  }

  /** The team with this time kept in its calendars. */
  public TeamCase on(TeamCase team) {
    return byMember.isEmpty()
        ? team
        : new TeamCase(
            IntStream.range(0, byMember.size())
                .mapToObj(m -> team.member(m).laidOut(on(m, team.layout(m))))
                .toList(),
            team.shared(),
            team.policy().holdingFrom(firstDate),
            team.lastNight());
  }
}
