package org.slotwise.jobs.pathway;

import java.io.Serializable;

/**
 * Something known of a request that is not in the list or the visits.
 *
 * @param patient the plain id; or else one that starts with a space, if no input has that patient
 * @param what an {@link OpenRequest} without its times, one {@link RequestTime}, a {@link Contact}
 *     or a {@link Mark}
 */
public record Recalled(String patient, String requestId, Serializable what)
    implements Serializable {
  /** What only a look across all patients shows. */
  public enum Mark {
    /** Its row is on the list, and was rejected. */
    UNREADABLE,
    /** Another patient has this id too. */
    CONTESTED
  }
}
