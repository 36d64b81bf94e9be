package org.slotwise.jobs.predict;

import java.io.Serializable;
import org.slotwise.jobs.predict.model.Facts;
import org.slotwise.jobs.predict.model.Occasion;

/** A past appointment as it looked on some night before it, and whether the patient came. */
record Example(long key, Facts facts, Occasion occasion, boolean showed, double weight)
    implements Serializable {

  /** Only these are like the appointments being planned, so only these judge a model. */
  boolean bookedAhead() {
    return facts.bookedDay() != occasion.day();
  }
}
