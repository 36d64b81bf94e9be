package org.slotwise.jobs.predict;

import java.io.Serializable;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.predict.model.Facts;
import org.slotwise.jobs.predict.model.Occasion;
import org.slotwise.jobs.predict.model.ShowModel;

/** An existing booking, with what is known of it tonight. */
public record Booked(Visit visit, Facts facts, Occasion occasion) implements Serializable {
  public double showProbability(ShowModel model) {
    return model.showProbability(facts, occasion);
  }
}
