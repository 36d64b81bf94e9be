package org.slotwise.internal.claims;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The order of claims as the manual words it, found by trying every way to place every request. */
final class BruteForce {
  /** The ways left to each request that has been granted something, strongest first. */
  final Map<TinyClinic.Ask, List<List<TinyClinic.Cell>>> granted = new LinkedHashMap<>();

  private final TinyClinic clinic;
  private final int mostPatients;

  BruteForce(TinyClinic clinic, int mostPatients) {
    this.clinic = clinic;
    this.mostPatients = mostPatients;
    for (int kind = 0; kind < 3; kind++) {
      int own = kind;
      List<TinyClinic.Ask> asks = clinic.asks.stream().filter(ask -> ask.kind() == own).toList();
      for (TinyClinic.Ask ask : asks) {
        if (!grant(ask, way -> way.get(0).day() <= ask.date())) {
          grant(ask, way -> true);
        }
      }
      asks.stream().filter(granted::containsKey).forEach(this::earliestDay);
    }
    for (TinyClinic.Ask ask : clinic.asks) {
      if (ask.kind() == 3 || granted.containsKey(ask)) {
        grant(ask, way -> way.equals(clinic.standing.get(ask)));
      }
    }
  }

  private void earliestDay(TinyClinic.Ask ask) {
    boolean merelyDue =
        ask.kind() == 2
            && granted.get(ask).stream().allMatch(way -> way.get(0).day() <= ask.date());
    for (int day = 0; !merelyDue && day < TinyClinic.DAYS; day++) {
      int last = day;
      if (grant(ask, way -> way.get(0).day() <= last)) {
        return;
      }
    }
  }

  /** Narrows the request's ways, if everyone can then still be placed. */
  private boolean grant(TinyClinic.Ask ask, Predicate<List<TinyClinic.Cell>> wanted) {
    Map<TinyClinic.Ask, List<List<TinyClinic.Cell>>> tried = new LinkedHashMap<>(granted);
    tried.put(ask, granted.getOrDefault(ask, clinic.ways(ask)).stream().filter(wanted).toList());
    List<TinyClinic.Ask> fewestFirst =
        tried.keySet().stream()
            .sorted(Comparator.comparingInt(one -> tried.get(one).size()))
            .toList();
    if (!possible(fewestFirst, tried, new LinkedHashMap<>())) {
      return false;
    }
    granted.putAll(tried);
    return true;
  }

  private boolean possible(
      List<TinyClinic.Ask> asks,
      Map<TinyClinic.Ask, List<List<TinyClinic.Cell>>> ways,
      Map<TinyClinic.Ask, List<TinyClinic.Cell>> placed) {
    if (placed.size() == asks.size()) {
      return true;
    }
    TinyClinic.Ask ask = asks.get(placed.size());
    for (List<TinyClinic.Cell> way : ways.get(ask)) {
      if (placed.entrySet().stream()
          .noneMatch(one -> clash(ask, way, one.getKey(), one.getValue()))) {
        placed.put(ask, way);
        if (way.stream().allMatch(start -> withinCap(start, placed))
            && clinic.limits.hold(placed, clinic.booked)
            && possible(asks, ways, placed)) {
          return true;
        }
        placed.remove(ask);
      }
    }
    return false;
  }

  private static boolean clash(
      TinyClinic.Ask one,
      List<TinyClinic.Cell> way,
      TinyClinic.Ask other,
      List<TinyClinic.Cell> its) {
    for (TinyClinic.Cell here : way) {
      for (TinyClinic.Cell there : its) {
        if (here.day() == there.day()
            && here.slot() < there.slot() + other.slots()
            && there.slot() < here.slot() + one.slots()
            && one.patient().equals(other.patient())) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean withinCap(TinyClinic.Cell at, Map<TinyClinic.Ask, List<TinyClinic.Cell>> placed) {
    Predicate<TinyClinic.Cell> there = one -> one.member() == at.member() && one.day() == at.day();
    long patients = clinic.booked.stream().filter(there).count();
    boolean allMayPass = true;
    for (Map.Entry<TinyClinic.Ask, List<TinyClinic.Cell>> one : placed.entrySet()) {
      for (TinyClinic.Cell start : one.getValue()) {
        if (there.test(start)) {
          patients++;
          allMayPass &=
              one.getKey().kind() == 0
                  || clinic.standing.getOrDefault(one.getKey(), List.of()).contains(start);
        }
      }
    }
    return patients <= mostPatients || allMayPass;
  }
}
