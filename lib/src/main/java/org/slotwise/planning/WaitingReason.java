package org.slotwise.planning;

import java.time.LocalDate;
import java.util.List;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;

/** Why a request got no appointment. */
public enum WaitingReason {
  LATEST_DATE_PASSED(
      "Its latest date is before the first day that can be booked. Book it by hand, or change the"
          + " date."),
  NO_SESSIONS("The practitioner has no sessions in the days being planned."),
  CALENDAR_FULL("The practitioner's sessions are already fully booked."),
  TOO_EARLY("Its earliest date is after the last free slot in the days being planned."),
  NO_SLOT_FITS("No free slot fits the patient's dates and availability."),
  CLASH("Every free slot that suits the patient clashes with another of their appointments."),
  NOT_CHOSEN(
      "It was on the shortlist, but the slots went to others on it. It gains priority as it"
          + " waits."),
  QUEUE(
      "The free slots went to patients who are urgent, have waited longer, or are owed a first"
          + " visit.");

  private final String sentence;

  WaitingReason(String sentence) {
    this.sentence = sentence;
  }

  /** The reason as a clerk would be told it. */
  public String sentence() {
    return sentence;
  }

  static WaitingReason of(Request request, LocalDate firstDay, List<Slot> free) {
    if (request.latestDate() != null && request.latestDate().isBefore(firstDay)) {
      return LATEST_DATE_PASSED;
    }
    if (free.isEmpty()) {
      return CALENDAR_FULL;
    }
    if (request.earliestDate() != null
        && request.earliestDate().isAfter(free.get(free.size() - 1).date())) {
      return TOO_EARLY;
    }
    if (free.stream().anyMatch(request::canTake)) {
      return QUEUE;
    }
    return free.stream()
            .anyMatch(
                slot -> request.allowsDate(slot.date()) && request.availability().allows(slot))
        ? CLASH
        : NO_SLOT_FITS;
  }
}
