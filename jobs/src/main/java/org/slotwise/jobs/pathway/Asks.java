package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.config.PlannerSettings;
import org.slotwise.jobs.ingest.Contacted;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Waiting;

/** Says what each of one patient's requests needs of tonight's plan. */
final class Asks {
  /** A lost booking may have been timed by a clinician, so its replacement comes little sooner. */
  private static final int DAYS_SOONER = 14;

  /** The days for a request's visits, and how many visits those are. */
  private record Terms(
      FollowOn.@Nullable Window window, @Nullable LocalDate by, Needs.Course course) {
    Fallback with(@Nullable String practitioner, @Nullable LocalDate lateAfter) {
      return new Fallback(practitioner, lateAfter, window, by, course);
    }
  }

  private final PatientFile file;
  private final Tonight tonight;
  private final PlannerSettings planner;
  private final Chains chains;
  private final Avoided avoided;

  Asks(PatientFile file) {
    this.file = file;
    tonight = file.tonight;
    planner = tonight.settings().planner();
    chains = new Chains(file);
    avoided = new Avoided(file);
  }

  /** Empty for a request that is off the list and needs nothing. */
  Optional<Ask> of(Draft draft) {
    if (draft.unreadable || !file.identified()) {
      return Optional.empty();
    }
    if (file.died || draft.duplicate) {
      return aside(draft, file.died ? SetAside.DECEASED : SetAside.DUPLICATE_REQUEST);
    }
    Offers offers = avoided.offers(draft, chains.linked(draft));
    if (chains.mayMove(draft)) {
      return planned(draft, Rebooking.Cause.ORDER, offers);
    }
    if (draft.missing() > 0) {
      return planned(draft, draft.lost().isEmpty() ? null : Rebooking.Cause.CLOSURE, offers);
    }
    if (late(draft) && !offers.needsReview()) {
      return planned(draft, Rebooking.Cause.SOONER, offers);
    }
    return aside(
        draft,
        draft.live().stream().allMatch(tie -> tie.time.status() == RequestTime.Status.ATTENDED)
            ? SetAside.ALREADY_SEEN
            : SetAside.ALREADY_BOOKED);
  }

  private boolean late(Draft draft) {
    LocalDate deadline = draft.terms.deadline();
    return planner.due().offerSooner()
        && deadline != null
        && draft.single()
        && draft.live().stream()
            .anyMatch(
                tie ->
                    tie.encounter != null
                        && tie.stands()
                        && !tie.encounter.visit.particulars().doNotContact()
                        && tie.date().isAfter(deadline)
                        && tie.date().isAfter(planner.from()));
  }

  /** The bookings that its proposals would replace, in order. */
  List<Draft.Tie> replaced(Draft draft) {
    boolean all = draft.missing() == 0 || chains.mayMove(draft);
    return draft.inOrder(
        tie ->
            !tie.time.replaced()
                && (tie.time.status() == RequestTime.Status.LOST || (all && tie.stands())));
  }

  private Optional<Ask> aside(Draft draft, SetAside reason) {
    return draft.listed
        ? Optional.of(
            new Ask(
                as(draft, draft.terms.practitionerId(), draft.request(), draft.terms.needs(), null),
                Links.NONE,
                Footing.of(draft, reason, null, List.of(), tonight.today())))
        : Optional.empty();
  }

  private Optional<Ask> planned(Draft draft, Rebooking.@Nullable Cause cause, Offers offers) {
    List<Draft.Tie> replaced = cause == null ? List.of() : replaced(draft);
    boolean whole = cause == Rebooking.Cause.ORDER || cause == Rebooking.Cause.SOONER;
    List<Draft.Tie> kept = whole ? List.of() : draft.live();
    int visits =
        whole && !draft.listed
            ? replaced.size()
            : whole ? draft.course().visits() : draft.missing();
    List<Terms> terms =
        cause == Rebooking.Cause.SOONER
            ? List.of(
                new Terms(
                    chains.settled(draft), replaced.get(0).date().minusDays(1), draft.course()))
            : kept.isEmpty() ? fromTheStart(draft, visits) : rest(draft, kept, visits);
    String practitioner = practitioner(draft, kept, replaced);
    if (practitioner == null && draft.terms.pool() == null) {
      return Optional.empty();
    }
    List<Fallback> steps = steps(draft, practitioner, terms, cause != null, !kept.isEmpty());
    Fallback first = steps.get(0);

    Needs own = draft.terms.needs();
    int minutes =
        own.minutes() > 0 || replaced.isEmpty() ? own.minutes() : replaced.get(0).time.minutes();
    Needs needs =
        own.taking(minutes, first.course())
            .with(
                own.stipulations()
                    .alsoUsing(
                        replaced.stream()
                            .flatMap(tie -> Stream.ofNullable(tie.encounter))
                            .flatMap(one -> one.visit.uses().stream())
                            .toList()))
            .after(offers)
            .doubting(draft.doubt == null ? null : draft.doubt.sentence());
    if (cause != null) {
      needs =
          needs.again(
              new Rebooking(
                  cause,
                  replaced.stream()
                      .map(tie -> new Rebooking.Old(tie.time.appointmentId(), tie.time.start()))
                      .toList()));
    }
    FollowOn.After after = kept.isEmpty() ? chains.planned(draft) : null;
    Clashes.Stay stay = chains.stay(draft);
    FollowOn followOn =
        first.window() != null
            ? first.window()
            : after == null
                ? FollowOn.Unset.FOLLOWS_NOTHING
                : stay != null && stay.safe()
                    ? FollowOn.Unset.STANDS_AS_BOOKED
                    : FollowOn.Unset.EARLIER_VISIT_UNDATED;
    Request request = request(draft, cause, kept);
    return Optional.of(
        new Ask(
            as(draft, first.practitionerId(), request, needs, after),
            Links.NONE.following(followOn).endingBy(first.by()),
            Footing.of(
                draft,
                cause == null && kept.isEmpty() ? unready(draft) : null,
                stay,
                steps.subList(1, steps.size()),
                tonight.today())));
  }

  /** Why a request that has never had a time cannot be given one tonight. */
  private @Nullable SetAside unready(Draft draft) {
    if (chains.orphaned(draft)) {
      return SetAside.EARLIER_VISIT_NOT_FOUND;
    }
    LocalDate earliest = draft.request().earliestDate();
    return draft.terms.stated().dueDate() != null
            && earliest != null
            && earliest.isAfter(planner.until())
        ? SetAside.NOT_YET_DUE
        : null;
  }

  private Request request(Draft draft, Rebooking.@Nullable Cause cause, List<Draft.Tie> kept) {
    Request request = draft.request();
    LocalDate notBefore = chains.notBefore(draft);
    if (notBefore != null) {
      request = RequestCopy.notBefore(request, notBefore);
    }
    if (cause != Rebooking.Cause.CLOSURE) {
      return request;
    }
    LocalDate lost = draft.lost().get(0).date();
    if (!kept.isEmpty() && kept.get(0).date().isAfter(lost)) {
      return RequestCopy.notBefore(
          request, kept.get(0).date().minusDays((long) draft.missing() * draft.course().mostGap()));
    }
    LocalDate deadline = requireNonNullElse(draft.terms.deadline(), LocalDate.MAX);
    if (chains.orphaned(draft)) {
      return RequestCopy.notBefore(request, lost);
    }
    boolean undatedReview =
        !draft.listed
            && draft.single()
            && !request.firstVisit()
            && draft.request().earliestDate() == null
            && !chains.linked(draft);
    boolean mayBeTimed =
        (!draft.fromList || undatedReview) && !request.urgent() && !deadline.isBefore(lost);
    return mayBeTimed ? RequestCopy.notBefore(request, lost.minusDays(DAYS_SOONER)) : request;
  }

  /** Null for anyone in the pool. A course that has begun stays with its practitioner. */
  private @Nullable String practitioner(
      Draft draft, List<Draft.Tie> kept, List<Draft.Tie> replaced) {
    Waiting terms = draft.terms;
    if (terms.practitionerId() != null) {
      return terms.practitionerId();
    }
    if (terms.pool() == null) {
      return replaced.isEmpty() ? null : replaced.get(0).time.practitionerId();
    }
    String last = kept.isEmpty() ? null : kept.get(kept.size() - 1).time.practitionerId();
    return tonight.poolsOf(last).contains(requireNonNull(tonight.poolOf(terms))) ? last : null;
  }

  /** First so that later bookings can stand, and failing that so that they must move. */
  private List<Terms> fromTheStart(Draft draft, int visits) {
    Needs.Course course = part(draft, visits, 0);
    LocalDate by = chains.by(draft);
    FollowOn.Window window = chains.settled(draft);
    Terms first = new Terms(window, by, course);
    boolean lastChance =
        by != null && !by.minusDays((visits - 1L) * course.leastGap()).isAfter(planner.until());
    return lastChance ? List.of(first, new Terms(window, null, course)) : List.of(first);
  }

  /**
   * Visits that were lost together go back between their neighbours if they can. Otherwise they
   * join the end of the course, which comes to the same as moving every later visit along.
   */
  private List<Terms> rest(Draft draft, List<Draft.Tie> kept, int visits) {
    Needs.Course whole = draft.course();
    List<Draft.Tie> lost = draft.lost();
    List<Terms> terms = new ArrayList<>();
    int before =
        lost.isEmpty()
            ? kept.size()
            : (int) kept.stream().filter(tie -> tie.date().isBefore(lost.get(0).date())).count();
    if (lost.size() == visits
        && before < kept.size()
        && kept.get(before).date().isAfter(lost.get(visits - 1).date())) {
      LocalDate next = kept.get(before).date();
      terms.add(
          new Terms(
              before == 0 ? opening(draft, lost.get(0).date()) : next(kept.get(before - 1), whole),
              next.minusDays(whole.leastGap()),
              part(draft, visits, before)));
      long reach =
          before == 0 ? (long) visits * whole.leastGap() : (long) whole.visits() * whole.mostGap();
      if (next.minusDays(reach).isAfter(planner.until())) {
        // The calendar is not laid out so far yet.
        return terms;
      }
    }
    FollowOn.Window window = next(kept.get(kept.size() - 1), whole);
    Needs.Course course = part(draft, visits, kept.size());
    LocalDate by = chains.by(draft);
    terms.add(new Terms(window, by, course));
    if (by != null || !lost.isEmpty()) {
      terms.add(new Terms(lost.isEmpty() ? window : window.openEnded(), null, course));
    }
    return terms;
  }

  /** A daily course's first visits go back on their own days, since sooner would leave a gap. */
  private FollowOn.@Nullable Window opening(Draft draft, LocalDate lost) {
    return draft.course().daily() ? new FollowOn.Window(lost, lost) : chains.settled(draft);
  }

  /** A course that has fallen behind resumes as soon as it can. */
  private FollowOn.Window next(Draft.Tie last, Needs.Course course) {
    FollowOn.Window window =
        FollowOn.Window.after(last.date(), course.leastGap(), course.mostGap());
    if (course.daily()) {
      window = new FollowOn.Window(window.first(), window.last(), window.first());
    }
    return window.last().isBefore(planner.from()) ? window.openEnded() : window;
  }

  private static Needs.Course part(Draft draft, int visits, int booked) {
    Needs.Course whole = draft.course();
    return draft.single() ? whole : whole.part(visits, booked);
  }

  /**
   * The terms in the order in which they are tried. A colleague may take a request that has had a
   * booking if it named the pool, or if its own practitioner cannot meet its date.
   */
  private List<Fallback> steps(
      Draft draft,
      @Nullable String practitioner,
      List<Terms> terms,
      boolean rebooking,
      boolean begun) {
    boolean pooled = rebooking && tonight.poolOf(practitioner) != null;
    List<Fallback> steps = new ArrayList<>();
    for (Terms one : terms) {
      steps.add(one.with(practitioner, null));
      if (pooled && draft.terms.practitionerId() == null) {
        steps.add(one.with(null, null));
      }
    }
    LocalDate limit =
        pooled && draft.terms.practitionerId() != null && !begun ? limit(draft) : null;
    if (limit != null) {
      boolean withColleague =
          draft.offered.stream()
              .anyMatch(
                  one ->
                      one.marked().equals(tonight.lastNight())
                          && !Objects.equals(one.practitionerId(), practitioner));
      if (withColleague) {
        steps.clear();
      }
      for (int t = 0; t < terms.size(); t++) {
        steps.add(terms.get(t).with(null, t == 0 ? limit : null));
      }
    }
    return steps.stream().distinct().toList();
  }

  /** The day by which its own practitioner must see it; null if a later night may still do that. */
  private @Nullable LocalDate limit(Draft draft) {
    LocalDate deadline = draft.terms.deadline();
    if (draft.request().urgent()) {
      return deadline != null ? deadline : replaced(draft).get(0).date();
    }
    return deadline != null && (!deadline.isAfter(planner.until()) || awayUntil(draft, deadline))
        ? deadline
        : null;
  }

  private boolean awayUntil(Draft draft, LocalDate deadline) {
    return planner
        .until()
        .plusDays(1)
        .datesUntil(deadline.plusDays(1))
        .allMatch(day -> tonight.closures().closesAllDay(draft.terms.practitionerId(), day));
  }

  private Waiting as(
      Draft draft,
      @Nullable String practitioner,
      Request request,
      Needs needs,
      FollowOn.@Nullable After after) {
    Waiting terms = draft.terms;
    return new Waiting(
        request,
        practitioner,
        terms.pool() != null || practitioner != null ? terms.pool() : tonight.poolOf(terms),
        traits(draft),
        needs,
        after,
        terms.stated());
  }

  /** No traits are stored, so one that has left the list takes its booking's. */
  private Traits traits(Draft draft) {
    return draft.listed
        ? draft.terms.traits()
        : draft.ties.stream()
            .map(tie -> tie.encounter)
            .filter(Objects::nonNull)
            .findFirst()
            .map(one -> Contacted.undone(one.visit.traits()))
            .orElse(draft.terms.traits());
  }
}
