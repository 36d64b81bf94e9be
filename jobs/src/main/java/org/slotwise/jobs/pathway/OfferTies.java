package org.slotwise.jobs.pathway;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.slotwise.jobs.ingest.values.ContactResult;

/** Ties the bookings that took up a proposal, or an offer that the patient accepted. */
final class OfferTies {
  /** A booking that may be tied, and the last night that proposed its time. */
  private record Open(Encounter booking, LocalDate lastOffered) {}

  private final PatientFile file;
  private final Ties ties;
  private final Tonight tonight;

  OfferTies(PatientFile file, Ties ties) {
    this.file = file;
    this.ties = ties;
    tonight = file.tonight;
  }

  void forAll() {
    forThose(file.drafts, this::isOpen, (draft, one) -> true);
  }

  void forThoseWithFirstCall() {
    forThose(file.drafts, this::isOpen, this::hasFirstCall);
  }

  /**
   * The list may lag behind the bookings, so an older one counts if nothing new explains the
   * leaving.
   */
  void forThoseThatLeftLate() {
    forThose(
        file.drafts.stream().filter(draft -> draft.leftUnexplained(tonight.today())).toList(),
        Encounter::loose,
        (draft, one) -> true);
  }

  private boolean isOpen(Encounter one) {
    return one.owner == null ? one.isNew(tonight) : one.loose() && !tonight.listClears();
  }

  /** The latest offers are taken first. */
  private void forThose(
      List<Draft> drafts, Predicate<Encounter> bookings, BiPredicate<Draft, Encounter> among) {
    List<Draft> offered =
        drafts.stream()
            .filter(draft -> !(draft.offered.isEmpty() && draft.contacts.isEmpty()))
            .toList();
    if (offered.isEmpty()) {
      return;
    }
    List<Open> open =
        file.encounters.stream()
            .filter(bookings)
            .map(
                one ->
                    new Open(
                        one,
                        offered.stream()
                            .filter(draft -> among.test(draft, one))
                            .map(draft -> lastOffered(draft, one))
                            .max(Comparator.naturalOrder())
                            .orElse(LocalDate.MIN)))
            .sorted(Comparator.comparing(Open::lastOffered).reversed())
            .toList();
    for (Open next : open) {
      Encounter one = next.booking();
      offered.stream()
          .filter(draft -> mayHaveTakenUp(draft, one) && among.test(draft, one))
          .min(
              Comparator.comparing((Draft draft) -> !hasFirstCall(draft, one))
                  .thenComparing(draft -> lastOffered(draft, one), Comparator.reverseOrder()))
          .ifPresent(draft -> takeUp(draft, one));
    }
  }

  /**
   * A request can do without a further booking if its old one stands, or if one that was lost as
   * soon as it was made explains its leaving. One that waits for a lost booking gives way to a
   * listed request that was offered the time more lately.
   */
  private boolean hasFirstCall(Draft draft, Encounter one) {
    if (draft.listed) {
      return false;
    }
    long lostAtOnce =
        draft.lost().stream()
            .filter(tie -> tie.stands() && tie.time.firstSeen().equals(tonight.today()))
            .count();
    return draft.vacancies() > lostAtOnce
        && (draft.wasListed()
            || file.drafts.stream()
                .noneMatch(
                    other ->
                        other.listed
                            && mayHaveTakenUp(other, one)
                            && lastOffered(other, one).isAfter(lastOffered(draft, one))));
  }

  private boolean mayHaveTakenUp(Draft draft, Encounter one) {
    return draft != one.owner
        && offerOf(draft, one).filter(basis -> believable(draft, one, basis)).isPresent()
        && hasRoom(draft, one)
        && !Fit.spent(draft, one, tonight)
        && Fit.sameKind(draft, one);
  }

  /** Where booked requests leave the list, one that is on it has no proposed time still booked. */
  private boolean believable(Draft draft, Encounter one, RequestTime.Basis basis) {
    return basis.outweighsTheList()
        || one.status.ended()
        || !tonight.listClears()
        || !draft.listed
        || draft.vacancies() != 1;
  }

  /** An id that nobody knows may be of another kind, but it never answers a listed request. */
  private void takeUp(Draft draft, Encounter one) {
    String name = one.names();
    if (name == null
        || (!draft.listed && file.drafts.stream().noneMatch(any -> any.answersTo(name)))) {
      ties.tie(draft, one, offerOf(draft, one).orElseThrow());
    }
  }

  private static LocalDate lastOffered(Draft draft, Encounter one) {
    return draft.offered.stream()
        .filter(time -> time.at(one.visit.startsAt()))
        .map(RequestTime::marked)
        .max(Comparator.naturalOrder())
        .orElse(LocalDate.MIN);
  }

  /** How the booking's time was offered to the request; empty if it never was. */
  Optional<RequestTime.Basis> offerOf(Draft draft, Encounter one) {
    long start = one.visit.startsAt();
    boolean proposed =
        draft.offered.stream()
            .anyMatch(
                time ->
                    time.at(start)
                        && one.with(time.practitionerId())
                        && time.firstSeen().isBefore(one.firstSeen));
    boolean accepted =
        draft.contacts.stream()
            .anyMatch(
                contact ->
                    contact.result() == ContactResult.ACCEPTED
                        && contact.offered() != null
                        && contact.offered().toEpochSecond() == start
                        && (contact.practitionerId() == null
                            ? Fit.inTeam(draft, one, tonight)
                            : one.with(contact.practitionerId())));
    return Optional.ofNullable(
        accepted ? RequestTime.Basis.ACCEPTED_OFFER : proposed ? RequestTime.Basis.PROPOSAL : null);
  }

  /** A request that is booked in full has room only for a time that it was offered in exchange. */
  boolean hasRoom(Draft draft, Encounter one) {
    return one.status.ended()
        || draft.vacancies() > 0
        || (one.isNew(tonight)
            && one.status.live()
            && offerOf(draft, one).isPresent()
            && draft.live().stream().anyMatch(tie -> tie.standsFromBefore(one)));
  }
}
