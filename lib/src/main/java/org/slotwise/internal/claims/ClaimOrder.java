package org.slotwise.internal.claims;

import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;

/**
 * The one order of claims: urgent; then patients who lost a booking; then overdue and due, earliest
 * date first; then the longest wait.
 */
public record ClaimOrder(ClinicPolicy policy) {
  public Claim of(Request request) {
    Needs needs = policy.needsOf(request);
    LocalDate date = earlier(earlier(LocalDate.MAX, request.latestDate()), needs.targetDate());
    if (policy.linksOf(request).followOn() instanceof FollowOn.Window window) {
      date = earlier(date, window.last());
    }
    boolean due = !date.isAfter(policy.lastDay());
    Claim.Tier tier;
    if (request.urgent()) {
      tier = Claim.Tier.URGENT;
    } else if (needs.replaces() != null) {
      tier = Claim.Tier.LOST_BOOKING;
    } else {
      tier = due ? Claim.Tier.DATED : Claim.Tier.ROUTINE;
    }
    return new Claim(tier, due ? date : LocalDate.MAX, request.requestedOn(), request.id());
  }

  private static LocalDate earlier(LocalDate one, @Nullable LocalDate other) {
    return other != null && other.isBefore(one) ? other : one;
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
