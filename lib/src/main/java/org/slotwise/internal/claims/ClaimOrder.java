package org.slotwise.internal.claims;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Rebooking;

/**
 * The one order of claims: urgent, earliest target first; then patients who lost a booking; then
 * overdue and due, earliest date first; then the longest wait.
 */
public record ClaimOrder(ClinicPolicy policy) {
  public Claim of(Request request) {
    Needs needs = policy.needsOf(request);
    LocalDate date = policy.dateOf(request);
    boolean due = !date.isAfter(policy.lastDay());
    Claim.Tier tier;
    if (request.urgent()) {
      tier = Claim.Tier.URGENT;
    } else if (needs.lostBooking()) {
      tier = Claim.Tier.LOST_BOOKING;
    } else {
      tier = due ? Claim.Tier.DATED : Claim.Tier.ROUTINE;
    }
    return new Claim(
        tier, due || request.urgent() ? date : LocalDate.MAX, request.requestedOn(), request.id());
  }

  /** Why the request got an appointment on that day, in a clerk's words. */
  public String why(Request request, LocalDate today, LocalDate day) {
    Needs needs = policy.needsOf(request);
    String again =
        needs.rebookedFor(Rebooking.Cause.ORDER)
            ? "Its booking must move, since the visit that it follows now comes too late for it"
            : "Lost a booking to a closure";
    Claim claim = of(request);
    long weeks = Math.max(0, request.wholeWeeksWaited(today));
    return switch (claim.tier()) {
      case URGENT -> needs.lostBooking() ? "Urgent. " + again : "Urgent";
      case LOST_BOOKING -> again;
      case DATED ->
          claim.date().isBefore(today)
              ? "Overdue: was due by " + claim.date()
              : "Due by "
                  + claim.date()
                  + (day.isAfter(claim.date()) ? ", which this time misses" : "");
      case ROUTINE ->
          weeks == 0
              ? "Waited less than a week"
              : "Waited " + weeks + (weeks == 1 ? " week" : " weeks");
    };
  }

  /** Strongest first. */
  public List<Request> sorted(Collection<Request> requests) {
    return requests.stream()
        .map(request -> Map.entry(of(request), request))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Whether the request's latest date is behind it on that day. */
  public boolean overdue(Request request, LocalDate day) {
    return request.latestDate() != null && day.isAfter(request.latestDate());
  }
}
