package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.slotwise.clinic.VisitKind;
import org.slotwise.internal.rules.KindsPerSession;

/**
 * The limits beside a practitioner's time, each as an amount for every day: a session's cap on a
 * kind of visit, or the minutes of a resource that requests name.
 */
final class Meters {
  /** What a visit takes of one. */
  record Use(int meter, int amount) {}

  private record CapKey(int member, int cappedFrom, String kind) {}

  final int count;

  /** By day and then meter. */
  final int[] amounts;

  /**
   * Likewise, a resource's minutes outside the list's sessions, which only more sessions could use.
   */
  final int[] outOfHours;

  private final Lanes lanes;
  private final Map<CapKey, Integer> caps = new HashMap<>();
  private final List<String> resources;

  /**
   * Lays them out.
   *
   * @param named by resource, the longest visit that names it, in minutes
   */
  Meters(ListCase list, Lanes lanes, SortedMap<String, Integer> named) {
    this.lanes = lanes;
    resources = named.keySet().stream().filter(list.supply().resources()::containsKey).toList();
    for (Lane lane : lanes.lanes) {
      new TreeSet<>(lane.caps().keySet())
          .forEach(
              kind ->
                  caps.putIfAbsent(
                      new CapKey(lane.member(), lane.cappedFrom(), kind),
                      resources.size() + caps.size()));
    }
    count = resources.size() + caps.size();
    amounts = new int[lanes.days * count];
    outOfHours = new int[amounts.length];
    int[] opens = new int[lanes.days];
    int[] closes = new int[lanes.days];
    for (Lanes.Run run : count == 0 ? List.<Lanes.Run>of() : lanes.runs) {
      int day = run.day();
      capsOf(run.lane()).forEach(cap -> amounts[day * count + cap.meter()] = cap.amount());
      opens[day] = closes[day] == 0 ? run.minute(0) : Math.min(opens[day], run.minute(0));
      closes[day] = Math.max(closes[day], run.minute(run.slots()));
    }
    for (int r = 0; r < resources.size(); r++) {
      String name = resources.get(r);
      double[] minutes = new double[lanes.days];
      Arrays.setAll(minutes, day -> list.supply().unclaimed(name, opens[day], closes[day]));
      double share =
          list.supply()
              .namedShare(
                  list.name(), name, DoubleStream.of(minutes).sum() / list.horizon().weeks());
      // A share too small for one visit a day is saved up, so that it gives one every few days.
      double saved = 0;
      for (int day = 0; day < lanes.days; day++) {
        saved += share * minutes[day];
        int given =
            saved < requireNonNull(named.get(name)) ? 0 : (int) Math.min(saved, minutes[day]);
        amounts[day * count + r] = given;
        saved -= given;
        int midnight = lanes.midnight(day);
        outOfHours[day * count + r] =
            (int)
                Math.max(
                    0,
                    share
                        * (list.supply().unclaimed(name, midnight, lanes.midnight(day + 1))
                            - minutes[day]));
      }
    }
  }

  /** What one session of the lane allows. */
  List<Use> capsOf(int lane) {
    Lane own = lanes.lane(lane);
    return own.caps().entrySet().stream()
        .map(
            cap ->
                new Use(
                    requireNonNull(
                        caps.get(new CapKey(own.member(), own.cappedFrom(), cap.getKey()))),
                    cap.getValue()))
        .toList();
  }

  /** What a visit of so many slots takes in a lane. */
  List<Use> of(VisitKind visit, List<String> named, int lane, int slots) {
    Lane own = lanes.lane(lane);
    List<Use> uses = new ArrayList<>();
    for (String name : named) {
      if (resources.contains(name) && !own.resources().contains(name)) {
        uses.add(new Use(resources.indexOf(name), slots * own.slotMinutes()));
      }
    }
    for (String kind : new TreeSet<>(own.caps().keySet())) {
      if (KindsPerSession.counts(kind, visit)) {
        uses.add(
            new Use(requireNonNull(caps.get(new CapKey(own.member(), own.cappedFrom(), kind))), 1));
      }
    }
    return List.copyOf(uses);
  }

  /** The resource that a meter measures, unless it is a cap. */
  Optional<String> resource(int meter) {
    return meter < resources.size() ? Optional.of(resources.get(meter)) : Optional.empty();
  }
}
