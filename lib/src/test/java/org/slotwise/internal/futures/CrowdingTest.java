package org.slotwise.internal.futures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.slotwise.clinic.VisitType.FIRST;
import static org.slotwise.clinic.VisitType.FOLLOW_UP;
import static org.slotwise.internal.futures.SmallList.kind;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.stages.Stages;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.Schedule;

class CrowdingTest {
  private static double seenAWeek(SmallList list) {
    return list.future().weeks().stream()
            .filter(week -> !week.monday().isBefore(SmallList.TODAY.plusWeeks(6)))
            .mapToDouble(ListFuture.Week::seen)
            .sum()
        / 20;
  }

  private static List<Crowding> tonight(PlannerName planner, Clinic... members) {
    TeamCase team =
        new TeamCase(
            IntStream.range(0, members.length)
                .mapToObj(
                    m ->
                        new Practitioner(
                            "m" + m,
                            members[m].build(),
                            Layout.PLAIN,
                            planner.planner(RunningClinic.OPTIONS)))
                .toList(),
            List.of(),
            new ClinicPolicy(
                Clinic.MONDAY.plusDays(6), true, Map.of(), Map.of(), InpatientSlots.ANY),
            LastNight.NONE);
    List<Schedule> plans = Stages.plan(team).schedules();
    List<Crowding> crowding = Crowding.of(team.members(), plans);
    assertThat(crowding.get(0).bySlotType().getOrDefault("open", 1.0))
        .isCloseTo(plans.get(0).appointments().size() / 8.0, within(1e-9));
    return crowding;
  }

  @Test
  void aMemberOnLeaveIsTakenToOverbookAsTheOthersDo() {
    Clinic working = new Clinic().session(2, 8);
    IntStream.range(0, 30).forEach(n -> working.waiting("r" + n, 5).shows(0.6));

    List<Crowding> crowding = tonight(PlannerName.OVERBOOKING, working, new Clinic());

    assertThat(crowding.get(1).bySlotType().get("open"))
        .isGreaterThan(1.1)
        .isCloseTo(crowding.get(0).bySlotType().get("open"), within(1e-9));
    assertThat(tonight(PlannerName.FIRST_AVAILABLE, working)).containsExactly(Crowding.NONE);
  }

  @Test
  void extraPlacesThatTheirOwnKindLeavesGoToOthersButKeptSlotsDoNot() {
    IntFunction<SmallList> firstVisits =
        count -> {
          SmallList list =
              new SmallList()
                  .weekly(2, 9, 4, "first", Layout.Provision.PLAIN)
                  .weekly(2, 11, 6, null, Layout.Provision.PLAIN)
                  .waiting(400, kind(FOLLOW_UP), null)
                  .waiting(count, kind(FIRST), null);
          list.crowding = new Crowding(Map.of("first", 1.5));
          return list;
        };

    assertThat(seenAWeek(firstVisits.apply(400))).isCloseTo(6 + 6, within(0.2));
    assertThat(seenAWeek(firstVisits.apply(0))).isCloseTo(6 + 2, within(0.2));
  }
}
