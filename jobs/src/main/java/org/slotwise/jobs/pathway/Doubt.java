package org.slotwise.jobs.pathway;

import org.slotwise.jobs.config.Words;

/** What Slotwise could not settle about a request, and leaves to a clerk. */
public enum Doubt {
  MAY_BE_BOOKED(
      "The patient has a booking that may already answer it. Check before offering a time.",
      "{request was|requests were} planned though the patient has a booking that may already answer"
          + " {it|them}. Add request_id and booked_at to the visits, or see the column doubt in"
          + " appointments and unbooked."),
  MAY_BE_SEEN(
      "The patient may have been seen for it already. Check before offering a time.",
      "{request was|requests were} planned though the patient may have been seen for {it|them}. Add"
          + " request_id to the visits, or see the column doubt in appointments and unbooked."),
  NAMES_ANOTHER(
      "The patient has a booking that would fit it, under a request that was never listed.",
      "{request was|requests were} planned though the patient has a like booking, since that has an"
          + " unknown request_id. If that column of the visits means something else, set"
          + " inputs.visits.columns.request_id = null."),
  GUESSED(
      "Its booking fits another of the patient's requests as well, which has another target.",
      "{request left|requests left} the list with a booking that fits another as well, so {its"
          + " breach|their breaches} may be wrong. Add request_id to the visits, or see the column"
          + " doubt in requests."),
  LEFT_IN_DOUBT(
      "It has been closed, but the patient has a booking that may be its own.",
      "{request|requests} left the list and {has|have} been closed, though the patient has a"
          + " booking that may answer {it|them}. That booking is not held to the request's target"
          + " unless you give it the request_id. See the column doubt in requests."),
  BOOKED_TWICE(
      "Its new time is booked, and the old one has not been cancelled.",
      "{request has|requests have} been moved, and {its old time is|their old times are} still"
          + " booked. See the column doubt in requests.");

  private final String sentence;
  private final String counted;

  Doubt(String sentence, String counted) {
    this.sentence = sentence;
    this.counted = counted;
  }

  /** For the request's own row. */
  public String sentence() {
    return sentence;
  }

  /** For the night's summary. */
  public String warning(long requests) {
    return Words.counted(requests, counted);
  }
}
