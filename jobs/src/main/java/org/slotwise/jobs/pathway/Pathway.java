package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;

/**
 * One patient's night: the records to store, and what to ask of the plan.
 *
 * @param records those that are open, and those that closed lately or still explain another
 * @param bookings each row of a booking to which its request adds something, with that added
 */
public record Pathway(
    List<OpenRequest> records,
    List<Ask> asks,
    List<Displaced> displaced,
    List<Sibling> siblings,
    Map<Visit, Visit> bookings) {
  private static final Pathway NONE =
      new Pathway(List.of(), List.of(), List.of(), List.of(), Map.of());

  /**
   * A closed request is kept this long, in case the desk rebooks it or lists a visit to follow it.
   */
  static final int DAYS_KEPT = 28;

  /** The desk may work from a sheet that is some nights old. */
  private static final int OLD_OFFERS = 5;

  /**
   * Follows one patient's requests.
   *
   * @param rows each a {@link Visit}, a {@link Waiting} or a {@link Recalled}
   */
  public static Pathway of(List<Serializable> rows, Tonight tonight) {
    if (rows.stream().allMatch(row -> row instanceof Visit visit && !visit.booking())) {
      return NONE;
    }
    PatientFile tied = tied(rows, tonight);
    Map<Visit, Visit> bookings = completed(tied);
    // A booking may turn out to be lost only once its request has said what it uses.
    boolean lost =
        bookings.entrySet().stream()
            .anyMatch(
                row ->
                    tonight.closures().displacing(row.getValue()).isPresent()
                        && tonight.closures().displacing(row.getKey()).isEmpty());
    PatientFile file =
        lost
            ? tied(
                rows.stream()
                    .map(
                        row ->
                            row instanceof Visit visit ? bookings.getOrDefault(visit, visit) : row)
                    .toList(),
                tonight)
            : tied;
    Successors.link(file);
    Successors.space(file);
    Asks asks = new Asks(file);
    List<Ask> asked = new ArrayList<>();
    List<Displaced> displaced = new ArrayList<>();
    for (Draft draft : file.drafts) {
      Optional<Ask> ask = asks.of(draft);
      ask.ifPresent(asked::add);
      for (Draft.Tie tie :
          draft.inOrder(one -> one.stands() && one.time.status() == RequestTime.Status.LOST)) {
        boolean replaced = tie.time.replaced() || draft.missing() == 0;
        for (Visit row : requireNonNull(tie.encounter).rows) {
          tonight
              .closures()
              .displacing(row)
              .ifPresent(
                  reason ->
                      displaced.add(
                          new Displaced(
                              row,
                              reason,
                              requireNonNullElse(row.appointmentId(), tonight.nameless(row)),
                              (ask.isPresent() || replaced) && !file.died ? draft.id() : null,
                              asks.replaced(draft).indexOf(tie),
                              tie.time.marked(),
                              replaced)));
        }
      }
    }
    return new Pathway(records(file), asked, displaced, Sibling.of(file), bookings);
  }

  private static PatientFile tied(List<Serializable> rows, Tonight tonight) {
    PatientFile file = new PatientFile(rows, tonight);
    new Ties(file).all();
    return file;
  }

  /** The booking system seldom repeats that a visit needs an interpreter, or is a first one. */
  private static Map<Visit, Visit> completed(PatientFile file) {
    Map<Visit, Visit> completed = new HashMap<>();
    for (Encounter one : file.encounters) {
      Draft owner = one.owner;
      for (Visit row :
          owner == null || one.visit.date().isBefore(file.tonight.today())
              ? List.<Visit>of()
              : one.rows) {
        Visit whole =
            row.answering(
                requireNonNull(owner).request(), owner.terms.needs().stipulations().resources());
        if (!whole.equals(row)) {
          completed.put(row, whole);
        }
      }
    }
    return completed;
  }

  /** What one patient's bookings show of it. Their past visits are not needed. */
  static ListHabit habit(List<Serializable> rows, Tonight tonight) {
    if (rows.stream()
        .noneMatch(
            row ->
                row instanceof Visit
                    || (row instanceof Recalled one
                        && one.what() instanceof RequestTime time
                        && time.stayedListed() != null))) {
      return ListHabit.UNKNOWN;
    }
    PatientFile file = new PatientFile(rows, tonight);
    new Ties(file).certain();
    return file.drafts.stream()
        .flatMap(draft -> draft.ties.stream())
        .map(tie -> tie.time.stayedListed())
        .filter(Objects::nonNull)
        .map(stayed -> stayed ? new ListHabit(0, 1) : new ListHabit(1, 0))
        .reduce(ListHabit.UNKNOWN, ListHabit::plus);
  }

  private static List<OpenRequest> records(PatientFile file) {
    Map<Draft, OpenRequest> all = new LinkedHashMap<>();
    file.drafts.forEach(draft -> all.put(draft, record(draft, file)));
    Set<String> needed = new HashSet<>();
    LocalDate longestWait = LocalDate.MAX;
    for (Draft draft : file.drafts) {
      if (draft.listed || requireNonNull(all.get(draft)).state().open()) {
        needed.add(draft.id());
        file.earlier(draft).ifPresent(one -> needed.add(one.id()));
        Stream.ofNullable(draft.after()).forEach(after -> needed.add(after.request()));
      }
      if (draft.listed && draft.request().requestedOn().isBefore(longestWait)) {
        longestWait = draft.request().requestedOn();
      }
    }
    LocalDate since = longestWait;
    LocalDate today = file.tonight.today();
    // A visit that is known to be one request's must not come to look like another's.
    return all.values().stream()
        .filter(
            one ->
                needed.contains(one.id())
                    || (one.successor() != null && needed.contains(one.successor()))
                    || (one.fromList()
                        && one.visits().stream().anyMatch(visit -> visit.date().isAfter(since)))
                    || ((one.fromList()
                            || one.terms().deadline() != null
                            || one.terms().request().urgent()
                            || today.equals(one.closedOn()))
                        && !requireNonNull(one.closedOn()).plusDays(DAYS_KEPT).isBefore(today)))
        .toList();
  }

  private static OpenRequest record(Draft draft, PatientFile file) {
    LocalDate today = file.tonight.today();
    OpenRequest before = draft.before;
    OpenRequest.State state = state(draft, file);
    boolean stillClosed = before != null && before.state() == state && before.closedOn() != null;
    return new OpenRequest(
        draft.terms,
        state,
        draft.fromList,
        draft.listed,
        before == null ? today : before.firstSeen(),
        draft.returnedOn(today),
        draft.leftOn(today),
        state.open() ? null : stillClosed ? requireNonNull(before).closedOn() : today,
        draft.spacing,
        draft.successor,
        state.open() || draft.doubt == Doubt.LEFT_IN_DOUBT ? draft.doubt : null,
        times(draft, today));
  }

  private static OpenRequest.State state(Draft draft, PatientFile file) {
    if (file.died) {
      return OpenRequest.State.DECEASED;
    }
    if (draft.duplicate) {
      return OpenRequest.State.DUPLICATE;
    }
    if (draft.missing() > 0) {
      return OpenRequest.State.WAITING;
    }
    if (draft.live().isEmpty()) {
      boolean fellThrough =
          draft.upset
              || (draft.before != null && draft.before.state() == OpenRequest.State.DROPPED);
      return fellThrough && draft.successor == null
          ? OpenRequest.State.DROPPED
          : OpenRequest.State.WITHDRAWN;
    }
    boolean toCome =
        draft.live().stream()
            .anyMatch(
                tie ->
                    tie.time.status() != RequestTime.Status.ATTENDED
                        && !tie.date().plusDays(DAYS_KEPT).isBefore(file.tonight.today()));
    return toCome ? OpenRequest.State.BOOKED : OpenRequest.State.SEEN;
  }

  /** An offer is kept until it has passed, or the desk has booked the request since it was made. */
  private static List<RequestTime> times(Draft draft, LocalDate today) {
    boolean justBooked =
        draft.missing() == 0
            && draft.live().stream().anyMatch(tie -> tie.time.firstSeen().equals(today));
    Stream<RequestTime> offered =
        draft.offered.stream()
            .filter(
                one ->
                    !justBooked
                        && !one.date().isBefore(today)
                        && draft.ties.stream()
                            .noneMatch(tie -> tie.time.start().isEqual(one.start())))
            .sorted(
                Comparator.comparing(RequestTime::marked)
                    .reversed()
                    .thenComparing(RequestTime.IN_ORDER))
            .limit((long) draft.course().visits() + OLD_OFFERS);
    return Stream.concat(offered, draft.ties.stream().map(tie -> tie.time))
        .sorted(RequestTime.IN_ORDER)
        .toList();
  }
}
