package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.time.ZonedDateTime;

/** One patient's show probabilities, for a time that is booked on a given night. */
public interface Chances {
  /** What planners are told. */
  double predicted(String practitioner, LocalDate night, ZonedDateTime start);

  /** What attendance is drawn from. */
  double actual(String practitioner, LocalDate night, ZonedDateTime start);
}
