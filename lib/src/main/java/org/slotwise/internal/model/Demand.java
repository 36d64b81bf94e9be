package org.slotwise.internal.model;

import java.time.ZonedDateTime;
import java.util.OptionalInt;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Opening;

/** A request as one or more visits. A single visit is a course of one. */
public final class Demand {
  private final Request request;
  private final Shape shape;

  /**
   * What makes two demands interchangeable in the diary.
   *
   * @param member the practitioner whom it names; empty if any will do
   * @param among the members of its own pool or list
   * @param single whether it is one visit that fits one slot wherever it may go, and names no
   *     resource. Only those are the planners' to choose, retime and overbook.
   */
  public record Shape(
      Requirements requirements,
      Needs.Course course,
      OptionalInt member,
      Members among,
      boolean single) {}

  /** The members that are numbered from one, and before another. */
  public record Members(int from, int until) {
    static final Members ALL = new Members(0, Integer.MAX_VALUE);
  }

  Demand(
      Request request, ClinicPolicy policy, OptionalInt member, Members among, int shortestSlot) {
    Needs needs = policy.needsOf(request);
    this.request = request;
    shape =
        new Shape(
            Requirements.of(request, policy),
            needs.course(),
            member,
            among,
            needs.course().equals(Needs.Course.ONE_VISIT)
                && needs.stipulations().resources().isEmpty()
                && needs.minutes() <= shortestSlot);
  }

  public Request request() {
    return request;
  }

  public String id() {
    return request.id();
  }

  public Shape shape() {
    return shape;
  }

  public Requirements requirements() {
    return shape.requirements();
  }

  public Needs.Course course() {
    return shape.course();
  }

  public boolean single() {
    return shape.single();
  }

  public boolean shared() {
    return shape.member().isEmpty();
  }

  public boolean mayBeWith(int member) {
    return shape.member().orElse(member) == member
        && member >= shape.among().from()
        && member < shape.among().until();
  }

  /** The time that one of its visits takes from a start. */
  public Opening from(Session session, ZonedDateTime start) {
    return new Opening(
        session, new Slot(start, requirements().slotsIn(session) * session.slotMinutes()));
  }
}
