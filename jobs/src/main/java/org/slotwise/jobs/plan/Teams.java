package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.AtSite;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.stages.OwnSlots;
import org.slotwise.jobs.config.PlannerSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Pools;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.pathway.ListHistory;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.LearntConditions;

/** Who is planned with whom. It grows with practitioners, and is broadcast. */
public final class Teams implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TreeMap<String, List<Practice>> members = new TreeMap<>();
  private final HashMap<String, String> teamOf = new HashMap<>();
  private final HashMap<String, Layout> layouts = new HashMap<>();
  private final HashMap<String, Calendar> early = new HashMap<>();

  private final HashMap<String, String> firstPools = new HashMap<>();
  private final Pools pools;

  /** Whether any session has a cap, which the standby lists need today's bookings for. */
  private final boolean capped;

  /** A pool is one team only if some request could go to any of its members. */
  Teams(
      Extract extract, LearntConditions learnt, PlannerSettings planner, Predicate<String> pooled) {

    pools = new Pools(extract.calendars().stream().map(Calendar::pools).toList());
    capped = extract.desk().near().stream().anyMatch(one -> !one.layout().cappedKinds().isEmpty());
    extract.early().forEach(one -> early.put(one.practitionerId(), one));
    for (Calendar calendar : extract.calendars()) {
      String team =
          calendar.pool() != null && pools.groupOf(calendar.pool()).stream().anyMatch(pooled)
              ? poolName(calendar.pool())
              : alone(calendar.practitionerId());
      teamOf.put(calendar.practitionerId(), team);
      calendar.pools().stream()
          .limit(1)
          .forEach(pool -> firstPools.put(calendar.practitionerId(), pool));
      layouts.put(calendar.practitionerId(), calendar.layout());
      members
          .computeIfAbsent(team, name -> new ArrayList<>())
          .add(
              new Practice(
                  calendar,
                  requireNonNull(learnt.byPractitioner().get(calendar.practitionerId())),
                  planner.chosen().nameFor(calendar.practitionerId(), calendar.specialty()),
                  List.of()));
    }
  }

  static String alone(String practitioner) {
    return "practitioner " + practitioner;
  }

  private String poolName(String pool) {
    return "pool " + pools.groupOf(pool).first();
  }

  public List<String> names() {
    return List.copyOf(members.keySet());
  }

  /** Empty for one without a calendar. */
  public String of(@Nullable String practitionerId) {
    return teamOf.getOrDefault(practitionerId, "");
  }

  String of(Candidate candidate) {
    return of(candidate.practitionerId(), candidate.pool());
  }

  public String of(@Nullable String practitionerId, @Nullable String pool) {
    String name = poolName(Objects.toString(pool, ""));
    return practitionerId != null ? of(practitionerId) : members.containsKey(name) ? name : "";
  }

  /**
   * Where the patient's bookings are, going by the sessions that they lie in, or else by their
   * rows.
   */
  private List<AtSite> sites(Candidate candidate, Settings settings) {
    return candidate.background().coming().stream()
        .filter(Visit::timed)
        .flatMap(
            visit -> {
              Slot slot = visit.slot(settings.zone(), settings.inputs().bookingMinutes());
              return layouts
                  .getOrDefault(visit.practitionerId(), Layout.PLAIN)
                  .locate(slot)
                  .or(
                      () ->
                          Optional.ofNullable(visit.site())
                              .filter(site -> settings.planner().travelMinutes() > 0)
                              .map(site -> new AtSite(slot, site)))
                  .stream();
            })
        .toList();
  }

  /** A team's members' calendars, on every day that a plan may use. */
  Map<String, Layout> layoutsOf(String team) {
    Map<String, Layout> own = new HashMap<>();
    for (Practice practice : requireNonNull(members.get(team))) {
      Calendar sooner = early.get(practice.id());
      own.put(
          practice.id(),
          practice
              .calendar()
              .layout()
              .with(sooner == null ? List.of() : sooner.layout().stretches()));
    }
    return own;
  }

  /** Keeps a request to its own pool's sessions, where pools are planned together. */
  private Candidate inItsPool(Candidate candidate) {
    String pool =
        candidate.pool() != null ? candidate.pool() : firstPools.get(candidate.practitionerId());
    return pool == null || !candidate.mayShare()
        ? candidate
        : pools
            .skill(pool)
            .map(skill -> candidate.stipulating(own -> own.alsoNeeding(skill)))
            .orElse(candidate);
  }

  /** The needs of a row, likewise. */
  public Needs inItsPool(Waiting row) {
    Needs needs = row.needs();
    return Optional.ofNullable(row.pool())
        .filter(pool -> row.practitionerId() == null)
        .flatMap(pools::skill)
        .map(skill -> needs.with(needs.stipulations().alsoNeeding(skill)))
        .orElse(needs);
  }

  RequestLog log(List<Serializable> rows, Settings settings) {
    return ListFacts.log(Packed.only(rows, ListHistory.class), pools::skill, settings);
  }

  /** A request whose type has slots of its own tries those first, unless it was offered another. */
  private List<Candidate> ownSlotsFirst(
      String team, List<Candidate> candidates, List<Remembered> remembered, ZoneId zone) {
    Map<String, Set<String>> types = new HashMap<>();
    requireNonNull(members.get(team))
        .forEach(one -> types.put(one.id(), OwnSlots.types(one.calendar().layout())));
    if (types.keySet().stream()
        .noneMatch(id -> OwnSlots.anyNamed(requireNonNull(layouts.get(id))))) {
      return candidates;
    }
    Set<String> anyones = types.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
    Set<String> offered =
        remembered.stream()
            .filter(Proposal.class::isInstance)
            .map(Proposal.class::cast)
            .filter(
                one ->
                    OwnSlots.named(
                        layouts.getOrDefault(one.practitionerId(), Layout.PLAIN),
                        new Slot(
                            Instant.ofEpochSecond(one.startsAt()).atZone(zone),
                            Math.max(1, one.minutes()))))
            .map(Proposal::requestId)
            .collect(Collectors.toSet());
    return candidates.stream()
        .map(
            one ->
                one.request().appointmentType() != null
                        && !offered.contains(one.request().id())
                        && types
                            .getOrDefault(one.practitionerId(), anyones)
                            .contains(one.request().appointmentType())
                    ? one.stipulating(own -> own.keepingToOwnSlots(true))
                    : one)
        .toList();
  }

  /**
   * A team from its candidates, bookings, histories and remembered rows, which come in any order.
   */
  TeamRows.Gathered gather(String name, List<Serializable> rows, Settings settings) {
    Map<String, List<Booked>> byPractitioner =
        Packed.only(rows, Booked.class).stream()
            .sorted(
                Comparator.comparingLong((Booked b) -> b.visit().startsAt())
                    .thenComparingLong(b -> b.visit().key()))
            .collect(
                Collectors.groupingBy(booking -> requireNonNull(booking.visit().practitionerId())));
    List<Candidate> candidates =
        Packed.only(rows, Candidate.class).stream()
            .map(one -> inItsPool(one.alsoAt(sites(one, settings))))
            .sorted(Comparator.comparing(Candidate::request, Request.LONGEST_WAIT_FIRST))
            .toList();
    List<Remembered> remembered =
        Packed.only(rows, Remembered.class).stream()
            .sorted(Comparator.comparing(Remembered::toString))
            .toList();
    Notice notice = new Notice(remembered, settings);
    List<Proposal> excused =
        candidates.stream()
            .filter(one -> one.background().footing().setAside() == null)
            .flatMap(one -> notice.excused(one).stream())
            .toList();
    List<Practice> practices = new ArrayList<>();
    for (Practice empty : requireNonNull(members.get(name))) {
      Calendar calendar = Notice.reaching(empty.calendar(), early.get(empty.id()), excused);
      long from =
          Math.min(
                  (capped ? settings.date() : settings.planner().from()).toEpochDay(),
                  calendar.sessions().stream()
                      .mapToLong(one -> one.start().toLocalDate().toEpochDay())
                      .min()
                      .orElse(Long.MAX_VALUE))
              - 1;
      practices.add(
          new Practice(
              calendar,
              empty.conditions(),
              empty.planner(),
              byPractitioner.getOrDefault(empty.id(), List.of()).stream()
                  .filter(one -> one.visit().day() >= from)
                  .toList()));
    }
    return new TeamRows.Gathered(
        name,
        practices,
        ownSlotsFirst(name, candidates, remembered, settings.zone()),
        remembered,
        ListFacts.of(
            Packed.only(rows, ListHistory.class),
            practices,
            !name.equals(alone(practices.get(0).id())),
            pools::skill,
            settings));
  }
}
