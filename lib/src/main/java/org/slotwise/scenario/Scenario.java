package org.slotwise.scenario;

import java.util.Arrays;

/** What happens on one day, by place in the lineup. One instance is refilled for each scenario. */
final class Scenario {
  /** 1 or 0, so that it can be added up. */
  final int[] shows;

  final double[] lateness;
  final double[] consultation;
  double doctorLateness;
  int lateCancellations;
  int emergencies;
  double[] emergencyArrival = new double[4];
  double[] emergencyConsultation = new double[4];

  Scenario(int patients) {
    shows = new int[patients];
    lateness = new double[patients];
    consultation = new double[patients];
  }

  /** Emergencies must be added in order of arrival. */
  void addEmergency(double arrival, double minutes) {
    if (emergencies == emergencyArrival.length) {
      emergencyArrival = Arrays.copyOf(emergencyArrival, 2 * emergencies);
      emergencyConsultation = Arrays.copyOf(emergencyConsultation, 2 * emergencies);
    }
    emergencyArrival[emergencies] = arrival;
    emergencyConsultation[emergencies++] = minutes;
  }
}
