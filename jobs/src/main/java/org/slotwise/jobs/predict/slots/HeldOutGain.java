package org.slotwise.jobs.predict.slots;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slotwise.jobs.Concurrently;
import org.slotwise.jobs.predict.model.Grouping;
import org.slotwise.jobs.predict.model.Odds;
import org.slotwise.jobs.predict.model.SlotGain;
import org.slotwise.jobs.predict.model.SlotShifts;

/**
 * Estimates what the choice of slot is worth, from visits that the shifts were not fitted on.
 *
 * <p>Every fourth week is held out in turn. Its patients are dealt anew into the slots that they
 * had, which gives the gain that the shifts claim. Each patient's real slot also suited them more
 * or less, and the slope of their outcomes on that says how much of the claim comes true.
 *
 * <p>That gives the interval. With a few thousand visits it is a point wide either way, so the
 * estimate is drawn towards what the shifts fitted on all visits claim, which is already shrunk.
 */
public final class HeldOutGain {
  private static final int FOLDS = 4;

  /** About one practitioner's week. */
  private static final int PATIENTS_A_DEAL = 50;

  /** Enough deals to know the claim to a few hundredths of a point. */
  private static final int MOST_DEALT_A_FOLD = 2500;

  /**
   * Standard errors in half a 95% interval. Two visits of different folds each help to predict the
   * other, which can double the variance.
   */
  private static final double REACH = 1.96 * Math.sqrt(2);

  /** The share by which the claim is taken to be off, before the held-out visits are seen. */
  private static final double DOUBT = 0.15;

  /** For each day, the sums of suitability times surprise, and of suitability squared. */
  private final Map<Integer, double[]> byDay = new TreeMap<>();

  private final SlotShifts inUse;
  private double claimed;
  private double claimedInUse;
  private long dealt;

  private HeldOutGain(SlotShifts inUse) {
    this.inUse = inUse;
  }

  /**
   * The gain of the shifts in use.
   *
   * @param visits in an order that owes nothing to their slots
   * @param inUse fitted on all of them
   */
  public static SlotGain of(List<Grouping> groupings, List<SlotVisit> visits, SlotShifts inUse) {
    HeldOutGain gain = new HeldOutGain(inUse);
    List<SlotShifts> fits =
        Concurrently.run(
            IntStream.range(0, FOLDS)
                .<Supplier<SlotShifts>>mapToObj(
                    held ->
                        () ->
                            new SlotFit(
                                    groupings,
                                    visits.stream().filter(v -> fold(v) != held).toList())
                                .shifts())
                .toList());
    for (int fold = 0; fold < FOLDS; fold++) {
      int held = fold;
      SlotShifts shifts = fits.get(fold);
      List<SlotVisit> heldOut = visits.stream().filter(v -> fold(v) == held).toList();
      int every = 1 + heldOut.size() / MOST_DEALT_A_FOLD;
      int deals = 0;
      for (List<SlotVisit> own :
          heldOut.stream()
              .collect(
                  Collectors.groupingBy(SlotVisit::practitioner, TreeMap::new, Collectors.toList()))
              .values()) {
        int parts = (own.size() + PATIENTS_A_DEAL - 1) / PATIENTS_A_DEAL;
        for (long part = 0; part < parts; part++) {
          gain.add(
              own.subList(
                  (int) (part * own.size() / parts), (int) ((part + 1) * own.size() / parts)),
              shifts,
              deals++ % every == 0);
        }
      }
    }
    return gain.result(visits.size());
  }

  private static int fold(SlotVisit visit) {
    int monday = visit.occasion().day() - visit.occasion().weekday() + 1;
    return Math.floorMod(Math.floorDiv(monday, 7), FOLDS);
  }

  private void add(List<SlotVisit> patients, SlotShifts shifts, boolean deal) {
    int n = patients.size();
    double[][] show = everyPairing(patients, shifts);
    double[] ofPatient = new double[n];
    double[] ofSlot = new double[n];
    double overall = 0;
    for (int i = 0; i < n; i++) {
      for (int slot = 0; slot < n; slot++) {
        ofPatient[i] += show[i][slot] / n;
        ofSlot[slot] += show[i][slot] / n;
      }
      overall += ofPatient[i] / n;
    }
    for (int i = 0; i < n; i++) {
      // A slot that is good for everyone gains nothing, since someone has it under any plan.
      double expected = ofPatient[i] + ofSlot[i] - overall;
      double suitability = show[i][i] - expected;
      double[] day = byDay.computeIfAbsent(patients.get(i).occasion().day(), key -> new double[2]);
      day[0] += suitability * ((patients.get(i).showed() ? 1 : 0) - expected);
      day[1] += suitability * suitability;
    }
    if (deal) {
      claimed += overRandom(show);
      claimedInUse += overRandom(everyPairing(patients, inUse));
      dealt += n;
    }
  }

  /** Each patient's show probability in each one's slot. */
  private static double[][] everyPairing(List<SlotVisit> patients, SlotShifts shifts) {
    double[][] show = new double[patients.size()][patients.size()];
    for (int i = 0; i < show.length; i++) {
      SlotVisit patient = patients.get(i);
      double[] table = shifts.of(patient.groups(), patient.bySlot());
      double logOdds = Odds.logOf(patient.probability());
      Arrays.setAll(
          show[i],
          slot -> Odds.probability(logOdds + SlotShifts.at(table, patients.get(slot).occasion())));
    }
    return show;
  }

  /** The attendance gained over a random deal, once no two patients gain by changing places. */
  private static double overRandom(double[][] show) {
    int[] slot = IntStream.range(0, show.length).toArray();
    boolean swapped = true;
    while (swapped) {
      swapped = false;
      for (int i = 0; i < slot.length; i++) {
        for (int j = 0; j < i; j++) {
          if (show[i][slot[j]] + show[j][slot[i]] > show[i][slot[i]] + show[j][slot[j]] + 1e-7) {
            int own = slot[i];
            slot[i] = slot[j];
            slot[j] = own;
            swapped = true;
          }
        }
      }
    }
    return IntStream.range(0, slot.length)
        .mapToDouble(i -> show[i][slot[i]] - Arrays.stream(show[i]).sum() / slot.length)
        .sum();
  }

  /** Errors are reckoned by day, since weather and strikes hit whole days. */
  private SlotGain result(long visits) {
    double squares = byDay.values().stream().mapToDouble(day -> day[1]).sum();
    if (squares < 1e-12 || byDay.size() < 3) {
      return new SlotGain(0, 0, 0, visits);
    }
    double slope = byDay.values().stream().mapToDouble(day -> day[0]).sum() / squares;
    double scatter =
        byDay.values().stream().mapToDouble(day -> Math.pow(day[0] - slope * day[1], 2)).sum();
    double reach = REACH * Math.sqrt(scatter * byDay.size() / (byDay.size() - 1)) / squares;
    double claim = Math.max(0, claimed / dealt);
    double low = claim * (slope - reach);
    double high = claim * (slope + reach);
    double expected = Math.max(0, claimedInUse / dealt);
    double doubt = Math.pow(DOUBT * expected, 2);
    double noise = Math.pow(claim * reach / 1.96, 2);
    double trust = doubt + noise == 0 ? 0 : doubt / (doubt + noise);
    double estimate = expected + trust * (claim * slope - expected);
    return new SlotGain(Math.max(low, Math.min(high, estimate)), low, high, visits);
  }
}
