package org.slotwise.planning;

import java.time.ZonedDateTime;
import org.slotwise.clinic.Request;

/** How likely a waiting patient is to come at a given time. */
@FunctionalInterface
public interface ShowProbabilities {
  double of(Request request, ZonedDateTime start);
}
