package org.slotwise.jobs.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.slotwise.jobs.config.Fields;

final class BookingJson {
  private BookingJson() {}

  static void solve(Fields problem, ObjectNode answer) {
    answer.put("slots", problem.get("slots").between(1, 5000));
  }
}
