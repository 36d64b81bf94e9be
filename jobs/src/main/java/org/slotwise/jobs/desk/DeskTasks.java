package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.desk.PatientRows.From;
import org.slotwise.jobs.warehouse.Cells;
import org.slotwise.jobs.warehouse.OnePass;
import org.slotwise.jobs.warehouse.Rows;
import org.slotwise.jobs.warehouse.RunStamp;

/** Turns what the tables say of one patient into the desk's tasks. */
public final class DeskTasks {
  private static final Map<String, String> CAUSES =
      Map.of(
          "session_gone", "Its session has been closed or changed, or is now too near.",
          "time_taken", "Somebody else has been booked at that time.",
          "no_longer_suits",
              "The patient declined it, or their dates or other appointments now rule it out.",
          "stronger_claim",
              "A patient with a more pressing need, or who can come at no other time, now has it.",
          "sooner", "An earlier day has come free.",
          "better_plan", "Another time makes for a better session.",
          "planned_afresh",
              "The clinic's settings or team changed, so its times were worked out again.");

  private final PatientRows patient;
  private final DeskTask.Day day;

  private DeskTasks(PatientRows patient, DeskTask.Day day) {
    this.patient = patient;
    this.day = day;
  }

  public static Rows rows(
      JavaRDD<PatientRows> patients,
      Broadcast<Directory> directory,
      Settings settings,
      RunStamp stamp) {
    LocalDate date = settings.desk().day();
    LocalDate lastPlanned = settings.planner().until();
    return OnePass.of(
        DeskTask.TABLE,
        patients.flatMap(
            patient ->
                new DeskTasks(
                        patient,
                        new DeskTask.Day(
                            directory.value(), stamp.zone(), stamp.runDate(), date, lastPlanned))
                    .all()
                    .iterator()),
        stamp);
  }

  private List<DeskTask> all() {
    List<DeskTask> tasks = new ArrayList<>();
    patient.all(From.DISPLACED_BOOKINGS).forEach(row -> tasks.add(closure(row)));
    patient.all(From.PLAN_CHANGES).stream()
        .filter(row -> row.text("change").matches("moved|withdrawn"))
        .forEach(row -> tasks.add(withdrawn(row)));
    patient.all(From.SOONER_OFFERS).forEach(row -> tasks.add(sooner(row)));
    patient.all(From.OUTREACH).forEach(row -> tasks.add(call(row)));
    patient.all(From.STANDBY).forEach(row -> tasks.add(standby(row)));
    for (String id : patient.requestIds()) {
      if (!patient.all(From.APPOINTMENTS, id).isEmpty()) {
        tasks.add(offer(id, patient.all(From.APPOINTMENTS, id)));
      }
      new ByHand(patient, id, day).task().ifPresent(tasks::add);
      patient
          .first(From.UNBOOKED, id)
          .filter(ByHand::needless)
          .ifPresent(row -> tasks.add(removal(row)));
    }
    return tasks;
  }

  private DeskTask task(Task task, Cells row) {
    return new DeskTask(task, patient, row.textOrNull("request_id"), day);
  }

  private DeskTask closure(Cells lost) {
    DeskTask task = task(Task.CLOSURE, lost).at(lost).say(ClerkWords.sentence(lost.text("reason")));
    if (patient.all(From.REQUESTS).stream().anyMatch(row -> row.text("state").equals("deceased"))) {
      task.say("The patient has died. Cancel the booking, and contact nobody.");
    } else if (lost.flag("rebooked")) {
      task.say("Another time has been booked, so only cancel this one.");
    } else if (lost.dateOrNull("replacement_date") != null) {
      task.say(
          "The new time is "
              + ClerkWords.when(lost, "replacement")
              + ClerkWords.with(lost.textOrNull("replacement_practitioner_id"))
              + ".");
    } else {
      task.say("No other time can be proposed yet.");
    }
    LocalDate since = lost.date("first_listed_date");
    return since.isBefore(day.runDate())
        ? task.say("It has been on this list since " + Words.day(since) + ".")
        : task;
  }

  private DeskTask withdrawn(Cells change) {
    return task(Task.WITHDRAWN, change)
        .at(change.instant("previous_starts_at"), change.textOrNull("previous_practitioner_id"))
        .say(requireNonNull(CAUSES.get(change.text("cause")), change.text("cause")))
        .say(
            change.dateOrNull("starts_date") == null
                ? "No other time is proposed yet."
                : "The new time is " + ClerkWords.appointment(change) + ".");
  }

  private DeskTask offer(String id, List<Cells> visits) {
    Cells first = visits.get(0);
    DeskTask task = task(Task.OFFER, first).at(first).say(ClerkWords.sentence(first.text("why")));
    Optional<Cells> late =
        patient.first(From.BREACHES, id).filter(row -> row.text("state").equals("proposed"));
    late.ifPresent(row -> task.say("It would be " + ClerkWords.late(row) + "."));
    Optional<String> replaced = replaced(first, task);
    replaced.ifPresent(booking -> task.say("It is in place of " + booking + "."));
    patient
        .first(From.REQUESTS, id)
        .map(request -> request.textOrNull("after_request"))
        .ifPresent(earlier -> task.say("It must follow request " + earlier + "."));
    if (first.flag("overbooked")) {
      task.say("It shares its slot with another patient.");
    }
    ClerkWords.cautions(patient, first).forEach(task::say);
    for (Cells visit : visits.subList(1, visits.size())) {
      task.also(
          "Visit " + visit.countOrNull("series_visit") + ": ",
          visit,
          replaced(visit, task).map(booking -> ", in place of " + booking).orElse(""));
    }
    boolean lost = replaced.isPresent() || ByHand.lost(patient, id).isPresent();
    return task.ranked(first.flag("urgent") ? "0" : lost ? "1" : late.isPresent() ? "2" : "3");
  }

  /** The booking that a proposal stands in for. What it carries goes to the offer. */
  private Optional<String> replaced(Cells proposal, DeskTask task) {
    String id = proposal.textOrNull("replaces_appointment_id");
    if (id == null) {
      return Optional.empty();
    }
    Predicate<Cells> same = row -> id.equals(row.textOrNull("appointment_id"));
    patient.all(From.BOOKED_RISK).stream().filter(same).forEach(task::carrying);
    return Optional.of(
        "booking "
            + id
            + patient.all(From.REQUEST_TIMES, proposal.text("request_id")).stream()
                .filter(same)
                .findFirst()
                .map(time -> " on " + ClerkWords.appointment(time))
                .orElse(""));
  }

  private DeskTask sooner(Cells offer) {
    DeskTask task =
        task(Task.SOONER, offer)
            .at(offer)
            .lasting(
                Duration.between(offer.instant("starts_at"), offer.instant("ends_at")).toMinutes())
            .say(ClerkWords.sentence(offer.text("why")))
            .ranked(offer.flag("urgent") ? "0" : "1");
    Optional<Cells> booking =
        patient.all(From.BOOKED_RISK).stream()
            .filter(
                row ->
                    row.date("starts_date").equals(offer.date("booked_for_date"))
                        && offer.text("request_id").equals(patient.requestOf(row)))
            .findFirst();
    booking.ifPresent(task::carrying);
    return task.say(
        "It is now booked for "
            + booking.map(ClerkWords::appointment).orElse(Words.day(offer.date("booked_for_date")))
            + ".");
  }

  private DeskTask call(Cells call) {
    DeskTask task =
        new DeskTask(Task.CALL, patient, patient.requestOf(call), day)
            .at(call)
            .say(ClerkWords.sentence(call.text("why")))
            .ranked(padded(call.count("rank")));
    Cells main = patient.about(From.BOOKED_RISK, call).orElse(null);
    for (Cells other : patient.all(From.BOOKED_RISK)) {
      if (!other.equals(main) && !other.date("starts_date").isBefore(day.date())) {
        boolean closed = patient.about(From.DISPLACED_BOOKINGS, other).isPresent();
        task.also("Also booked: ", other, closed ? ", which a closure now covers" : "");
      }
    }
    return task;
  }

  private DeskTask standby(Cells row) {
    LocalDate proposed = row.dateOrNull("proposed_date");
    DeskTask task =
        task(Task.STANDBY, row)
            .at(row)
            .say("Number " + row.count("rank") + " to ask.")
            .say("Could start at " + String.join(", ", row.names("times")) + ".")
            .say(ClerkWords.sentence(row.text("why")))
            .ranked(
                row.text("starts_date")
                    + " "
                    + row.text("starts_time")
                    + " "
                    + row.text("practitioner_id")
                    + " "
                    + padded(row.count("rank")));
    return proposed == null
        ? task
        : task.say("A time on " + Words.day(proposed) + " is proposed too.");
  }

  private DeskTask removal(Cells unbooked) {
    String id = unbooked.text("request_id");
    DeskTask task = task(Task.REMOVE, unbooked).say(ClerkWords.reason(patient, unbooked));
    patient.all(From.REQUEST_TIMES, id).stream()
        .filter(time -> time.text("status").matches("booked|attended") && !time.flag("replaced"))
        .findFirst()
        .ifPresent(task::at);
    return task.ranked(unbooked.text("reason_code").equals("deceased") ? "0" : "1");
  }

  private static String padded(long rank) {
    return StringUtils.leftPad(Long.toString(rank), 6, '0');
  }
}
