package org.slotwise.clinic;

import java.io.Serializable;

/**
 * What a practitioner's week should stay within, whatever the prices. An infinite value sets no
 * limit.
 *
 * @param meanWait minutes, for an outpatient who is seen
 * @param meanOvertime minutes, for a session
 * @param overtimeChance for each session, of running more than {@code overtimeMinutes} over; 1 sets
 *     no limit
 * @param groupWait the worst group's mean wait in minutes
 * @param groupWaitRatio the worst group's mean wait as a multiple of everyone's
 */
public record Limits(
    double meanWait,
    double meanOvertime,
    double overtimeMinutes,
    double overtimeChance,
    double groupWait,
    double groupWaitRatio)
    implements Serializable {
  public static final double UNLIMITED = Double.POSITIVE_INFINITY;
  public static final Limits NONE = new Limits(UNLIMITED, UNLIMITED, 30, 1, UNLIMITED, UNLIMITED);

  public Limits {
    atLeast("mean_wait_minutes", meanWait, 0);
    atLeast("mean_overtime_minutes", meanOvertime, 0);
    Require.nonNegative("overtime_minutes", overtimeMinutes);
    Require.probability("overtime_chance", overtimeChance);
    atLeast("group_wait_minutes", groupWait, 0);
    atLeast("group_wait_ratio", groupWaitRatio, 1);
  }

  private static void atLeast(String name, double value, int least) {
    if (Double.isNaN(value) || value < least) {
      throw new BadInputException(name + " is " + value + ". Give " + least + " or more.");
    }
  }

  public boolean any() {
    return Double.isFinite(meanWait)
        || Double.isFinite(meanOvertime)
        || overtimeChance < 1
        || onGroups();
  }

  public boolean onGroups() {
    return Double.isFinite(groupWait) || Double.isFinite(groupWaitRatio);
  }

  public Limits withoutGroups() {
    return new Limits(
        meanWait, meanOvertime, overtimeMinutes, overtimeChance, UNLIMITED, UNLIMITED);
  }
}
