package org.slotwise.internal.model;

import java.util.Optional;
import java.util.stream.Stream;
import org.slotwise.planning.WaitingReason;

/** Why a request is not given to the planners. */
public enum SetAside {
  ALREADY_BOOKED(WaitingReason.ALREADY_BOOKED.sentence()),
  ALREADY_SEEN("The patient has been seen for it. Take it off the waiting list."),
  DUPLICATE_REQUEST(WaitingReason.DUPLICATE_REQUEST.sentence()),
  DECEASED("The patient has died. Take it off the waiting list, and contact nobody."),
  OFFER_ACCEPTED(WaitingReason.OFFER_ACCEPTED.sentence()),
  NOT_YET_DUE("It is a review, and will be proposed nearer its due date."),
  EARLIER_VISIT_NOT_FOUND(
      "The request that it follows has no readable row on the list, no booking and no visit."
          + " Correct the request that it is to follow, or clear that and give an earliest date.");

  private final String sentence;

  SetAside(String sentence) {
    this.sentence = sentence;
  }

  /** The reason as a clerk would be told it. */
  public String sentence() {
    return sentence;
  }

  /** Whether the patient still needs an appointment for it. */
  public boolean waits() {
    return this == NOT_YET_DUE || this == EARLIER_VISIT_NOT_FOUND;
  }

  /** Why the patient needs no appointment for a request with that published code, if that is so. */
  public static Optional<SetAside> settled(String code) {
    return Stream.of(values())
        .filter(one -> !one.waits() && one.name().equalsIgnoreCase(code))
        .findFirst();
  }
}
