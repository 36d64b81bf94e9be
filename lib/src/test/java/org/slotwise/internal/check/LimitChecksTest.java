package org.slotwise.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.check.Finding.Broken;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.model.Stock;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.Guards;
import org.slotwise.planning.PlannerName;

/** The checker names each stipulation, resource, cap and guard that a plan breaks. */
class LimitChecksTest extends CheckedPlans {
  private void monday(Layout.Provision provision) {
    layout =
        new Layout(
            List.of(
                new Layout.Stretch(new Slot(Clinic.at(0, "09:00"), 60), null, "north", provision)),
            List.of(),
            0);
  }

  @Test
  void eachStipulationIsNamed() {
    monday(Layout.Provision.PLAIN);
    Map.of(
            Broken.SKILL, Stipulations.NONE.alsoNeeding("laser"),
            Broken.SITE, Stipulations.of(List.of(), List.of("south"), List.of()),
            Broken.PATIENT_AWAY, Stipulations.NONE.away(Clinic.MONDAY, null),
            Broken.RESOURCE, Stipulations.NONE.alsoUsing(List.of("urdu")))
        .forEach(
            (rule, asked) -> {
              clinic.waiting(rule.name(), 1);
              needs.put(rule.name(), Needs.NONE.with(asked));
            });
    stocks.put("urdu", new Stock(Levels.ZERO, true));

    assertThat(broken()).isEmpty();
    needs
        .keySet()
        .forEach(id -> assertThat(broken(id + " 0 09:00")).containsExactly(Broken.valueOf(id)));
  }

  @Test
  void aCapAClassAndARoomEachTakeOnlySoMany() {
    planner = PlannerName.OVERBOOKING;
    Stream.of("a", "b", "c")
        .forEach(
            id -> clinic.waiting(id, 1).firstVisit().only(DayOfWeek.MONDAY, 9, 10).notAfter(0));
    bookOverdue = false;
    monday(Layout.Provision.capping(Map.of("first", 1)));
    assertThat(broken("a 0 09:00")).isEmpty();
    assertThat(broken("a 0 09:00", "b 0 09:30")).containsExactly(Broken.SESSION_CAP);
    monday(Layout.Provision.of(List.of(), List.of(), 2));
    assertThat(broken("a 0 09:00", "b 0 09:00", "c 0 09:30")).isEmpty();
    assertThat(broken("a 0 09:00", "b 0 09:00", "c 0 09:00")).containsExactly(Broken.CLASS_PLACES);
    assertThat(broken("a 0 09:00", "b 0 09:30")).contains(Broken.EMPTY_SLOT);
    monday(Layout.Provision.of(List.of(), List.of("room"), 1));
    stocks.put("room", new Stock(Levels.of(new Slot(Clinic.at(0, "09:00"), 60), 1), true));
    assertThat(broken("a 0 09:00 shared", "b 0 09:00 shared", "c 0 09:30"))
        .containsExactly(Broken.RESOURCE);
  }

  @Test
  void overbookingPastAGuardIsNamed() {
    planner = PlannerName.OVERBOOKING;
    Stream.of("a", "b", "c").forEach(id -> clinic.waiting(id, 1));
    String[] stacked = {"a 0 09:00 shared", "b 0 09:00 shared", "c 0 09:00 shared"};
    assertThat(broken(stacked)).doesNotContain(Broken.GUARD);
    for (Guards guards :
        List.of(new Guards(2, 500, 500), new Guards(3, 20, 500), new Guards(3, 500, 5))) {
      clinic.guards(guards);
      assertThat(broken(stacked)).as("%s", guards).contains(Broken.GUARD);
    }
  }

  @Test
  void aDailyCourseMayNotSkipAWorkingDay() {
    clinic.session(2, 1).waiting("a", 1);
    needs.put("a", Needs.NONE.taking(0, Needs.Course.daily(2)));
    assertThat(broken("a 0 09:00", "a 2 09:00")).isEmpty();
    assertThat(broken("a 0 09:00", "a 7 09:00")).containsExactly(Broken.WHOLE_COURSE);
  }

  @Test
  void theListsTogetherMayNotOverbookAResource() {
    Slot first = new Slot(Clinic.at(0, "09:00"), 30);
    Levels open = Levels.of(new Slot(first.start(), 60), 2);
    Levels booked = Levels.of(first, 1);
    Slot second = new Slot(first.end(), 30);

    assertThat(ResourceChecker.check("room", open, booked, List.of(first, second, second)))
        .isEmpty();
    assertThat(
            ResourceChecker.check(
                "room", open, booked, List.of(first, new Slot(first.start().plusMinutes(29), 30))))
        .hasSize(1);
  }
}
