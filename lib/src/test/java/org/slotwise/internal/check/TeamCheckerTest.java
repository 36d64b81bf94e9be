package org.slotwise.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.AtSite;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.check.Finding.Broken;
import org.slotwise.internal.model.ChangeCause;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.internal.planners.Week;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.Planner;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.planning.Pool;
import org.slotwise.planning.Schedule;
import org.slotwise.spacing.Sequence;
import org.slotwise.spacing.SpacingProblem;

/** Each test breaks a good plan in one way, and the checker must name that rule. */
class TeamCheckerTest extends CheckedPlans {
  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void anEmptyPlanFailsUnderEveryPlanner(PlannerName name) {
    planner = name;
    clinic.waiting("a", 1);
    assertThat(broken("a 0 09:00")).isEmpty();
    assertThat(broken()).containsExactly(Broken.EMPTY_SLOT);
  }

  @Test
  void aRequestMustBeBookedOnceOrWait() {
    clinic.waiting("a", 1).notBefore(30);
    clinic.waiting("b", 1);
    assertThat(broken("b 0 09:00", "b 0 09:30")).containsExactly(Broken.BOOKED_ONCE);
    forgotten.add("a");
    assertThat(broken("b 0 09:00")).containsExactly(Broken.NOBODY_LOST);
  }

  @Test
  void eachOfThePatientsRulesIsNamed() {
    bookOverdue = false;
    clinic.waiting("early", 1).notBefore(30);
    clinic.waiting("late", 1).notAfter(-1);
    clinic.waiting("away", 1).only(DayOfWeek.FRIDAY, 9, 12);
    clinic.waiting("busy", 1).busy(0, "09:00", 60).busy(7, "09:00", 30);
    assertThat(broken()).isEmpty();
    assertThat(broken("early 0 09:00")).containsExactly(Broken.EARLIEST_DATE);
    assertThat(broken("late 0 09:00")).containsExactly(Broken.LATEST_DATE);
    assertThat(broken("away 0 09:00")).containsExactly(Broken.AVAILABILITY);
    assertThat(broken("busy 0 09:00")).containsExactly(Broken.ONE_PLACE_AT_A_TIME);
  }

  @Test
  void eachOfTheCalendarsRulesIsNamed() {
    clinic.booked(7, "09:10", 10, null, 0.5).waiting("a", 1);
    assertThat(broken("a 1 09:00")).contains(Broken.INSIDE_A_SESSION);
    assertThat(broken("a 0 09:10")).containsExactly(Broken.SLOT_GRID);
    assertThat(broken("a 7 09:00")).containsExactly(Broken.TAKEN_SLOT);
    clinic.waiting("b", 1);
    assertThat(broken("a 0 09:00", "b 0 09:00")).containsExactly(Broken.OVERBOOKING);
    clinic.waiting("c", 1).shows(0.5);
    assertThat(broken("a 0 09:00", "c 0 09:30")).containsExactly(Broken.SHOW_PROBABILITY);
  }

  @ParameterizedTest
  @EnumSource(PlannerName.class)
  void eachKindOfClaimBeatsTheNextAcrossWeeks(PlannerName name) {
    planner = name;
    clinic.waiting("urgent", 0).urgent();
    clinic.waiting("lost", 1);
    needs.put("lost", Needs.NONE.again(new Rebooking(Rebooking.Cause.CLOSURE, List.of())));
    clinic.waiting("due", 2).notAfter(4);
    clinic.waiting("routine", 9);
    assertThat(broken("urgent 0 09:00", "lost 0 09:30", "due 7 09:00")).isEmpty();
    assertThat(broken("urgent 7 09:00", "lost 0 09:30", "due 0 09:00"))
        .containsExactly(Broken.ORDER_OF_CLAIMS);
    assertThat(broken("urgent 0 09:00", "lost 7 09:00", "due 0 09:30"))
        .containsExactly(Broken.ORDER_OF_CLAIMS);
    assertThat(broken("urgent 0 09:00", "lost 0 09:30", "routine 7 09:00"))
        .containsExactly(Broken.ORDER_OF_CLAIMS);
  }

  @Test
  void theQuotaAndTheFloorAreNamed() {
    clinic.quota(0.5).waiting("a", 1);
    clinic.waiting("b", 1);
    clinic.waiting("first", 1).firstVisit().notAfter(40);
    clinic.waiting("oldest", 5);
    assertThat(broken("oldest 0 09:00", "b 0 09:30", "a 7 09:00"))
        .containsExactly(Broken.FIRST_VISIT_QUOTA);
    assertThat(broken("a 0 09:00", "first 0 09:30", "oldest 7 09:00"))
        .containsExactly(Broken.PRIORITY_FLOOR);
  }

  @Test
  void anOverbookedSlotDoesNotExcuseAJumpedQueue() {
    clinic.overbookable(1, 1.5).booked(0, "09:00", 30, null, 0.5).waiting("a", 1);
    clinic.waiting("b", 1);
    clinic.waiting("oldest", 5);
    assertThat(broken("a 0 09:00 shared", "b 0 09:30", "oldest 7 09:00"))
        .containsExactly(Broken.PRIORITY_FLOOR);
  }

  @Test
  void aProposalMovesOnlyForATrueCause() {
    clinic.waiting("a", 1);
    lastNight =
        new LastNight(
            Map.of("a", new LastNight.Time(0, Clinic.at(0, "09:30").toInstant(), 30)),
            List.of(),
            10);
    assertThat(broken("a 0 09:30")).isEmpty();
    assertThat(broken("a 0 09:00")).containsExactly(Broken.STANDING_PROPOSAL);
    causes.put("a", ChangeCause.TIME_TAKEN);
    assertThat(broken("a 0 09:00")).containsExactly(Broken.STANDING_PROPOSAL);
    clinic.booked(0, "09:30", 30, null, 0.8);
    assertThat(broken("a 0 09:00")).isEmpty();
  }

  @Test
  void aPoolIsCheckedAsAWhole() {
    clinic.waiting("due", 1).notAfter(3);
    Request due = clinic.build().requests().get(0);
    Planner weekly = planner.planner(PlannerOptions.DEFAULT);
    Pool.Member early = new Pool.Member(new Clinic().session(0, 1).build(), weekly);
    Clinic second = new Clinic().session(7, 1);
    second.waiting("due", 1).notAfter(3);
    Caseload named = second.build();
    Caseload unnamed =
        new Caseload(
            named.today(),
            named.sessions(),
            List.of(),
            List.of(),
            named.probabilities(),
            named.rules(),
            named.conditions(),
            1);
    List<Schedule> late = List.of(schedule(early.caseload()), schedule(named, "due 7 09:00"));
    assertThat(broken(List.of(early, new Pool.Member(unnamed, weekly)), List.of(due), late))
        .containsExactly(Broken.ORDER_OF_CLAIMS);
    assertThat(
            broken(
                List.of(new Pool.Member(named, weekly), new Pool.Member(unnamed, weekly)),
                List.of(),
                List.of(schedule(unnamed), late.get(1))))
        .contains(Broken.NAMED_PRACTITIONER);
  }

  @Test
  void lengthsCoursesAndFollowOnsAreNamed() {
    clinic.waiting("a", 1);
    needs.put("a", Needs.NONE.taking(60, Needs.Course.ONE_VISIT));
    assertThat(broken("a 0 09:00")).containsExactly(Broken.LENGTH);
    needs.put("a", Needs.NONE.taking(0, new Needs.Course(2, 7, 7, 0)));
    assertThat(broken("a 0 09:00", "a 7 09:00")).isEmpty();
    assertThat(broken("a 0 09:00")).containsExactly(Broken.WHOLE_COURSE);
    assertThat(broken("a 0 09:00", "a 0 09:30")).containsExactly(Broken.WHOLE_COURSE);
    needs.clear();
    links.put("a", Links.NONE.following(FollowOn.Unset.EARLIER_VISIT_UNDATED));
    assertThat(broken("a 0 09:00")).containsExactly(Broken.FOLLOW_ON);
  }

  @Test
  void keptSlotsAndTravelAreNamed() {
    clinic.waiting("a", 1);
    Slot first = new Slot(Clinic.at(0, "09:00"), 30);
    layout = new Layout(List.of(new Layout.Stretch(first, "urgent", null)), List.of(), 0);
    assertThat(broken("a 0 09:30")).isEmpty();
    assertThat(broken("a 0 09:00")).containsExactly(Broken.KEPT_SLOT);
    layout = new Layout(List.of(new Layout.Stretch(first, null, "north")), List.of(), 60);
    links.put(
        "a", Links.NONE.alsoAt(List.of(new AtSite(new Slot(Clinic.at(0, "08:00"), 30), "south"))));
    assertThat(broken("a 0 09:00")).containsExactly(Broken.TRAVEL);
  }

  @Test
  void aLongRequestIsNotPassedOver() {
    clinic.waiting("long", 1);
    needs.put("long", Needs.NONE.taking(60, Needs.Course.ONE_VISIT));
    assertThat(broken()).containsExactly(Broken.EMPTY_SLOT);
    clinic.waiting("a", 5);
    clinic.waiting("b", 5);
    clinic.waiting("c", 5);
    assertThat(broken("a 0 09:00", "b 0 09:30", "c 7 09:00")).isEmpty();
    clinic.waiting("urgent", 0).urgent();
    needs.put("urgent", needs.get("long"));
    assertThat(broken("a 0 09:00", "b 0 09:30", "c 7 09:00"))
        .containsExactly(Broken.ORDER_OF_CLAIMS);
  }

  @Test
  void anInpatientOutOfPlaceIsNamed() {
    clinic.waiting("a", 1).inpatient();
    inpatients = new InpatientSlots(InpatientSlots.Place.LAST, 1);
    assertThat(broken("a 0 09:30")).isEmpty();
    assertThat(broken("a 0 09:00")).containsExactly(Broken.INPATIENT_SLOT);
    inpatients = new InpatientSlots(InpatientSlots.Place.FIRST, 1);
    assertThat(broken("a 0 09:30")).containsExactly(Broken.INPATIENT_SLOT);
  }

  @Test
  void aRoutineHourMayNotFillTheSessionThatAnUrgentPatientNeeds() {
    clinic.waiting("long", 30).only(DayOfWeek.MONDAY, 9, 10);
    needs.put("long", Needs.NONE.taking(60, Needs.Course.ONE_VISIT));
    clinic.booked(7, "09:00", 30, null, 0.8);
    assertThat(broken("long 0 09:00 hour")).isEmpty();
    clinic.waiting("urgent", 0).urgent();
    assertThat(broken("long 0 09:00 hour")).containsExactly(Broken.ORDER_OF_CLAIMS);
  }

  @Test
  void anUrgentCourseMayNotWaitWhileItsVisitsHaveRoom() {
    clinic.waiting("course", 0).urgent();
    needs.put("course", Needs.NONE.taking(0, new Needs.Course(2, 5, 7, 0)));
    assertThat(broken()).contains(Broken.ORDER_OF_CLAIMS);
    needs.put("course", Needs.NONE.taking(0, new Needs.Course(2, 5, 6, 0)));
    assertThat(broken()).isEmpty();
  }

  @Test
  void theMoreOverdueHasTheEarlierDayUnlessTheOtherCanComeOnNoOther() {
    clinic.booked(0, "09:30", 30, null, 0.8).waiting("most", 1).notAfter(-30);
    Clinic.Waiting less = clinic.waiting("less", 1).notAfter(-3);
    assertThat(broken("less 0 09:00", "most 7 09:00")).containsExactly(Broken.ORDER_OF_CLAIMS);
    less.busy(7, "09:00", 30);
    assertThat(broken("less 0 09:00", "most 7 09:00")).isEmpty();
  }

  @Test
  void aSessionPastItsNumberOfPatientsIsNamed() {
    planner = PlannerName.SAA;
    options =
        new PlannerOptions(100, 5, 10, 1, SpacingProblem.Waiting.LINEAR, Sequence.BEST, false);
    clinic.waiting("a", 1);
    clinic.waiting("b", 1);
    assertThat(broken("a 0 09:00", "b 7 09:00")).isEmpty();
    assertThat(broken("a 0 09:00", "b 0 09:30")).containsExactly(Broken.SESSION_CAP);
  }

  @Test
  void aPoolsRequestIsNotOvertakenByAWaitThatIsAWeekShorter() {
    clinic.booked(0, "09:30", 30, null, 0.8).waiting("oldest", 30);
    clinic.waiting("older", 11);
    clinic.waiting("newer", 10);
    Caseload all = clinic.build();
    Pool.Member member =
        new Pool.Member(
            Week.part(all, all.sessions(), all.bookings(), List.of()), planner.planner(options));
    assertThat(
            broken(
                List.of(member),
                all.requests(),
                List.of(schedule(all, "oldest 0 09:00", "older 7 09:00"))))
        .isEmpty();
    assertThat(
            broken(
                List.of(member),
                all.requests(),
                List.of(schedule(all, "oldest 0 09:00", "newer 7 09:00"))))
        .containsExactly(Broken.ORDER_OF_CLAIMS);
  }
}
