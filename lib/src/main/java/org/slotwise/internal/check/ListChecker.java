package org.slotwise.internal.check;

import java.io.Serializable;
import java.time.LocalDate;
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
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.model.TeamCase;

/** Checks which of a team's requests were planned, which were set aside, and which are held. */
public final class ListChecker {
  /**
   * One request, as the inputs give it.
   *
   * @param practitioners those whom it could be with
   * @param details all else that its row says
   * @param answers the bookings and visits that are taken to be its own
   * @param visits how many it asks for in all
   * @param plain whether it is a row of the list that has had no booking
   */
  public record Row(
      Request request,
      Set<String> practitioners,
      Needs needs,
      List<?> details,
      List<Answer> answers,
      int visits,
      boolean plain) {}

  /**
   * A booking or visit, as its own row gives it.
   *
   * @param key the same only for the same booking
   * @param vouched whether its row names the request, or it is at a time that was offered for it
   * @param madeOn null if unknown
   */
  public record Answer(
      long key,
      boolean vouched,
      boolean attended,
      @Nullable LocalDate madeOn,
      @Nullable VisitType visitType,
      @Nullable String appointmentType)
      implements Serializable {}

  private final TeamCase team;
  private final Map<String, SetAside> setAside;
  private final Set<String> planned = new HashSet<>();
  private final List<Finding> findings = new ArrayList<>();

  private ListChecker(TeamCase team, Map<String, SetAside> setAside) {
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
  public static List<Finding> check(List<Row> rows, TeamCase team, Map<String, SetAside> setAside) {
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
            .filter(
                row ->
                    row.plain() && setAside.get(row.request().id()) != SetAside.DUPLICATE_REQUEST)
            .collect(Collectors.groupingBy(ListChecker::content, Collectors.counting()));
    Set<Long> taken = new HashSet<>();
    for (Row row : rows) {
      SetAside reason = setAside.get(row.request().id());
      expect(
          planned.contains(row.request().id()) == (reason == null),
          Finding.Broken.NOBODY_LOST,
          "a request is not either planned or set aside");
      row.answers()
          .forEach(
              one ->
                  expect(
                      taken.add(one.key()),
                      Finding.Broken.ADMISSION,
                      "one booking is taken to answer two requests"));
      if (reason == null) {
        expect(
            !row.plain() || originals.getOrDefault(content(row), 0L) == 1,
            Finding.Broken.ADMISSION,
            "a duplicate is planned");
        expect(
            row.needs().rebooking() != null || row.answers().size() < row.visits(),
            Finding.Broken.ADMISSION,
            "a request is planned though a booking answers it");
        notHeld(row);
      } else if (reason == SetAside.DUPLICATE_REQUEST) {
        expect(
            rows.stream()
                .anyMatch(
                    other ->
                        setAside.get(other.request().id()) != reason
                            && other.request().requestedOn().equals(row.request().requestedOn())),
            Finding.Broken.ADMISSION,
            "a request is set aside as a duplicate of none");
      } else if (reason == SetAside.ALREADY_BOOKED || reason == SetAside.ALREADY_SEEN) {
        expect(
            answers(row, reason == SetAside.ALREADY_SEEN) >= row.visits(),
            Finding.Broken.ADMISSION,
            "a request is set aside as booked or seen, and no visit answers it");
      } else if (reason == SetAside.OFFER_ACCEPTED) {
        held(row);
      }
    }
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
        row.needs().after(Offers.NONE).doubting(null),
        row.details());
  }

  private static long answers(Row row, boolean attended) {
    Request request = row.request();
    return row.answers().stream()
        .filter(one -> one.attended() || !attended)
        .filter(
            one ->
                one.vouched()
                    || ((one.madeOn() == null || !one.madeOn().isBefore(request.requestedOn()))
                        && agree(one.visitType(), request.visitType())
                        && agree(one.appointmentType(), request.appointmentType())))
        .count();
  }

  private static boolean agree(@Nullable Object one, @Nullable Object other) {
    return one == null || other == null || one.equals(other);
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
                < (offer.practitioner() == null ? row.practitioners().size() : 1),
        Finding.Broken.HOLD,
        "a request is planned though its patient has accepted an offer");
  }

  private void expect(boolean holds, Finding.Broken rule, String otherwise) {
    if (!holds) {
      findings.add(new Finding(rule, otherwise));
    }
  }
}
