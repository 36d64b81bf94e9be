package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;
import org.slotwise.jobs.ingest.Contact;
import org.slotwise.jobs.ingest.Waiting;

/** One request's record while tonight's bookings are tied to it. */
final class Draft {
  /** One of its bookings, and its row if the visits still have one. */
  static final class Tie {
    RequestTime time;
    final @Nullable Encounter encounter;

    Tie(RequestTime time, @Nullable Encounter encounter) {
      this.time = time;
      this.encounter = encounter;
    }

    boolean stands() {
      return encounter != null && encounter.stands();
    }

    boolean standsFromBefore(Encounter other) {
      return stands() && time.firstSeen().isBefore(other.firstSeen);
    }

    LocalDate date() {
      return time.date();
    }
  }

  /** Null for one that is new tonight. */
  final @Nullable OpenRequest before;

  final List<Tie> ties = new ArrayList<>();
  final List<RequestTime> offered = new ArrayList<>();
  final List<Contact> contacts = new ArrayList<>();
  Waiting terms;
  boolean fromList;
  boolean listed;
  boolean unreadable;
  boolean duplicate;

  /** Whether one of its bookings fell through since the last night. */
  boolean upset;

  FollowOn.@Nullable After spacing;
  @Nullable String successor;
  @Nullable Doubt doubt;

  Draft(OpenRequest before, Waiting terms) {
    this.before = before;
    this.terms = terms;
    fromList = before.fromList();
    spacing = before.spacing();
    successor = before.successor();
  }

  Draft(Waiting terms) {
    before = null;
    this.terms = terms;
  }

  /** Nobody is told that a visit is done on the strength of a booking that has no outcome. */
  static boolean counts(RequestTime time, boolean listed, int visits) {
    return time.status().live()
        && !time.replaced()
        && !(time.status() == RequestTime.Status.UNRECORDED && listed && visits == 1);
  }

  String id() {
    return terms.request().id();
  }

  Request request() {
    return terms.request();
  }

  Needs.Course course() {
    return terms.needs().course();
  }

  boolean single() {
    return course().visits() == 1;
  }

  boolean wasListed() {
    return before != null && before.listed();
  }

  /** The night on which it came back to the list; null if it never has. */
  @Nullable LocalDate returnedOn(LocalDate today) {
    if (before == null) {
      return null;
    }
    return listed && before.fromList() && !before.listed() ? today : before.returnedOn();
  }

  /** The first night that it was missing from the list; null if it is on it, or never was. */
  @Nullable LocalDate leftOn(LocalDate today) {
    return listed || before == null ? null : before.listed() ? today : before.leftOn();
  }

  /**
   * Whether it has just left the list, though it lacks a visit and has had no booking since the
   * last night.
   */
  boolean leftUnexplained(LocalDate today) {
    return !listed
        && wasListed()
        && vacancies() > 0
        && ties.stream().noneMatch(tie -> tie.time.firstSeen().equals(today));
  }

  /** The first night of its present stay on the list. */
  LocalDate listedSince(LocalDate today) {
    return requireNonNullElse(returnedOn(today), before == null ? today : before.firstSeen());
  }

  /** The FHIR export adds the visit's number, and the booking that it replaces, to the id. */
  boolean answersTo(String name) {
    if (name.equals(id()) || name.equals(terms.stated().basedOn())) {
      return true;
    }
    return name.startsWith(id() + "/")
        && name.substring(id().length())
            .matches((single() ? "" : "(/\\d+)?") + "(/" + OpenRequest.REPLACES + ".*)?");
  }

  /** Takes another id, and goes on answering to the old one. */
  void rename(String id) {
    Waiting.Stated stated = terms.stated();
    terms =
        terms
            .with(RequestCopy.named(request(), id, request().patientId()), terms.needs())
            .with(
                new Waiting.Stated(
                    requireNonNullElse(stated.basedOn(), id()),
                    stated.priority(),
                    stated.dueDate(),
                    stated.ownTarget(),
                    stated.died(),
                    stated.remarks()));
  }

  /** Its visits that are over or booked, in order. */
  List<Tie> live() {
    return inOrder(tie -> counts(tie.time, listed, course().visits()));
  }

  /** Its lost bookings for which no other time has been booked, in order. */
  List<Tie> lost() {
    return inOrder(tie -> tie.time.status() == RequestTime.Status.LOST && !tie.time.replaced());
  }

  List<Tie> inOrder(Predicate<Tie> wanted) {
    List<Tie> found = new ArrayList<>(ties);
    found.removeIf(wanted.negate());
    found.sort((one, other) -> RequestTime.IN_ORDER.compare(one.time, other.time));
    return found;
  }

  /** How many more bookings could be its own. */
  int vacancies() {
    return Math.max(0, course().visits() - live().size());
  }

  /** How many visits it waits for. Off the list, only those that a closure took are owed. */
  int missing() {
    return listed ? vacancies() : Math.min(vacancies(), lost().size());
  }

  /** The visit that it must follow, by the list's word or by the order of two lost bookings. */
  FollowOn.@Nullable After after() {
    return terms.after() != null ? terms.after() : spacing;
  }

  boolean standsForItsBookingAlone() {
    return !fromList
        && spacing == null
        && ties.size() == 1
        && ties.get(0).time.basis() == RequestTime.Basis.OWN
        && !id().startsWith(OpenRequest.REPLACES);
  }

  void untie(Tie tie) {
    ties.remove(tie);
    if (tie.encounter != null) {
      tie.encounter.owner = null;
    }
  }
}
