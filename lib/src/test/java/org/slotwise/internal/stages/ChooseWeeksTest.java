package org.slotwise.internal.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Plan;
import org.slotwise.internal.planners.Chooser;
import org.slotwise.internal.planners.FirstAvailablePlanner;
import org.slotwise.internal.planners.ForwardingChooser;
import org.slotwise.internal.planners.Week;
import org.slotwise.internal.search.JointPlanner;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.planning.Schedule;

/** What a planner owes to the claims that were settled before it chose. */
class ChooseWeeksTest {
  private record Overseen(Chooser like, UnaryOperator<List<Appointment>> overseer)
      implements ForwardingChooser {
    @Override
    public Plan choose(Week week) {
      Plan plan = like.choose(week);
      return new Plan(overseer.apply(plan.appointments()), plan.shortlist(), 0, 0);
    }
  }

  @Test
  void aPlannerThatDropsASettledRequestFails() {
    Clinic clinic = new Clinic().session(0, 2);
    clinic.waiting("overdue", 3).notAfter(-2);
    Chooser careless = new Overseen(new FirstAvailablePlanner(), chosen -> List.of());

    assertThatThrownBy(() -> Schedule.of(clinic.build(), careless))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("its claim had won");
  }

  @Test
  void jointKeepsOnePatientsSettledRequestsApartInAFullSession() {
    Clinic clinic = new Clinic().session(0, 4);
    for (int n = 0; n < 4; n++) {
      clinic.waiting("overdue" + n, 3).notAfter(-2).patient("patient" + n / 2).shows(0.4);
      clinic.waiting("routine" + n, 9).shows(0.4);
    }
    List<Appointment> own = new ArrayList<>();
    Schedule.of(
        clinic.build(),
        new Overseen(
            new JointPlanner(PlannerOptions.DEFAULT),
            chosen -> {
              chosen.stream().filter(one -> one.request().latestDate() != null).forEach(own::add);
              return chosen;
            }));

    assertThat(own)
        .extracting(one -> one.slot().start())
        .containsExactlyInAnyOrder(
            Clinic.at(0, "09:00"),
            Clinic.at(0, "09:30"),
            Clinic.at(0, "10:00"),
            Clinic.at(0, "10:30"));
  }
}
