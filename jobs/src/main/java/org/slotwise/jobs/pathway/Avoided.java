package org.slotwise.jobs.pathway;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Offers;
import org.slotwise.jobs.ingest.Contact;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.values.ContactResult;

/** What the desk's answers and the patient's other appointments rule out for a request. */
final class Avoided {
  /** Bookings of one kind that are no further apart than this may be a course. */
  private static final int COURSE_GAP_DAYS = 28;

  private static final int WEEK = 7;

  private final PatientFile file;
  private final Tonight tonight;
  private final List<Slot> cancelled = new ArrayList<>();

  Avoided(PatientFile file) {
    this.file = file;
    tonight = file.tonight;
    for (Encounter one : file.encounters) {
      if (one.status == RequestTime.Status.CANCELLED
          && !one.date().isBefore(tonight.today())
          && one.visit.particulars().canceller() != Visit.Canceller.CLINIC) {
        cancelled.addAll(
            one.visit.timed()
                ? around(one.start(tonight), one.visit.minutes())
                : List.of(days(one.date(), 0)));
      }
    }
    for (Draft draft : file.drafts) {
      draft
          .inOrder(
              tie ->
                  tie.encounter == null
                      && tie.time.status() == RequestTime.Status.CANCELLED
                      && !tie.date().isBefore(tonight.today()))
          .forEach(tie -> cancelled.addAll(around(tie.time.start(), tie.time.minutes())));
    }
  }

  /** A span of one minute also bars the starts within a slot of it. */
  private static List<Slot> around(ZonedDateTime start, int minutes) {
    return minutes > 1
        ? List.of(new Slot(start, 1), new Slot(start, minutes))
        : List.of(new Slot(start, 1));
  }

  private Slot days(LocalDate middle, int eitherSide) {
    ZoneId zone = tonight.settings().zone();
    ZonedDateTime start = middle.minusDays(eitherSide).atStartOfDay(zone);
    return new Slot(
        start,
        (int)
            Duration.between(start, middle.plusDays(eitherSide + 1L).atStartOfDay(zone))
                .toMinutes());
  }

  /** An accepted offer is held only until the booking system shows it. */
  Offers offers(Draft draft, boolean linked) {
    List<Contact> open = draft.contacts.stream().filter(one -> !entered(one, draft)).toList();
    Offers offers =
        Contact.offers(
                open,
                draft.terms.needs().offers().shortNotice(),
                tonight.settings().day(),
                tonight.settings().desk().holdDays())
            .avoiding(cancelled);
    return linked || !draft.single() || draft.lost().isEmpty()
        ? offers
        : offers.avoiding(neighbours(draft));
  }

  private boolean entered(Contact contact, Draft draft) {
    ZonedDateTime time = contact.offered();
    return contact.result() == ContactResult.ACCEPTED
        && time != null
        && (draft.ties.stream().anyMatch(tie -> tie.time.at(time.toEpochSecond()))
            || file.encounters.stream()
                .anyMatch(
                    one -> !one.status.ended() && one.visit.startsAt() == time.toEpochSecond()));
  }

  /**
   * A replacement keeps off the day of another visit to that practitioner. Where the two may be of
   * a course that Slotwise never saw, it keeps the days that lay between them, up to a week.
   */
  private List<Slot> neighbours(Draft draft) {
    RequestTime lost = draft.lost().get(0).time;
    List<Slot> barred = new ArrayList<>();
    for (Encounter one : file.encounters) {
      long gap = Math.abs(ChronoUnit.DAYS.between(lost.date(), one.date()));
      if (one.status.live()
          && gap > 0
          && one.with(lost.practitionerId())
          && one.date().plusDays(WEEK).isAfter(tonight.today())) {
        boolean course =
            !draft.fromList
                && !draft.request().urgent()
                && gap <= COURSE_GAP_DAYS
                && Fit.sameKind(draft, one);
        barred.add(days(one.date(), course ? (int) Math.min(gap, WEEK) - 1 : 0));
      }
    }
    return barred;
  }
}
