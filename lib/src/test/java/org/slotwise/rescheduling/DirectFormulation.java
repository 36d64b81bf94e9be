package org.slotwise.rescheduling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's first formulation, which lists every update and prices it patient by patient. */
final class DirectFormulation {
  private final Terms terms;
  private final List<Integer> fixed;
  private final int slots;
  private final Map<List<Object>, Double> known = new HashMap<>();

  DirectFormulation(Terms terms, List<Integer> fixed) {
    this.terms = terms;
    this.fixed = fixed;
    slots = fixed.size();
  }

  /** Every ascending list of slots in which nobody comes before their {@code earliest}. */
  List<List<Integer>> noEarlierThan(List<Integer> earliest) {
    List<List<Integer>> lists = List.of(List.of());
    for (int least : earliest) {
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> list : lists) {
        int previous = list.isEmpty() ? 0 : list.get(list.size() - 1);
        for (int slot = Math.max(least, previous); slot < slots; slot++) {
          longer.add(Stream.concat(list.stream(), Stream.of(slot)).toList());
        }
      }
      lists = longer;
    }
    return lists;
  }

  /** The cost from a slot on, before its patients arrive. {@code times} lists the movable ones. */
  double entering(Policy policy, int slot, int carried, List<Integer> times) {
    if (slot == slots) {
      return terms.overtimeCost() * carried + terms.waitCost() * IntStream.range(0, carried).sum();
    }
    int booked = Collections.frequency(times, slot) + fixed.get(slot);
    List<Integer> later = times.stream().filter(time -> time > slot).toList();
    double cost = 0;
    for (int who = 0; who < 1 << booked; who++) {
      int shown = Integer.bitCount(who);
      double chance =
          Math.pow(1 - terms.noShow(), shown) * Math.pow(terms.noShow(), booked - shown);
      cost += chance * value(policy, slot, carried + shown, later);
    }
    return cost;
  }

  double value(Policy policy, int slot, int queue, List<Integer> times) {
    List<Object> key = List.of(policy, slot, queue, times);
    Double cached = known.get(key);
    if (cached != null) {
      return cached;
    }
    int carried = Math.max(0, queue - 1);
    Policy assumed = policy == Policy.DYNAMIC ? policy : Policy.STATIC;
    List<Integer> best = times;
    double least = entering(assumed, slot + 1, carried, times);
    for (List<Integer> update : policy == Policy.STATIC ? List.of(times) : noEarlierThan(times)) {
      double cost = price(slot, times, update) + entering(assumed, slot + 1, carried, update);
      if (cost < least - 1e-11) {
        least = cost;
        best = update;
      }
    }
    boolean anyone = !times.isEmpty() || fixed.stream().skip(slot + 1L).anyMatch(n -> n > 0);
    double value =
        terms.waitCost() * carried
            + (queue == 0 && anyone ? terms.idleCost() : 0)
            + price(slot, times, best)
            + entering(policy, slot + 1, carried, best);
    known.put(key, value);
    return value;
  }

  private double price(int now, List<Integer> from, List<Integer> to) {
    MovingCost moving = terms.moving();
    double sum = 0;
    for (int patient = 0; patient < from.size(); patient++) {
      for (int away = from.get(patient) - now; away < to.get(patient) - now; away++) {
        if (away <= moving.notice()) {
          return Double.POSITIVE_INFINITY;
        }
        sum +=
            switch (moving.curve()) {
              case EXPONENTIAL -> Math.exp(-moving.decay() * away);
              case LINEAR -> Math.max(0, 1 - moving.decay() * away);
              case SHIFTED -> Math.exp(-moving.decay() * (away - moving.notice()));
            };
      }
    }
    return (1 - terms.noShow()) * terms.waitCost() * sum;
  }
}
