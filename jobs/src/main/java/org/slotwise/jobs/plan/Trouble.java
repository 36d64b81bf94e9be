package org.slotwise.jobs.plan;

import java.io.Serializable;

/** What a practitioner got instead of their planner's plan, and why. */
public record Trouble(Trouble.Outcome outcome, String why) implements Serializable {
  /** From the least given up to the most. */
  public enum Outcome {
    FIRST_AVAILABLE("Planned by first-available"),
    IN_HASTE("Planned by first-available, with nobody moved to make room"),
    WITHOUT_PROPOSALS("Planned without the earlier proposals"),
    NO_PLAN("No plan");

    private final String words;

    Outcome(String words) {
      this.words = words;
    }
  }

  /** As the tables and the report give it. */
  public String text() {
    return outcome.words + ": " + why;
  }
}
