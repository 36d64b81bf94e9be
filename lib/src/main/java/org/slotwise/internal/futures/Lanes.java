package org.slotwise.internal.futures;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.slotwise.clinic.Session;
import org.slotwise.internal.calendar.Layout;

/**
 * A list's calendar in days. A cell is one lane on one day, and is numbered by day and then lane.
 */
final class Lanes {
  /** Slots of one lane that follow each other in a session. */
  record Run(int lane, int day, Session session, int first, int slots) {
    ZonedDateTime start(int slot) {
      return session.start().plusMinutes((long) (first + slot) * session.slotMinutes());
    }

    int minute(int slot) {
      return (int) (session.start().toEpochSecond() / 60) + (first + slot) * session.slotMinutes();
    }
  }

  final List<Lane> lanes = new ArrayList<>();
  final List<Run> runs = new ArrayList<>();
  final int days;
  final int count;

  /** By cell, its places that the resources allow, which need not be whole. */
  final double[] places;

  /** By cell, those that it would have if no other list wanted its resources. */
  final int[] unshared;

  /** By member and day, the next on which they have a session; {@link #days} if there is none. */
  final int[][] nextWorkingDay;

  /** Each member's lanes. */
  final int[][] ofMember;

  private final Horizon horizon;
  private final Map<Lane, Integer> numbers = new HashMap<>();
  private final List<List<Run>> byLane = new ArrayList<>();

  Lanes(ListCase list) {
    horizon = list.horizon();
    days = horizon.days();
    int members = list.members().size();
    nextWorkingDay = new int[members][days];
    for (int m = 0; m < members; m++) {
      BitSet working = new BitSet();
      for (Session session : list.members().get(m).caseload().sessions()) {
        int day = list.horizon().day(session.start().toLocalDate());
        if (day >= 0 && day < days) {
          working.set(day);
          lay(m, day, session, list.members().get(m).layout());
        }
      }
      working.set(days);
      Arrays.setAll(nextWorkingDay[m], day -> working.nextSetBit(day + 1));
    }
    count = lanes.size();
    ofMember = new int[members][];
    Arrays.setAll(
        ofMember, m -> IntStream.range(0, count).filter(l -> lanes.get(l).member() == m).toArray());
    places = new double[days * count];
    unshared = new int[places.length];
    for (Run run : runs) {
      Lane lane = lanes.get(run.lane());
      for (int slot = 0; slot < run.slots(); slot++) {
        double share =
            list.supply()
                .share(
                    list.name(),
                    lane.resources(),
                    run.minute(slot),
                    run.minute(slot + 1),
                    lane.places());
        places[cell(run)] += lane.places() * share;
        unshared[cell(run)] += share > 0 ? lane.places() : 0;
      }
    }
  }

  private void lay(int member, int day, Session session, Layout layout) {
    int length = session.slotMinutes();
    int slots = session.minutes() / length;
    List<Layout.Stretch> near = layout.over(session.span());
    long start = session.start().toEpochSecond();
    List<Layout.Stretch> before = List.of();
    int first = 0;
    for (int slot = near.isEmpty() ? slots : 0; slot <= slots; slot++) {
      long from = start + 60L * length * slot;
      List<Layout.Stretch> over = new ArrayList<>(2);
      for (Layout.Stretch one : near) {
        if (one.start() < from + 60L * length && from < one.start() + 60L * one.span().minutes()) {
          over.add(one);
        }
      }
      if (slot > first && (slot == slots || !over.equals(before))) {
        add(Lane.of(member, length, before), day, session, first, slot - first);
        first = slot;
      }
      before = over;
    }
  }

  private void add(Lane lane, int day, Session session, int first, int slots) {
    int number = numbers.computeIfAbsent(lane, unseen -> lanes.size());
    if (number == lanes.size()) {
      lanes.add(lane);
      byLane.add(new ArrayList<>());
    }
    // A calendar that comes slot by slot has a stretch for each.
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    boolean goesOn = last != null && last.lane() == number && last.session().equals(session);
    Run run = new Run(number, day, session, first, slots);
    if (last != null && goesOn) {
      run = new Run(number, day, session, last.first(), last.slots() + slots);
      runs.remove(runs.size() - 1);
      byLane.get(number).remove(byLane.get(number).size() - 1);
    }
    runs.add(run);
    byLane.get(number).add(run);
  }

  /** The start of a day, in minutes since 1970. */
  int midnight(int day) {
    ZoneId zone = runs.isEmpty() ? ZoneOffset.UTC : runs.get(0).session().start().getZone();
    return (int) (horizon.date(day).atStartOfDay(zone).toEpochSecond() / 60);
  }

  Lane lane(int number) {
    return lanes.get(number);
  }

  List<Run> runsOf(int lane) {
    return byLane.get(lane);
  }

  int cell(Run run) {
    return cell(run.day(), run.lane());
  }

  int cell(int day, int lane) {
    return day * count + lane;
  }

  /** A lane's places from one day until another. */
  double places(int lane, int from, int until) {
    double sum = 0;
    for (int day = from; day < until; day++) {
      sum += places[cell(day, lane)];
    }
    return sum;
  }

  /** The middle length of the sessions that have the lane in them. */
  int usualMinutes(int lane) {
    int[] lengths =
        runsOf(lane).stream().mapToInt(run -> run.session().minutes()).sorted().toArray();
    return lengths[lengths.length / 2];
  }

  /**
   * The weekdays, from 0, on which the lane has at least half as many sessions as on its busiest.
   */
  int[] usualWeekdays(int lane) {
    int[] sessions = new int[7];
    runsOf(lane).stream().mapToInt(Run::day).distinct().forEach(day -> sessions[day % 7]++);
    int most = IntStream.of(sessions).max().orElseThrow();
    return IntStream.range(0, 7).filter(weekday -> 2 * sessions[weekday] >= most).toArray();
  }
}
