package org.slotwise.overbooking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.slotwise.scenario.Streams;

class OverbookingTest {
  private static SlotQueue queue(int slots, double rate, double wait) {
    List<Double> costs = new ArrayList<>(Collections.nCopies(slots - 1, wait));
    costs.add(200.0);
    return new SlotQueue(rate, costs);
  }

  private static SlotQueue queue(UniformRandomProvider random, int slots) {
    return queue(slots, random.nextDouble(0.6, 2.5), random.nextDouble(0, 60));
  }

  /** Patients of every sort: fixed, required, with few slots and free. */
  private static OverbookingProblem mixed(long seed, int slots, int patients) {
    UniformRandomProvider random = Streams.open(seed);
    SlotQueue queue = queue(random, slots);
    List<Patient> list = new ArrayList<>();
    for (int i = 0; i < patients; i++) {
      double show = random.nextInt(1, 11) / 10.0;
      double fee = random.nextBoolean() ? 100 : 140;
      List<Integer> some = random.ints(2, 0, slots).boxed().toList();
      list.add(
          switch (random.nextInt(6)) {
            case 0 -> Patient.fixed(show, fee, some.get(0));
            case 1 -> new Patient(show, fee, some, random.nextBoolean());
            default -> Patient.flexible(show, fee, queue);
          });
    }
    return new OverbookingProblem(queue, list);
  }

  /** The best profit over all schedules. Equal neighbours take their slots in order. */
  private static double enumerate(List<Patient> patients, int next, int least, BookedSlots booked) {
    if (next == patients.size()) {
      return booked.profit();
    }
    Patient patient = patients.get(next);
    int first = next > 0 && patient.equals(patients.get(next - 1)) ? least : -1;
    double best =
        patient.required() || first >= 0
            ? Double.NEGATIVE_INFINITY
            : enumerate(patients, next + 1, -1, booked);
    for (int slot : patient.slots()) {
      if (slot >= first) {
        booked.add(slot, patient.showProbability(), patient.fee());
        best = Math.max(best, enumerate(patients, next + 1, slot, booked));
        booked.remove(slot, patient.showProbability(), patient.fee());
      }
    }
    return best;
  }

  private static double enumerate(OverbookingProblem problem) {
    return enumerate(problem.patients(), 0, -1, new BookedSlots(problem.queue()));
  }

  @Property(tries = 150, seed = "1")
  void theDefaultSearchMatchesEnumeration(@ForAll long seed) {
    OverbookingProblem problem = mixed(seed, 4, 7);
    OverbookedSession session = Overbooking.optimise(problem);
    assertThat(session.profit()).isCloseTo(enumerate(problem), within(1e-7));
    assertThat(Overbooking.evaluate(problem, session.slotOf()).profit())
        .isEqualTo(session.profit());
  }

  @Property(tries = 80, seed = "2")
  void theMultimodularSearchIsOptimalForOneType(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 7) int slots,
      @ForAll @IntRange(max = 10) int patients) {
    UniformRandomProvider random = Streams.open(seed);
    SlotQueue queue = queue(random, slots);
    Patient patient = Patient.flexible(random.nextDouble(0.1, 1), 100, queue);
    OverbookingProblem problem =
        new OverbookingProblem(queue, Collections.nCopies(patients, patient));
    OverbookedSession session = Overbooking.optimise(problem, Search.MULTIMODULAR);
    assertThat(session.profit()).isCloseTo(enumerate(problem), within(1e-6));
    assertThat(session.optimal()).isTrue();
  }

  @Property(tries = 15, seed = "3")
  void theMultimodularSearchProvesLongSessions(@ForAll long seed) {
    UniformRandomProvider random = Streams.open(seed);
    SlotQueue queue = queue(random, 32);
    Patient patient = Patient.flexible(random.nextDouble(0.5, 1), 100, queue);
    OverbookingProblem problem = new OverbookingProblem(queue, Collections.nCopies(45, patient));
    OverbookedSession session = Overbooking.optimise(problem);
    assertThat(session.optimal()).isTrue();
    assertThat(session.profit())
        .isGreaterThan(Overbooking.optimise(problem, Search.PAPER).profit() - 1e-5);
  }

  @Test
  void theDefaultSearchEscapesThePapersLocalOptimum() {
    SlotQueue queue = queue(4, 2, 40);
    OverbookingProblem problem =
        new OverbookingProblem(
            queue,
            DoubleStream.of(0.8, 0.8, 0.8, 0.5, 0.5, 0.5, 0.2, 0.2)
                .mapToObj(show -> Patient.flexible(show, 100, queue))
                .toList());
    assertThat(Overbooking.optimise(problem, Search.PAPER).profit())
        .isCloseTo(330.05, within(0.005));
    assertThat(Overbooking.optimise(problem).profit()).isCloseTo(330.63, within(0.005));
  }

  @Property(tries = 10, seed = "4")
  void aLongSessionKeepsEveryWishAndNeverTrailsTheOtherSearches(@ForAll long seed) {
    OverbookingProblem problem = mixed(seed, 32, 45);
    double best = Overbooking.optimise(problem).profit();
    for (Search search : List.of(Search.PAPER, Search.QUICK, Search.ITERATED)) {
      List<Integer> slotOf = Overbooking.optimise(problem, search).slotOf();
      assertThat(Overbooking.evaluate(problem, slotOf).profit()).isLessThan(best + 1e-7);
    }
  }

  @Property(tries = 100, seed = "5")
  void incrementalPricesEqualFreshOnesAndAShortReachOnlyUnderstates(@ForAll long seed) {
    Roll roll = new Roll(mixed(seed, 6, 10));
    int[] slotOf = Streams.open(seed).ints(roll.size, -1, roll.slots).toArray();
    int[] everyone = IntStream.range(0, roll.size).toArray();
    Pricing full = new IncrementalPricing(roll);
    Pricing near = new IncrementalPricing(roll);
    double profit = full.start(slotOf, everyone, roll.size, roll.slots);
    near.start(slotOf, everyone, roll.size, 1);
    BiConsumer<int[], ToDoubleBiFunction<Pricing, Double>> check =
        (change, price) -> {
          int[] changed = slotOf.clone();
          changed[change[0]] = change[1];
          changed[change[2]] = change[3];
          double gain = roll.fill(new BookedSlots(roll.queue), changed).profit() - profit;
          assertThat(price.applyAsDouble(full, gain - 1e-10)).isCloseTo(gain, within(1e-9));
          assertThat(price.applyAsDouble(near, gain - 1)).isLessThan(gain + 1e-9);
        };
    for (int one : everyone) {
      for (int slot : IntStream.range(-1, roll.slots).filter(s -> s != slotOf[one]).toArray()) {
        check.accept(
            new int[] {one, slot, one, slot}, (pricing, toBeat) -> pricing.move(one, slot, toBeat));
      }
      for (int other : everyone) {
        if (slotOf[one] >= 0 && slotOf[other] > slotOf[one]) {
          check.accept(
              new int[] {one, slotOf[other], other, slotOf[one]},
              (pricing, toBeat) -> pricing.swap(one, other, toBeat));
        } else if (slotOf[one] >= 0 && slotOf[other] < 0) {
          for (int slot : IntStream.range(0, roll.slots).toArray()) {
            check.accept(
                new int[] {one, -1, other, slot},
                (pricing, toBeat) -> pricing.replace(one, other, slot, toBeat));
          }
        }
      }
    }
  }

  @Test
  void oneFigureASlotPricesAnyFurtherPatient() {
    UniformRandomProvider random = Streams.open(6);
    BookedSlots booked = new BookedSlots(queue(12, 2, 40));
    for (int i = 0; i < 70; i++) {
      int slot = random.nextInt(12);
      double show = random.nextDouble();
      double expected = booked.profit() + booked.gain(slot, show, 80);
      booked.add(slot, show, 80);
      assertThat(booked.profit()).isCloseTo(expected, within(1e-8));
    }
  }

  @Test
  void holdingBackUnreliableCallersBeatsTakingThemAsTheyCome() {
    SlotQueue queue = queue(8, 2, 40);
    Patient reliable = Patient.flexible(0.8, 100, queue);
    List<Patient> callers = new ArrayList<>();
    callers.addAll(Collections.nCopies(40, Patient.flexible(0.2, 100, queue)));
    callers.addAll(Collections.nCopies(16, reliable));
    CallIn myopic = new CallIn(queue);
    CallIn restricted = new CallIn(queue);
    CallIn forecast = new CallIn(queue);
    CallIn blind = new CallIn(queue);
    for (int i = 0; i < callers.size(); i++) {
      Patient caller = callers.get(i);
      assertThat(blind.forecast(caller, List.of())).isEqualTo(myopic.myopic(caller));
      restricted.restricted(caller, caller.equals(reliable) ? 99 : 4);
      forecast.forecast(caller, callers.subList(i + 1, callers.size()));
    }
    assertThat(restricted.profit()).isGreaterThan(myopic.profit());
    assertThat(forecast.profit()).isGreaterThan(restricted.profit());
  }
}
