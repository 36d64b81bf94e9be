package org.slotwise.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.planning.Schedule;

/** The table of show probabilities behind a team's plan. */
final class ShowChances {
  record Chance(
      Request request, String practitionerId, Slot slot, double probability, boolean available) {}

  /** The member's week for which a request was booked, or else first shortlisted. */
  private record Considered(int member, LocalDate monday) {}

  static final Table<Chance> TABLE =
      new Table<Chance>("show_probabilities", "shortlisted request and free slot")
          .text("request_id", "The request", chance -> chance.request().id())
          .text("practitioner_id", "The practitioner", Chance::practitionerId)
          .moment("starts", "The slot's start", chance -> chance.slot().start())
          .number(
              "show_probability",
              "The chance that the patient would come, from 0 to 1",
              Chance::probability)
          .flag(
              "available",
              "Whether the patient's dates, availability and other appointments allow the slot",
              Chance::available);

  private ShowChances() {}

  /**
   * A request has rows for one practitioner and three weeks at most, so that the table grows with
   * the plan and not with its square. They are made lazily, since a pool may have millions.
   */
  static Iterator<Chance> of(PlannedTeam team, ShowModel model) {
    Map<String, Candidate> candidates = team.team().byRequest();
    Diary diary = new Diary(team.calendars());
    Demands demands = new Demands(diary.team());
    Map<Considered, List<Opening>> near = new HashMap<>();
    return considered(team).entrySet().stream()
        .flatMap(
            entry -> {
              Candidate candidate = requireNonNull(candidates.get(entry.getKey()));
              Demand demand = demands.of(candidate.request());
              int m = entry.getValue().member();
              Practitioner member = diary.team().member(m);
              ToDoubleFunction<ZonedDateTime> show =
                  candidate.showProbabilities(model, member.id());
              return near.computeIfAbsent(entry.getValue(), week -> around(member, week)).stream()
                  .map(
                      opening ->
                          new Chance(
                              candidate.request(),
                              member.id(),
                              opening.slot(),
                              show.applyAsDouble(opening.slot().start()),
                              diary.allows(demand, 0, m, opening)));
            })
        .iterator();
  }

  private static List<Opening> around(Practitioner member, Considered week) {
    return IntStream.rangeClosed(-1, 1)
        .mapToObj(away -> member.sessionsOfWeek(week.monday().plusDays(6).plusWeeks(away)))
        .flatMap(List::stream)
        .flatMap(session -> member.freeIn(session).stream().distinct())
        .toList();
  }

  private static Map<String, Considered> considered(PlannedTeam team) {
    Map<String, Considered> considered = new LinkedHashMap<>();
    for (boolean booked : new boolean[] {true, false}) {
      for (int m = 0; m < team.members().size(); m++) {
        for (Schedule.Week week : team.members().get(m).schedule().weeks()) {
          Considered here = new Considered(m, week.monday());
          (booked
                  ? week.plan().appointments().stream().map(Appointment::request)
                  : week.plan().shortlist().stream())
              .forEach(request -> considered.putIfAbsent(request.id(), here));
        }
      }
    }
    return considered;
  }
}
