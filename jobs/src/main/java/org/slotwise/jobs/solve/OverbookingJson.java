package org.slotwise.jobs.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.slotwise.jobs.config.Fields;
import org.slotwise.overbooking.BookedSlots;
import org.slotwise.overbooking.OverbookedSession;
import org.slotwise.overbooking.Overbooking;
import org.slotwise.overbooking.OverbookingProblem;
import org.slotwise.overbooking.Patient;
import org.slotwise.overbooking.Search;
import org.slotwise.overbooking.SlotQueue;

/** Reads an {@code overbooking} problem and writes its answer. */
final class OverbookingJson {
  private OverbookingJson() {}

  static void solve(Fields problem, ObjectNode answer) {
    problem.only("service_rate", "revenue", "overflow_cost", "types", "schedule", "search");
    SlotQueue queue = queue(problem);
    List<Fields> types = problem.get("types").list();
    List<Patient> patients = new ArrayList<>();
    List<Integer> typeOf = new ArrayList<>();
    for (int type = 0; type < types.size(); type++) {
      Fields fields = types.get(type).only("show", "count", "revenue", "slots", "required");
      int count = fields.get("count").between(0, OverbookingProblem.MOST_PATIENTS);
      patients.addAll(Collections.nCopies(count, patient(problem, fields, fields, queue)));
      typeOf.addAll(Collections.nCopies(count, type));
    }
    OverbookingProblem overbooking =
        problem.get("types").build(() -> new OverbookingProblem(queue, patients));
    List<Integer> slotOf;
    if (problem.has("schedule")) {
      if (problem.has("search")) {
        throw problem.get("search").mistake("either a search or a schedule");
      }
      slotOf = given(problem.get("schedule"), overbooking, typeOf, types.size());
    } else {
      Search search =
          problem.find("search").map(field -> field.choice(Search.class)).orElse(Search.ITERATED);
      OverbookedSession session = Overbooking.optimise(overbooking, search);
      slotOf = session.slotOf();
      answer.put("optimal", session.optimal());
    }
    BookedSlots booked = Overbooking.evaluate(overbooking, slotOf);
    int[][] schedule = new int[queue.slots()][types.size()];
    for (int i = 0; i < slotOf.size(); i++) {
      if (slotOf.get(i) >= 0) {
        schedule[slotOf.get(i)][typeOf.get(i)]++;
      }
    }
    answer.put("profit", booked.profit());
    putSchedule(answer, schedule);
    IntStream.range(0, queue.slots())
        .mapToDouble(booked::overflow)
        .forEach(answer.putArray("overflow")::add);
    IntStream.range(0, queue.slots())
        .mapToDouble(booked::congestion)
        .forEach(answer.putArray("congestion")::add);
  }

  static SlotQueue queue(Fields problem) {
    return new SlotQueue(
        problem.get("service_rate").positive(),
        problem.get("overflow_cost").list().stream().map(Fields::nonNegative).toList());
  }

  /** A patient of this type, with the {@code slots} and {@code required} of {@code wishes}. */
  static Patient patient(Fields problem, Fields type, Fields wishes, SlotQueue queue) {
    double show = type.get("show").probability();
    double fee = type.find("revenue").orElseGet(() -> problem.get("revenue")).nonNegative();
    List<Integer> slots =
        wishes.has("slots")
            ? wishes.get("slots").list().stream()
                .map(slot -> slot.between(0, queue.slots() - 1))
                .toList()
            : IntStream.range(0, queue.slots()).boxed().toList();
    boolean required = wishes.has("required") && wishes.get("required").flag();
    return wishes.build(() -> new Patient(show, fee, slots, required));
  }

  static void putSchedule(ObjectNode answer, int[][] schedule) {
    ArrayNode slots = answer.putArray("schedule");
    for (int[] counts : schedule) {
      Arrays.stream(counts).forEach(slots.addArray()::add);
    }
  }

  private static List<Integer> given(
      Fields schedule, OverbookingProblem problem, List<Integer> typeOf, int types) {
    List<Fields> slots = schedule.list(problem.queue().slots(), "slot");
    List<Integer> slotOf = new ArrayList<>();
    for (int type = 0; type < types; type++) {
      int end = slotOf.size() + Collections.frequency(typeOf, type);
      for (int slot = 0; slot < slots.size(); slot++) {
        Fields cell = slots.get(slot).list(types, "type").get(type);
        int count = cell.between(0, OverbookingProblem.MOST_PATIENTS);
        if (slotOf.size() + count > end) {
          throw cell.mistake("no more in all slots than types[" + type + "].count");
        }
        if (count > 0 && !problem.patients().get(end - 1).slots().contains(slot)) {
          throw cell.mistake("0, since types[" + type + "].slots leaves this slot out");
        }
        slotOf.addAll(Collections.nCopies(count, slot));
      }
      if (slotOf.size() < end && problem.patients().get(end - 1).required()) {
        throw schedule.mistake("a slot to everyone of types[" + type + "], who are required");
      }
      slotOf.addAll(Collections.nCopies(end - slotOf.size(), OverbookedSession.UNBOOKED));
    }
    return slotOf;
  }
}
