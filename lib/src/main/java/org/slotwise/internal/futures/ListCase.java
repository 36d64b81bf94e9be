package org.slotwise.internal.futures;

import java.util.List;
import java.util.stream.Stream;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.Practitioner;

/**
 * One list as it stands, with its calendar over the whole horizon.
 *
 * @param name by which the {@link Supply} knows it
 * @param members with no bookings or requests of their own. Their planners say only how they choose
 * @param crowding for each member
 * @param waiting the requests that have no time
 */
public record ListCase(
    String name,
    Horizon horizon,
    List<Practitioner> members,
    List<Crowding> crowding,
    InpatientSlots inpatients,
    List<Waiter> waiting,
    List<TakenTime> taken,
    Arrivals arrivals,
    Supply supply) {
  /** Every open request whose first visit is to come, those without a time first. */
  Stream<Waiter> requests() {
    return Stream.concat(
        waiting.stream(), taken.stream().flatMap(one -> Stream.ofNullable(one.request())));
  }
}
