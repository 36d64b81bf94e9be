package org.slotwise.planning;

import java.util.List;
import org.slotwise.clinic.Request;

/**
 * Practitioners who share some requests. Pressing claims are settled across all of them and all
 * their weeks. The other shared requests are dealt out a week at a time, so that no slot that could
 * be filled stays empty, and each practitioner's own planner takes over.
 */
public final class Pool {
  /** A practitioner, with the requests that name them. */
  public record Member(Caseload caseload, Planner planner) {}

  private Pool() {}

  /** Each member's schedule. Shared requests that still wait are listed in the first. */
  public static List<Schedule> plan(List<Member> members, List<Request> shared) {
    return Engines.ONLY.plan(members, shared);
  }
}
