package org.slotwise.internal.holding;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Session;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;

/** A team's free time, day by day from the first that is planned. Days are numbered from 0. */
final class FreeDays {
  private final LocalDate first;
  private final List<List<Gaps>> byDay = new ArrayList<>();
  private final Map<Placement.SessionKey, Gaps> bySession = new HashMap<>();

  /**
   * Last night's proposals count as taken, so that holding never moves one. Classes are left out.
   */
  FreeDays(TeamCase team, LocalDate first) {
    this.first = first;
    for (int m : team.byId()) {
      Practitioner member = team.member(m);
      for (Session session : member.sessionsBetween(first, first.plusYears(100))) {
        if (!member.isClass(session)) {
          Gaps gaps = new Gaps(m, session);
          member.booked().inTheWay(session.span()).forEach(one -> gaps.take(one.slot()));
          int day = day(session.start().toLocalDate());
          while (byDay.size() <= day) {
            byDay.add(new ArrayList<>());
          }
          byDay.get(day).add(gaps);
          bySession.put(Placement.SessionKey.of(m, session), gaps);
        }
      }
    }
    team.requests()
        .forEach(one -> team.lastNight().timesOf(one.id()).forEach(time -> take(team, time)));
  }

  private void take(TeamCase team, LastNight.Time time) {
    if (time.member() >= 0) {
      team.member(time.member())
          .sessionAt(time.start())
          .map(session -> bySession.get(Placement.SessionKey.of(time.member(), session)))
          .ifPresent(
              gaps ->
                  gaps.clear(
                      gaps.free,
                      time.start().getEpochSecond(),
                      Math.max(time.minutes(), gaps.session.slotMinutes())));
    }
  }

  int size() {
    return byDay.size();
  }

  int day(LocalDate date) {
    return (int) ChronoUnit.DAYS.between(first, date);
  }

  LocalDate date(int day) {
    return first.plusDays(day);
  }

  List<Gaps> on(int day) {
    return byDay.get(day);
  }

  /** Null for a class, and for a session before the first day. */
  @Nullable Gaps of(Placement visit) {
    return bySession.get(visit.session());
  }

  /** The first day from one on that has a session; {@link #size} or more if there is none. */
  int working(int from) {
    int day = from;
    while (day < size() && on(day).isEmpty()) {
      day++;
    }
    return day;
  }

  double minutes(int day) {
    return on(day).stream().mapToInt(gaps -> gaps.slots * gaps.session.slotMinutes()).sum();
  }

  /**
   * The share of a week's requests that are to be seen on each day. It goes by the fullest such
   * weekday, so that the requests of a day of leave still come.
   */
  double[] sharesOfAWeek(double slotsAWeek) {
    int[] usual = new int[7];
    for (int day = 0; day < size(); day++) {
      usual[day % 7] = Math.max(usual[day % 7], on(day).stream().mapToInt(one -> one.slots).sum());
    }
    double week = Math.max(slotsAWeek, IntStream.of(usual).sum());
    return IntStream.range(0, size()).mapToDouble(day -> usual[day % 7] / week).toArray();
  }
}
