package org.slotwise.internal.check;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.AtSite;
import org.slotwise.internal.model.FollowOn;

/** Checks one patient's proposals against each other, whichever teams made them. */
public final class PatientChecker {
  /**
   * One of the patient's requests.
   *
   * @param times its proposals, in order
   * @param sites those of them whose site is known
   * @param after the visit that its first proposal must follow; null if none
   * @param bookedUntil the day of its last visit that is booked or held, and is to stay
   */
  public record Proposed(
      String request,
      List<Slot> times,
      List<AtSite> sites,
      FollowOn.@Nullable After after,
      @Nullable LocalDate bookedUntil) {}

  private PatientChecker() {}

  public static List<Finding> check(List<Proposed> requests, int travelMinutes) {
    List<Finding> findings = new ArrayList<>();
    List<Span> times =
        requests.stream()
            .flatMap(one -> one.times().stream())
            .map(Span::of)
            .sorted(Comparator.comparingLong(Span::from))
            .toList();
    for (int i = 1; i < times.size(); i++) {
      if (times.get(i).meets(times.get(i - 1))) {
        findings.add(finding(Finding.Broken.ONE_PLACE_AT_A_TIME, times.get(i), "overlaps another"));
      }
    }
    List<AtSite> sites =
        requests.stream()
            .flatMap(one -> one.sites().stream())
            .sorted(Comparator.comparingLong(one -> Span.of(one.slot()).from()))
            .toList();
    for (int i = 1; i < sites.size(); i++) {
      Span span = Span.of(sites.get(i).slot());
      if (!sites.get(i).site().equals(sites.get(i - 1).site())
          && span.from() - Span.of(sites.get(i - 1).slot()).to() < 60L * travelMinutes) {
        findings.add(finding(Finding.Broken.TRAVEL, span, "is too soon after another"));
      }
    }
    for (Proposed one : requests) {
      if (!one.times().isEmpty() && !inStep(one, requests)) {
        findings.add(
            finding(
                Finding.Broken.FOLLOW_ON,
                Span.of(one.times().get(0)),
                "is out of step with another"));
      }
    }
    return findings;
  }

  private static boolean inStep(Proposed one, List<Proposed> requests) {
    FollowOn.After after = one.after();
    return after == null
        || requests.stream()
            .filter(other -> other.request().equals(after.request()))
            .flatMap(
                other ->
                    Stream.concat(
                        Stream.ofNullable(other.bookedUntil()),
                        other.times().stream().map(Slot::date))
                        .max(Comparator.naturalOrder())
                        .stream())
            .map(day -> ChronoUnit.DAYS.between(day, one.times().get(0).date()))
            .anyMatch(days -> days >= after.leastDays() && days <= after.mostDays());
  }

  private static Finding finding(Finding.Broken rule, Span span, String text) {
    return new Finding(
        rule,
        "the appointment at " + span.start().toLocalDateTime() + " " + text + " of the patient's");
  }
}
