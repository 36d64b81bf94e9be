package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Ties the bookings that name a request, and those that were moved and kept their own id. */
final class IdTies {
  private final PatientFile file;
  private final Ties ties;
  private final OfferTies offers;
  private final Tonight tonight;

  IdTies(PatientFile file, Ties ties, OfferTies offers) {
    this.file = file;
    this.ties = ties;
    this.offers = offers;
    tonight = file.tonight;
  }

  void forAll() {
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
                      !(draft.fromList && Fit.predates(one.date(), one, draft))
                          && !Fit.spent(draft, one, tonight))
              .filter(
                  draft ->
                      offers.hasRoom(draft, one)
                          || (one.status == RequestTime.Status.LOST && fresh.contains(draft)))
              .min(
                  Comparator.comparing((Draft draft) -> offers.offerOf(draft, one).isEmpty())
                      .thenComparing(draft -> !draft.id().equals(one.visit.appointmentId()))
                      .thenComparing(draft -> !draft.id().equals(one.names()))
                      .thenComparing(draft -> draft.listed));
      named
          .filter(draft -> sure(draft, one))
          .ifPresent(draft -> ties.tie(draft, one, RequestTime.Basis.REQUEST_ID));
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
        || offers.offerOf(draft, one).isPresent()
        || file.drafts.stream()
            .noneMatch(
                other ->
                    other != draft && other.listed && other.vacancies() > 0 && isNamed(other, one));
  }

  /** An appointment that keeps its id keeps its request. */
  private void moved(Encounter one) {
    String name = one.names();
    for (Draft draft : file.drafts) {
      for (Draft.Tie old : List.copyOf(draft.ties)) {
        if (one.owner == null
            && old.time.hasId(one.visit.appointmentId())
            && draft.vacancies() > 0
            && (name == null || draft.answersTo(name))) {
          ties.tie(draft, one, requireNonNull(old.time.basis()));
        }
      }
    }
  }
}
