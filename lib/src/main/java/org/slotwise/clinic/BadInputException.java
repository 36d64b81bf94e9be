package org.slotwise.clinic;

/** A user's mistake, as opposed to a bug. The message names the place, the value and a remedy. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  /** The same mistake, with the place where it was found in front. */
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + getMessage());
  }
}
