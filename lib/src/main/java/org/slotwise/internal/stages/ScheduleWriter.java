package org.slotwise.internal.stages;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.calendar.Weeks;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.planning.Schedule;
import org.slotwise.planning.WaitingReason;

/** Turns a finished diary into schedules, with a reason for every request that still waits. */
final class ScheduleWriter {
  private final Diary diary;
  private final TeamCase team;
  private final Demands demands;

  private final List<SortedMap<LocalDate, Plan>> chosen;
  private final List<SortedMap<LocalDate, List<Placement>>> placed = new ArrayList<>();

  /** Takes each member's planner's own answer for each week, by its Sunday. */
  ScheduleWriter(Diary diary, Demands demands, List<SortedMap<LocalDate, Plan>> chosen) {
    this.diary = diary;
    this.demands = demands;

    this.chosen = chosen;
    team = diary.team();
    for (int m = 0; m < chosen.size(); m++) {
      SortedMap<LocalDate, List<Placement>> weeks = new TreeMap<>();
      team.caseload(m).sessions().forEach(one -> weeks.put(Weeks.sundayOf(one), new ArrayList<>()));
      placed.add(weeks);
    }
    for (Placement one : diary.all()) {
      placed
          .get(one.member())
          .computeIfAbsent(one.opening().sunday(), none -> new ArrayList<>())
          .add(one);
    }
  }

  List<Schedule> schedules(WaitingReasons waiting) {
    List<Map<String, WaitingReason>> reasons = waiting.byMember();
    List<Schedule> times = times();
    return IntStream.range(0, times.size())
        .mapToObj(m -> new Schedule(times.get(m).weeks(), reasons.get(m)))
        .toList();
  }

  /** The schedules without those who wait. */
  List<Schedule> times() {
    Floors floors = new Floors(diary, demands, diary.all());
    List<Demand> firstVisits =
        demands.all().stream().filter(one -> one.single() && one.request().firstVisit()).toList();
    List<Schedule> schedules = new ArrayList<>();
    for (int m = 0; m < placed.size(); m++) {
      List<Schedule.Week> weeks = new ArrayList<>();
      for (Map.Entry<LocalDate, List<Placement>> week : placed.get(m).entrySet()) {
        weeks.add(week(m, week.getKey(), week.getValue(), floors, firstVisits));
      }
      schedules.add(new Schedule(List.copyOf(weeks), Map.of()));
    }
    return schedules;
  }

  private Schedule.Week week(
      int member, LocalDate sunday, List<Placement> own, Floors floors, List<Demand> firstVisits) {
    Practitioner practitioner = team.member(member);
    List<Opening> free =
        practitioner.sessionsOfWeek(sunday).stream()
            .flatMap(session -> practitioner.freeIn(session).stream())
            .toList();
    List<Slot> slots = free.stream().map(Opening::slot).toList();
    Plan plan = chosen.get(member).getOrDefault(sunday, new Plan(List.of(), List.of(), 0, 0));
    if (practitioner.freedom().isEmpty()) {
      return new Schedule.Week(sunday.minusDays(6), slots, plan);
    }
    Map<ZonedDateTime, Long> starts =
        own.stream()
            .collect(Collectors.groupingBy(one -> one.held().start(), Collectors.counting()));
    List<Appointment> appointments =
        own.stream()
            .map(
                one ->
                    one.appointment(
                        practitioner.caseload(),
                        !team.inClass(one)
                            && (starts.getOrDefault(one.held().start(), 0L) > 1
                                || !practitioner.booked().free(new Slot(one.held().start(), 1)))))
            .toList();
    List<Request> considered =
        Stream.concat(
                plan.shortlist().stream().map(demands::of), own.stream().map(Placement::demand))
            .distinct()
            .map(Demand::request)
            .sorted(Request.LONGEST_WAIT_FIRST)
            .toList();
    long missing =
        !practitioner.freedom().get().keepsFloors()
            ? 0
            : floors.firstVisitsWanted(member, sunday)
                - own.stream()
                    .filter(
                        one ->
                            one.demand().single()
                                && one.request().firstVisit()
                                && !team.inClass(one))
                    .count();
    // The shortfall is no more than the first visits that could have had a slot, and did not.
    long shortfall =
        firstVisits.stream()
            .filter(one -> one.mayBeWith(member))
            .filter(
                one -> diary.of(one).stream().allMatch(at -> at.opening().sunday().isAfter(sunday)))
            .filter(one -> free.stream().anyMatch(at -> diary.allows(one, 0, member, at)))
            .limit(Math.max(0, missing))
            .count();
    return new Schedule.Week(
        sunday.minusDays(6),
        slots,
        new Plan(appointments, considered, (int) shortfall, plan.priorityShortfall()));
  }
}
