package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;

/**
 * What holds for all who are planned together.
 *
 * @param lastDay the last day planned. A request whose latest date falls by then is due.
 * @param bookOverdue whether a request may be booked after its latest date
 * @param needs by request id, for those that have any
 * @param links likewise
 * @param heldFrom the earliest date of the requests that time is kept for, urgent ones aside. It is
 *     {@link LocalDate#MAX} if there are none, and null if no time is kept at all.
 */
public record ClinicPolicy(
    LocalDate lastDay,
    boolean bookOverdue,
    Map<String, Needs> needs,
    Map<String, Links> links,
    InpatientSlots inpatients,
    @Nullable LocalDate heldFrom)
    implements Serializable {
  public ClinicPolicy(
      LocalDate lastDay,
      boolean bookOverdue,
      Map<String, Needs> needs,
      Map<String, Links> links,
      InpatientSlots inpatients) {
    this(lastDay, bookOverdue, needs, links, inpatients, null);
  }

  /** The policy of a caller who states none. */
  public static ClinicPolicy until(LocalDate lastDay) {
    return new ClinicPolicy(lastDay, true, Map.of(), Map.of(), InpatientSlots.ANY);
  }

  public ClinicPolicy with(Map<String, Links> others) {
    return new ClinicPolicy(lastDay, bookOverdue, needs, others, inpatients, heldFrom);
  }

  public ClinicPolicy needing(Map<String, Needs> others) {
    return new ClinicPolicy(lastDay, bookOverdue, others, links, inpatients, heldFrom);
  }

  public ClinicPolicy holdingFrom(@Nullable LocalDate date) {
    return new ClinicPolicy(lastDay, bookOverdue, needs, links, inpatients, date);
  }

  /** The day by which the request should be seen; {@link LocalDate#MAX} if it has none. */
  public LocalDate dateOf(Request request) {
    Needs own = needsOf(request);
    LocalDate date = earlier(LocalDate.MAX, own.deadline(request));
    if (linksOf(request).followOn() instanceof FollowOn.Window window) {
      date = earlier(date, window.due());
    }
    return own.rebookedFor(Rebooking.Cause.SOONER) ? date : earlier(date, linksOf(request).by());
  }

  private static LocalDate earlier(LocalDate one, @Nullable LocalDate other) {
    return other != null && other.isBefore(one) ? other : one;
  }

  public Needs needsOf(Request request) {
    return needs.getOrDefault(request.id(), Needs.NONE);
  }

  public Links linksOf(Request request) {
    return links.getOrDefault(request.id(), Links.NONE);
  }

  /** The policy with no more than it says of some requests. */
  public ClinicPolicy about(List<Request> requests) {
    return new ClinicPolicy(
        lastDay, bookOverdue, only(needs, requests), only(links, requests), inpatients, heldFrom);
  }

  private static <T> Map<String, T> only(Map<String, T> all, List<Request> requests) {
    Map<String, T> some = new HashMap<>();
    for (Request request : requests) {
      T value = all.get(request.id());
      if (value != null) {
        some.put(request.id(), value);
      }
    }
    return some;
  }
}
