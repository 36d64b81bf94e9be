package org.slotwise.internal.claims;

/**
 * The work that one team's plan may take. It is counted in steps and never in seconds, so that the
 * same plan comes out on any machine. A step is one look at one time for one request.
 */
public final class Work {

  private static final long STEPS_A_REPORT = 1_000_000;

  /** The choices of a visit and a time that CP-SAT may be handed in one attempt at a plan. */
  private static final int SOLVER_CHOICES = 12_000;

  /** Told now and then how planning is going. */
  @FunctionalInterface
  public interface Listener {
    void at(String doing, long steps);
  }

  /** Thrown when the steps have run out. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Exhausted(long most) {
      super(
          "Planning took more than the budget of "
              + most / 1_000_000
              + " million steps. Raise planner.max_work.");
    }
  }

  private final long most;
  private final boolean hasty;
  private final Listener listener;
  private String doing = "";
  private long steps;
  private long nextStop;
  private int solverChoices;
  private int unproven;

  private Work(long most, boolean hasty, Listener listener) {
    this.most = most;
    this.hasty = hasty;
    this.listener = listener;
  }

  public static Work upTo(long steps, Listener listener) {
    return new Work(steps, false, listener);
  }

  public static Work unlimited() {
    return upTo(Long.MAX_VALUE, (doing, steps) -> {});
  }

  /**
   * For a fallback: each claim in turn takes the earliest free time, and nobody moves to make room.
   * It needs no solver, and always ends.
   */
  public static Work hasty() {
    return new Work(Long.MAX_VALUE, true, (doing, steps) -> {});
  }

  public void begin(String task) {
    doing = task;
    listener.at(doing, steps);
  }

  public void spend(long more) {
    steps += more;
    if (steps > nextStop) {
      if (steps > most) {
        throw new Exhausted(most);
      }
      nextStop = Math.min(most, steps + STEPS_A_REPORT);
      listener.at(doing, steps);
    }
  }

  public void newAttempt() {
    solverChoices = SOLVER_CHOICES;
    unproven = 0;
  }

  /** How many questions of this attempt were answered no without a proof. */
  public int unproven() {
    return unproven;
  }

  boolean isHasty() {
    return hasty;
  }

  boolean solverSpent() {
    return solverChoices <= 0;
  }

  void askSolver(int choices) {
    solverChoices -= choices;
  }

  void leaveUnproven() {
    unproven++;
  }
}
