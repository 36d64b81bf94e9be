package org.slotwise.jobs.desk;

import static org.slotwise.jobs.ingest.values.ContactResult.ACCEPTED;
import static org.slotwise.jobs.ingest.values.ContactResult.CANCELLED;
import static org.slotwise.jobs.ingest.values.ContactResult.CONFIRMED;
import static org.slotwise.jobs.ingest.values.ContactResult.DECLINED;
import static org.slotwise.jobs.ingest.values.ContactResult.NO_ANSWER;
import static org.slotwise.jobs.ingest.values.ContactResult.REACHED;
import static org.slotwise.jobs.ingest.values.ContactResult.REFUSED;

import java.util.List;
import org.slotwise.jobs.ingest.source.DeskSheet;
import org.slotwise.jobs.ingest.values.ContactResult;

/**
 * The desk's tasks, in working order. The report and the workbook both take their words from here.
 */
public enum Task {
  CLOSURE(
      "Tell the patients whose booking a closure covers",
      "Closures",
      "Was booked for",
      "Cancel each booking once the patient knows. Any new time is also among the offers, where its"
          + " answer is recorded.",
      List.of(REACHED, NO_ANSWER)),
  WITHDRAWN(
      "Stop offering these times",
      "Stop offering",
      "Was proposed for",
      "They were in the last report, and no longer stand.",
      List.of()),
  OFFER(
      "Offer these appointments",
      "Offers",
      DeskSheet.OFFERED,
      "Urgent, lost and late ones come first, and then the soonest. A course is one offer, with all"
          + " its visits. Book what is accepted in the booking system.",
      List.of(ACCEPTED, DECLINED, NO_ANSWER, REFUSED)),
  SOONER(
      "Offer these booked patients an earlier time",
      "Earlier times",
      DeskSheet.OFFERED,
      "The time is kept for them. Their booking stands until you move it.",
      List.of(ACCEPTED, DECLINED, NO_ANSWER, REFUSED)),
  BY_HAND(
      "Deal with these by hand",
      "By hand",
      "Appointment",
      "Everyone who is late or about to be, urgent requests without a time, and anything else that"
          + " needs a person. The most pressing come first.",
      List.of(REACHED, NO_ANSWER)),
  CALL(
      "Phone the patients who may not come",
      "Calls",
      "Booked for",
      "The call with most to gain is first. Patients whom a call is unlikely to help are left out.",
      List.of(CONFIRMED, CANCELLED, REACHED, NO_ANSWER)),
  STANDBY(
      "If someone cancels, ask these patients",
      "Standby",
      "Session",
      "For each session, ask in this order. Book a patient who agrees at once.",
      List.of(REACHED, NO_ANSWER)),
  REMOVE(
      "Take these off the waiting list",
      "Take off the list",
      "Appointment",
      "They need no new appointment.",
      List.of());

  private final String title;
  private final String sheet;
  private final String timeHeading;
  private final String instruction;

  @SuppressWarnings("ImmutableEnumChecker") // It comes from List.of.
  private final List<ContactResult> results;

  Task(
      String title,
      String sheet,
      String timeHeading,
      String instruction,
      List<ContactResult> results) {
    this.title = title;
    this.sheet = sheet;
    this.timeHeading = timeHeading;
    this.instruction = instruction;
    this.results = results;
  }

  public String title() {
    return title;
  }

  String sheet() {
    return sheet;
  }

  /** What the time in one of its rows is. */
  public String timeHeading() {
    return timeHeading;
  }

  public String instruction() {
    return instruction;
  }

  /** What a clerk may record. None for a task that involves no patient. */
  List<String> results() {
    return results.stream().map(ContactResult::label).toList();
  }
}
