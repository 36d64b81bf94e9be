package org.slotwise.jobs.plan;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.internal.check.ListChecker;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.predict.Background;

/** A team's rows as the checker takes them, untouched by admission and holds. */
final class ListRows {
  private ListRows() {}

  static List<ListChecker.Row> of(Team team, ZoneId zone) {
    Set<String> everyone = team.practices().stream().map(Practice::id).collect(Collectors.toSet());
    Set<String> hadSiblings =
        team.remembered(Remembered.Sibling.class).stream()
            .map(Remembered.Sibling::requestId)
            .collect(Collectors.toSet());
    return team.candidates().stream()
        .map(
            one -> {
              Background background = one.background();
              Traits traits = one.facts().traits();
              return new ListChecker.Row(
                  one.request(),
                  one.practitionerId() == null ? everyone : Set.of(one.practitionerId()),
                  background.needs(),
                  Arrays.asList(
                      traits.diagnosis(),
                      Arrays.asList(traits.extras()),
                      background.after(),
                      background.displaced() == null ? null : one.request().id()),
                  Stream.concat(background.attended().stream(), background.coming().stream())
                      .map(visit -> booked(visit, zone))
                      .toList(),
                  background.displaced() == null && !hadSiblings.contains(one.request().id()));
            })
        .toList();
  }

  private static ListChecker.Booked booked(Visit visit, ZoneId zone) {
    return new ListChecker.Booked(
        Objects.toString(visit.practitionerId(), ""),
        Instant.ofEpochSecond(visit.startsAt()).atZone(zone),
        visit.bookedDay() == Visit.NO_DAY ? null : LocalDate.ofEpochDay(visit.bookedDay()),
        visit.traits().visitType(),
        visit.traits().appointmentType());
  }
}
