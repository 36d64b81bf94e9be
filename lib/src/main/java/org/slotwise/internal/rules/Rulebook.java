package org.slotwise.internal.rules;

import java.util.List;
import java.util.stream.Stream;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;

/** The list of the rules and limits in force. */
public final class Rulebook {
  private Rulebook() {}

  /**
   * The rules for a request's first visit. Their order decides which is named when several together
   * bar it.
   */
  public static List<Rule> forFirstVisit(ClinicPolicy policy, Practitioner practitioner) {
    return Stream.concat(
            Stream.of(
                new AfterEarlierVisit(),
                new NotAfterLatestDate(),
                new NotBeforeEarliestDate(),
                new FairNotice()),
            forLaterVisits(policy, practitioner).stream())
        .toList();
  }

  /** A request's dates are for the first visit of its course alone. */
  public static List<Rule> forLaterVisits(ClinicPolicy policy, Practitioner practitioner) {
    return List.of(
        new BeforeLaterBooking(),
        new PatientAvailability(),
        new OnePlaceAtATime(),
        new KeptSlots(practitioner.layout()),
        new InpatientsInTheirPlace(policy.inpatients()),
        new TimeToTravel(practitioner.layout(), practitioner.booked()),
        new NotDeclined());
  }

  public static List<Limit> limits(TeamCase team) {
    return List.of(
        new PractitionersTime(team),
        new UnsharedVisits(),
        new PatientsTime(team),
        new PatientsPerSession(team));
  }
}
