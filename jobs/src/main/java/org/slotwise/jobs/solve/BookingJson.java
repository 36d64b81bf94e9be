package org.slotwise.jobs.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.slotwise.booking.BookingProblem;
import org.slotwise.booking.BookingSolution;
import org.slotwise.booking.PriorityRule;
import org.slotwise.booking.WeeklyBooking;
import org.slotwise.jobs.config.Fields;

/** {@code solve booking}. */
final class BookingJson {
  private static final int MOST_SLOTS = 5000;

  private BookingJson() {}

  static void solve(Fields problem, ObjectNode answer) {
    problem.only(
        "slots",
        "overbookable",
        "max_show_sum",
        "overbooking_cost",
        "first_visit_share",
        "revenue",
        "priority_rule",
        "patients");
    int slots = problem.get("slots").between(1, MOST_SLOTS);
    Fields revenue = problem.get("revenue").only("first_visit", "follow_up");
    double firstVisitFee = revenue.get("first_visit").nonNegative();
    double followUpFee = revenue.get("follow_up").nonNegative();
    Set<String> ids = new LinkedHashSet<>();
    List<BookingProblem.Candidate> candidates = new ArrayList<>();
    for (Fields patient : problem.get("patients").list()) {
      patient.only("id", "first_visit", "high_priority", "show");
      if (!ids.add(patient.get("id").text())) {
        throw patient.get("id").mistake("each patient an id of their own");
      }
      boolean first = patient.find("first_visit").map(Fields::flag).orElse(false);
      double[] show =
          patient.get("show").list(slots, "slot").stream()
              .mapToDouble(p -> p.isNull() ? Double.NaN : p.probability())
              .toArray();
      candidates.add(
          new BookingProblem.Candidate(
              first ? firstVisitFee : followUpFee,
              first,
              patient.find("high_priority").map(Fields::flag).orElse(false),
              show));
    }
    BookingSolution solution =
        WeeklyBooking.solve(
            BookingProblem.of(
                openings(problem, slots),
                candidates,
                BookingProblem.firstVisitsWanted(
                    problem.find("first_visit_share").map(Fields::probability).orElse(0.0), slots),
                problem
                    .find("priority_rule")
                    .map(rule -> rule.choice(PriorityRule.class))
                    .orElse(PriorityRule.STRICT),
                problem.find("overbooking_cost").map(Fields::nonNegative).orElse(0.0)));

    answer.put("value", solution.value()).put("bound", solution.bound());
    ObjectNode slotOf = answer.putObject("slot_of");
    int candidate = 0;
    for (String id : ids) {
      int slot = solution.openingOf()[candidate++];
      if (slot != BookingSolution.NONE) {
        slotOf.put(id, slot);
      }
    }
    answer
        .put("first_visit_shortfall", solution.firstVisitShortfall())
        .put("priority_shortfall", solution.priorityShortfall());
  }

  private static List<BookingProblem.Opening> openings(Fields problem, int slots) {
    List<BookingProblem.Opening> openings =
        new ArrayList<>(Collections.nCopies(slots, BookingProblem.Opening.SINGLE));
    List<Fields> overbookable = problem.find("overbookable").map(Fields::list).orElse(List.of());
    for (int i = 0; i < overbookable.size(); i++) {
      Fields caps = problem.get("max_show_sum");
      Fields cap =
          caps.isList() ? caps.list(overbookable.size(), "overbookable slot").get(i) : caps;
      openings.set(
          overbookable.get(i).between(0, slots - 1),
          BookingProblem.Opening.overbookable(cap.nonNegative()));
    }
    return openings;
  }
}
