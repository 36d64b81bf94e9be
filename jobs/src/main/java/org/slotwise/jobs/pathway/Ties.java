package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.ingest.Contact;

/**
 * Ties one patient's bookings to their requests: by the id that a booking gives, else by the offer
 * that it took up, and only then by {@link Inference}.
 */
final class Ties {
  private final PatientFile file;
  private final Tonight tonight;

  Ties(PatientFile file) {
    this.file = file;
    tonight = file.tonight;
  }

  /** The ties that need no inference. */
  void certain() {
    file.drafts.forEach(this::review);
    byId();
    byOffer((draft, one) -> true);
  }

  /** A request that has left the list gets a booking before one that is still on it does. */
  void all() {
    file.drafts.forEach(this::review);
    byId();
    byOffer(this::hasFirstCall);
    Inference inference = new Inference(file, this);
    inference.forThoseThatLeft(
        one ->
            file.drafts.stream()
                .noneMatch(draft -> draft.listed && offerOf(draft, one).isPresent()));
    inference.forThoseThatLeftInVain();
    inference.forThoseThatLeft(one -> true);
    byOffer((draft, one) -> true);
    Repeats.mark(file);
    inference.forThoseThatAsk();
    file.drafts.removeIf(draft -> !draft.fromList && draft.ties.isEmpty());
    OwnRequests.make(file, this);
    inference.doubts();
  }

  /** Undoes the ties that tonight's inputs contradict. */
  private void review(Draft draft) {
    for (Draft.Tie tie : List.copyOf(draft.ties)) {
      String name = tie.encounter == null ? null : tie.encounter.names();
      boolean another =
          name != null
              && !draft.answersTo(name)
              && (!tie.time.certain()
                  || tie.time.basis() == RequestTime.Basis.REQUEST_ID
                  || draft.listed
                  || file.drafts.stream().anyMatch(one -> one.answersTo(name)));
      if (another || (draft.listed && predates(tie.date(), tie.encounter, draft))) {
        draft.untie(tie);
      }
    }
    if (draft.listed && draft.vacancies() == 0) {
      // A request that the list insists on is believed, unless a coming booking names it.
      boolean returned = tonight.today().equals(draft.returnedOn(tonight.today()));
      draft.live().stream()
          .filter(
              tie ->
                  returned
                      ? !(tie.stands() && tie.time.basis() == RequestTime.Basis.REQUEST_ID)
                      : tonight.listClears() && !tie.time.certain())
          .max(Comparator.comparing(tie -> tie.time.firstSeen()))
          .ifPresent(draft::untie);
    }
    if (draft.vacancies() > draft.lost().size() && (draft.listed || draft.single())) {
      // The time that replaced a booking has fallen through itself.
      draft.inOrder(tie -> tie.time.replaced() && tie.stands()).stream()
          .findFirst()
          .ifPresent(tie -> tie.time = tie.time.replaced(false));
    }
  }

  /** A referral's id may pass from a visit to the follow-up that is asked for at it. */
  private static boolean predates(LocalDate day, @Nullable Encounter row, Draft draft) {
    LocalDate asked = draft.request().requestedOn();
    LocalDate made = row == null ? null : row.visit.bookedOn();
    return day.isBefore(asked) || (day.equals(asked) && !asked.equals(made));
  }

  /** Whether a past visit is one that the request came back to the list in spite of. */
  private boolean spent(Encounter one, Draft draft) {
    LocalDate returned = draft.returnedOn(tonight.today());
    return returned != null
        && !one.status.ended()
        && one.date().isBefore(returned)
        && (draft.single() || !one.isNew(tonight));
  }

  private void byId() {
    Set<Draft> fresh =
        file.drafts.stream().filter(draft -> draft.ties.isEmpty()).collect(Collectors.toSet());
    // A booking that stands is preferred to one that is lost.
    for (Encounter one :
        file.encounters.stream()
            .sorted(Comparator.comparing(one -> one.status == RequestTime.Status.LOST))
            .toList()) {
      if ((one.owner != null && !one.loose()) || (!one.isNew(tonight) && fresh.isEmpty())) {
        continue;
      }
      Optional<Draft> named =
          file.drafts.stream()
              .filter(
                  draft ->
                      draft != one.owner
                          && (one.isNew(tonight) || fresh.contains(draft))
                          && isNamed(draft, one))
              .filter(
                  draft ->
                      !(draft.fromList && predates(one.date(), one, draft)) && !spent(one, draft))
              .filter(
                  draft ->
                      hasRoom(draft, one)
                          || (one.status == RequestTime.Status.LOST && fresh.contains(draft)))
              .min(
                  Comparator.comparing((Draft draft) -> offerOf(draft, one).isEmpty())
                      .thenComparing(draft -> !draft.id().equals(one.visit.appointmentId()))
                      .thenComparing(draft -> !draft.id().equals(one.names()))
                      .thenComparing(draft -> draft.listed));
      named
          .filter(draft -> sure(draft, one))
          .ifPresent(draft -> tie(draft, one, RequestTime.Basis.REQUEST_ID));
      if (one.owner == null && one.isNew(tonight) && !one.status.ended()) {
        moved(one);
      }
    }
  }

  /** A referral may lead to other services too, so its id alone is not enough. */
  private boolean isNamed(Draft draft, Encounter one) {
    String id = one.visit.origin().requestId();
    String referral = draft.terms.stated().basedOn();
    if (id == null || draft.id().equals(one.visit.appointmentId())) {
      return id != null && (referral == null || draft.answersTo(id));
    }
    return draft.answersTo(id)
        && (!draft.fromList
            || !id.equals(referral)
            || (Fit.sameKind(draft, one) && Fit.inTeam(draft, one, tonight)));
  }

  /** Several requests may share a referral, and then its id does not tell which one is booked. */
  private boolean sure(Draft draft, Encounter one) {
    return !draft.listed
        || draft.id().equals(one.names())
        || draft.id().equals(one.visit.appointmentId())
        || offerOf(draft, one).isPresent()
        || file.drafts.stream()
            .noneMatch(
                other ->
                    other != draft && other.listed && other.vacancies() > 0 && isNamed(other, one));
  }

  /** An appointment that keeps its id keeps its request. */
  private void moved(Encounter one) {
    String id = one.visit.appointmentId();
    String name = one.names();
    for (Draft draft : file.drafts) {
      for (Draft.Tie old : List.copyOf(draft.ties)) {
        if (id != null
            && one.owner == null
            && id.equals(old.time.appointmentId())
            && draft.vacancies() > 0
            && (name == null || draft.answersTo(name))) {
          tie(draft, one, requireNonNull(old.time.basis()));
        }
      }
    }
  }

  /** A request that is booked in full has room only for a time that it was offered in exchange. */
  private boolean hasRoom(Draft draft, Encounter one) {
    return one.status.ended()
        || draft.vacancies() > 0
        || (one.isNew(tonight)
            && one.status.live()
            && offerOf(draft, one).isPresent()
            && draft.live().stream().anyMatch(tie -> older(tie, one)));
  }

  private static boolean older(Draft.Tie tie, Encounter one) {
    return tie.stands() && tie.time.firstSeen().isBefore(one.firstSeen);
  }

  /**
   * A request can do without a further booking if its old one stands, or if one that was lost as
   * soon as it was made explains its leaving. One that waits for a lost booking gives way to a
   * listed request that was offered the time more lately.
   */
  private boolean hasFirstCall(Draft draft, Encounter one) {
    long lostAtOnce =
        draft.lost().stream()
            .filter(tie -> tie.stands() && tie.time.firstSeen().equals(tonight.today()))
            .count();
    return !draft.listed
        && draft.vacancies() > lostAtOnce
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
        && !spent(one, draft)
        && Fit.sameKind(draft, one);
  }

  /** The latest offers are taken first. */
  private void byOffer(BiPredicate<Draft, Encounter> among) {
    List<Draft> offered =
        file.drafts.stream()
            .filter(draft -> !(draft.offered.isEmpty() && draft.contacts.isEmpty()))
            .toList();
    List<Encounter> open =
        file.encounters.stream()
            .filter(
                one ->
                    !offered.isEmpty()
                        && (one.owner == null
                            ? one.isNew(tonight)
                            : one.loose() && !tonight.listClears()))
            .sorted(
                Comparator.comparing(
                        (Encounter one) ->
                            offered.stream()
                                .filter(draft -> among.test(draft, one))
                                .map(draft -> lastOffered(draft, one))
                                .max(Comparator.naturalOrder())
                                .orElse(LocalDate.MIN))
                    .reversed())
            .toList();
    for (Encounter one : open) {
      offered.stream()
          .filter(draft -> mayHaveTakenUp(draft, one) && among.test(draft, one))
          .min(
              Comparator.comparing((Draft draft) -> !hasFirstCall(draft, one))
                  .thenComparing(draft -> lastOffered(draft, one), Comparator.reverseOrder()))
          .ifPresent(draft -> takeUp(draft, one));
    }
  }

  /** Where booked requests leave the list, one that is on it has no proposed time still booked. */
  private boolean believable(Draft draft, Encounter one, RequestTime.Basis basis) {
    return basis != RequestTime.Basis.PROPOSAL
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
      tie(draft, one, offerOf(draft, one).orElseThrow());
    }
  }

  private static LocalDate lastOffered(Draft draft, Encounter one) {
    return draft.offered.stream()
        .filter(time -> time.at(one.visit.startsAt()))
        .map(RequestTime::marked)
        .max(Comparator.naturalOrder())
        .orElse(LocalDate.MIN);
  }

  private Optional<RequestTime.Basis> offerOf(Draft draft, Encounter one) {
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
                    contact.result() == Contact.Result.ACCEPTED
                        && contact.offered() != null
                        && contact.offered().toEpochSecond() == start
                        && (contact.practitionerId() == null
                            ? Fit.inTeam(draft, one, tonight)
                            : one.with(contact.practitionerId())));
    return Optional.ofNullable(
        accepted ? RequestTime.Basis.ACCEPTED_OFFER : proposed ? RequestTime.Basis.PROPOSAL : null);
  }

  /** Makes the appointment one of the request's, in the place of a lost or an older one. */
  void tie(Draft draft, Encounter one, RequestTime.Basis basis) {
    Draft owner = one.owner;
    if (owner != null) {
      owner.ties.removeIf(tie -> tie.encounter == one);
    }
    boolean telling =
        basis.certain()
            && draft.wasListed()
            && draft.single()
            && draft.ties.stream().noneMatch(Draft.Tie::stands)
            && one.stands();
    RequestTime time =
        file.brought(
            new RequestTime(
                one.status == RequestTime.Status.LOST ? RequestTime.Status.BOOKED : one.status,
                basis,
                one.visit.appointmentId(),
                one.visit.practitionerId(),
                one.start(tonight),
                one.visit.minutes(),
                one.firstSeen,
                null,
                false,
                telling ? draft.listed : null),
            one,
            draft);
    if (time.status() == RequestTime.Status.LOST && draft.vacancies() == 0) {
      time = time.replaced(true);
    } else if (time.status().live() || draft.vacancies() > 0) {
      replacedBy(one, draft)
          .filter(old -> one.status.live() || madeSince(one, old, draft))
          .ifPresent(old -> old.time = old.time.replaced(true));
    }
    draft
        .inOrder(old -> old.time.status().ended())
        .forEach(old -> old.time = old.time.replaced(true));
    draft.upset |= !time.status().live();
    draft.ties.add(new Draft.Tie(time, one));
    one.owner = draft;
  }

  /**
   * Whether a booking that has fallen through had replaced a lost one. In a course it may have been
   * for another visit, unless the loss came first.
   */
  private static boolean madeSince(Encounter one, Draft.Tie old, Draft draft) {
    LocalDate made = one.visit.bookedOn();
    LocalDate since = draft.single() ? old.time.firstSeen() : old.time.marked();
    return old.time.firstSeen().isBefore(one.firstSeen)
        && (one.stands() || (made != null && !made.isBefore(since)));
  }

  /**
   * A course may lack other visits too, so a loss that the desk had not heard of is filled last.
   */
  private static Optional<Draft.Tie> replacedBy(Encounter one, Draft draft) {
    if (draft.vacancies() == 0) {
      return draft.live().stream().filter(tie -> older(tie, one)).findFirst();
    }
    List<Draft.Tie> lost = draft.lost();
    return lost.stream()
        .filter(
            tie -> draft.vacancies() <= lost.size() || tie.time.marked().isBefore(one.firstSeen))
        .min(Comparator.comparing(tie -> tie.time.marked()));
  }
}
