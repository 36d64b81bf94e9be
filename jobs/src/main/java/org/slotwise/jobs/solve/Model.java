package org.slotwise.jobs.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.BiConsumer;
import org.slotwise.jobs.config.Fields;

/** The models that {@code solve} offers. */
public enum Model {
  BOOKING(BookingJson::solve),
  SPACING(SpacingJson::solve),
  CAPACITY(CapacityJson::solve),
  TIMING(TimingJson::solve),
  OVERBOOKING(OverbookingJson::solve),
  CALL_IN(CallInJson::solve),
  RESCHEDULING(ReschedulingJson::solve);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final BiConsumer<Fields, ObjectNode> solver;

  Model(BiConsumer<Fields, ObjectNode> solver) {
    this.solver = solver;
  }

  void solve(Fields problem, ObjectNode answer) {
    solver.accept(problem, answer);
  }
}
