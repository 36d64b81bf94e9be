package org.slotwise.internal.demand;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.internal.demand.Arrivals.Source;
import org.slotwise.internal.demand.RequestLog.Entry;
import org.slotwise.internal.demand.RequestLog.Mark;

/**
 * How often one flow's requests come. Dates count only over weeks from which no request can have
 * gone unseen: those whose requests all still wait, and those whose bookings all show their
 * request.
 *
 * @param datedWeeks the last weeks over which dated requests were counted
 * @param bookedWeeks the last weeks over which bookings that never were on the list were counted
 */
record ArrivalRate(
    Source source, double aWeek, double error, double dispersion, int datedWeeks, int bookedWeeks) {
  private static final int LEAST_WEEKS_OF_DATES = 2;
  private static final int LEAST_WEEKS_OF_VISITS = 4;
  private static final int LEAST_ON_THE_LIST = 10;
  private static final int WEEKS_FOR_DISPERSION = 8;

  /** The share of a week's bookings that may lack a request's date. */
  private static final double MOST_UNDATED = 0.15;

  /** A list that accounts for less of the visits than this is not how most patients come. */
  private static final double LEAST_SHARE_OF_VISITS = 0.6;

  /** Visits follow demand only loosely, however many there are. */
  private static final double LEAST_ERROR_OF_VISITS = 0.1;

  static ArrivalRate of(List<Entry> entries, RequestLog log) {
    double[][] weekly = weekly(entries, log.attendance());
    double[] asked = weekly[Mark.ASKED.ordinal()];
    double[] visited = weekly[Mark.VISITED.ordinal()];
    int history = Math.min(RequestLog.WEEKS, log.firstVisitWeek() + 1);
    int quiet = quietWeeks(log, history);
    double visits = history == 0 ? 0 : sum(visited, history) / (history - quiet);

    // Where the visits do not mark this flow's requests, only the warehouse's records show them.
    boolean unmarked =
        entries.stream().allMatch(Entry::listed) && !log.entries().stream().allMatch(Entry::listed);
    int booked =
        weeksAccountedFor(
            weekly,
            unmarked ? 0 : Math.min(history, log.firstVisitWeek()),
            entries.get(0).like().kind().urgent() && !unmarked
                ? RequestLog.WEEKS
                : Math.min(log.watched().weeks(), RequestLog.WEEKS_RECORDED),
            log.watched().weeks());
    int dated =
        booked >= WEEKS_FOR_DISPERSION
            ? booked
            : Math.min(RequestLog.WEEKS, booked + weeksOnTheList(entries, visits));
    if (dated >= LEAST_WEEKS_OF_DATES) {
      double listed = sum(asked, dated);
      // A request loses its date with its record, so only both kinds together show how weeks vary.
      double[] all = new double[dated];
      Arrays.setAll(
          all,
          week ->
              asked[week]
                  + (week < booked
                      ? weekly[Mark.BOOKED_UNDATED.ordinal()][week]
                          + weekly[Mark.UNDATED.ordinal()][week]
                      : 0));
      double direct =
          sum(weekly[Mark.BOOKED_UNDATED.ordinal()], booked)
              + sum(weekly[Mark.UNDATED.ordinal()], booked);
      double weeks = Math.max(1, booked);
      double rate = listed / dated + direct / weeks;
      boolean steady =
          listed >= LEAST_ON_THE_LIST
              && asked[0] + asked[1] > 0
              && Arrays.stream(asked, 0, dated).max().orElse(0) < listed;
      if (rate > 0
          && (booked >= LEAST_WEEKS_OF_DATES
              || (steady && rate >= LEAST_SHARE_OF_VISITS * visits))) {
        double dispersion = dispersion(all, dated);
        double variance = dispersion * (listed / dated / dated + direct / weeks / weeks);
        return new ArrivalRate(
            Source.REQUEST_DATES,
            rate,
            Math.min(1, Math.sqrt(variance) / rate),
            dispersion,
            dated,
            booked);
      }
    }
    // Those who asked lately and still wait show that the rate is no lower than this.
    // An urgent request is soon booked, so only the last week's are still there.
    int lately = entries.get(0).like().kind().urgent() && asked[0] > 0 ? 1 : LEAST_WEEKS_OF_VISITS;
    double least = sum(asked, lately) / lately;
    boolean enough = history - quiet >= LEAST_WEEKS_OF_VISITS && visits > 0;
    double rate = Math.max(least, enough ? visits : 0);
    double count = enough && visits >= least ? sum(visited, history) : sum(asked, lately);
    return new ArrivalRate(
        enough ? Source.PAST_VISITS : Source.UNKNOWN,
        rate,
        Math.min(
            1, Math.sqrt(1 / Math.max(1, count) + LEAST_ERROR_OF_VISITS * LEAST_ERROR_OF_VISITS)),
        1,
        0,
        0);
  }

  /**
   * By mark and week. A booking that was not kept counts as far as its patient did not come back.
   */
  private static double[][] weekly(List<Entry> entries, Attendance attendance) {
    long[][][] counts =
        new long[Mark.values().length][RequestLog.WEEKS][RequestLog.Fate.values().length];
    for (Entry entry : entries) {
      for (int e = 0; e < entry.events().length; e++) {
        if (entry.week(e) < RequestLog.WEEKS) {
          counts[entry.mark(e).ordinal()][entry.week(e)][entry.fate(e).ordinal()]++;
        }
      }
    }
    return Stream.of(counts)
        .map(
            weeks ->
                Stream.of(weeks)
                    .mapToDouble(
                        fates ->
                            fates[RequestLog.Fate.KEPT.ordinal()]
                                + fates[RequestLog.Fate.MISSED.ordinal()]
                                    * (1 - attendance.afterMiss().share())
                                + fates[RequestLog.Fate.CANCELLED.ordinal()]
                                    * (1 - attendance.afterCancelling().share()))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** The last weeks, in which the whole list has no visit, as when the extract ends early. */
  private static int quietWeeks(RequestLog log, int history) {
    int quiet = history - 1;
    for (Entry entry : log.entries()) {
      for (int e = 0; e < entry.events().length && quiet > 0; e++) {
        quiet = entry.mark(e) == Mark.VISITED ? Math.min(quiet, entry.week(e)) : quiet;
      }
    }
    return Math.max(0, quiet);
  }

  /**
   * The last weeks in which every booking shows when it was asked for.
   *
   * @param prompt the weeks in which a booking without a date of request was asked for as it was
   *     made. That is so of an urgent one, and of any that answers nothing on a list which nights
   *     have watched.
   */
  private static int weeksAccountedFor(double[][] weekly, int history, int prompt, int watched) {
    double all = 0;
    double undated = 0;
    int weeks = 0;
    for (int week = 0;
        week < Math.max(history, Math.min(watched, RequestLog.WEEKS_RECORDED));
        week++) {
      double direct = weekly[Mark.BOOKED_UNDATED.ordinal()][week];
      double unknown = weekly[Mark.UNDATED.ordinal()][week];
      double total = weekly[Mark.BOOKED.ordinal()][week] + direct + unknown;
      unknown += week < prompt ? 0 : direct;
      all += total;
      undated += unknown;
      if (undated > MOST_UNDATED * all || unknown > Math.max(1, 2 * MOST_UNDATED * total)) {
        break;
      }
      weeks = all > 0 ? week + 1 : 0;
    }
    return weeks;
  }

  /**
   * The weeks for which every request still waits. In a queue the ages are spread evenly, so that
   * is nearly twice the middle one's. By Little's law a short list cannot mean a long wait.
   */
  private static int weeksOnTheList(List<Entry> entries, double visitsAWeek) {
    int[] ages =
        entries.stream()
            .flatMapToInt(
                one ->
                    IntStream.range(0, one.events().length)
                        .filter(e -> one.mark(e) == Mark.WAITS)
                        .map(one::week))
            .sorted()
            .toArray();
    if (ages.length == 0) {
      return 0;
    }
    int middle = ages[ages.length / 2];
    long younger = IntStream.of(ages).filter(age -> age < middle).count();
    double median =
        middle
            + (ages.length / 2.0 - younger)
                / IntStream.of(ages).filter(age -> age == middle).count();
    return (int) Math.min(Math.min(1.8 * median, ages[ages.length - 1]), ages.length / visitsAWeek);
  }

  /** Only what is two standard errors beyond chance counts. */
  private static double dispersion(double[] counts, int weeks) {
    double mean = sum(counts, weeks) / weeks;
    if (weeks < WEEKS_FOR_DISPERSION || mean == 0) {
      return 1;
    }
    double ratio =
        Arrays.stream(counts, 0, weeks).map(count -> (count - mean) * (count - mean)).sum()
            / (weeks - 1)
            / mean;
    return ratio > 1 + 2 * Math.sqrt(2.0 / (weeks - 1)) ? ratio : 1;
  }

  private static double sum(double[] counts, int weeks) {
    return Arrays.stream(counts, 0, weeks).sum();
  }
}
