package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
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
  private double allowed;
  private boolean spreading;
  private boolean spreadTried;
  private boolean done;

  FewestMoves(Remedy remedy, Lateness asItStands) {
    this.remedy = remedy;
    tolerance = TOLERANCE * asItStands.due(remedy.group);
    excess.put(0, asItStands.excess(remedy.group));
    breaches.put(0, asItStands.breaches(remedy.group));
    int guess = (int) Math.ceil(asItStands.mostOverdue(remedy.group) / remedy.slotsASession());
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
      int tried = excess.lastKey();
      moves = excess.size() > 3 ? remedy.most() : Math.min(remedy.most(), beyond(tried));
      return;
    }
    Map.Entry<Integer, Double> tooFew = excess.lowerEntry(enough.getKey());
    int high = enough.getKey();
    int low = tooFew == null ? high : tooFew.getKey();
    if (tooFew != null
        && high - low > Math.max(1, PRECISION * (high - remedy.conversions.size()))) {
      double share = (tooFew.getValue() - allowed) / (tooFew.getValue() - enough.getValue());
      int between = low + (int) Math.round((high - low) * Math.max(0.3, Math.min(0.7, share)));
      moves =
          Math.max(
              low + 1,
              Math.min(
                  Math.min(high - 1, between),
                  low == 0 && high < remedy.most() ? high : beyond(low)));
      return;
    }
    moves = high;
    if (!spreadTried) {
      spreadTried = true;
      int busiest = IntStream.of(remedy.sessions(moves, 1)).max().orElse(0);
      int gentlest = 0;
      for (int weeks : new int[] {remedy.weeks(), remedy.weeks() / 2, remedy.weeks() / 4}) {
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

  /** Twice the sessions, and some more. */
  private int beyond(int tried) {
    return tried + Math.max(0, tried - remedy.conversions.size()) + 2;
  }

  private void nextSpread() {
    done = spreads.isEmpty();
    spread = done ? (spreading ? 1 : spread) : spreads.remove();
    spreading = !done;
  }

  private void judgeSpread(double now) {
    if (now > allowed + tolerance) {
      nextSpread();
      return;
    }
    boolean better = now < requireNonNull(excess.get(moves)) - Math.max(0.5, 2 * tolerance);
    spreads.clear();
    spreading = false;
    done = !better;
    if (better) {
      excess.keySet().removeIf(tried -> tried > 0);
      excess.put(moves, now);
      narrow();
    }
  }

  /** Adds a little, if others' trials had helped it and their answers do not. */
  boolean topUp(Lateness together) {
    boolean lacks =
        together.excess(remedy.group) > allowed + Math.max(0.25, 2 * tolerance)
            && moves < remedy.most();
    moves = lacks ? Math.min(remedy.most(), moves + Math.max(1, moves / 8)) : moves;
    return lacks;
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
