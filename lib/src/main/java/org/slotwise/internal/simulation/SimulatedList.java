package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.futures.Balance;
import org.slotwise.internal.futures.Crowding;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.futures.ListCase;
import org.slotwise.internal.futures.Supply;
import org.slotwise.internal.futures.Waiter;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.outlook.ListOutlook;

/**
 * A practitioner's or a pool's list as a simulation finds it.
 *
 * @param members in the order of their ids
 * @param history what the nights before have seen, the requests that wait included
 * @param learner how a night reads the demand from such a history
 * @param priorities the clinic's, folded
 * @param urgent as {@link ExpectedRequests#of} takes it
 */
public record SimulatedList(
    String name,
    List<Clinician> members,
    List<Referral> waiting,
    List<SimulatedList.Standing> bookings,
    RequestLog history,
    Function<RequestLog, Arrivals> learner,
    Set<String> priorities,
    Newcomer urgent) {
  /**
   * A visit that is booked already.
   *
   * @param fixed whether it must never be asked to move on the day
   */
  public record Standing(
      Referral referral, String practitionerId, Slot slot, LocalDate bookedOn, boolean fixed) {}

  /**
   * The same calendar and bookings with other requests, which are all that is known of its demand.
   */
  public SimulatedList startingAfresh(List<Referral> others, Horizon days) {
    RequestLog.Builder log =
        new RequestLog.Builder(days.lastKnown(), history.attendance().priorShow());
    others.forEach(
        one ->
            log.mark(
                one.like(),
                true,
                RequestLog.Mark.ASKED,
                RequestLog.Fate.KEPT,
                one.request().requestedOn().toEpochDay()));
    return new SimulatedList(
        name,
        members,
        others,
        bookings,
        log.log().with(history.attendance()),
        learner,
        priorities,
        urgent);
  }

  /**
   * Sets some demand against the calendar of the half year from a night, as {@code list_outlook}
   * does.
   */
  public ListOutlook outlook(
      Horizon night, InpatientSlots inpatients, Arrivals arrivals, Stream<Referral> queued) {
    Horizon days = night.over(Balance.WEEKS);
    return new Balance(
            new ListCase(
                name,
                days,
                members.stream()
                    .map(
                        one ->
                            Practitioner.unplanned(
                                one.id(),
                                one.sessions(days.today(), days.lastDate()),
                                List.of(),
                                one.layout()
                                    .between(
                                        days.today(), days.lastDate(), days.today(), List.of()),
                                one.conditions()))
                    .toList(),
                Collections.nCopies(members.size(), Crowding.NONE),
                inpatients,
                queued
                    .map(
                        one ->
                            new Waiter(
                                null,
                                one.like().kind(),
                                one.request().requestedOn(),
                                one.request().earliestDate(),
                                one.deadline(),
                                one.waits() == Referral.Wait.NEVER,
                                Waiter.Terms.NONE))
                    .toList(),
                List.of(),
                arrivals,
                Supply.UNLIMITED))
        .outlook();
  }

  /** How many patients are past their target on a day, booked or not. */
  public long pastTarget(LocalDate day) {
    return Stream.concat(waiting.stream(), bookings.stream().map(Standing::referral))
        .filter(one -> one.waits() != Referral.Wait.NEVER && Access.late(one, day))
        .count();
  }

  int member(String practitioner) {
    return IntStream.range(0, members.size())
        .filter(m -> members.get(m).id().equals(practitioner))
        .findFirst()
        .orElseThrow();
  }
}
