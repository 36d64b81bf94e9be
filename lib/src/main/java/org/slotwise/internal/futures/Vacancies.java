package org.slotwise.internal.futures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.model.Freedom;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Practitioner;

/** What tonight's bookings and proposals leave of a calendar, which every future starts from. */
final class Vacancies {
  /**
   * Slots that are added to a cell, or taken from it.
   *
   * @param session whether they are a session of their own, which brings its own caps
   */
  record Change(int lane, int day, int slots, boolean session) {}

  /** The cell that a booking is in, or -1, and what it takes there. */
  record Hold(int cell, int slots, int[] meters) {}

  /** By cell. */
  final int[] free;

  /** As {@link Meters#amounts}. */
  final int[] meters;

  /** By week, the slots that the first-visit quota still wants. */
  final int[] quota;

  /** In the order of the list's taken times. */
  final List<Hold> holds;

  private final ListCase list;
  private final Lanes lanes;
  private final Meters limits;

  Vacancies(ListCase list, Lanes lanes, Routes routes) {
    this.list = list;
    this.lanes = lanes;
    limits = routes.meters;
    int[] longest = new int[lanes.count];
    routes.routes.forEach(
        route ->
            route
                .lanes()
                .forEach(way -> longest[way.lane()] = Math.max(longest[way.lane()], way.slots())));
    free = new int[lanes.places.length];
    meters = limits.amounts.clone();
    double[] wanted = new double[list.horizon().weeks()];
    for (int lane = 0; lane < lanes.count; lane++) {
      // A share of a room is saved up until the longest visit fits, so half a room may give every
      // other day.
      double carried = 0.5;
      for (int day = 0; day < lanes.days; day++) {
        int cell = lanes.cell(day, lane);
        carried += lanes.places[cell] * crowding(lane);
        boolean shared = lanes.places[cell] < lanes.unshared[cell] || lanes.unshared[cell] == 0;
        free[cell] =
            !shared
                ? (int) carried
                : carried < Math.min(longest[lane], lanes.unshared[cell])
                    ? 0
                    : Math.min((int) carried, lanes.unshared[cell]);
        carried -= free[cell];
        wanted[day / 7] += lanes.places[cell] * quotaShare(lane);
      }
    }
    quota = DoubleStream.of(wanted).mapToInt(slots -> (int) Math.ceil(slots - 1e-9)).toArray();
    Map<List<?>, List<Lanes.Run>> byDay =
        lanes.runs.stream()
            .collect(
                Collectors.groupingBy(
                    run ->
                        List.of(
                            list.members().get(lanes.lane(run.lane()).member()).id(), run.day())));
    IdentityHashMap<Lanes.Run, BitSet> touched = new IdentityHashMap<>();
    holds = new ArrayList<>();
    for (TakenTime one : list.taken()) {
      int day = list.horizon().day(one.slot().date());
      List<Lanes.Run> near =
          new ArrayList<>(byDay.getOrDefault(List.of(one.practitionerId(), day - 1), List.of()));
      near.addAll(byDay.getOrDefault(List.of(one.practitionerId(), day), List.of()));
      holds.add(take(one, near, touched));
    }
    Arrays.setAll(free, cell -> Math.max(0, free[cell]));
  }

  private Vacancies(Vacancies like) {
    list = like.list;
    lanes = like.lanes;
    limits = like.limits;
    holds = like.holds;
    free = like.free.clone();
    meters = like.meters.clone();
    quota = like.quota.clone();
  }

  double crowding(int lane) {
    return list.crowding().get(lanes.lane(lane).member()).of(lanes.lane(lane));
  }

  private double quotaShare(int lane) {
    Practitioner member = list.members().get(lanes.lane(lane).member());
    return lanes.lane(lane).places() == 1
            && member.freedom().filter(Freedom::keepsFloors).isPresent()
        ? member.caseload().rules().firstVisitShare()
        : 0;
  }

  /**
   * On the grid a booking shuts every slot that it touches. Off it, or in a crowd, its length
   * counts.
   */
  private Hold take(
      TakenTime one, List<Lanes.Run> near, IdentityHashMap<Lanes.Run, BitSet> touched) {
    int from = Levels.from(one.slot());
    int to = Levels.to(one.slot());
    Hold hold = new Hold(-1, 0, new int[0]);
    for (Lanes.Run run : near) {
      if (from >= run.minute(run.slots()) || to <= run.minute(0)) {
        continue;
      }
      Lane lane = lanes.lane(run.lane());
      int length = lane.slotMinutes();
      int first = Math.max(0, from - run.minute(0)) / length;
      int after = Math.min(run.slots(), (to - run.minute(0) + length - 1) / length);
      int slots = after - first;
      if (lane.crowds()
          && (crowding(run.lane()) > 1
              || list.members()
                  .get(lane.member())
                  .freedom()
                  .filter(Freedom::offGrid)
                  .isPresent())) {
        int minutes = Math.min(to, run.minute(run.slots())) - Math.max(from, run.minute(0));
        slots = Math.max(hold.cell() < 0 ? 1 : 0, Math.round((float) minutes / length));
      } else if (lane.places() == 1) {
        BitSet shut = touched.computeIfAbsent(run, none -> new BitSet());
        slots -= shut.get(first, after).cardinality();
        shut.set(first, after);
      }
      free[lanes.cell(run)] -= slots;
      quota[run.day() / 7] -= one.visitType() == VisitType.FIRST ? slots : 0;
      if (hold.cell() < 0) {
        List<Meters.Use> uses = limits.of(one, one.resources(), run.lane(), after - first);
        uses.forEach(use -> meters[run.day() * limits.count + use.meter()] -= use.amount());
        hold = new Hold(lanes.cell(run), slots, Path.flat(uses));
      }
    }
    return hold;
  }

  Vacancies with(List<Change> changes) {
    Vacancies changed = new Vacancies(this);
    int[] unused = limits.outOfHours.clone();
    double[] carried = new double[lanes.count];
    for (Change one : changes) {
      carried[one.lane()] += one.slots() * crowding(one.lane());
      int slots = (int) Math.round(carried[one.lane()]);
      carried[one.lane()] -= slots;
      int cell = lanes.cell(one.day(), one.lane());
      changed.free[cell] = Math.max(0, changed.free[cell] + slots);
      if (one.session()) {
        int day = one.day() * limits.count;
        changed.quota[one.day() / 7] += (int) Math.round(one.slots() * quotaShare(one.lane()));
        limits.capsOf(one.lane()).forEach(cap -> changed.meters[day + cap.meter()] += cap.amount());
        for (int meter = day; meter < day + limits.count; meter++) {
          int minutes = Math.min(unused[meter], one.slots() * lanes.lane(one.lane()).slotMinutes());
          unused[meter] -= minutes;
          changed.meters[meter] += minutes;
        }
      }
    }
    return changed;
  }

  /** As if there were no end to the resources that requests name. */
  Vacancies unmetered() {
    Vacancies changed = new Vacancies(this);
    Arrays.setAll(
        changed.meters,
        at -> limits.resource(at % limits.count).isPresent() ? Integer.MAX_VALUE / 2 : meters[at]);
    return changed;
  }
}
