package org.slotwise.jobs.pathway;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.check.ListChecker;
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.ingest.Waiting;

/**
 * Where a request stands before tonight's plan.
 *
 * @param listed whether it is a row of the waiting list
 * @param setAside null if it is to be planned
 * @param complete whether it has every visit booked, and asks at most to exchange them
 * @param bookedUntil the day of its last visit that is over or booked
 * @param stay null unless it has a booking that may have to move
 * @param fallbacks in the order in which they are tried
 * @param answers its bookings and visits, for the checker
 * @param visits how many it asks for in all
 */
public record Footing(
    boolean listed,
    @Nullable SetAside setAside,
    boolean complete,
    @Nullable LocalDate bookedUntil,
    Clashes.@Nullable Stay stay,
    List<Fallback> fallbacks,
    List<ListChecker.Answer> answers,
    int visits,
    Waiting.Stated stated)
    implements Serializable {
  public static final Footing NEW =
      new Footing(true, null, false, null, null, List.of(), List.of(), 1, Waiting.Stated.NOTHING);

  /** With only the fallbacks that come after one. */
  public Footing past(Fallback taken) {
    return new Footing(
        listed,
        setAside,
        complete,
        bookedUntil,
        stay,
        List.copyOf(fallbacks.subList(fallbacks.indexOf(taken) + 1, fallbacks.size())),
        answers,
        visits,
        stated);
  }
}
