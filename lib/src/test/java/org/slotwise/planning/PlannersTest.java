package org.slotwise.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.stages.Stages;

class PlannersTest {
  private final Clinic clinic = new Clinic();

  @Property(tries = 600, seed = "5")
  void everyRequestIsBookedLawfullyOrToldWhyNot(@ForAll long seed, @ForAll PlannerName name) {
    Clinic random = Clinic.random(new Random(seed));
    Schedule schedule = random.plan(name);

    assertThat(Stream.concat(booked(schedule).stream(), schedule.waiting().keySet().stream()))
        .containsExactlyInAnyOrderElementsOf(
            random.build().requests().stream().map(Request::id).toList());
  }

  @ParameterizedTest
  @EnumSource
  void anUrgentRequestIsBookedBeforeALongerWaitingOne(PlannerName name) {
    clinic.session(0, 2).waiting("old", 9).shows(0.99);
    clinic.waiting("urgent", 0).urgent().shows(0.3);

    assertThat(booked(clinic.plan(name))).containsExactly("urgent", "old");
  }

  @Test
  void anUrgentRequestMovesOverSoThatAnotherFits() {
    clinic.session(0, 1).session(1, 1).waiting("flexible", 2).urgent();
    clinic.waiting("mondays", 1).urgent().only(DayOfWeek.MONDAY, 0, 24);

    assertThat(booked(clinic.plan(PlannerName.WEEKLY))).containsExactly("mondays", "flexible");
  }

  @Test
  void weeklyGivesEachPatientTheSlotTheyAreLikeliestToKeep() {
    clinic
        .session(0, 1)
        .session(1, 1)
        .waiting("a", 1)
        .shows(time -> time.getDayOfWeek() == DayOfWeek.MONDAY ? 0.5 : 0.9);
    clinic.waiting("b", 1);

    assertThat(booked(clinic.plan(PlannerName.FIRST_AVAILABLE))).containsExactly("a", "b");
    assertThat(booked(clinic.plan(PlannerName.WEEKLY))).containsExactly("b", "a");
  }

  @Test
  void whoeverWouldHaveASlotThatIsLeftEmptyIsNotToldThatItWentToOthers() {
    clinic.session(0, 4).firstVisitsTake(90);
    for (int weeks = 1; weeks <= 6; weeks++) {
      clinic.waiting("waited " + weeks, weeks).firstVisit().shows(1);
    }
    Schedule schedule = clinic.plan(PlannerName.OVERBOOKING);

    assertThat(booked(schedule)).containsExactly("waited 6");
    assertThat(schedule.waiting())
        .containsEntry("waited 5", WaitingReason.NOT_CHOSEN)
        .containsEntry("waited 3", WaitingReason.NOT_CHOSEN)
        .containsEntry("waited 2", WaitingReason.QUEUE);
  }

  @Test
  void theShortlistGrowsByWholeWeeksWaited() {
    clinic.session(0, 2).waiting("oldest", 5).shows(0.1);
    clinic.waiting("older", 4).shows(0.5);
    clinic.waiting("olderAndLikelier", 4).shows(0.6);
    clinic.waiting("new", 3).shows(1);
    Schedule schedule = clinic.plan(PlannerName.WEEKLY);

    assertThat(booked(schedule)).containsExactlyInAnyOrder("oldest", "olderAndLikelier");
    assertThat(schedule.waiting())
        .isEqualTo(Map.of("older", WaitingReason.NOT_CHOSEN, "new", WaitingReason.QUEUE));
  }

  @Test
  void aRequestAboutToPassItsLatestDateJumpsTheQueue() {
    clinic.session(0, 2).waiting("oldest", 5);
    clinic.waiting("older", 4);
    clinic.waiting("due", 0).notAfter(3).shows(0.4);

    assertThat(booked(clinic.plan(PlannerName.WEEKLY))).containsExactlyInAnyOrder("oldest", "due");
  }

  @Test
  void firstVisitsAlreadyBookedCountTowardsTheQuota() {
    clinic.session(0, 2).quota(0.5).waiting("old", 5);
    clinic.waiting("older", 6);
    clinic.waiting("first", 0).firstVisit();
    assertThat(booked(clinic.plan(PlannerName.WEEKLY))).containsExactlyInAnyOrder("older", "first");

    clinic.booked(0, "09:00", 30, VisitType.FIRST, 0.8);
    assertThat(booked(clinic.plan(PlannerName.WEEKLY))).containsExactly("older");
  }

  @Test
  void aQuotaThatAvailabilityPutsOutOfReachIsReported() {
    clinic
        .session(0, 1)
        .session(1, 1)
        .quota(1)
        .waiting("a", 1)
        .firstVisit()
        .only(DayOfWeek.MONDAY, 0, 24);
    clinic.waiting("b", 1).firstVisit().only(DayOfWeek.MONDAY, 0, 24);

    assertThat(clinic.plan(PlannerName.WEEKLY).weeks().get(0).plan().firstVisitShortfall()).isOne();
  }

  @Test
  void aBookingOffTheGridBlocksEverySlotItTouches() {
    clinic.session(0, 3).overbookable(1, 2).booked(0, "09:15", 30, null, 0.1).waiting("a", 1);
    clinic.waiting("b", 0);

    assertThat(clinic.plan(PlannerName.WEEKLY).appointments())
        .extracting(a -> a.slot().start())
        .containsExactly(Clinic.at(0, "10:00"));
  }

  @Test
  void anOverbookableSlotTakesASecondPatientWithinItsCap() {
    clinic
        .session(0, 1)
        .overbookable(1, 1.3)
        .booked(0, "09:00", 30, null, 0.7)
        .waiting("reliable", 1)
        .shows(0.9);
    clinic.waiting("unreliable", 1).shows(0.6);

    assertThat(clinic.plan(PlannerName.WEEKLY).appointments())
        .extracting(a -> a.request().id(), Appointment::overbooked)
        .containsExactly(tuple("unreliable", true));
  }

  @Test
  void aPatientNeverSharesASlotWithThemselves() {
    clinic.session(0, 1).overbookable(1, 2).waiting("a", 1).patient("same");
    clinic.waiting("b", 1).patient("same");

    assertThat(clinic.plan(PlannerName.WEEKLY).appointments()).hasSize(1);
  }

  @Test
  void eachRequestLeftWaitingGetsItsOwnReason() {
    clinic.session(0, 1);
    clinic.waiting("later", 1).notBefore(30);
    clinic.waiting("fridays", 1).only(DayOfWeek.FRIDAY, 0, 24);
    clinic.waiting("busy", 1).busy(0, "09:20", 30);

    assertThat(clinic.plan(PlannerName.WEEKLY).waiting())
        .isEqualTo(
            Map.of(
                "later",
                WaitingReason.TOO_EARLY,
                "fridays",
                WaitingReason.NO_SLOT_FITS,
                "busy",
                WaitingReason.CLASH));
    assertThat(clinic.booked(0, "09:00", 30, null, 1).plan(PlannerName.WEEKLY).waiting())
        .containsEntry("busy", WaitingReason.CALENDAR_FULL);
  }

  @Test
  void aFirstVisitIsShortlistedForASecondPlaceToMeetTheQuota() {
    clinic.session(0, 2).quota(1).overbookable(1, 2).waiting("urgent", 0).urgent();
    clinic.waiting("old", 5);
    clinic.waiting("older", 5);
    clinic.waiting("first", 2).firstVisit();
    clinic.waiting("newFirst", 1).firstVisit();
    assertThat(booked(clinic.plan(PlannerName.WEEKLY)))
        .containsExactlyInAnyOrder("urgent", "first", "newFirst");
  }

  @Test
  void overbookingTakesMorePatientsTheLessLikelyTheyAreToCome() {
    clinic.session(0, 8).booked(0, "10:00", 30, null, 0.9);
    Clinic reliable = new Clinic().session(0, 8).booked(0, "10:00", 30, null, 0.9);
    for (int i = 0; i < 20; i++) {
      clinic.waiting("r" + i, 1).shows(0.4);
      reliable.waiting("r" + i, 1).shows(0.95);
    }
    assertThat(clinic.plan(PlannerName.OVERBOOKING).appointments())
        .hasSizeGreaterThan(8)
        .anyMatch(Appointment::overbooked);
    assertThat(reliable.plan(PlannerName.OVERBOOKING).appointments()).hasSizeLessThan(8);
  }

  @ParameterizedTest
  @EnumSource
  void anUnreliablePatientWhoHasWaitedLongestIsNotPassedOver(PlannerName name) {
    clinic.session(0, 4).waiting("unreliable", 6).shows(0.2);
    IntStream.range(0, 12).forEach(i -> clinic.waiting("r" + i, 1).shows(0.95));
    assertThat(booked(clinic.plan(name))).contains("unreliable");
  }

  private static List<String> booked(Schedule schedule) {
    return schedule.appointments().stream().map(a -> a.request().id()).toList();
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void claimsAreServedInOrderAcrossWeeks(PlannerName name) {
    clinic.punctualAndExact().session(0, 1).session(1, 1).session(2, 1).session(7, 2);
    clinic.waiting("routine", 30).shows(1);
    clinic.waiting("due", 1).shows(1).notAfter(3);
    clinic.waiting("overdue", 2).shows(1).notAfter(-5);
    clinic.waiting("urgent", 0).shows(1).urgent().notAfter(-1);
    assertThat(clinic.plan(name).appointments())
        .extracting(a -> a.request().id())
        .containsExactly("urgent", "overdue", "due", "routine");
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void whereSlotsTieTheEarlierDayIsTakenAndNotItsLastSlot(PlannerName name) {
    clinic.session(0, 4).session(2, 4).session(4, 4).waiting("a", 1);
    clinic.waiting("b", 1);
    assertThat(clinic.plan(name).appointments())
        .hasSize(2)
        .first()
        .satisfies(a -> assertThat(a.slot().start()).isBefore(Clinic.at(0, "10:30")));
  }

  @Test
  void jointAddsAnUrgentPatientToAFullSessionWhereThatPays() {
    clinic.session(0, 4);
    List.of("09:00", "09:30", "10:00", "10:30")
        .forEach(time -> clinic.booked(0, time, 30, null, 0.5));
    clinic.waiting("urgent", 0).urgent();
    assertThat(clinic.plan(PlannerName.JOINT).appointments())
        .singleElement()
        .matches(Appointment::overbooked);
  }

  @Test
  void anOverdueRequestIsLeftOnlyWhereTheClinicSaysSo() {
    clinic.session(0, 1).waiting("expired", 1).notAfter(-1);
    TeamCase team =
        new TeamCase(
            List.of(
                Practitioner.of(
                    clinic.build(), PlannerName.WEEKLY.planner(PlannerOptions.DEFAULT))),
            List.of(),
            new ClinicPolicy(Clinic.MONDAY, false, Map.of(), Map.of(), InpatientSlots.ANY),
            LastNight.NONE);
    assertThat(Stages.plan(team).schedules().get(0).waiting())
        .containsEntry("expired", WaitingReason.LATEST_DATE_PASSED);
  }

  @Test
  void whereSlotsTieADayOnWhichThePatientIsComingGoesFirst() {
    clinic.session(0, 2).session(2, 2).waiting("a", 1).busy(2, "14:00", 30);
    assertThat(clinic.plan(PlannerName.WEEKLY).appointments())
        .extracting(a -> a.slot().start())
        .containsExactly(Clinic.at(2, "09:00"));
  }
}
