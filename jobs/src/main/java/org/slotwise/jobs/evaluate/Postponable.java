package org.slotwise.jobs.evaluate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.Session;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.jobs.config.ReschedulingSettings;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.planning.Schedule;

/** The proposals that the rules would let the desk put off to any later slot of their session. */
final class Postponable {
  private final Map<String, List<Placement>> byPractitioner = new HashMap<>();

  /**
   * Asks only about practitioners who have rules for the day. A patient with another request may be
   * due elsewhere, in a plan that this team cannot see, and so stays put.
   */
  Postponable(PlannedTeam team, ReschedulingSettings options) {
    if (team.members().stream()
        .map(member -> member.practice().calendar())
        .noneMatch(one -> options.covers(one.practitionerId(), one.specialty()))) {
      return;
    }
    Map<String, Candidate> candidates = team.team().byRequest();
    Diary diary = new Diary(team.calendars());
    List<Schedule> plan = team.members().stream().map(PlannedTeam.Member::schedule).toList();
    for (Placement one : new Demands(diary.team()).placements(plan)) {
      if (!requireNonNull(candidates.get(one.demand().id())).otherRequests()) {
        byPractitioner
            .computeIfAbsent(diary.team().member(one.member()).id(), none -> new ArrayList<>())
            .add(one);
      }
    }
    byPractitioner.values().forEach(own -> own.removeIf(one -> !suitsLater(diary, one)));
  }

  /** Through the sessions that follow its own without a break too, since they are one queue. */
  private static boolean suitsLater(Diary diary, Placement now) {
    Practitioner member = diary.team().member(now.member());
    return Stream.iterate(
            Optional.of(now.opening().session()),
            Optional::isPresent,
            session -> member.sessionAt(session.orElseThrow().end().toInstant()))
        .map(Optional::orElseThrow)
        .takeWhile(session -> session.start().toLocalDate().equals(now.opening().date()))
        .flatMap(
            session ->
                session.slots().stream().map(slot -> now.demand().from(session, slot.start())))
        .filter(later -> later.slot().start().isAfter(now.held().start()))
        .allMatch(
            later ->
                diary.suits(
                    new Placement(now.demand(), now.visit(), now.member(), later, later.slot())));
  }

  /** By request id. */
  Set<String> in(String practitioner, Session session) {
    return byPractitioner.getOrDefault(practitioner, List.of()).stream()
        .filter(one -> session.contains(one.held().start()))
        .map(one -> one.demand().id())
        .collect(Collectors.toSet());
  }
}
