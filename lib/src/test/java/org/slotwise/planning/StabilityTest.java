package org.slotwise.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.slotwise.checking.PlanChecker;
import org.slotwise.clinic.Appointment;

class StabilityTest {
  private final Clinic clinic = new Clinic().session(0, 1).session(1, 1);
  private final Map<String, Instant> proposals = new HashMap<>();

  private void proposed(String request, int day, String time) {
    proposals.put(request, Clinic.at(day, time).toInstant());
  }

  private static Schedule replan(
      Clinic clinic, Map<String, Instant> proposals, PlannerName name, double leastGain) {
    Caseload whole = clinic.build();
    Stability stability = new Stability(whole, proposals, name, PlannerOptions.DEFAULT, leastGain);
    return Schedule.of(
        whole,
        PlanChecker.guardingTimes(
            stability.steadying(PlanChecker.guarding(name.planner(PlannerOptions.DEFAULT), name))));
  }

  private List<String> booked(double leastGain) {
    return replan(clinic, proposals, PlannerName.WEEKLY, leastGain).appointments().stream()
        .map(a -> a.request().id())
        .toList();
  }

  @Test
  void proposalsMoveOnlyForMoreThanTheSetGain() {
    clinic.waiting("a", 1).shows(time -> time.getDayOfWeek() == DayOfWeek.MONDAY ? 0.5 : 0.9);
    clinic.waiting("b", 1);
    proposed("a", 0, "09:00");
    proposed("b", 1, "09:00");
    assertThat(booked(10)).containsExactly("a", "b");
    assertThat(booked(1)).containsExactly("b", "a");
  }

  @Test
  void aProposalGivesWayToABooking() {
    clinic.booked(0, "09:00", 30, null, 0.8).waiting("a", 1);
    proposed("a", 0, "09:00");
    assertThat(replan(clinic, proposals, PlannerName.WEEKLY, 1000).appointments())
        .extracting(a -> a.slot().start())
        .containsExactly(Clinic.at(1, "09:00"));
  }

  @Test
  void aNewUrgentRequestCostsTheShortestWaitItsProposal() {
    clinic.waiting("a", 5);
    clinic.waiting("b", 1);
    clinic.waiting("urgent", 0).urgent();
    proposed("a", 0, "09:00");
    proposed("b", 1, "09:00");
    assertThat(booked(1000)).containsExactly("urgent", "a");
  }

  @Test
  void anUrgentRequestThatLosesItsSlotToABookingDisplacesAnother() {
    clinic.booked(0, "09:00", 30, null, 0.8).waiting("urgent", 0).urgent();
    clinic.waiting("b", 1);
    proposed("urgent", 0, "09:00");
    proposed("b", 1, "09:00");
    assertThat(booked(1000)).containsExactly("urgent");
  }

  @Test
  void aRequestThatIsDueDisplacesAProposal() {
    clinic.waiting("a", 5);
    clinic.waiting("b", 1);
    clinic.waiting("due", 0).notAfter(1);
    proposed("a", 0, "09:00");
    proposed("b", 1, "09:00");
    assertThat(booked(1000)).hasSize(2).contains("due");
  }

  @Test
  void takingUpOneProposalLeavesItsOverlappingNeighbour() {
    Clinic tight = new Clinic().session(0, 2).booked(0, "09:00", 30, null, 0.8);
    tight.waiting("b", 1);
    proposed("taken up", 0, "09:00");
    proposed("b", 0, "09:20");
    assertThat(replan(tight, proposals, PlannerName.JOINT, 1000).appointments())
        .extracting(a -> a.slot().start())
        .containsExactly(Clinic.at(0, "09:20"));
  }

  @Test
  void aProposalForNextWeekIsNotPulledForward() {
    clinic.session(7, 1).waiting("a", 5);
    clinic.waiting("b", 1);
    clinic.waiting("c", 1);
    proposed("a", 7, "09:00");
    assertThat(booked(10)).hasSize(3).endsWith("a");
  }

  @Test
  void aStandingLongestWaitDoesNotTakeThePriorityFloorFromTheNext() {
    clinic.session(2, 1).waiting("standing", 4).only(DayOfWeek.MONDAY, 0, 24);
    clinic.waiting("next", 3).shows(0.3);
    clinic.waiting("likely", 1).shows(0.9);
    clinic.waiting("likelier", 1).shows(0.95);
    proposed("standing", 0, "09:00");
    assertThat(booked(10)).contains("standing", "next");
  }

  @Property(tries = 150, seed = "7")
  void anUnchangedClinicKeepsEveryProposal(@ForAll long seed, @ForAll PlannerName name) {
    Clinic random = Clinic.random(new Random(seed));
    List<Appointment> before = random.plan(name).appointments();
    Map<String, Instant> starts =
        before.stream()
            .collect(Collectors.toMap(a -> a.request().id(), a -> a.slot().start().toInstant()));
    assertThat(replan(random, starts, name, 10).appointments()).containsAll(before);
  }

  @Property(tries = 200, seed = "8")
  void anyProposalsLeaveALawfulPlan(@ForAll long seed, @ForAll PlannerName name) {
    Random random = new Random(seed);
    Clinic changed = Clinic.random(random);
    Map<String, Instant> starts =
        Clinic.random(random).plan(PlannerName.WEEKLY).appointments().stream()
            .collect(Collectors.toMap(a -> a.request().id(), a -> a.slot().start().toInstant()));
    assertThat(replan(changed, starts, name, 1000).appointments())
        .extracting(a -> a.request().id())
        .doesNotHaveDuplicates();
  }
}
