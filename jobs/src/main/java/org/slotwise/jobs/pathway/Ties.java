package org.slotwise.jobs.pathway;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Ties one patient's bookings to their requests: by {@link IdTies}, else by {@link OfferTies}, and
 * only then by {@link Inference}.
 */
final class Ties {
  private final PatientFile file;
  private final Tonight tonight;
  private final OfferTies byOffer;
  private final IdTies byId;

  Ties(PatientFile file) {
    this.file = file;
    tonight = file.tonight;
    byOffer = new OfferTies(file, this);
    byId = new IdTies(file, this, byOffer);
  }

  /** The ties that need no inference. */
  void certain() {
    file.drafts.forEach(this::review);
    byId.forAll();
    byOffer.forAll();
  }

  /** A request that has left the list gets a booking before one that is still on it does. */
  void all() {
    file.drafts.forEach(this::review);
    byId.forAll();
    byOffer.forThoseWithFirstCall();
    Inference inference = new Inference(file, this);
    inference.forThoseThatLeft(
        one ->
            file.drafts.stream()
                .noneMatch(draft -> draft.listed && byOffer.offerOf(draft, one).isPresent()));
    inference.forThoseThatLeftInVain();
    inference.forThoseThatLeft(one -> true);
    byOffer.forAll();
    byOffer.forThoseThatLeftLate();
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
      if (another || (draft.listed && Fit.predates(tie.date(), tie.encounter, draft))) {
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
                      : tonight.listClears() && !tie.time.outweighsTheList())
          .max(Comparator.comparing(tie -> tie.time.firstSeen()))
          .ifPresent(
              tie -> {
                draft.untie(tie);
                if (!returned && tie.time.basis() == RequestTime.Basis.PROPOSAL) {
                  // The booking is the request's again if the request leaves the list.
                  draft.offered.add(tie.time.asOffer());
                }
              });
    }
    if (draft.vacancies() > draft.lost().size() && (draft.listed || draft.single())) {
      // The time that replaced a booking has fallen through itself.
      draft.inOrder(tie -> tie.time.replaced() && tie.stands()).stream()
          .findFirst()
          .ifPresent(tie -> tie.time = tie.time.replaced(false));
    }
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
                telling ? draft.listed || !one.isNew(tonight) : null),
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
      return draft.live().stream().filter(tie -> tie.standsFromBefore(one)).findFirst();
    }
    List<Draft.Tie> lost = draft.lost();
    return lost.stream()
        .filter(
            tie -> draft.vacancies() <= lost.size() || tie.time.marked().isBefore(one.firstSeen))
        .min(Comparator.comparing(tie -> tie.time.marked()));
  }
}
