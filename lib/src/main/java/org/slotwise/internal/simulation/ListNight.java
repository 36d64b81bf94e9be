package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.holding.ExpectedRequests;
import org.slotwise.internal.holding.HeldTime;
import org.slotwise.internal.holding.PlanDays;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.outlook.Backlog;
import org.slotwise.internal.outlook.ListOutlook;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.FirstAvailablePlanner;
import org.slotwise.internal.stages.OwnSlots;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Conditions;
import org.slotwise.planning.Planner;
import org.slotwise.scenario.Streams;

/** One list's case on a simulated night, made as the real night makes it from its inputs. */
final class ListNight {
  /**
   * What stays the same from night to night.
   *
   * @param conditions those that each member is planned on
   * @param desks by practitioner, if the contender is a baseline
   */
  record Beliefs(List<Conditions> conditions, Map<String, Chooser> desks) {}

  private final ListBook book;
  private final Horizon days;
  private final Contender contender;
  private final Beliefs beliefs;
  private final long seed;

  ListNight(ListBook book, Horizon days, Contender contender, Beliefs beliefs, long seed) {
    this.book = book;
    this.days = days;
    this.contender = contender;
    this.beliefs = beliefs;
    this.seed = Streams.derive(seed, book.start.name());
  }

  /**
   * With the time that is kept for requests yet to come.
   *
   * @param plainly whether first-available stands in for the contender's planner
   */
  TeamCase toPlan(LastNight lastNight, boolean plainly) {
    Supplier<Arrivals> arrivals =
        once(
            () -> book.start.learner().apply(book.records.on(days.today(), book.waiting.values())));
    Supplier<ListOutlook.Slots> slots =
        once(
            () ->
                book.start
                    .outlook(
                        days,
                        contender.inpatients(),
                        arrivals.get().withoutGuesses(),
                        book.waiting.values().stream().map(one -> one.referral))
                    .slots());
    PlanDays plan = days.planDays();
    LocalDate last = days.lastPlanned();
    Supplier<Backlog> backlog =
        once(
            () ->
                slots
                    .get()
                    .backlog(
                        arrivals.get().known(),
                        (int)
                            book.bookings.stream().filter(one -> !one.day().isAfter(last)).count(),
                        contender.dayPrice(),
                        plan.tonight(),
                        plan.from()));
    TeamCase team =
        team(
            plan,
            last,
            id ->
                plainly
                    ? new FirstAvailablePlanner()
                    : beliefs.desks().containsKey(id)
                        ? beliefs.desks().get(id)
                        : contender.planner(
                            id, Backlog.nextFrom(plan.tonight(), plan.from()), backlog),
            lastNight);
    return !contender.holdForUrgent() || book.waiting.isEmpty()
        ? team
        : HeldTime.of(
                team,
                ExpectedRequests.of(
                    arrivals.get(),
                    slots.get().offered(),
                    team.members().stream()
                        .flatMap(one -> one.caseload().sessions().stream())
                        .toList(),
                    book.start.priorities(),
                    book.start.urgent()),
                plan)
            .on(team);
  }

  private static <T> Supplier<T> once(Supplier<T> costly) {
    Map<Boolean, T> known = new HashMap<>();
    return () -> known.computeIfAbsent(true, none -> costly.get());
  }

  /** For filling a gap on the day, which needs no notice. */
  TeamCase today() {
    LocalDate day = days.today();
    return team(
        new PlanDays(day, day, day), day, id -> new FirstAvailablePlanner(), LastNight.NONE);
  }

  private TeamCase team(
      PlanDays plan, LocalDate last, Function<String, Planner> planners, LastNight lastNight) {
    int reach =
        book.waiting.values().stream()
            .mapToInt(one -> one.referral.needs().course().longestDays())
            .max()
            .orElse(0);
    Map<Integer, List<Booking>> booked =
        book.bookings.stream()
            .filter(one -> !one.day().isBefore(plan.from().minusDays(1)))
            .collect(
                Collectors.groupingBy(
                    Held::member,
                    Collectors.mapping(
                        one -> FreeTime.asBooking(one.appointment()), Collectors.toList())));
    List<Practitioner> members = new ArrayList<>();
    for (Clinician one : book.start.members()) {
      members.add(
          new Practitioner(
              one.id(),
              new Caseload(
                  plan.tonight(),
                  one.sessions(plan.from(), last),
                  booked.getOrDefault(members.size(), List.of()),
                  requests(one.id()),
                  (request, start) ->
                      requireNonNull(book.waiting.get(request.id()))
                          .referral
                          .chances()
                          .predicted(one.id(), plan.tonight(), start),
                  contender.policy().rules(),
                  beliefs.conditions().get(members.size()),
                  Streams.derive(seed, one.id())),
              one.layout()
                  .between(
                      plan.from(),
                      last.plusDays(reach),
                      plan.tonight(),
                      one.sessions(last.plusDays(1), last.plusDays(reach))),
              planners.apply(one.id())));
    }
    return new TeamCase(members, requests(null), policy(plan, last, members, lastNight), lastNight);
  }

  private List<Request> requests(@Nullable String practitioner) {
    return book.waiting.values().stream()
        .filter(one -> Objects.equals(one.referral.practitionerId(), practitioner))
        .map(one -> one.request)
        .toList();
  }

  private ClinicPolicy policy(
      PlanDays plan, LocalDate last, List<Practitioner> members, LastNight lastNight) {
    boolean anyNamed = members.stream().anyMatch(one -> OwnSlots.anyNamed(one.layout()));
    Map<String, Set<String>> types = new HashMap<>();
    members.stream()
        .filter(one -> anyNamed)
        .forEach(one -> types.put(one.id(), OwnSlots.types(one.layout())));
    Map<String, Needs> needs = new HashMap<>();
    Map<String, Links> links = new HashMap<>();
    for (Case one : book.waiting.values()) {
      Needs own = one.referral.needs();
      if (plan.noticeFrom().isAfter(plan.from())
          && own.owedNotice(one.request, one.links, plan.noticeFrom())) {
        own = own.after(own.offers().from(plan.noticeFrom()));
      }
      String type = one.request.appointmentType();
      String named = one.referral.practitionerId();
      needs.put(
          one.id(),
          own.with(
              own.stipulations()
                  .keepingToOwnSlots(
                      type != null
                          && !lastNight.proposals().containsKey(one.id())
                          && types.entrySet().stream()
                              .anyMatch(
                                  member ->
                                      (named == null || named.equals(member.getKey()))
                                          && member.getValue().contains(type)))));
      if (!one.links.equals(Links.NONE)) {
        links.put(one.id(), one.links);
      }
    }
    return new ClinicPolicy(last, contender.bookOverdue(), needs, links, contender.inpatients());
  }
}
