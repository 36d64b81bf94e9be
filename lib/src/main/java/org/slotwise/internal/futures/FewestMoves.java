package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Closes in on the fewest moves of a remedy that meet the aim, one trial at a time. It then tries
 * them spread over more weeks, which is easier to staff, and better for courses.
 */
final class FewestMoves {
  /**
   * An answer may be this share above the fewest, which the futures could not tell apart anyway.
   */
  private static final double PRECISION = 0.03;

  /** Where the aim is out of reach, the plan gets this share of what can be got. */
  private static final double MOST_OF_THE_GAIN = 0.9;

  /** The share of the requests by which a gentler pace may fall short. */
  private static final double TOLERANCE = 0.005;

  /** The share of the requests that the futures cannot judge a plan to within. */
  private static final double RESOLUTION = 0.015;

  /** No trial has more than so many times the sessions of the one before, and a few. */
  private static final int LONGEST_LEAP = 4;

  /** Each move does less than the last, so a line through two trials falls short by about this. */
  private static final double OVERSHOOT = 1.3;

  private static final int MOST_LEAPS = 4;

  /** Between two trials that are so many times the resolution apart, a straight line will do. */
  private static final double STRAIGHT = 3;

  final Remedy remedy;

  /** The next trial, or the answer once it is done. */
  int moves;

  int spread = 1;
  boolean outOfReach;

  /** The breaches after so many moves. */
  private final NavigableMap<Integer, Double> breaches = new TreeMap<>();

  /** The excess after so many moves, at the present spread. */
  private final NavigableMap<Integer, Double> excess = new TreeMap<>();

  private final Deque<Integer> spreads = new ArrayDeque<>();
  private final double tolerance;
  private final double resolution;
  private double allowed;

  /** What a move near the answer takes off the excess. */
  private double slope;

  /** The excess that the answer leaves before it is spread. */
  private double expected;

  private boolean barelyOutOfReach;
  private boolean spreading;
  private boolean spreadTried;
  private boolean done;

  FewestMoves(Remedy remedy, Lateness asItStands) {
    this.remedy = remedy;
    tolerance = TOLERANCE * asItStands.due(remedy.group);
    resolution = RESOLUTION * asItStands.due(remedy.group);
    excess.put(0, asItStands.excess(remedy.group));
    breaches.put(0, asItStands.breaches(remedy.group));
    // With hardly anyone overdue at once, the lateness is from missed appointments. Only a short
    // queue leaves time for a second.
    double overdue = asItStands.mostOverdue(remedy.group) / remedy.slotsASession();
    int guess = (int) Math.ceil(overdue < 1 ? remedy.toClearTheQueue() / 2 : overdue);
    moves =
        Math.min(
            remedy.most(),
            remedy.conversions.isEmpty() ? Math.max(1, guess) : remedy.conversions.size());
    outOfReach = moves == 0;
    done = outOfReach;
  }

  boolean done() {
    return done;
  }

  /** Takes what came of the trial. */
  void learn(Lateness trial) {
    if (done) {
      return;
    }
    double now = trial.excess(remedy.group);
    if (spreading) {
      judgeSpread(now);
      return;
    }
    breaches.put(moves, trial.breaches(remedy.group));
    excess.put(moves, now);
    if (moves == remedy.most() && now > allowed) {
      double gain = requireNonNull(excess.get(0)) - now;
      outOfReach = true;
      barelyOutOfReach = now < resolution;
      allowed = gain < 1 ? Double.POSITIVE_INFINITY : now + (1 - MOST_OF_THE_GAIN) * gain;
    }
    narrow();
  }

  private void narrow() {
    Map.Entry<Integer, Double> enough =
        excess.entrySet().stream()
            .filter(one -> one.getValue() <= allowed)
            .findFirst()
            .orElse(null);
    if (enough == null) {
      moves = excess.size() > MOST_LEAPS ? remedy.most() : Math.min(remedy.most(), leap());
      return;
    }
    moves = enough.getKey();
    Map.Entry<Integer, Double> tooFew = excess.lowerEntry(moves);
    if (tooFew != null) {
      int high = moves;
      int low = tooFew.getKey();
      double gain = tooFew.getValue() - enough.getValue();
      double share = (tooFew.getValue() - allowed) / gain;
      slope = gain / (high - low);
      if (high - low > Math.max(1, PRECISION * (high - remedy.conversions.size()))
          && (gain > (share < 1 ? STRAIGHT : 1) * resolution || high > beyond(low, 2))) {
        int between = low + (int) Math.round((high - low) * Math.max(0.2, Math.min(0.8, share)));
        moves =
            Math.max(
                low + 1,
                Math.min(
                    Math.min(high - 1, between),
                    low == 0 && high < remedy.most() ? high : beyond(low, 2)));
        return;
      }
      moves = low + (int) Math.ceil((high - low) * share);
    }
    expected =
        tooFew == null ? enough.getValue() : enough.getValue() + slope * (enough.getKey() - moves);
    if (!spreadTried) {
      spreadTried = true;
      int busiest = IntStream.of(remedy.sessions(moves, 1)).max().orElse(0);
      int gentlest = 0;
      for (int weeks : new int[] {remedy.weeks(), remedy.weeks() / 3}) {
        int pace =
            weeks < 2 ? busiest : IntStream.of(remedy.sessions(moves, weeks)).max().orElse(0);
        if (pace < busiest && pace > gentlest) {
          spreads.add(weeks);
          gentlest = pace;
        }
      }
    }
    nextSpread();
  }

  /** A little past where a line through the last two trials meets the aim. */
  private int leap() {
    Map.Entry<Integer, Double> last = excess.lastEntry();
    Map.Entry<Integer, Double> earlier = requireNonNull(excess.lowerEntry(last.getKey()));
    double each = (earlier.getValue() - last.getValue()) / (last.getKey() - earlier.getKey());
    double more =
        each > 0 ? OVERSHOOT * (last.getValue() - allowed) / each : Double.POSITIVE_INFINITY;
    return (int) Math.min(beyond(last.getKey(), LONGEST_LEAP), last.getKey() + Math.ceil(more));
  }

  /** So many times the sessions, and a few more. */
  private int beyond(int tried, int times) {
    return tried + (times - 1) * Math.max(0, tried - remedy.conversions.size()) + times;
  }

  private void nextSpread() {
    done = spreads.isEmpty();
    spread = done ? (spreading ? 1 : spread) : spreads.remove();
    spreading = !done;
  }

  private void judgeSpread(double now) {
    if (now > allowed + tolerance) {
      if (now > allowed + STRAIGHT * Math.max(1, resolution)) {
        spreads.clear();
      }
      nextSpread();
      return;
    }
    boolean better = now < expected - Math.max(0.5, resolution);
    spreads.clear();
    spreading = false;
    done = !better;
    if (better) {
      excess.keySet().removeIf(tried -> tried > 0);
      excess.put(moves, now);
      narrow();
    }
  }

  /** Whether other futures than the trials' might show that the aim can be reached. */
  boolean barelyOutOfReach() {
    return barelyOutOfReach;
  }

  /** Takes what came of every move, in all the futures. */
  void reconsider(Lateness atBest) {
    outOfReach = atBest.excess(remedy.group) > 0;
    allowed = outOfReach ? allowed : 0;
  }

  /** Where the aim is out of reach, it leaves out the sessions that do next to nothing. */
  void keepWhatPays() {
    if (outOfReach) {
      ToDoubleFunction<Integer> cost =
          tried ->
              requireNonNull(excess.get(tried))
                  + Math.max(0, tried - remedy.conversions.size()) / Remedy.MOST_SESSIONS_A_BREACH;
      moves =
          Collections.min(
              excess.headMap(requireNonNull(excess.ceilingKey(moves)), true).keySet(),
              Comparator.comparingDouble(cost));
    }
  }

  /** The breaches that its group is spared, from before its moves. */
  double gain(Lateness withPlan) {
    return moves == 0 ? 0 : Math.max(0, breachesAfter(0) - withPlan.breaches(remedy.group));
  }

  /** Adds moves, if the trials had the help of luck or of other groups' moves. */
  boolean topUp(Lateness together) {
    double lacks = together.excess(remedy.group) - allowed;
    if (outOfReach || lacks <= Math.max(0.25, resolution) || moves == remedy.most()) {
      return false;
    }
    moves =
        Math.min(
            remedy.most(),
            moves + (int) Math.max(1, Math.min(moves / 3.0, Math.ceil(lacks / slope))));
    return true;
  }

  /** The share of the answer's gain that its first moves bring, on a line through the trials. */
  double shareOfGain(int first) {
    double all = breachesAfter(0) - breachesAfter(moves);
    return all <= 0 ? (double) first / moves : (breachesAfter(0) - breachesAfter(first)) / all;
  }

  private double breachesAfter(int some) {
    int low = requireNonNull(breaches.floorKey(some));
    int high = requireNonNullElse(breaches.ceilingKey(some), low);
    double atLow = Collections.min(breaches.headMap(low, true).values());
    double atHigh = Collections.min(breaches.headMap(high, true).values());
    return low == high ? atLow : atLow + (atHigh - atLow) * (some - low) / (high - low);
  }
}
