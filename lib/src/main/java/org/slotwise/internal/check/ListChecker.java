package org.slotwise.internal.check;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Practitioner;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.planning.WaitingReason;

/** Checks which of a team's requests were planned, which were set aside, and which are held. */
public final class ListChecker {
  /**
   * One request, as the inputs give it.
   *
   * @param practitioners those whom it could be with
   * @param details all else that its row says
   * @param bookings its patient's coming ones, and for a course the visits already made
   * @param plain whether it is a row of the list that replaces no booking, and its patient is not
   *     remembered to have had another request
   */
  public record Row(
      Request request,
      Set<String> practitioners,
      Needs needs,
      List<?> details,
      List<Booked> bookings,
      boolean plain) {}

  /**
   * One of a patient's bookings.
   *
   * @param madeOn null if unknown
   */
  public record Booked(
      String practitioner,
      ZonedDateTime start,
      @Nullable LocalDate madeOn,
      @Nullable VisitType visitType,
      @Nullable String appointmentType) {}

  private final TeamCase team;
  private final Map<String, WaitingReason> setAside;
  private final Set<String> planned = new HashSet<>();
  private final List<Finding> findings = new ArrayList<>();

  private ListChecker(TeamCase team, Map<String, WaitingReason> setAside) {
    this.team = team;
    this.setAside = setAside;
    Stream.concat(
            team.shared().stream(),
            team.members().stream().flatMap(member -> member.caseload().requests().stream()))
        .forEach(request -> planned.add(request.id()));
  }

  /**
   * Checks a team's list.
   *
   * @param team as it was handed to the planners, with its members' ids
   * @param setAside the reason of each request that was not, by its id
   */
  public static List<Finding> check(
      List<Row> rows, TeamCase team, Map<String, WaitingReason> setAside) {
    ListChecker checker = new ListChecker(team, setAside);
    rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> row.request().patientId(), LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(checker::patient);
    return List.copyOf(checker.findings);
  }

  private void patient(List<Row> rows) {
    Map<List<?>, Long> originals =
        rows.stream()
            .filter(row -> setAside.get(row.request().id()) != WaitingReason.DUPLICATE_REQUEST)
            .collect(Collectors.groupingBy(ListChecker::content, Collectors.counting()));
    int answered = 0;
    for (Row row : rows) {
      WaitingReason reason = setAside.get(row.request().id());
      long alike = originals.getOrDefault(content(row), 0L);
      expect(
          planned.contains(row.request().id()) == (reason == null),
          Finding.Broken.NOBODY_LOST,
          "a request is not either planned or set aside");
      if (reason == null) {
        expect(alike == 1 || !row.plain(), Finding.Broken.ADMISSION, "a duplicate is planned");
        expect(
            rows.size() > 1 || !row.plain() || answers(row) < row.needs().course().visits(),
            Finding.Broken.ADMISSION,
            "a request is planned though a booking answers it");
        notHeld(row);
      } else if (reason == WaitingReason.DUPLICATE_REQUEST) {
        expect(
            alike > 0, Finding.Broken.ADMISSION, "a request is set aside as a duplicate of none");
      } else if (reason == WaitingReason.ALREADY_BOOKED) {
        expect(
            answers(row) >= row.needs().course().visits() || bookedAsAccepted(row),
            Finding.Broken.ADMISSION,
            "a request is set aside as booked, and no booking answers it");
        answered += bookedAsAccepted(row) ? 0 : 1;
      } else {
        held(row);
      }
    }
    expect(
        answered <= rows.stream().mapToInt(row -> row.bookings().size()).max().orElse(0),
        Finding.Broken.ADMISSION,
        "one booking is taken to answer two requests");
  }

  private static List<?> content(Row row) {
    Request request = row.request();
    return Arrays.asList(
        request.requestedOn(),
        request.earliestDate(),
        request.latestDate(),
        request.urgent(),
        request.inpatient(),
        request.visitType(),
        request.appointmentType(),
        request.availability(),
        row.practitioners(),
        row.needs().after(Offers.NONE),
        row.details());
  }

  private static long answers(Row row) {
    Request request = row.request();
    LocalDate earliest = requireNonNullElse(request.earliestDate(), LocalDate.MIN);
    return row.bookings().stream()
        .filter(one -> row.practitioners().contains(one.practitioner()))
        .filter(one -> one.madeOn() != null && !one.madeOn().isBefore(request.requestedOn()))
        .filter(one -> !one.start().toLocalDate().isBefore(earliest))
        .filter(one -> agree(one.visitType(), request.visitType()))
        .filter(one -> agree(one.appointmentType(), request.appointmentType()))
        .count();
  }

  private static boolean agree(@Nullable Object one, @Nullable Object other) {
    return one == null || other == null || one.equals(other);
  }

  private static boolean bookedAsAccepted(Row row) {
    Offers.Accepted offer = row.needs().offers().accepted();
    return offer != null
        && row.bookings().stream().anyMatch(one -> one.start().isEqual(offer.start()));
  }

  /** Those who work at the accepted time, of those whose time it could be. */
  private List<Practitioner> working(Row row, Offers.Accepted offer) {
    long start = offer.start().toEpochSecond();
    return team.members().stream()
        .filter(
            one ->
                offer.practitioner() == null
                    ? row.practitioners().contains(one.id())
                    : one.id().equals(offer.practitioner()))
        .filter(one -> one.caseload().sessions().stream().anyMatch(s -> Span.of(s).holds(start)))
        .toList();
  }

  private void held(Row row) {
    Offers.Accepted offer = row.needs().offers().accepted();
    expect(offer != null, Finding.Broken.HOLD, "a request is held, and no offer was accepted");
    if (offer != null) {
      List<Practitioner> working = working(row, offer);
      // Where the desk did not say whose time it was, last night's proposal may have.
      boolean known = offer.practitioner() != null || row.practitioners().size() == 1;
      expect(
          working.isEmpty()
              || (!known && team.members().size() > working.size())
              || working.stream()
                  .flatMap(one -> one.caseload().bookings().stream())
                  .anyMatch(booking -> booking.slot().start().isEqual(offer.start())),
          Finding.Broken.HOLD,
          "the time accepted for " + offer.start().toLocalDateTime() + " is not held");
    }
  }

  private void notHeld(Row row) {
    Offers.Accepted offer = row.needs().offers().accepted();
    expect(
        offer == null
            || working(row, offer).size()
                < (offer.practitioner() == null ? row.practitioners().size() : 1)
            || (row.needs().course().visits() > 1 && bookedAsAccepted(row)),
        Finding.Broken.HOLD,
        "a request is planned though its patient has accepted an offer");
  }

  private void expect(boolean holds, Finding.Broken rule, String otherwise) {
    if (!holds) {
      findings.add(new Finding(rule, otherwise));
    }
  }
}
