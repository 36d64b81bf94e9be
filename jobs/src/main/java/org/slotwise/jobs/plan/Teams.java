package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.AtSite;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.jobs.config.PlannerSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.Habits;

/** Who is planned with whom. It grows with practitioners, and is broadcast. */
final class Teams implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TreeMap<String, List<Practice>> members = new TreeMap<>();
  private final HashMap<String, String> teamOf = new HashMap<>();
  private final HashMap<String, Layout> layouts = new HashMap<>();
  private final HashMap<String, Calendar> early = new HashMap<>();

  /** A pool is one team only if some request could go to any of its members. */
  Teams(
      Extract extract,
      Habits habits,
      Map<String, RecentVisits> recent,
      PlannerSettings planner,
      Predicate<String> pooled) {
    extract.early().forEach(one -> early.put(one.practitionerId(), one));
    for (Calendar calendar : extract.calendars()) {
      String team =
          calendar.pool() != null && pooled.test(Words.name(calendar.pool()))
              ? poolName(calendar.pool())
              : alone(calendar.practitionerId());
      teamOf.put(calendar.practitionerId(), team);
      layouts.put(calendar.practitionerId(), calendar.layout());
      members
          .computeIfAbsent(team, name -> new ArrayList<>())
          .add(
              new Practice(
                  calendar,
                  requireNonNull(habits.byPractitioner().get(calendar.practitionerId())),
                  planner.nameFor(calendar.practitionerId(), calendar.specialty()),
                  List.of(),
                  recent.getOrDefault(calendar.practitionerId(), RecentVisits.NONE)));
    }
  }

  static String alone(String practitioner) {
    return "practitioner " + practitioner;
  }

  private static String poolName(String pool) {
    return "pool " + Words.name(pool);
  }

  List<String> names() {
    return List.copyOf(members.keySet());
  }

  /** Empty for one without a calendar. */
  String of(@Nullable String practitionerId) {
    return teamOf.getOrDefault(practitionerId, "");
  }

  String of(Candidate candidate) {
    String pool = poolName(Objects.toString(candidate.pool(), ""));
    return candidate.practitionerId() != null
        ? of(candidate.practitionerId())
        : members.containsKey(pool) ? pool : "";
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

  /** A team from its candidates, bookings and remembered rows, which come in any order. */
  Team assemble(String name, List<Serializable> rows, Settings settings) {
    Map<String, List<Booked>> byPractitioner =
        only(rows, Booked.class)
            .sorted(
                Comparator.comparingLong((Booked b) -> b.visit().startsAt())
                    .thenComparingLong(b -> b.visit().key()))
            .collect(
                Collectors.groupingBy(booking -> requireNonNull(booking.visit().practitionerId())));
    List<Candidate> candidates =
        only(rows, Candidate.class)
            .map(one -> one.alsoAt(sites(one, settings)))
            .sorted(Comparator.comparing(Candidate::request, Request.LONGEST_WAIT_FIRST))
            .toList();
    List<Remembered> remembered =
        only(rows, Remembered.class).sorted(Comparator.comparing(Remembered::toString)).toList();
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
                  settings.planner().from().toEpochDay(),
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
                  .toList(),
              empty.recent()));
    }
    return new Team(name, practices, candidates, remembered);
  }

  private static <T> Stream<T> only(List<Serializable> rows, Class<T> type) {
    return rows.stream().filter(type::isInstance).map(type::cast);
  }
}
