package org.slotwise.simulation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What happened in some simulated weeks, of one practitioner or many. Totals add up. */
public final class Totals implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What is summed. */
  public enum Count {
    SESSIONS,
    BOOKED,
    SEEN,
    /** The sum of the show probabilities that the planner was told. */
    CLAIMED,
    /** The sum of those from which attendance was drawn. */
    JUDGED,
    REVENUE,
    NET_VALUE,
    /** For each session, its slots less the patients who came, or zero. */
    EMPTY_SLOTS,
    OVERTIME,
    /** Sessions that ran over by more than the limits' minutes. */
    LONG_OVERRUNS,
    IDLE,
    WAIT,
    OUTPATIENTS_SEEN,
    /** From request to appointment, for those booked. */
    WEEKS_WAITED,
    /** The list's length at the end of a week. */
    WAITING_LIST,
    /** Weeks in which the planner failed, and first-available stood in. */
    FALLBACKS,
    /** The sessions' slots. */
    SLOTS,
    /** New requests, without those of patients who ask again. */
    REQUESTS,
    /**
     * Patients with a target who were seen, or who had passed it unseen when the simulation ended.
     */
    WITH_TARGET,
    /** Those of them who were seen in time. */
    WITHIN_TARGET,
    /** The days that patients spent waiting to be seen, whether or not they were in the end. */
    DAYS_WAITED,
    /** Those of them that came after a target. */
    DAYS_LATE,
    /** Requests whose target passed before their wait ended, or before the simulation did. */
    BREACHES,
    /** Those on the list at the end of a week who are past their target. */
    PAST_TARGET,
    /** Patients who waited from the start to the end without an appointment's day coming. */
    NEVER_REACHED,
    /** Patients who missed their appointment, and did not ask again. */
    LEFT_UNSEEN,
    /** The fees that those on the list at the end can be expected to bring. */
    FEES_TO_COME,
    /** The times that someone was asked to come later on the day. */
    POSTPONEMENTS
  }

  private final double[] sums = new double[Count.values().length];
  private final TreeMap<String, Totals> groups = new TreeMap<>();
  private final TreeMap<String, Totals> priorities = new TreeMap<>();
  private final TreeMap<Long, Long> seenByDaysWaited = new TreeMap<>();
  private double longestWeeks;
  private String fallbackReason = "";

  public double get(Count count) {
    return sums[count.ordinal()];
  }

  /** NaN where there is nothing to divide by. */
  public double ratio(Count count, Count per) {
    return get(per) == 0 ? Double.NaN : get(count) / get(per);
  }

  /** The longest that anyone had waited, when booked or while still on the list. */
  public double longestWeeks() {
    return longestWeeks;
  }

  /** Each group's own bookings, waits and breaches. */
  public SortedMap<String, Totals> groups() {
    return Collections.unmodifiableSortedMap(groups);
  }

  /** Each priority's own days waited, and counts of targets. */
  public SortedMap<String, Totals> priorities() {
    return Collections.unmodifiableSortedMap(priorities);
  }

  /** The days from request to appointment within which this share of those who came were seen. */
  public double daysWaited(double share) {
    double left = share * seenByDaysWaited.values().stream().mapToLong(Long::longValue).sum();
    for (Map.Entry<Long, Long> entry : seenByDaysWaited.entrySet()) {
      left -= entry.getValue();
      if (left <= 1e-9) {
        return entry.getKey().doubleValue();
      }
    }
    return Double.NaN;
  }

  /** Add in a fixed order to get the same bits every time. */
  public Totals plus(Totals other) {
    Totals both = new Totals();
    Arrays.setAll(both.sums, count -> sums[count] + other.sums[count]);
    both.longestWeeks = Math.max(longestWeeks, other.longestWeeks);
    both.fallbackReason = fallbackReason.isEmpty() ? other.fallbackReason : fallbackReason;
    both.groups.putAll(groups);
    other.groups.forEach((name, part) -> both.groups.merge(name, part, Totals::plus));
    both.priorities.putAll(priorities);
    other.priorities.forEach((name, part) -> both.priorities.merge(name, part, Totals::plus));
    both.seenByDaysWaited.putAll(seenByDaysWaited);
    other.seenByDaysWaited.forEach(
        (days, seen) -> both.seenByDaysWaited.merge(days, seen, Long::sum));
    return both;
  }

  /** Weeks in a row as one, whose waiting list is the last week's. */
  public static Totals over(List<Totals> weeks) {
    return weeks.stream().reduce(new Totals(), Totals::plus).endingAs(weeks.get(weeks.size() - 1));
  }

  private Totals endingAs(Totals last) {
    Totals all = plus(new Totals());
    Stream.of(Count.WAITING_LIST, Count.PAST_TARGET)
        .forEach(count -> all.sums[count.ordinal()] = last.get(count));
    all.groups.replaceAll(
        (name, own) -> own.endingAs(last.groups.getOrDefault(name, new Totals())));
    all.priorities.replaceAll(
        (name, own) -> own.endingAs(last.priorities.getOrDefault(name, new Totals())));
    return all;
  }

  public void add(Count count, double amount) {
    sums[count.ordinal()] += amount;
  }

  /** Adds to the whole, and to the group if there is one. */
  public void add(Count count, double amount, @Nullable String group) {
    add(count, amount);
    if (group != null) {
      groups.computeIfAbsent(group, name -> new Totals()).add(count, amount);
    }
  }

  /** Adds to a priority too. */
  public void add(Count count, double amount, @Nullable String group, String priority) {
    add(count, amount, group);
    priorities.computeIfAbsent(priority, name -> new Totals()).add(count, amount);
  }

  /** Counts a patient who came so many days after asking. */
  public void seenAfter(String priority, long days, @Nullable Integer targetDays) {
    for (Totals totals :
        List.of(this, priorities.computeIfAbsent(priority, name -> new Totals()))) {
      totals.seenByDaysWaited.merge(days, 1L, Long::sum);
      if (targetDays != null) {
        totals.add(Count.WITH_TARGET, 1);
        totals.add(Count.WITHIN_TARGET, days <= targetDays ? 1 : 0);
      }
    }
  }

  /** Counts a patient who is past their target and has not been seen. */
  public void missedTarget(String priority) {
    add(Count.WITH_TARGET, 1);
    priorities.computeIfAbsent(priority, name -> new Totals()).add(Count.WITH_TARGET, 1);
  }

  /** Counts a plan that was left to first-available. */
  public void fellBack(String reason) {
    add(Count.FALLBACKS, 1);
    fallbackReason = fallbackReason.isEmpty() ? reason : fallbackReason;
  }

  /** Why the first such plan was; empty if none was. */
  public String fallbackReason() {
    return fallbackReason;
  }

  /** Notes a wait, for {@link #longestWeeks}. */
  public void waited(double weeks) {
    longestWeeks = Math.max(longestWeeks, weeks);
  }
}
