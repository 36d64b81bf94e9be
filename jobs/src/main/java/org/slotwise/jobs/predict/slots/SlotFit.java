package org.slotwise.jobs.predict.slots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.jobs.predict.model.Grouping;
import org.slotwise.jobs.predict.model.Rule;
import org.slotwise.jobs.predict.model.SlotAspect;
import org.slotwise.jobs.predict.model.SlotShifts;

/**
 * Fits a {@link ShiftTable} for every grouping of patients and every aspect of the slot, each in
 * turn to what the others leave unexplained. The shifts are small, so the likelihood is taken as
 * quadratic about the probabilities that the visits come with.
 */
public final class SlotFit {
  private static final int SWEEPS = 3;

  /** Prior probabilities of no effect. Groupings are many, and most of them are idle. */
  private static final double NONE_FOR_EVERYONE = 0.2;

  private static final double NONE_FOR_A_GROUPING = 0.95;
  private static final double NONE_ONCE_IT_MATTERS = 0.15;
  private static final double NONE_FOR_OWN_RECORD = 0.6;
  private static final double NONE_FOR_A_REFINEMENT = 0.95;
  private static final List<SlotAspect> ASPECTS = List.of(SlotAspect.values());

  private final List<Grouping> groupings;
  private final List<SlotVisit> visits;

  /** By grouping and aspect. */
  private final ShiftTable[][] tables;

  /** By aspect, then visit. */
  private final int[][] levels;

  /** By grouping, then visit. */
  private final int[][] groups;

  /** Each visit's day, numbered from 0 among those that have visits. */
  private final int[] days;

  private final int dayCount;
  private final double[] unexplained;
  private final double[] information;

  /**
   * Fits the visits.
   *
   * @param groupings {@link Grouping#EVERYONE} first
   */
  public SlotFit(List<Grouping> groupings, List<SlotVisit> visits) {
    this.groupings = groupings;
    this.visits = visits;
    levels =
        ASPECTS.stream()
            .map(aspect -> visits.stream().mapToInt(v -> aspect.level(v.occasion())).toArray())
            .toArray(int[][]::new);
    groups =
        IntStream.range(0, groupings.size())
            .mapToObj(g -> visits.stream().mapToInt(visit -> visit.groups()[g]).toArray())
            .toArray(int[][]::new);
    int[] distinct =
        visits.stream().mapToInt(v -> v.occasion().day()).distinct().sorted().toArray();
    days =
        visits.stream().mapToInt(v -> Arrays.binarySearch(distinct, v.occasion().day())).toArray();
    dayCount = distinct.length;
    unexplained = visits.stream().mapToDouble(SlotVisit::score).toArray();
    information = visits.stream().mapToDouble(SlotVisit::information).toArray();
    tables = new ShiftTable[groupings.size()][ASPECTS.size()];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (SlotAspect aspect : ASPECTS) {
        for (int g = 0; g < groupings.size(); g++) {
          int a = aspect.ordinal();
          if (sweep > 0) {
            explain(g, a, -1);
          }
          tables[g][a] = fit(g, aspect);
          explain(g, a, 1);
        }
      }
    }
  }

  private void explain(int g, int a, int sign) {
    double[][] shifts = tables[g][a].shifts();
    for (int i = 0; i < unexplained.length; i++) {
      if (levels[a][i] >= 0) {
        unexplained[i] -= sign * information[i] * shifts[groups[g][i]][levels[a][i]];
      }
    }
  }

  private ShiftTable fit(int g, SlotAspect aspect) {
    Grouping grouping = groupings.get(g);
    int[] level = levels[aspect.ordinal()];
    boolean byDay = aspect == SlotAspect.WEEKDAY;
    // Weather and strikes hit whole days, and must not pass for a group's dislike of a weekday.
    double[] dayMeans = byDay && g > 0 ? dayMeans() : new double[dayCount];
    double[][] score = new double[grouping.groups()][aspect.levels()];
    double[][] weight = new double[grouping.groups()][aspect.levels()];
    for (int i = 0; i < unexplained.length; i++) {
      if (level[i] >= 0) {
        score[groups[g][i]][level[i]] += unexplained[i] - information[i] * dayMeans[days[i]];
        weight[groups[g][i]][level[i]] += information[i];
      }
    }
    double dispersion = byDay ? dispersion(g, dayMeans, score, weight) : 1;
    for (int group = 0; group < score.length; group++) {
      for (int l = 0; l < aspect.levels(); l++) {
        score[group][l] /= dispersion;
        weight[group][l] /= dispersion;
      }
    }
    return ShiftTable.fit(score, weight, grouping.ordered(), priorOfNone(g, aspect));
  }

  /**
   * What decides a patient's time of day is likelier than other things to decide their weekday too.
   * Two-hour steps only refine the halves of the day, so they are doubted even for everyone.
   */
  private double priorOfNone(int g, SlotAspect aspect) {
    if (aspect == SlotAspect.TWO_HOURS) {
      return NONE_FOR_A_REFINEMENT;
    }
    if (g == 0) {
      return NONE_FOR_EVERYONE;
    }
    ShiftTable other =
        tables[g][
            (aspect == SlotAspect.WEEKDAY ? SlotAspect.HALF_OF_DAY : SlotAspect.WEEKDAY).ordinal()];
    double matters = other == null ? 0 : other.certainty();
    return matters * NONE_ONCE_IT_MATTERS + (1 - matters) * NONE_FOR_A_GROUPING;
  }

  private double[] dayMeans() {
    double[] means = new double[dayCount];
    double[] weights = new double[dayCount];
    for (int i = 0; i < unexplained.length; i++) {
      means[days[i]] += unexplained[i];
      weights[days[i]] += information[i];
    }
    Arrays.setAll(means, day -> means[day] / weights[day]);
    return means;
  }

  /** How many times more a group's days differ, within a weekday, than independent visits would. */
  private double dispersion(int g, double[] dayMeans, double[][] score, double[][] weight) {
    int count = score.length;
    int[] weekday = levels[SlotAspect.WEEKDAY.ordinal()];
    double[] surplus = new double[dayCount * count];
    double[] weights = new double[surplus.length];
    for (int i = 0; i < unexplained.length; i++) {
      int group = groups[g][i];
      double mean = dayMeans[days[i]] + score[group][weekday[i]] / weight[group][weekday[i]];
      surplus[days[i] * count + group] += unexplained[i] - information[i] * mean;
      weights[days[i] * count + group] += information[i];
    }
    double squares = 0;
    long freedom = -Stream.of(weight).flatMapToDouble(DoubleStream::of).filter(w -> w > 0).count();
    for (int cell = 0; cell < surplus.length; cell++) {
      if (weights[cell] > 0) {
        squares += surplus[cell] * surplus[cell] / weights[cell];
        freedom++;
      }
    }
    // With one of each weekday, a weekday cannot be told from a day.
    return freedom <= 0 ? Double.POSITIVE_INFINITY : Math.max(1, squares / freedom);
  }

  /** The groups' shifts, and how far each patient's own record moves them. */
  public SlotShifts shifts() {
    List<SlotShifts.Effect> effects = new ArrayList<>();
    for (int g = 0; g < groupings.size(); g++) {
      double[][] shifts = new double[groupings.get(g).groups()][SlotAspect.PLACES];
      for (SlotAspect aspect : ASPECTS) {
        for (int group = 0; group < shifts.length; group++) {
          for (int level = 0; level < aspect.levels(); level++) {
            shifts[group][aspect.place(level)] =
                Math.round(1e5 * tables[g][aspect.ordinal()].shifts()[group][level]) / 1e5;
          }
        }
      }
      effects.add(new SlotShifts.Effect(groupings.get(g), shifts));
    }
    double usual =
        visits.stream()
            .mapToDouble(v -> v.probability() * (1 - v.probability()))
            .average()
            .orElse(0);
    SlotShifts ofGroups = new SlotShifts(List.copyOf(effects), new double[ASPECTS.size()], usual);
    return new SlotShifts(ofGroups.effects(), ownVariances(ofGroups), usual);
  }

  /**
   * Tries each size of difference between patients on the visits that followed their records. A
   * finer aspect gets only what the coarser ones leave, or one habit would be counted twice.
   */
  private double[] ownVariances(SlotShifts ofGroups) {
    double[] variances = new double[ASPECTS.size()];
    double[] left = unexplained.clone();
    List<double[]> ofVisits =
        visits.stream().map(visit -> ofGroups.of(visit.groups(), visit.bySlot())).toList();
    for (SlotAspect aspect : ASPECTS) {
      int[] level = levels[aspect.ordinal()];
      double[] surprises = new double[left.length];
      double[] daysThere = new double[left.length];
      for (int i = 0; i < left.length; i++) {
        if (level[i] >= 0) {
          float[] bySlot = visits.get(i).bySlot();
          surprises[i] = ofGroups.surprise(ofVisits.get(i), bySlot, aspect, level[i]);
          daysThere[i] = bySlot[2 * aspect.place(level[i])];
        }
      }
      double[] logLikelihoods = new double[Shrinkage.COUNT];
      for (int size = 1; size < Shrinkage.COUNT; size++) {
        double variance = Shrinkage.variance(size);
        for (int i = 0; i < left.length; i++) {
          double shift = ofGroups.own(surprises[i], daysThere[i], variance);
          logLikelihoods[size] += shift * (left[i] - information[i] * shift / 2);
        }
      }
      double[] posterior =
          Shrinkage.posterior(
              logLikelihoods,
              aspect == SlotAspect.TWO_HOURS ? NONE_FOR_A_REFINEMENT : NONE_FOR_OWN_RECORD);
      for (int size = 1; size < Shrinkage.COUNT; size++) {
        variances[aspect.ordinal()] += posterior[size] * Shrinkage.variance(size);
      }
      double variance = variances[aspect.ordinal()];
      Arrays.setAll(
          left, i -> left[i] - information[i] * ofGroups.own(surprises[i], daysThere[i], variance));
    }
    return variances;
  }

  /** Who does better when, where the visits leave little doubt. */
  public List<Rule> rules() {
    return SlotRuleWords.of(groupings, tables, visits);
  }
}
