package org.slotwise.internal.check;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.slotwise.clinic.Request;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.internal.model.TeamCase;

/** A request on the list, with the checker's own reading of its claim, and its appointments. */
final class Listed {
  /** The kinds of claim, strongest first. */
  enum Kind {
    URGENT("an urgent request"),
    LOST_BOOKING("a patient who lost a booking"),
    DATED("a request that is overdue or due"),
    ROUTINE("a patient who has waited longer");

    final String inWords;

    Kind(String inWords) {
      this.inWords = inWords;
    }
  }

  static final Comparator<Listed> STRONGEST_FIRST =
      Comparator.comparing((Listed one) -> one.kind)
          .thenComparing(one -> one.dueBy)
          .thenComparing(one -> one.request, Request.LONGEST_WAIT_FIRST);

  final Request request;
  final Needs needs;
  final Links links;

  /** Empty if any member will do. */
  final OptionalInt member;

  final Kind kind;

  /** {@link LocalDate#MAX} if no date presses. */
  final LocalDate dueBy;

  /** Whether it is one visit that fits one slot wherever it may go, and names no resource. */
  final boolean single;

  /** Whether last night proposed a time for it. */
  final boolean promised;

  final long weeksWaited;

  /** In order of time. */
  final List<Visit> visits = new ArrayList<>(1);

  /** All the requests of its patient. */
  List<Listed> ofPatient = List.of();

  /** From 0 for the strongest claim. */
  int rank = Integer.MAX_VALUE;

  Listed(TeamCase team, Request request, OptionalInt member, int shortestSlot) {
    this.request = request;
    this.member = member;
    needs = team.policy().needsOf(request);
    links = team.policy().linksOf(request);
    dueBy =
        Stream.of(
                request.latestDate(),
                needs.targetDate(),
                links.followOn() instanceof FollowOn.Window window ? window.due() : null,
                needs.rebookedFor(Rebooking.Cause.SOONER) ? null : links.by())
            .filter(
                date ->
                    date != null && (request.urgent() || !date.isAfter(team.policy().lastDay())))
            .min(Comparator.naturalOrder())
            .orElse(LocalDate.MAX);
    if (request.urgent()) {
      kind = Kind.URGENT;
    } else if (needs.lostBooking()) {
      kind = Kind.LOST_BOOKING;
    } else {
      kind = dueBy.equals(LocalDate.MAX) ? Kind.ROUTINE : Kind.DATED;
    }
    single =
        needs.course().equals(Needs.Course.ONE_VISIT)
            && needs.stipulations().resources().isEmpty()
            && needs.minutes() <= shortestSlot;
    promised = team.lastNight().proposals().containsKey(request.id());
    weeksWaited = (team.caseload(0).today().toEpochDay() - request.requestedOn().toEpochDay()) / 7;
  }

  boolean routine() {
    return kind == Kind.ROUTINE;
  }

  /** Whether it was a planner's to choose. */
  boolean chosenFreely() {
    return routine() && single && !promised;
  }

  boolean waits() {
    return visits.isEmpty();
  }

  boolean alone() {
    return ofPatient.size() <= 1;
  }

  boolean mayBeWith(int other) {
    return member.isEmpty() || member.getAsInt() == other;
  }
}
