package org.slotwise.internal.claims;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;

/**
 * How strong a request's hold on the calendar is. The stronger sorts first.
 *
 * @param date the day by which it should be seen; {@link LocalDate#MAX} if none presses
 */
public record Claim(Claim.Tier tier, LocalDate date, LocalDate requestedOn, String requestId)
    implements Comparable<Claim>, Serializable {

  /** The kinds of claim, strongest first. */
  public enum Tier {
    URGENT,
    LOST_BOOKING,
    DATED,
    ROUTINE
  }

  private static final Comparator<Claim> ORDER =
      Comparator.comparing(Claim::tier)
          .thenComparing(Claim::date)
          .thenComparing(Claim::requestedOn)
          .thenComparing(Claim::requestId);

  @Override
  public int compareTo(Claim other) {
    return ORDER.compare(this, other);
  }

  public boolean beats(Claim other) {
    return compareTo(other) < 0;
  }

  /** Whether it is settled before any planner chooses. */
  public boolean pressing() {
    return tier != Tier.ROUTINE;
  }

  /** Whether a planner must leave it at the very time that it won, and not just in that session. */
  public boolean keepsItsTime() {
    return tier == Tier.URGENT;
  }
}
