package org.slotwise.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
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
                new FairNotice(),
                new NextWorkingDay(practitioner.workingDays())),
            forLaterVisits(policy, practitioner).stream())
        .toList();
  }

  /** A request's dates are for the first visit of its course alone. */
  public static List<Rule> forLaterVisits(ClinicPolicy policy, Practitioner practitioner) {
    return List.of(
        new SkillsOffered(practitioner.layout()),
        new AtItsSite(practitioner.layout()),
        new BeforeLaterBooking(),
        new PatientNotAway(),
        new PatientAvailability(),
        new OnePlaceAtATime(),
        new KeptSlots(practitioner.layout()),
        new InpatientsInTheirPlace(policy.inpatients()),
        new TimeToTravel(practitioner.layout(), practitioner.booked()),
        new NotDeclined(),
        new ResourcesThere(practitioner.layout(), practitioner.stocks()));
  }

  public static List<Limit> limits(TeamCase team) {
    List<Limit> limits =
        new ArrayList<>(
            List.of(
                new PractitionersTime(team),
                new UnsharedVisits(team),
                new ClassPlaces(team),
                new PatientsTime(team),
                new PatientsPerSession(team)));
    named(team, member -> member.layout().cappedKinds())
        .forEach(kind -> limits.add(new KindsPerSession(team, kind)));
    List<String> resources = named(team, member -> member.stocks().keySet());
    boolean byDay = resources.isEmpty() || team.members().stream().noneMatch(Rulebook::worksNights);
    resources.forEach(resource -> limits.add(new ResourceTime(team, resource, byDay)));
    return List.copyOf(limits);
  }

  private static List<String> named(TeamCase team, Function<Practitioner, Set<String>> names) {
    return team.members().stream()
        .flatMap(member -> names.apply(member).stream())
        .distinct()
        .sorted()
        .toList();
  }

  private static boolean worksNights(Practitioner member) {
    return Stream.concat(member.caseload().sessions().stream(), member.layout().later().stream())
        .anyMatch(
            session ->
                session.end().minusSeconds(1).toLocalDate().isAfter(session.start().toLocalDate()));
  }
}
