package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.values.ContactResult;

/**
 * One thing that the desk did.
 *
 * @param at in epoch seconds
 * @param day local, and counted from 1970
 * @param offered the time offered; the start of the day, if only a date was given
 */
public record Contact(
    long at,
    int day,
    ContactResult result,
    @Nullable String appointmentId,
    @Nullable String requestId,
    @Nullable ZonedDateTime offered,
    boolean offerTimed,
    @Nullable String practitionerId)
    implements Serializable {
  static Parsed<Contact> read(RowReader row, Roster roster) {
    row.require("contacted_at", "result");
    Moment at = row.moment("contacted_at", null);
    if (at == null) {
      row.fault("contacted_at", "contacted_at is a placeholder, not a real date. Correct it.");
    } else if (at.date().isAfter(row.conventions().runDate())) {
      Parsed<Contact> later = row.passedOver("made after the run date");
      // The workbook fills in the desk's next working day, which a clerk may be ahead of.
      return at.date().isAfter(WorkingDays.after(row.conventions().runDate(), 1))
          ? later
          : later.noting(
              "contacts dated just after the run date, which were not used. If they have been made,"
                  + " correct their dates");
    }
    ContactResult result =
        row.read(
            "result",
            ContactResult::of,
            "reached, no_answer, confirmed, cancelled, accepted, declined or refused. Write one of"
                + " those.");
    String appointment = row.id("appointment_id");
    String request = row.id("request_id");
    boolean answer =
        result == ContactResult.ACCEPTED
            || result == ContactResult.DECLINED
            || result == ContactResult.REFUSED;
    if (request == null && (answer || appointment == null)) {
      row.fault(
          "request_id",
          answer
              ? "request_id is blank, and an answer to an offer needs it. Fill it in."
              : "appointment_id and request_id are both blank. Fill in one.");
    }
    Moment offered =
        answer
            ? row.moment("offered_at", null)
            : row.optional(() -> row.moment("offered_at", null));
    String practitioner = roster.spelling(row);
    if (row.faulty() || at == null || result == null) {
      return row.result(null, Parsed.REJECTED, Visit.NO_DAY);
    }
    if (answer && result != ContactResult.ACCEPTED && offered == null) {
      row.note(
          Words.underscored(result)
              + " offers without offered_at, so the time may be proposed again");
    } else if (result == ContactResult.ACCEPTED && (offered == null || !offered.timed())) {
      row.note("accepted offers without a time in offered_at, so no slot is held");
    }
    return row.result(
        new Contact(
            at.time().toEpochSecond(),
            at.day(),
            result,
            appointment,
            request,
            offered == null ? null : offered.time(),
            offered != null && offered.timed(),
            practitioner),
        Words.underscored(result),
        at.day());
  }

  /** Whether the desk spoke to the patient, on a day after that one. */
  public boolean spokeAfter(long since) {
    return day > since && result != ContactResult.NO_ANSWER && result != ContactResult.REFUSED;
  }

  /** Whether it is about the offer of that start. One that gives only a date is about the day. */
  public boolean about(long epochSecond) {
    return offered != null
        && (offerTimed
            ? offered.toEpochSecond() == epochSecond
            : offered
                .toLocalDate()
                .equals(
                    LocalDate.ofInstant(Instant.ofEpochSecond(epochSecond), offered.getZone())));
  }

  /** What one request's contacts come to. A later answer overrules an earlier one. */
  public static Offers offers(
      Iterable<Contact> contacts, boolean shortNotice, int today, int holdDays) {
    List<Contact> inOrder = new ArrayList<>();
    contacts.forEach(inOrder::add);
    inOrder.sort(
        Comparator.comparingLong(Contact::at)
            .thenComparing(Contact::result)
            .thenComparing(Contact::toString));
    Set<Slot> declined = new LinkedHashSet<>();
    Set<Long> refusals = new HashSet<>();
    Offers.Accepted accepted = null;
    boolean expired = false;
    for (Contact contact : inOrder) {
      ZonedDateTime time = contact.offered;
      if (contact.result == ContactResult.DECLINED || contact.result == ContactResult.REFUSED) {
        if (contact.result == ContactResult.DECLINED) {
          expired = false;
          refusals.add(time == null ? contact.at : time.toEpochSecond());
        }
        if (time != null) {
          declined.add(
              new Slot(
                  time,
                  contact.offerTimed
                      ? 1
                      : (int) Duration.between(time, time.plusDays(1)).toMinutes()));
        }
        if (accepted != null && accepted.start().equals(time)) {
          accepted = null;
        }
      } else if (contact.result == ContactResult.CANCELLED) {
        if (accepted != null) {
          declined.add(new Slot(accepted.start(), 1));
        }
        accepted = null;
        expired = false;
      } else if (contact.result == ContactResult.ACCEPTED && time != null && contact.offerTimed) {
        boolean held = today - contact.day <= holdDays && time.toLocalDate().toEpochDay() >= today;
        expired = !held;
        accepted = held ? new Offers.Accepted(time, contact.practitionerId) : null;
      }
    }
    return new Offers(shortNotice, null, List.copyOf(declined), refusals.size(), accepted, expired);
  }
}
