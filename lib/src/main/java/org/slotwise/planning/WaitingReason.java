package org.slotwise.planning;

/** Why a request got no appointment. */
public enum WaitingReason {
  LATEST_DATE_PASSED(
      "No free slot is left by its latest date, and the clinic has chosen not to propose a later"
          + " one. Book it by hand, or change the date."),
  NO_SESSIONS("The practitioner has no sessions in the days being planned."),
  CALENDAR_FULL("The practitioner's sessions are already fully booked."),
  TOO_EARLY("Its earliest date is after the last free slot in the days being planned."),
  NO_SLOT_FITS("No free slot fits the patient's dates and availability."),
  CLASH("Every free slot that suits the patient clashes with another of their appointments."),
  NOT_CHOSEN(
      "It was near the head of the queue, but the slots went to others, or one was left empty to"
          + " limit waiting and overtime. It gains priority as it waits."),
  QUEUE(
      "The free slots went to patients who are urgent, lost a booking, are due sooner, have waited"
          + " longer, or are owed a first visit."),
  ALREADY_BOOKED(
      "The patient already has a booking that answers it. Take it off the waiting list."),
  DUPLICATE_REQUEST(
      "Another request on the list is the same in all but its id. Take this one off the list."),
  SLOTS_KEPT("Every free slot that suits the patient is kept for another kind of request."),
  NO_TIME_TO_TRAVEL(
      "No free slot leaves the patient or the practitioner time to come from another site."),
  FOLLOWS_ANOTHER(
      "It must follow another visit, which has no date yet or leaves no free slot in the right"
          + " days."),
  NO_GAP_LONG_ENOUGH("No run of adjacent slots that is long enough was left for it."),
  COURSE_DOES_NOT_FIT(
      "The calendar has no room for every visit of the course, so none is proposed."),
  DECLINED(
      "Every free slot that suits the patient was declined, cancelled or refused, or is too near"
          + " another of their visits."),
  TOO_LITTLE_NOTICE(
      "Every free slot is too soon to give the patient notice. Mark it as short notice if they"
          + " agree."),
  OFFER_ACCEPTED(
      "The patient has accepted an offer, which is held for them. Enter it in the booking system."),
  NO_INPATIENT_SLOT("No free slot is one that the clinic opens to an inpatient."),
  SKILL_NOT_OFFERED("No free slot is in a session that offers all that it needs."),
  NOT_AT_ITS_SITE("No free slot that offers what it needs is at a site that it names."),
  PATIENT_AWAY("The patient is away on every day that has a free slot for them."),
  SESSION_CAP(
      "Every session with a slot for it already has as many visits of its kind as it may take."),
  RESOURCE_UNAVAILABLE(
      "A slot is there for it, but what it uses is closed or taken by others at every such time.");

  private final String sentence;

  WaitingReason(String sentence) {
    this.sentence = sentence;
  }

  /** The reason as a clerk would be told it. */
  public String sentence() {
    return sentence;
  }
}
