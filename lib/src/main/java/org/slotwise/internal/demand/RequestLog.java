package org.slotwise.internal.demand;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.slotwise.internal.outlook.WorkingDays;

/**
 * What the inputs and the warehouse show of a list's requests in the last half year. It holds no
 * id.
 *
 * @param firstVisitWeek how many whole weeks ago the earliest visit was; -1 if there is none
 * @param watched the last days in which nights have seen the list
 */
public record RequestLog(
    List<RequestLog.Entry> entries,
    Attendance attendance,
    int firstVisitWeek,
    RequestLog.Watched watched)
    implements Serializable {
  public static final int WEEKS = 26;

  /** The warehouse keeps a request this long after it closes. */
  public static final int WEEKS_RECORDED = 4;

  /**
   * The days from the one on which the oldest record was first seen. A first night has seen only
   * the last working day.
   *
   * @param workingDays those among the last {@link #WEEKS_RECORDED} weeks of them
   */
  public record Watched(int days, int workingDays) implements Serializable {
    static Watched since(LocalDate first, LocalDate last) {
      LocalDate from = Collections.min(List.of(first, last));
      while (!WorkingDays.is(from) && !WorkingDays.after(from).isBefore(last.plusDays(1))) {
        from = from.minusDays(1);
      }
      LocalDate counted =
          Collections.max(List.of(from, last.minusWeeks(WEEKS_RECORDED).plusDays(1)));
      return new Watched(
          (int) ChronoUnit.DAYS.between(from, last) + 1,
          (int) counted.datesUntil(last.plusDays(1)).filter(WorkingDays::is).count());
    }

    int weeks() {
      return (days - 1) / 7;
    }
  }

  /** What happened to a request on some day. */
  public enum Mark {
    /** It was made, and its date is known. */
    ASKED,
    /** So was it, and it has no booking yet. This is beside {@link #ASKED}. */
    WAITS,
    /** A request with a known date was first booked. */
    BOOKED,
    /** A booking was made, and nothing says when it was asked for. */
    BOOKED_UNDATED,
    /** Nor when it was booked, so the week is its visit's. */
    UNDATED,
    /** Its first visit fell due. */
    VISITED
  }

  /** How a booking that stands for its request ended. A patient who came back has another. */
  public enum Fate {
    KEPT,
    MISSED,
    CANCELLED
  }

  /**
   * Requests that are alike.
   *
   * @param listed whether they are known from the waiting list, and not only from their visits
   * @param events each a mark, a fate and a day
   */
  public record Entry(Newcomer like, boolean listed, int[] events) implements Serializable {
    private static final Mark[] MARKS = Mark.values();
    private static final Fate[] FATES = Fate.values();

    Mark mark(int event) {
      return MARKS[events[event] & 7];
    }

    Fate fate(int event) {
      return FATES[events[event] >> 3 & 3];
    }

    /** From 0 for the last seven days. */
    int week(int event) {
      return daysAgo(event) / 7;
    }

    int daysAgo(int event) {
      return events[event] >> 5;
    }
  }

  /** Collects one. */
  public static final class Builder {
    private record Key(Newcomer like, boolean listed) {}

    private final Map<Key, IntStream.Builder> events = new HashMap<>();
    private final long lastDay;
    private final double priorShow;
    private final long[] ended = new long[Fate.values().length];
    private final long[][] followed = new long[Fate.values().length][2];
    private int firstVisitWeek = -1;
    private LocalDate firstWatched;
    private Attendance before;

    /**
     * Starts an empty log.
     *
     * @param lastDay the last whose requests are all known
     */
    public Builder(LocalDate lastDay, double priorShow) {
      this.lastDay = lastDay.toEpochDay();
      this.priorShow = priorShow;
      firstWatched = lastDay;
      before = Attendance.none(priorShow);
    }

    /** A day to come counts as the last. Days count from 1970. */
    private int weeksAgo(long day) {
      return (int) Math.max(0, (lastDay - day) / 7);
    }

    /** Notes what happened to a request on a day. */
    public void mark(Newcomer like, boolean listed, Mark mark, Fate fate, long day) {
      if (weeksAgo(day) < WEEKS || mark == Mark.WAITS) {
        events
            .computeIfAbsent(new Key(like, listed), none -> IntStream.builder())
            .add((int) Math.max(0, lastDay - day) << 5 | fate.ordinal() << 3 | mark.ordinal());
      }
    }

    /** Notes how an appointment on a past day ended. */
    public void appointment(Fate fate, long day) {
      ended[fate.ordinal()] += weeksAgo(day) < WEEKS ? 1 : 0;
      firstVisitWeek = Math.max(firstVisitWeek, weeksAgo(day));
    }

    /** Notes whether a request went on after an appointment that was not kept. */
    public void followed(Fate fate, boolean cameBack) {
      followed[fate.ordinal()][cameBack ? 0 : 1]++;
    }

    /** Notes that a night saw the list on that day. */
    public void watched(LocalDate day) {
      firstWatched = day.isBefore(firstWatched) ? day : firstWatched;
    }

    /** Notes all that an earlier log holds, apart from who waited then. */
    public void include(RequestLog earlier, LocalDate itsLastDay) {
      int since = (int) (lastDay - itsLastDay.toEpochDay());
      for (Entry entry : earlier.entries) {
        int[] aged =
            IntStream.range(0, entry.events.length)
                .filter(e -> entry.mark(e) != Mark.WAITS && entry.daysAgo(e) + since < 7 * WEEKS)
                .map(e -> entry.events[e] + (since << 5))
                .toArray();
        if (aged.length > 0) {
          IntStream.of(aged)
              .forEach(
                  events.computeIfAbsent(
                      new Key(entry.like, entry.listed), none -> IntStream.builder()));
        }
      }
      before = before.plus(earlier.attendance);
      firstVisitWeek =
          Math.max(
              firstVisitWeek, earlier.firstVisitWeek < 0 ? -1 : earlier.firstVisitWeek + since / 7);
      watched(itsLastDay.minusDays(earlier.watched.days - 1L));
    }

    /** Call it once, when all is noted. */
    public RequestLog log() {
      return new RequestLog(
          events.entrySet().stream()
              .map(
                  one ->
                      new Entry(
                          one.getKey().like(),
                          one.getKey().listed(),
                          one.getValue().build().toArray()))
              .toList(),
          new Attendance(
                  ended[Fate.KEPT.ordinal()],
                  ended[Fate.MISSED.ordinal()],
                  ended[Fate.CANCELLED.ordinal()],
                  returns(Fate.MISSED),
                  returns(Fate.CANCELLED),
                  priorShow)
              .plus(before),
          firstVisitWeek,
          Watched.since(firstWatched, LocalDate.ofEpochDay(lastDay)));
    }

    private Attendance.Returns returns(Fate fate) {
      return new Attendance.Returns(followed[fate.ordinal()][0], followed[fate.ordinal()][1]);
    }
  }

  public static RequestLog sum(List<RequestLog> parts, double priorShow) {
    return new RequestLog(
        parts.stream().flatMap(part -> part.entries.stream()).toList(),
        parts.stream()
            .map(RequestLog::attendance)
            .reduce(Attendance.none(priorShow), Attendance::plus),
        parts.stream().mapToInt(RequestLog::firstVisitWeek).max().orElse(-1),
        parts.stream()
            .map(RequestLog::watched)
            .max(Comparator.comparingInt(Watched::days))
            .orElse(new Watched(1, 1)));
  }

  /** The same log, with other figures for how its appointments end. */
  public RequestLog with(Attendance other) {
    return new RequestLog(entries, other, firstVisitWeek, watched);
  }

  /** The same log, with each kind of request changed. */
  public RequestLog changing(UnaryOperator<RequestKind> change) {
    return new RequestLog(
        entries.stream()
            .map(
                one ->
                    new Entry(
                        one.like().as(change.apply(one.like().kind())), one.listed(), one.events()))
            .toList(),
        attendance,
        firstVisitWeek,
        watched);
  }
}
