package org.slotwise.internal.check;

import java.util.Locale;

/** A broken rule. It names a time, never a patient. */
public record Finding(Finding.Broken rule, String text) {
  /** The rules that the checker knows. */
  public enum Broken {
    NOBODY_LOST,
    BOOKED_ONCE,
    NAMED_PRACTITIONER,
    EARLIEST_DATE,
    LATEST_DATE,
    AVAILABILITY,
    ONE_PLACE_AT_A_TIME,
    INSIDE_A_SESSION,
    SLOT_GRID,
    TAKEN_SLOT,
    OVERBOOKING,
    SHOW_PROBABILITY,
    EMPTY_SLOT,
    ORDER_OF_CLAIMS,
    FIRST_VISIT_QUOTA,
    PRIORITY_FLOOR,
    STANDING_PROPOSAL,
    LENGTH,
    WHOLE_COURSE,
    FOLLOW_ON,
    KEPT_SLOT,
    DECLINED,
    NOTICE,
    TRAVEL,
    INPATIENT_SLOT,
    SESSION_CAP,
    SKILL,
    SITE,
    PATIENT_AWAY,
    RESOURCE,
    CLASS_PLACES,
    GUARD,
    ADMISSION,
    HOLD
  }

  @Override
  public String toString() {
    return rule.name().toLowerCase(Locale.ROOT) + ": " + text;
  }
}
