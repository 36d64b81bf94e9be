package org.slotwise.internal.outlook;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Require;
import org.slotwise.clinic.Session;

/**
 * What {@code joint} knows of a practitioner's list beyond the week in hand.
 *
 * @param demandAWeek appointments asked for, counting those asked for again after a no-show
 * @param patients those waiting or booked in the days planned, beyond one plan's new requests
 * @param dayPrice what the clinic would pay to see one patient a day sooner
 * @param replannedFrom the first day to which the next plan may add; null if none will
 */
public record Backlog(
    double demandAWeek,
    double slotsAWeek,
    double patients,
    double dayPrice,
    @Nullable LocalDate replannedFrom)
    implements Serializable {

  /** A list is always worked off within this time, if that pays at all. */
  private static final double MOST_DAYS_TO_CLEAR = 26 * 7;

  private static final double PACE_STEP = 0.125;
  private static final int MOST_PATIENTS_A_SLOT = 4;

  public Backlog {
    Require.nonNegative("demand_a_week", demandAWeek);
    Require.positive("slots_a_week", slotsAWeek);
    Require.nonNegative("patients", patients);
    Require.nonNegative("day_waited", dayPrice);
  }

  /** For a plan that is made every working day, of which tonight's starts on {@code from}. */
  public static Backlog nightly(
      double demandAWeek,
      double slotsAWeek,
      double ahead,
      double dayPrice,
      LocalDate tonight,
      LocalDate from) {

    return new Backlog(
        demandAWeek,
        slotsAWeek,
        Math.max(0, ahead - demandAWeek / WorkingDays.A_WEEK),
        dayPrice,
        nextFrom(tonight, from));
  }

  /** The first day to which the next working day's plan may add. */
  public static LocalDate nextFrom(LocalDate tonight, LocalDate from) {
    return from.plusDays(ChronoUnit.DAYS.between(tonight, WorkingDays.after(tonight)));
  }

  /** For a week that is planned once. */
  public static Backlog weekly(
      double demandAWeek, double slotsAWeek, double ahead, double dayPrice) {
    return new Backlog(demandAWeek, slotsAWeek, Math.max(0, ahead - demandAWeek), dayPrice, null);
  }

  /** The same list, for sessions that no later plan adds to. */
  public Backlog plannedOnce() {
    return new Backlog(demandAWeek, slotsAWeek, patients, dayPrice, null);
  }

  public boolean goesOnFilling(Session session) {
    return replannedFrom != null && !session.start().toLocalDate().isBefore(replannedFrom);
  }

  /**
   * What a patient who is not squeezed in now will bring later, less the price of the delay.
   *
   * <p>One more patient now means one fewer once the list has cleared, when sessions only keep up
   * with demand, and a list shorter by one until then. The pace at which those balance is found,
   * and the answer is the last patient's gain at that pace. It is zero if the list never clears.
   *
   * @param value of a session of so many slots, by the number of patients in it
   */
  public double worthLater(int slots, IntToDoubleFunction value) {
    double sessionsADay = slotsAWeek / slots / 7;
    double steady = demandAWeek / slotsAWeek * slots;
    double most = (double) MOST_PATIENTS_A_SLOT * slots;
    if (steady >= most) {
      return 0;
    }
    double onceClear = lastGain(steady, value);
    for (double pace = Math.max(steady, slots) + PACE_STEP; pace < most; pace += PACE_STEP) {
      double gain = lastGain(pace, value);
      double days = patients / ((pace - steady) * sessionsADay);
      if (gain <= 0) {
        return 0;
      }
      if (days <= MOST_DAYS_TO_CLEAR && gain <= onceClear - dayPrice * days) {
        return gain;
      }
    }
    return 0;
  }

  /** The slope of a session's value at a mean number of patients, which need not be whole. */
  private static double lastGain(double patients, IntToDoubleFunction value) {
    int near = (int) Math.max(1, Math.round(patients));
    double share = Math.max(0, patients - near + 0.5);
    return (1 - share) * (value.applyAsDouble(near) - value.applyAsDouble(near - 1))
        + share * (value.applyAsDouble(near + 1) - value.applyAsDouble(near));
  }
}
