package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.jobs.ingest.Traits;

/** How well an appointment fits a request, going by dates, links and kinds. */
enum Fit {
  NO,
  POSSIBLE,
  LIKELY;

  /** A booking is further off than this only if it may well be for something else. */
  private static final int PRESSING_DAYS = 28;

  private static final int ROUTINE_DAYS = 182;

  /** For a request that is still on the list, or whose lost booking still stands. */
  static Fit whileAsking(Draft draft, Encounter one, Tonight tonight) {
    Request request = draft.request();
    LocalDate stated = one.visit.origin().requestedOn();
    if (!conceivable(draft, one, tonight)
        || tooEarly(draft, one)
        || (draft.fromList && stated != null && !stated.equals(request.requestedOn()))) {
      return NO;
    }
    LocalDate made = made(one, tonight);
    LocalDate lostOn =
        draft.lost().stream()
            .map(tie -> tie.time.marked())
            .min(Comparator.naturalOrder())
            .orElse(null);
    if (lostOn != null
        && draft.vacancies() <= draft.lost().size()
        && !(one.firstSeen.isAfter(lostOn) && (made == null || !made.isBefore(lostOn)))) {
      // Only a booking that was made since the desk was told can be the replacement.
      return NO;
    }
    boolean likely =
        made != null
            && !one.firstSeen.isBefore(draft.listedSince(tonight.today()))
            && (named(draft, one, tonight) || lostOn != null)
            && !statesOtherwise(draft, one)
            && (one.stands() || plainlySeen(draft, one));
    Fit timing =
        draft.single() ? timing(draft, one, requireNonNullElse(made, tonight.today())) : LIKELY;
    return timing == LIKELY && !likely ? POSSIBLE : timing;
  }

  /** For a request that has left the list, which the desk may have booked for any day. */
  static Fit afterLeaving(Draft draft, Encounter one, Tonight tonight) {
    if (!conceivable(draft, one, tonight)) {
      return NO;
    }
    LocalDate stated = one.visit.origin().requestedOn();
    return (named(draft, one, tonight) || !draft.lost().isEmpty())
            && !tooEarly(draft, one)
            && !statesOtherwise(draft, one)
            && (stated == null || stated.equals(draft.request().requestedOn()))
        ? LIKELY
        : POSSIBLE;
  }

  /** Where the row does not say, a booking that is new tonight was made since the last night. */
  static @Nullable LocalDate made(Encounter one, Tonight tonight) {
    LocalDate stated = one.visit.bookedOn();
    return stated != null || !one.isNew(tonight) ? stated : tonight.lastNight();
  }

  private static boolean conceivable(Draft draft, Encounter one, Tonight tonight) {
    String name = one.names();
    return (name == null || draft.answersTo(name)) && butForItsName(draft, one, tonight);
  }

  /** Whether it could be the request's, whichever request it names. */
  static boolean butForItsName(Draft draft, Encounter one, Tonight tonight) {
    LocalDate made = one.visit.bookedOn();
    LocalDate asked = draft.request().requestedOn();
    return sameKind(draft, one)
        && inTeam(draft, one, tonight)
        && (made == null || !made.isBefore(asked))
        && (one.visit.day() >= tonight.settings().day() || one.date().isAfter(asked));
  }

  /** A referral's id may pass from a visit to the follow-up that is asked for at it. */
  static boolean predates(LocalDate day, @Nullable Encounter row, Draft draft) {
    LocalDate asked = draft.request().requestedOn();
    LocalDate made = row == null ? null : row.visit.bookedOn();
    return day.isBefore(asked) || (day.equals(asked) && !asked.equals(made));
  }

  /** Whether a past visit is one that the request came back to the list in spite of. */
  static boolean spent(Draft draft, Encounter one, Tonight tonight) {
    LocalDate returned = draft.returnedOn(tonight.today());
    return returned != null
        && !one.status.ended()
        && one.date().isBefore(returned)
        && (draft.single() || !one.isNew(tonight));
  }

  static boolean sameKind(Draft draft, Encounter one) {
    Traits traits = one.visit.traits();
    return agree(draft.request().visitType(), traits.visitType())
        && agree(draft.request().appointmentType(), traits.appointmentType());
  }

  static boolean agree(@Nullable Object one, @Nullable Object other) {
    return one == null || other == null || one.equals(other);
  }

  /** Whether it is with the request's practitioner, or with anyone in their pool. */
  static boolean inTeam(Draft draft, Encounter one, Tonight tonight) {
    String pool = tonight.poolOf(draft.terms);
    return one.with(draft.terms.practitionerId())
        || (pool == null && draft.terms.practitionerId() == null)
        || (pool != null
            && one.rows.stream()
                .anyMatch(row -> tonight.poolsOf(row.practitionerId()).contains(pool)));
  }

  private static boolean named(Draft draft, Encounter one, Tonight tonight) {
    return draft.terms.practitionerId() == null
        ? inTeam(draft, one, tonight)
        : one.with(draft.terms.practitionerId());
  }

  private static boolean tooEarly(Draft draft, Encounter one) {
    LocalDate earliest = draft.request().earliestDate();
    return earliest != null && one.date().isBefore(earliest);
  }

  private static boolean statesOtherwise(Draft draft, Encounter one) {
    return !agree(one.visit.origin().urgent(), draft.request().urgent())
        || !agree(one.visit.traits().diagnosis(), draft.terms.traits().diagnosis());
  }

  /** Patients who wait for a review are often seen for other things meanwhile. */
  private static boolean plainlySeen(Draft draft, Encounter one) {
    Traits traits = one.visit.traits();
    boolean sameVisit =
        (draft.request().firstVisit() && traits.visitType() == VisitType.FIRST)
            || (draft.request().appointmentType() != null
                && traits.appointmentType() != null
                && draft.request().visitType() != VisitType.FOLLOW_UP);
    return !draft.single()
        || !draft.lost().isEmpty()
        || (one.status == RequestTime.Status.ATTENDED
            && one.visit.bookedDay() != one.visit.day()
            && sameVisit);
  }

  private static Fit timing(Draft draft, Encounter one, LocalDate made) {
    Request request = draft.request();
    LocalDate latest = request.latestDate();
    LocalDate from =
        Stream.concat(
                Stream.of(
                    made, request.earliestDate(), request.urgent() ? draft.terms.deadline() : null),
                draft.lost().stream().map(Draft.Tie::date))
            .filter(Objects::nonNull)
            .max(Comparator.naturalOrder())
            .orElse(made);
    boolean pressing = request.urgent() || latest != null;
    LocalDate likelyBy =
        latest != null && !latest.isBefore(made) && draft.lost().isEmpty()
            ? latest
            : from.plusDays(pressing ? PRESSING_DAYS : ROUTINE_DAYS);
    if (!one.date().isAfter(likelyBy)) {
      return LIKELY;
    }
    return pressing && one.date().isAfter(likelyBy.plusDays(ROUTINE_DAYS)) ? NO : POSSIBLE;
  }
}
