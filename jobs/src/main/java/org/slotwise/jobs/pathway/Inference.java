package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.Matching;
import org.slotwise.internal.model.FollowOn;

/**
 * Ties the bookings that neither name a request nor took up an offer. A request that has left the
 * list takes any booking that could be its own. One that still asks is answered only if no other
 * reading of the bookings leaves it waiting.
 */
final class Inference {
  /** Past either, the id is a placeholder that many people share, and nothing is inferred. */
  private static final int MOST_REQUESTS = 50;

  private static final int MOST_BOOKINGS = 300;

  private final PatientFile file;
  private final Ties ties;
  private final Tonight tonight;

  Inference(PatientFile file, Ties ties) {
    this.file = file;
    this.ties = ties;
    tonight = file.tonight;
  }

  void forThoseThatLeft(Predicate<Encounter> among) {
    List<Draft> left =
        file.drafts.stream()
            .filter(draft -> !draft.listed && draft.successor == null && draft.vacancies() > 0)
            .toList();
    if (left.isEmpty() || left.size() > MOST_REQUESTS) {
      return;
    }
    List<Draft> inOrder = left.stream().sorted(strongestFirst()).toList();
    BiPredicate<Draft, Encounter> likely =
        (draft, one) ->
            among.test(one)
                && one.isNew(tonight)
                && Fit.afterLeaving(draft, one, tonight) == Fit.LIKELY
                && inOrder(draft, one);
    List<Draft> lately =
        inOrder.stream()
            .filter(draft -> (draft.wasListed() || draft.upset) && unbooked(draft) > 0)
            .toList();
    seat(lately, Inference::unbooked, likely);
    seat(
        lately,
        Inference::unbooked,
        (draft, one) ->
            among.test(one)
                && one.isNew(tonight)
                && Fit.afterLeaving(draft, one, tonight) != Fit.NO);
    // A lost booking's request may have left the list, or been rebooked before any night listed it.
    seat(
        inOrder.stream()
            .filter(
                draft ->
                    draft.wasListed()
                        ? draft.lost().stream()
                            .allMatch(tie -> tie.time.marked().isBefore(tonight.today()))
                        : draft.upset && draft.lost().stream().allMatch(this::calledOff))
            .toList(),
        Draft::missing,
        likely);

    // The desk may have settled a doubt, by taking the booked request off the list.
    seat(
        lately,
        Inference::unbooked,
        (draft, one) ->
            draft.wasListed()
                && requireNonNull(draft.before).doubt() != null
                && !tonight.listClears()
                && Fit.afterLeaving(draft, one, tonight) == Fit.LIKELY);
    seat(
        inOrder.stream()
            .filter(draft -> !lately.contains(draft) && draft.lost().isEmpty())
            .toList(),
        Inference::unbooked,
        (draft, one) -> likely.test(draft, one) && inTime(draft, one));
  }

  /** A request's booking may have come and gone since the last night. */
  void forThoseThatLeftInVain() {
    for (Draft draft : file.drafts) {
      if (!draft.listed && draft.wasListed() && draft.live().isEmpty() && draft.lost().isEmpty()) {
        file.encounters.stream()
            .filter(
                one ->
                    one.owner == null
                        && one.status.ended()
                        && madeLately(one)
                        && Fit.afterLeaving(draft, one, tonight) == Fit.LIKELY)
            .reduce((first, last) -> last)
            .ifPresent(one -> ties.tie(draft, one, RequestTime.Basis.INFERENCE));
      }
    }
  }

  private boolean calledOff(Draft.Tie lost) {
    return lost.time.firstSeen().isBefore(tonight.today())
        && (lost.encounter == null || lost.encounter.status == RequestTime.Status.CANCELLED);
  }

  private boolean madeLately(Encounter one) {
    LocalDate made = one.visit.bookedOn();
    return made != null && tonight.lastNight() != null && !made.isBefore(tonight.lastNight());
  }

  private Comparator<Draft> strongestFirst() {
    return Comparator.comparingInt(file::depth)
        .thenComparing(draft -> !draft.request().urgent())
        .thenComparing(draft -> requireNonNullElse(draft.terms.deadline(), LocalDate.MAX))
        .thenComparing(Draft::request, Request.LONGEST_WAIT_FIRST);
  }

  /** The visits may be exported before the list is, so that a booking shows a night late. */
  private boolean inTime(Draft draft, Encounter one) {
    LocalDate left = requireNonNull(draft.before).leftOn();
    LocalDate made = Fit.made(one, tonight);
    return !draft.ties.isEmpty() || (left != null && made != null && !made.isAfter(left));
  }

  /** Its visits that have no booking, not even a lost one. */
  private static int unbooked(Draft draft) {
    return draft.vacancies() - draft.lost().size();
  }

  private void seat(
      List<Draft> drafts, ToIntFunction<Draft> wanted, BiPredicate<Draft, Encounter> fits) {
    List<Encounter> seats = loose(drafts, fits);
    Map<Encounter, Draft> seated = matched(drafts, seats, fits, wanted);
    Set<Encounter> guessed =
        seated.keySet().stream()
            .filter(
                one ->
                    drafts.stream()
                        .anyMatch(
                            other ->
                                wanted.applyAsInt(other) > 0
                                    && differ(other, requireNonNull(seated.get(one)))
                                    && fits.test(other, one)))
            .collect(Collectors.toSet());
    seated.forEach(
        (one, draft) ->
            ties.tie(
                draft,
                one,
                guessed.contains(one) ? RequestTime.Basis.GUESS : RequestTime.Basis.INFERENCE));
  }

  /** Whether it matters which of two has a booking, and no link between them says. */
  private boolean differ(Draft one, Draft other) {
    return file.depth(one) == file.depth(other)
        && (one.request().urgent() != other.request().urgent()
            || !Objects.equals(one.terms.deadline(), other.terms.deadline()));
  }

  /** Each round may date the visit that another follows. */
  void forThoseThatAsk() {
    if (file.encounters.stream().noneMatch(one -> one.loose() && one.isNew(tonight))) {
      // What was in doubt on an earlier night is in doubt still.
      return;
    }
    for (int round = 0; round <= FollowOn.MOST_LINKS; round++) {
      List<Draft> asking =
          file.drafts.stream().filter(draft -> !draft.duplicate && room(draft) > 0).toList();
      if (asking.isEmpty()
          || asking.size() > MOST_REQUESTS
          || !answer(asking.stream().sorted(strongestFirst()).toList())) {
        return;
      }
    }
  }

  /** Where booked requests leave the list, one that is on it still lacks a visit. */
  private int room(Draft draft) {
    if (draft.listed) {
      return draft.vacancies() - (tonight.listClears() ? 1 : 0);
    }
    return draft.missing();
  }

  private boolean answer(List<Draft> asking) {
    BiPredicate<Draft, Encounter> possible =
        (draft, one) -> Fit.whileAsking(draft, one, tonight) != Fit.NO && inOrder(draft, one);
    BiPredicate<Draft, Encounter> likely =
        (draft, one) -> Fit.whileAsking(draft, one, tonight) == Fit.LIKELY && inOrder(draft, one);
    List<Encounter> seats = loose(asking, likely);
    int all = matched(asking, seats, possible, this::room).size();
    Map<Draft, Integer> sure = new HashMap<>();
    for (Draft draft : seats.isEmpty() ? List.<Draft>of() : asking) {
      sure.put(
          draft,
          all - matched(asking, seats, possible, other -> other == draft ? 0 : room(other)).size());
    }
    Map<Encounter, Draft> seated =
        matched(asking, seats, likely, draft -> sure.getOrDefault(draft, 0));
    seated.forEach((one, draft) -> ties.tie(draft, one, RequestTime.Basis.INFERENCE));
    return !seated.isEmpty();
  }

  /** A visit cannot be one that follows another which is later, or which still has no time. */
  private boolean inOrder(Draft draft, Encounter one) {
    FollowOn.After after = draft.terms.after();
    Draft earlier = after == null ? null : file.earlier(draft).orElse(null);
    if (earlier == null) {
      return true;
    }
    return earlier.inOrder(tie -> !tie.time.status().ended()).stream()
        .findFirst()
        .map(tie -> one.date().isAfter(tie.date()))
        .orElse(!earlier.listed);
  }

  private List<Encounter> loose(List<Draft> drafts, BiPredicate<Draft, Encounter> fits) {
    List<Encounter> seats =
        file.encounters.stream()
            .filter(
                one ->
                    one.loose()
                        && drafts.stream()
                            .anyMatch(
                                draft ->
                                    draft != one.owner
                                        && draft.vacancies() > 0
                                        && fits.test(draft, one)))
            .toList();
    return seats.size() > MOST_BOOKINGS ? List.of() : seats;
  }

  /** As many seats as can be filled, in order of time. An earlier draft gets an earlier seat. */
  private static Map<Encounter, Draft> matched(
      List<Draft> drafts,
      List<Encounter> seats,
      BiPredicate<Draft, Encounter> fits,
      ToIntFunction<Draft> wanted) {
    Map<String, Draft> byId = new HashMap<>();
    Map<String, BitSet> suits = new HashMap<>();
    Matching matching =
        new Matching(
            seats.size(), (request, seat) -> requireNonNull(suits.get(request.id())).get(seat));
    for (Draft draft : drafts) {
      BitSet own = new BitSet();
      IntStream.range(0, seats.size())
          .filter(s -> seats.get(s).owner != draft && fits.test(draft, seats.get(s)))
          .forEach(own::set);
      byId.put(draft.id(), draft);
      suits.put(draft.id(), own);
      for (int visit = wanted.applyAsInt(draft); visit > 0; visit--) {
        matching.add(draft.request());
      }
    }
    Map<Encounter, Draft> seated = new LinkedHashMap<>();
    for (int s = 0; s < seats.size(); s++) {
      Request holder = matching.holderOf(s);
      if (holder != null) {
        seated.put(seats.get(s), requireNonNull(byId.get(holder.id())));
      }
    }
    return seated;
  }

  /** Says of each request what could not be settled. */
  void doubts() {
    for (Draft draft : file.drafts) {
      if (!draft.duplicate) {
        draft.doubt = doubt(draft);
      }
    }
  }

  private @Nullable Doubt doubt(Draft draft) {
    if (draft.leftUnexplained(tonight.today())
        && draft.live().isEmpty()
        && draft.lost().isEmpty()
        && mightAnswer(draft).stream().anyMatch(Encounter::stands)) {
      return Doubt.LEFT_IN_DOUBT;
    }
    if (draft.missing() == 0) {
      if (draft.ties.stream()
          .anyMatch(tie -> tie.time.replaced() && tie.time.status() == RequestTime.Status.BOOKED)) {
        return Doubt.BOOKED_TWICE;
      }
      return draft.live().stream()
              .anyMatch(tie -> tie.stands() && tie.time.basis() == RequestTime.Basis.GUESS)
          ? Doubt.GUESSED
          : null;
    }
    List<Encounter> might = mightAnswer(draft);
    if (might.stream().anyMatch(Encounter::stands)) {
      return Doubt.MAY_BE_BOOKED;
    }
    boolean unrecorded =
        draft.single()
            && draft.ties.stream()
                .anyMatch(tie -> tie.time.status() == RequestTime.Status.UNRECORDED);
    if (unrecorded || !might.isEmpty()) {
      return Doubt.MAY_BE_SEEN;
    }
    return draft.listed
            && file.encounters.stream()
                .anyMatch(
                    one ->
                        one.stands()
                            && one.names() != null
                            && one.owner != null
                            && !one.owner.fromList
                            && Fit.butForItsName(draft, one, tonight))
        ? Doubt.NAMES_ANOTHER
        : null;
  }

  private List<Encounter> mightAnswer(Draft draft) {
    return file.encounters.stream()
        .filter(
            one ->
                one.owner != draft
                    && one.status.live()
                    && one.loose()
                    && Fit.whileAsking(draft, one, tonight) != Fit.NO)
        .limit(MOST_BOOKINGS)
        .toList();
  }
}
