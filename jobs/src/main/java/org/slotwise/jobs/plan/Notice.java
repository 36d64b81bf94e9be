package org.slotwise.jobs.plan;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Session;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.predict.Candidate;

/** How soon a request may be given a time. */
final class Notice {
  private static final int FRIDAY_TO_MONDAY = 3;

  private final Settings settings;
  private final Map<String, Proposal> standing = new HashMap<>();

  Notice(List<Remembered> remembered, Settings settings) {
    this.settings = settings;
    for (Remembered one :
        settings.planner().leastGain() == null ? List.<Remembered>of() : remembered) {
      if (one instanceof Proposal proposal) {
        standing.merge(
            proposal.requestId(),
            proposal,
            BinaryOperator.minBy(Comparator.comparingLong(Proposal::startsAt)));
      }
    }
  }

  LocalDate firstDay(Candidate candidate) {
    return owed(candidate, settings) ? settings.planner().noticeFrom() : settings.planner().from();
  }

  static boolean owed(Candidate candidate, Settings settings) {
    return candidate
        .background()
        .needs()
        .owedNotice(
            candidate.request(), candidate.background().links(), settings.planner().noticeFrom());
  }

  /**
   * Its standing proposal, if only the weekend has brought that too near. Until Monday's run is
   * over, a proposal needs no more notice than it had on Friday.
   */
  Optional<Proposal> excused(Candidate candidate) {
    LocalDate today = settings.date();
    long sinceFriday =
        ChronoUnit.DAYS.between(
            today.with(TemporalAdjusters.previousOrSame(DayOfWeek.FRIDAY)), today);
    LocalDate first = firstDay(candidate);
    return Optional.ofNullable(standing.get(candidate.request().id()))
        .filter(
            one -> {
              LocalDate day =
                  LocalDate.ofInstant(Instant.ofEpochSecond(one.startsAt()), settings.zone());
              return sinceFriday <= FRIDAY_TO_MONDAY
                  && day.isAfter(today)
                  && day.isBefore(first)
                  && !day.plusDays(sinceFriday).isBefore(first);
            });
  }

  /** A calendar, with the sessions before the first day planned that hold such proposals. */
  static Calendar reaching(Calendar calendar, @Nullable Calendar early, List<Proposal> excused) {
    List<Session> sooner =
        early == null
            ? List.of()
            : early.sessions().stream()
                .filter(
                    session ->
                        excused.stream()
                            .anyMatch(
                                one ->
                                    one.practitionerId().equals(calendar.practitionerId())
                                        && session.contains(
                                            Instant.ofEpochSecond(one.startsAt())
                                                .atZone(session.start().getZone()))))
                .toList();
    return early == null || sooner.isEmpty()
        ? calendar
        : new Calendar(
            calendar.practitionerId(),
            calendar.specialty(),
            calendar.pool(),
            calendar.pools(),
            Stream.concat(sooner.stream(), calendar.sessions().stream()).toList(),
            calendar.layout().with(early.layout().stretches()),
            calendar.fhirActor(),
            calendar.posts());
  }
}
