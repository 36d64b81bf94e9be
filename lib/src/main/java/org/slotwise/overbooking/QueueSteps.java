package org.slotwise.overbooking;

import java.util.stream.DoubleStream;

/**
 * The two things that happen in a slot, arrivals and consultations, applied forwards to the queue's
 * distribution and backwards to a cost for each queue length. Arrays are read from 0 to {@code
 * top}.
 */
final class QueueSteps {
  /** Less likely counts than this cannot change a sum of doubles near 1. */
  private static final double NEGLIGIBLE = 1e-18;

  private final double[] completes;
  private final double[] completesAtLeast;

  QueueSteps(double serviceRate) {
    DoubleStream.Builder terms = DoubleStream.builder();
    double term = StrictMath.exp(-serviceRate);
    for (int count = 0; count <= serviceRate || term > NEGLIGIBLE; count++) {
      terms.add(term);
      term *= serviceRate / (count + 1);
    }
    completes = terms.build().toArray();
    completesAtLeast = completes.clone();
    for (int count = completes.length - 2; count >= 0; count--) {
      completesAtLeast[count] += completesAtLeast[count + 1];
    }
  }

  /** Adds a patient who may show. The top rises by one. */
  static void arrive(double[] queue, int top, double show) {
    double shorter = 0;
    for (int length = 0; length <= top; length++) {
      double here = queue[length];
      queue[length] = here + show * (shorter - here);
      shorter = here;
    }
    queue[top + 1] = show * shorter;
  }

  /** The cost before a patient who may show. The top falls by one. */
  static void arriveBackwards(double[] cost, int top, double show) {
    for (int length = 0; length < top; length++) {
      cost[length] += show * (cost[length + 1] - cost[length]);
    }
  }

  static double dot(double[] queue, double[] cost, int top) {
    double sum = 0;
    for (int length = 0; length <= top; length++) {
      sum += queue[length] * cost[length];
    }
    return sum;
  }

  void serve(double[] present, int top, double[] left) {
    left[0] = dot(present, completesAtLeast, Math.min(top, completes.length - 1));
    for (int length = 1; length <= top; length++) {
      int most = Math.min(top - length, completes.length - 1);
      double sum = 0;
      for (int seen = 0; seen <= most; seen++) {
        sum += completes[seen] * present[length + seen];
      }
      left[length] = sum;
    }
  }

  void serveBackwards(double[] after, int top, double[] before) {
    for (int length = 0; length <= top; length++) {
      int counts = Math.min(length, completes.length);
      double sum = length < completes.length ? completesAtLeast[length] * after[0] : 0;
      for (int seen = 0; seen < counts; seen++) {
        sum += completes[seen] * after[length - seen];
      }
      before[length] = sum;
    }
  }
}
