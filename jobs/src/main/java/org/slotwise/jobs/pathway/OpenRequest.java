package org.slotwise.jobs.pathway;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.warehouse.RunStamp;

/**
 * The record of one request, which each night hands to the next.
 *
 * @param terms as the list last gave them, or else as its booking does. The patient's traits are
 *     not stored
 * @param fromList false if it is known only from a booking
 * @param returnedOn the night on which it came back to the list, if it has
 * @param leftOn the first night that it was missing from the list
 * @param closedOn the first night on which it was neither waiting nor booked
 * @param spacing the order in which its lost booking stood to another of the patient's
 * @param successor the request under which the patient has asked again
 * @param times in order
 */
public record OpenRequest(
    Waiting terms,
    OpenRequest.State state,
    boolean fromList,
    boolean listed,
    LocalDate firstSeen,
    @Nullable LocalDate returnedOn,
    @Nullable LocalDate leftOn,
    @Nullable LocalDate closedOn,
    FollowOn.@Nullable After spacing,
    @Nullable String successor,
    @Nullable Doubt doubt,
    List<RequestTime> times)
    implements Serializable {
  /** Starts the id of a request that is known only from a booking, and has no id there. */
  public static final String BOOKING = "booking-";

  /** Starts it once that booking is lost. */
  public static final String REPLACES = "replaces-";

  /** Where it stands. */
  public enum State {
    WAITING,
    BOOKED,
    SEEN,
    DUPLICATE,
    DECEASED,
    /** It left the list without a booking. */
    WITHDRAWN,
    /** Its booking was missed or cancelled, and it is neither back on the list nor rebooked. */
    DROPPED;

    public boolean open() {
      return this == WAITING || this == BOOKED;
    }
  }

  public String id() {
    return terms.request().id();
  }

  /** Null for a booking that names none. */
  public @Nullable String patientId() {
    String id = terms.request().patientId();
    return id.startsWith(" ") && !id.startsWith(RunStamp.HASHED) ? null : id;
  }

  /** Its visits that are over or booked, in order. */
  public List<RequestTime> visits() {
    return times.stream()
        .filter(one -> Draft.counts(one, listed, terms.needs().course().visits()))
        .toList();
  }
}
