package org.slotwise.checking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;

/** Finds the rules that a week's plan breaks. Its findings name times, never patients. */
public final class PlanChecker {
  private final Caseload week;
  private final Plan plan;
  private final List<String> findings = new ArrayList<>();

  private PlanChecker(Caseload week, Plan plan) {
    this.week = week;
    this.plan = plan;
  }

  /** The broken rules, of those that the named planner promises to keep. */
  public static List<String> check(Caseload week, Plan plan, PlannerName name) {
    PlanChecker checker = new PlanChecker(week, plan);
    checker.checkEachAppointment();
    checker.checkPatientsAreInOnePlace();
    checker.findings.addAll(new SlotRules(week, plan, name).check());
    return List.copyOf(checker.findings);
  }

  /** The planner, made to throw {@link IllegalStateException} rather than return a bad plan. */
  public static Planner guarding(Planner planner, PlannerName name) {
    return guarding(planner, (week, plan) -> check(week, plan, name));
  }

  /**
   * Guards only what holds however patients were chosen: each is waiting, can come, and is in one
   * place. It is for plans that keep earlier proposals, whose claims were checked when they were
   * made.
   */
  public static Planner guardingTimes(Planner planner) {
    return guarding(
        planner,
        (week, plan) -> {
          PlanChecker checker = new PlanChecker(week, plan);
          checker.checkEachAppointment();
          checker.checkPatientsAreInOnePlace();
          return checker.findings;
        });
  }

  private static Planner guarding(Planner planner, BiFunction<Caseload, Plan, List<String>> rules) {
    return week -> {
      Plan plan = planner.plan(week);
      List<String> findings = rules.apply(week, plan);
      if (!findings.isEmpty()) {
        throw new IllegalStateException(
            "The plan breaks " + findings.size() + " rules. The first: " + findings.get(0));
      }
      return plan;
    };
  }

  private void checkEachAppointment() {
    Map<String, Request> unused = new HashMap<>();
    week.requests().forEach(request -> unused.put(request.id(), request));
    for (Appointment appointment : plan.appointments()) {
      Span span = Span.of(appointment.slot());
      expect(
          appointment.request().equals(unused.remove(appointment.request().id())),
          span,
          "is for a request that is not waiting, or is booked twice");
      expect(span.suits(appointment.request()), span, "is at a time that the patient cannot come");
      expect(
          week.sessions().stream()
              .anyMatch(
                  s ->
                      s.start().toEpochSecond() <= span.from()
                          && span.to() <= s.end().toEpochSecond()),
          span,
          "is outside every session");
      expect(
          appointment.showProbability()
              == week.probabilities().of(appointment.request(), span.start()),
          span,
          "carries the show probability of another time");
    }
  }

  private void checkPatientsAreInOnePlace() {
    Map<String, List<Span>> byPatient = new HashMap<>();
    for (Appointment appointment : plan.appointments()) {
      Span span = Span.of(appointment.slot());
      List<Span> others =
          byPatient.computeIfAbsent(appointment.request().patientId(), id -> new ArrayList<>());
      expect(others.stream().noneMatch(span::meets), span, "overlaps another of the patient's");
      others.add(span);
    }
  }

  private void expect(boolean holds, Span span, String otherwise) {
    if (!holds) {
      findings.add("the appointment at " + span.start().toLocalDateTime() + " " + otherwise);
    }
  }
}
