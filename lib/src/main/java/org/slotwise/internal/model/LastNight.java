package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the desk was last shown.
 *
 * @param proposals by request id, including requests that have since left the list
 * @param bookings the bookings that those proposals were planned around
 * @param leastGain what a fresh plan must gain for each proposal that it changes
 * @param laterVisits by request id, for a course: all but its first
 */
public record LastNight(
    Map<String, LastNight.Time> proposals,
    List<LastNight.Time> bookings,
    double leastGain,
    Map<String, List<LastNight.Time>> laterVisits) {
  public static final LastNight NONE = new LastNight(Map.of(), List.of(), 0);

  /**
   * A time in one member's calendar.
   *
   * @param minutes zero if unknown
   */
  public record Time(int member, Instant start, int minutes) implements Serializable {
    public boolean startOf(Placement placement) {
      return member == placement.member() && start.equals(placement.held().start().toInstant());
    }
  }

  public LastNight(Map<String, Time> proposals, List<Time> bookings, double leastGain) {
    this(proposals, bookings, leastGain, Map.of());
  }

  /** Every time that was proposed for the request, in order. */
  public List<Time> timesOf(String request) {
    return Stream.concat(
            Stream.ofNullable(proposals.get(request)),
            laterVisits.getOrDefault(request, List.of()).stream())
        .toList();
  }

  /** Whether the desk was shown that request at that start. */
  public boolean proposed(Placement placement) {
    String id = placement.demand().id();
    return proposals.containsKey(id)
        && timesOf(id).stream().anyMatch(one -> one.startOf(placement));
  }
}
