package org.slotwise.rescheduling;

import java.io.Serializable;

/** An expected cost, split by what it pays for. */
public record Costs(double waiting, double idle, double overtime, double moving)
    implements Serializable {

  public double total() {
    return waiting + idle + overtime + moving;
  }

  Costs plus(double weight, Costs other) {
    return new Costs(
        waiting + weight * other.waiting,
        idle + weight * other.idle,
        overtime + weight * other.overtime,
        moving + weight * other.moving);
  }
}
