package org.slotwise.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.spacing.Sequence;
import org.slotwise.spacing.SpacingProblem;

/** Each limit alone, on Monday's session of four half-hour slots from 09:00. */
class LimitsTest {
  private final Clinic clinic = new Clinic().session(0, 4).overbookable(1, 1.5);
  private PlannerName planner = PlannerName.WEEKLY;
  private LastNight lastNight = LastNight.NONE;

  LimitsTest() {
    clinic.waiting("a", 1).shows(0.7).patient("same");
    clinic.waiting("again", 1).patient("same");
    clinic.waiting("b", 1).shows(0.8);
    clinic.waiting("reliable", 1).shows(0.9);
    clinic.waiting("hour", 1);
    clinic.waiting("urgent", 1).urgent();
    clinic.waiting("urgentToo", 1).urgent();
  }

  /** Whether the first fits beside the others. Each is a request's id and a time. */
  private boolean fits(Function<TeamCase, Limit> limit, String... placements) {
    PlannerOptions twoASession =
        new PlannerOptions(100, 5, 10, 2, SpacingProblem.Waiting.LINEAR, Sequence.BEST, false);
    Caseload week = clinic.build();
    Map<String, Needs> needs = Map.of("hour", Needs.NONE.taking(60, Needs.Course.ONE_VISIT));
    TeamCase team =
        new TeamCase(
            List.of(Practitioner.of(week, planner.planner(twoASession))),
            List.of(),
            new ClinicPolicy(Clinic.MONDAY, true, needs, Map.of(), InpatientSlots.ANY),
            lastNight);
    Map<String, Demand> demands =
        new Demands(team).all().stream().collect(Collectors.toMap(Demand::id, one -> one));
    List<Placement> all =
        Stream.of(placements)
            .map(text -> text.split(" "))
            .map(
                parts -> {
                  Demand demand = demands.get(parts[0]);
                  return Placement.of(
                      demand, 0, demand.from(week.sessions().get(0), Clinic.at(0, parts[1])));
                })
            .toList();
    return new Diary(team, List.of(limit.apply(team)))
        .holding(all.subList(1, all.size()))
        .fits(all.get(0));
  }

  @Test
  void aPractitionerHasTwoAtOnceOnlyAsTheirPlannerMay() {
    assertThat(fits(PractitionersTime::new, "a 09:00", "b 09:00")).isTrue();
    assertThat(fits(PractitionersTime::new, "a 09:00", "reliable 09:00")).isFalse();
    assertThat(fits(PractitionersTime::new, "a 09:30", "b 09:30")).isFalse();
    planner = PlannerName.FIRST_AVAILABLE;
    assertThat(fits(PractitionersTime::new, "a 09:00", "b 09:00")).isFalse();
    planner = PlannerName.JOINT;
    assertThat(fits(PractitionersTime::new, "a 09:30", "b 09:40", "reliable 09:30")).isTrue();
    clinic.booked(0, "10:30", 30, null, 0.1);
    assertThat(fits(PractitionersTime::new, "hour 10:00")).isFalse();
  }

  @Test
  void nobodyIsBesideALongVisit() {
    Function<TeamCase, Limit> limit = UnsharedVisits::new;
    assertThat(fits(limit, "a 09:30", "hour 09:00")).isFalse();
    assertThat(fits(limit, "hour 09:00", "a 09:30")).isFalse();
    assertThat(fits(limit, "a 10:00", "hour 09:00", "b 10:00")).isTrue();
  }

  @Test
  void aPatientsProposalsDoNotOverlap() {
    assertThat(fits(PatientsTime::new, "a 09:00", "again 09:20")).isFalse();
    assertThat(fits(PatientsTime::new, "a 09:00", "again 09:30", "b 09:00")).isTrue();
    assertThat(fits(PatientsTime::new, "a 09:10", "a 09:00")).as("in its own stead").isTrue();
  }

  @Test
  void aSessionPassesItsNumberOnlyWithUrgentOrStandingProposals() {
    assertThat(fits(PatientsPerSession::new, "a 09:00", "b 09:30", "hour 10:00")).isTrue();
    planner = PlannerName.SAA;
    assertThat(fits(PatientsPerSession::new, "a 09:00", "hour 10:00")).isTrue();
    assertThat(fits(PatientsPerSession::new, "hour 10:00", "a 09:00", "b 09:30")).isFalse();
    clinic.booked(0, "10:30", 30, null, 0.8);
    assertThat(fits(PatientsPerSession::new, "urgent 09:00", "urgentToo 09:30")).isTrue();
    assertThat(fits(PatientsPerSession::new, "urgent 09:00", "b 09:30")).isFalse();
    LastNight.Time shown = new LastNight.Time(0, Clinic.at(0, "09:30").toInstant(), 30);
    lastNight = new LastNight(Map.of("b", shown), List.of(), 10);
    assertThat(fits(PatientsPerSession::new, "urgent 09:00", "b 09:30")).isTrue();
  }
}
