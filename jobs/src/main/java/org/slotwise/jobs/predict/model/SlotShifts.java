package org.slotwise.jobs.predict.model;

import java.io.Serializable;
import java.util.List;

/**
 * How weekday and time of day shift a patient's log odds of showing: by the groups that they belong
 * to, and then by their own record.
 *
 * @param ownVariance for each aspect, how much patients differ from their groups, in squared log
 *     odds; at 0 their own record counts for nothing
 * @param information what one visit tells of log odds: the mean of p(1 - p)
 */
public record SlotShifts(List<SlotShifts.Effect> effects, double[] ownVariance, double information)
    implements Serializable {
  private static final List<SlotAspect> ASPECTS = List.of(SlotAspect.values());

  public static final SlotShifts NONE = new SlotShifts(List.of(), new double[ASPECTS.size()], 0);

  /** One grouping's shifts, by group and by place in {@link SlotAspect}'s table. */
  public record Effect(Grouping grouping, double[][] shifts) implements Serializable {}

  /** A patient's table of shifts, to be read with {@link #at}. */
  public double[] of(double[] vector, WeightedRecord own) {
    int[] groups = new int[effects.size()];
    for (int e = 0; e < groups.length; e++) {
      groups[e] = effects.get(e).grouping().groupOf(vector);
    }
    return of(groups, own.bySlot());
  }

  /** The same, from the patient's group under each effect. */
  public double[] of(int[] groups, float[] bySlot) {
    double[] table = new double[SlotAspect.PLACES];
    for (int e = 0; e < effects.size(); e++) {
      double[] shifts = effects.get(e).shifts()[groups[e]];
      for (int place = 0; place < table.length; place++) {
        table[place] += shifts[place];
      }
    }
    double[] ofGroups = table.clone();
    for (SlotAspect aspect : ASPECTS) {
      for (int level = 0; level < aspect.levels() && ownVariance[aspect.ordinal()] > 0; level++) {
        table[aspect.place(level)] +=
            own(
                surprise(ofGroups, bySlot, aspect, level),
                bySlot[2 * aspect.place(level)],
                ownVariance[aspect.ordinal()]);
      }
    }
    return table;
  }

  /** How far a surprise over so many days moves a patient from their groups' shifts. */
  public double own(double surprise, double days, double variance) {
    return surprise / (information * days + 1 / variance);
  }

  /** How many more days a patient kept at one level than their groups' shifts would have it. */
  public double surprise(double[] ofGroups, float[] bySlot, SlotAspect aspect, int level) {
    int here = aspect.place(level);
    double daysHere = bySlot[2 * here];
    if (daysHere == 0) {
      return 0;
    }
    double days = 0;
    double missed = 0;
    double shifts = 0;
    for (int place = aspect.place(0); place < aspect.place(aspect.levels()); place++) {
      days += bySlot[2 * place];
      missed += bySlot[2 * place + 1];
      shifts += bySlot[2 * place] * ofGroups[place];
    }
    double keptAboveUsual = daysHere * missed / days - bySlot[2 * here + 1];
    double expected = information * daysHere * (ofGroups[here] - shifts / days);
    return keptAboveUsual - expected;
  }

  /** The shift in one slot. */
  public static double at(double[] table, Occasion occasion) {
    double shift = 0;
    for (int a = 0; a < ASPECTS.size(); a++) {
      int level = ASPECTS.get(a).level(occasion);
      shift += level < 0 ? 0 : table[ASPECTS.get(a).place(level)];
    }
    return shift;
  }
}
