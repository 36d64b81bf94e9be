package org.slotwise.spacing;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.slotwise.clinic.Require;
import org.slotwise.numeric.TimeBounds;

/**
 * A session for which the number of bookings is to be chosen. Waiting is priced by its square.
 *
 * @param slots the session's length, in mean consultations. It need not be whole
 * @param inpatients how many of those booked are inpatients, unless the policy admits none
 */
public record CapacityProblem(
    double slots,
    double meanConsultation,
    double idleCost,
    Policy policy,
    PatientClass outpatient,
    PatientClass inpatient,
    int inpatients)
    implements Serializable {

  /** Where the inpatients go. */
  public enum Policy {
    ALL_OUTPATIENT,
    INPATIENT_FIRST,
    OUTPATIENT_FIRST
  }

  /**
   * What patients of one kind have in common.
   *
   * @param denialCost for one who is booked and shows, but does not fit
   */
  public record PatientClass(double noShow, double fee, double waitCost, double denialCost)
      implements Serializable {
    public PatientClass {
      Require.probability("no_show", noShow);
      Require.nonNegative("revenue", fee);
      Require.nonNegative("wait_cost", waitCost);
      Require.nonNegative("denial_cost", denialCost);
    }

    double show() {
      return 1 - noShow;
    }
  }

  public CapacityProblem {
    Require.positive("slots", slots);
    Require.positive("mean_service", meanConsultation);
    Require.nonNegative("idle_cost", idleCost);
    Require.between("inpatients", inpatients, 0, TimeBounds.MOST_PATIENTS);
    inpatients = policy == Policy.ALL_OUTPATIENT ? 0 : inpatients;
  }

  /** A session without inpatients. */
  public static CapacityProblem ofOutpatients(
      double slots, double meanConsultation, double idleCost, PatientClass outpatient) {
    return new CapacityProblem(
        slots, meanConsultation, idleCost, Policy.ALL_OUTPATIENT, outpatient, outpatient, 0);
  }

  List<PatientClass> lineUp(int booked) {
    int firstInpatient = policy == Policy.INPATIENT_FIRST ? 0 : booked - inpatients;
    return IntStream.range(0, booked)
        .mapToObj(
            i -> i >= firstInpatient && i < firstInpatient + inpatients ? inpatient : outpatient)
        .toList();
  }
}
