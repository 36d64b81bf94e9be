package org.slotwise.internal.futures;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.model.Needs;
import org.slotwise.planning.PlannerName;
import org.slotwise.scenario.Streams;

/** A random pool or practitioner, with kept slots, leave, long visits and courses, at some load. */
final class DrawnClinic {
  static final LocalDate START = LocalDate.of(2026, 1, 5);
  static final int SLOT = 20;

  /** A row of the calendar on one day. Each slot has whom it is kept for, or null. */
  record Sitting(int member, Session session, List<String> keptFor) {}

  /** What a new patient asks for. The member is below zero if anyone will do. */
  record Ask(
      int member,
      VisitType type,
      String priority,
      Availability availability,
      int minutes,
      Needs.Course course) {
    boolean urgent() {
      return priority.equals("urgent");
    }
  }

  final long seed;
  final PlannerName planner;
  final double load;
  final int members;
  final double miss;
  final double cancel;
  final double comesBack;
  final double declines;
  final int backlogWeeks;
  final Map<String, Integer> targets;
  final List<Sitting> calendar = new ArrayList<>();
  final double slotsAWeek;
  final double requestsAWeek;
  final boolean keepsFirst;
  final boolean keepsUrgent;

  private final double named;
  private final double urgent;
  private final double courses;

  DrawnClinic(long seed, PlannerName planner, int weeks) {
    this.seed = seed;
    this.planner = planner;
    Random random = new Random(Streams.derive(seed, "clinic"));
    load = 0.8 + 0.4 * random.nextDouble();
    members = 1 + random.nextInt(3);
    miss = 0.04 + 0.12 * random.nextDouble();
    cancel = 0.08 * random.nextDouble();
    comesBack = 0.5 + 0.5 * random.nextDouble();
    declines = 0.05 * random.nextDouble();
    backlogWeeks = 5 + random.nextInt(8);
    targets =
        Map.of(
            "urgent",
            21,
            "soon",
            42 + 7 * random.nextInt(3),
            "routine",
            84 + 14 * random.nextInt(4));
    named = members == 1 ? 1 : 0.5 * random.nextInt(2);
    urgent = 0.05 + 0.15 * random.nextDouble();
    courses = 0.08 * random.nextDouble();
    keepsFirst = random.nextBoolean();
    keepsUrgent = random.nextBoolean();
    int slots = 6 + random.nextInt(5);
    int days = 3 + random.nextInt(3);
    for (int member = 0; member < members; member++) {
      int off = random.nextInt(5);
      for (int week = 0; week < weeks; week++) {
        for (int day = random.nextInt(12) == 0 ? days : 0; day < days; day++) {
          List<String> kept = new ArrayList<>(Collections.nCopies(slots, null));
          IntStream.range(0, keepsFirst ? slots / 3 : 0).forEach(slot -> kept.set(slot, "first"));
          kept.set(slots - 1, keepsUrgent ? "urgent" : null);
          calendar.add(sitting(member, START.plusDays(7L * week + (day + off) % 5), 8 * 60, kept));
        }
      }
    }
    slotsAWeek = (double) calendar.size() * slots / weeks;
    double slotsARequest =
        Stream.generate(() -> ask(random))
            .limit(5000)
            .mapToInt(one -> one.course().visits() * Math.max(1, one.minutes() / SLOT))
            .average()
            .orElseThrow();
    requestsAWeek = load * slotsAWeek * (1 - miss * comesBack) / slotsARequest;
  }

  static Sitting sitting(int member, LocalDate day, int minute, List<String> kept) {
    ZonedDateTime start = day.atStartOfDay(ZoneOffset.UTC).plusMinutes(minute);
    return new Sitting(
        member, new Session(start, start.plusMinutes((long) SLOT * kept.size()), SLOT), kept);
  }

  /** Slots that are kept for urgent requests open to anyone three days ahead. */
  static int releaseDays(String keptFor) {
    return keptFor.equals("urgent") ? 3 : -1;
  }

  Ask ask(Random random) {
    double priority = random.nextDouble();
    boolean first = random.nextDouble() < 0.3;
    boolean course = priority >= urgent && !first && random.nextDouble() < courses;
    int away = random.nextInt(50);
    return new Ask(
        random.nextDouble() < named ? random.nextInt(members) : -1,
        first ? VisitType.FIRST : VisitType.FOLLOW_UP,
        priority < urgent ? "urgent" : priority < urgent + 0.2 ? "soon" : "routine",
        away >= 5 || course
            ? Availability.ANY_TIME
            : new Availability(
                IntStream.range(0, 5)
                    .filter(day -> day != away && day != (away + 2) % 5)
                    .mapToObj(day -> new Availability.Window(DayOfWeek.of(day + 1), 0, 1440))
                    .toList()),
        !course && random.nextInt(20) == 0 ? 2 * SLOT : 0,
        course ? new Needs.Course(3 + random.nextInt(3), 5, 9, 0) : Needs.Course.ONE_VISIT);
  }

  /** The kind of slot that is meant for a request. */
  String slotType(Ask ask) {
    return keepsUrgent && ask.urgent()
        ? "urgent"
        : keepsFirst && ask.type() == VisitType.FIRST ? "first" : "open";
  }
}
