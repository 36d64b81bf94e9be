package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.slotwise.internal.calendar.Weeks;
import org.slotwise.planning.PlannerName;
import org.slotwise.scenario.Streams;

/** One clinic's forecast, beside what its real planner then did. */
final class ForecastTrial {
  static final double AIM = 0.92;
  private static final int WEEKS_BEFORE = 12;
  private static final int LEAD_WEEKS = 2;

  /**
   * One request.
   *
   * @param seen null if the patient left, and the day after the horizon if they still wait
   * @param plain by its place in the queue over a week's slots, and over those that are kept
   */
  record Verdict(
      ListFuture.Dates forecast,
      boolean proposed,
      LocalDate seen,
      Boolean late,
      LocalDate beyond,
      List<LocalDate> plain) {
    boolean covered() {
      return !seen.isBefore(requireNonNullElse(forecast.early(), beyond))
          && !seen.isAfter(requireNonNullElse(forecast.late(), beyond));
    }

    long error(LocalDate said) {
      return Math.abs(
          ChronoUnit.DAYS.between(seen, said == null || said.isAfter(beyond) ? beyond : said));
    }
  }

  final DrawnClinic clinic;
  final ListFuture future;
  private final RunningClinic tonight;
  private final Horizon horizon;

  ForecastTrial(long seed, PlannerName planner, int weeks) {
    clinic = new DrawnClinic(seed, planner, WEEKS_BEFORE + weeks + 10);
    tonight = new RunningClinic(clinic);
    tonight.runUntil(
        DrawnClinic.START
            .plusWeeks(WEEKS_BEFORE)
            .plusDays(Math.floorMod(Streams.derive(seed, "night"), 5)));
    ListCase list = new ClinicExtract(tonight).tonight(weeks);
    horizon = list.horizon();
    future =
        ListFuture.of(list, new ListFuture.Asked(200, AIM, LEAD_WEEKS, Set.of("urgent"), seed));
  }

  /**
   * The clinic at the horizon, had it held so large a share of the plan's sessions. Below zero it
   * changes nothing.
   */
  RunningClinic after(double share) {
    RunningClinic later = new RunningClinic(tonight);
    new ClinicManager(later).follow(share < 0 ? List.of() : future.plan(), share);
    later.runUntil(horizon.lastDate().plusDays(1));
    return later;
  }

  private boolean late(RunningClinic later, RunningClinic.Patient one) {
    return later
        .seen
        .getOrDefault(one.id(), later.left.getOrDefault(one.id(), LocalDate.MAX))
        .isAfter(one.deadline());
  }

  List<Verdict> verdicts(RunningClinic later) {
    Map<String, RunningClinic.Patient> patients =
        later.patients.stream().collect(Collectors.toMap(RunningClinic.Patient::id, one -> one));
    Map<String, LocalDate> held = tonight.heldFor();
    List<String> queue = tonight.queue();
    LocalDate beyond = horizon.lastDate().plusDays(1);
    LocalDate firstFree = Weeks.sundayOf(tonight.today).plusWeeks(1).plusDays(1);
    List<Verdict> verdicts = new ArrayList<>();
    for (ListFuture.Dates dates : future.requests()) {
      RunningClinic.Patient one = patients.get(dates.requestId());
      int place = queue.indexOf(one.id());
      verdicts.add(
          new Verdict(
              dates,
              place < 0,
              later.left.containsKey(one.id()) ? null : later.seen.getOrDefault(one.id(), beyond),
              one.deadline().isBefore(beyond) ? late(later, one) : null,
              beyond,
              DoubleStream.of(1, 1 - clinic.miss)
                  .mapToObj(
                      kept ->
                          place < 0
                              ? held.get(one.id())
                              : firstFree.plusDays((long) (7 * place / (clinic.slotsAWeek * kept))))
                  .toList()));
    }
    return verdicts;
  }

  /** Whether the plan adds sessions, and says that it reaches the aim. */
  boolean needsSessions() {
    return future.plan().stream().anyMatch(step -> step.sessions() > 0)
        && future.plan().stream()
            .noneMatch(step -> step.action() == ListFuture.Action.OUT_OF_REACH);
  }

  /**
   * Of the requests that the aim is held against, for the kinds of slot in the plan: those in time,
   * and all.
   */
  long[] inTime(RunningClinic later) {
    Set<String> types =
        future.plan().stream().map(step -> step.like().slotType()).collect(Collectors.toSet());
    Map<String, LocalDate> held = tonight.heldFor();
    List<RunningClinic.Patient> due =
        later.patients.stream()
            .filter(
                one ->
                    types.contains(clinic.slotType(one.ask()))
                        && !tonight.seen.containsKey(one.id())
                        && !tonight.left.containsKey(one.id()))
            .filter(
                one ->
                    !one.deadline().isBefore(horizon.monday().plusWeeks(LEAD_WEEKS))
                        && !one.deadline().isAfter(horizon.lastDate()))
            .filter(one -> !held.getOrDefault(one.id(), LocalDate.MIN).isAfter(one.deadline()))
            .toList();
    return new long[] {due.stream().filter(one -> !late(later, one)).count(), due.size()};
  }
}
