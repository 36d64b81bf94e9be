package org.slotwise.jobs.desk;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.SetAside;
import org.slotwise.jobs.desk.PatientRows.From;
import org.slotwise.jobs.warehouse.Cells;

/** Decides whether a request needs a person, beyond the making of an offer, and says why. */
final class ByHand {
  /** A request is about to be late if its target is this near to the last day planned. */
  private static final int DAYS_NEAR = 14;

  /** Below this chance of lateness, the forecast clears such a request. */
  private static final double LEAST_CHANCE = 0.2;

  /** A request that fell through is listed this long, so that a weekend does not hide it. */
  private static final int DAYS_DROPPED = 7;

  /** In working order. */
  private enum Need {
    URGENT,
    CANNOT_WAIT,
    LATE,
    NEARLY_LATE,
    CHECK
  }

  private final PatientRows patient;
  private final String id;
  private final DeskTask.Day day;
  private final DeskTask task;
  private final Set<Need> needs = EnumSet.noneOf(Need.class);

  ByHand(PatientRows patient, String id, DeskTask.Day day) {
    this.patient = patient;
    this.id = id;
    this.day = day;
    task = new DeskTask(Task.BY_HAND, patient, id, day);
  }

  /** Whether an unbooked request should simply leave the list. */
  static boolean needless(Cells unbooked) {
    return SetAside.settled(unbooked.text("reason_code"))
        .filter(why -> why != SetAside.OFFER_ACCEPTED)
        .isPresent();
  }

  /** The first booking that a request has lost to a closure, and not had back. */
  static Optional<Cells> lost(PatientRows patient, String id) {
    return patient.all(From.REQUEST_TIMES, id).stream()
        .filter(time -> time.text("status").equals("lost") && !time.flag("replaced"))
        .findFirst();
  }

  Optional<DeskTask> task() {
    Cells unbooked = patient.first(From.UNBOOKED, id).filter(row -> !needless(row)).orElse(null);
    patient.first(From.BREACHES, id).ifPresent(this::late);
    if (unbooked == null) {
      patient.first(From.REQUESTS, id).ifPresent(this::unsettled);
    } else if (unbooked.dateOrNull("accepted_date") != null) {
      task.at(unbooked.instant("accepted_at"), unbooked.textOrNull("accepted_practitioner_id"));
      need(Need.CANNOT_WAIT, ClerkWords.reason(patient, unbooked));
    } else {
      waiting(unbooked);
    }
    if (task.urgent() && !needs.isEmpty() && !needs.equals(Set.of(Need.CHECK))) {
      needs.add(Need.URGENT);
    }
    return needs.stream().findFirst().map(need -> task.ranked(Integer.toString(need.ordinal())));
  }

  private void need(Need need, String sentence) {
    needs.add(need);
    task.say(sentence);
  }

  private void late(Cells breach) {
    String late = ClerkWords.late(breach);
    switch (breach.text("state")) {
      case "booked" -> {
        task.at(patient.about(From.REQUEST_TIMES, breach).orElse(breach));
        need(
            Need.LATE,
            "It is booked "
                + late
                + ". "
                + (patient.first(From.SOONER_OFFERS, id).isPresent()
                    ? "An earlier time is kept for it, in the list of earlier times."
                    : "Look for an earlier time, or tell the clinician."));
      }
      case "proposed" -> {
        task.at(patient.first(From.APPOINTMENTS, id).orElse(breach));
        if (patient.first(From.APPOINTMENTS, id).isPresent()) {
          need(
              Need.LATE,
              "The time proposed is "
                  + late
                  + ". Offer it unless you find an earlier one, and tell the clinician.");
        } else {
          need(Need.LATE, "The time accepted is " + late + ".");
        }
      }
      default -> need(Need.LATE, "It has no appointment, and will be at least " + late + ".");
    }
  }

  private void waiting(Cells unbooked) {
    String code = unbooked.text("reason_code");
    Optional<Cells> forecast = patient.first(From.REQUEST_FORECAST, id);
    boolean late = !needs.isEmpty();
    if (unbooked.flag("urgent")) {
      need(Need.URGENT, late ? "It is urgent." : "It is urgent, and has no appointment.");
    }
    if (code.matches("must_move|rejected_row|no_calendar")) {
      needs.add(Need.CANNOT_WAIT);
    } else if (code.equals("earlier_visit_not_found")) {
      needs.add(Need.CHECK);
    }
    lost(patient, id)
        .ifPresent(
            time ->
                need(
                    Need.CANNOT_WAIT,
                    "A closure took its booking on "
                        + ClerkWords.appointment(time)
                        + ", and it has no new time."));
    if (!late
        && nearlyLate(code, forecast.map(row -> row.numberOrNull("chance_late")).orElse(null))) {
      need(Need.NEARLY_LATE, "Its target is near, and it has no appointment yet.");
    }
    if (!needs.isEmpty()) {
      task.say(ClerkWords.reason(patient, unbooked));
      forecast.map(ClerkWords::outlook).ifPresent(task::say);
    }
    ClerkWords.cautions(patient, unbooked).forEach(caution -> need(Need.CHECK, caution));
  }

  /**
   * A request whose first visit is over has met its target. A review waits for its day on purpose.
   */
  private boolean nearlyLate(String code, @Nullable Double chance) {
    LocalDate target = task.target();
    return target != null
        && !target.isAfter(day.lastPlanned().plusDays(DAYS_NEAR))
        && patient.all(From.REQUEST_TIMES, id).stream()
            .noneMatch(time -> time.text("status").matches("attended|booked"))
        && (chance == null ? !code.equals("not_yet_due") : chance >= LEAST_CHANCE);
  }

  /** For a request that does not wait. A proposal's doubt is on its offer. */
  private void unsettled(Cells request) {
    String doubt = request.textOrNull("doubt");
    if (doubt != null && patient.first(From.APPOINTMENTS, id).isEmpty()) {
      need(Need.CHECK, doubt + ClerkWords.bookings(patient, doubt));
    }
    if (request.text("state").equals("dropped")
        && (request.flag("from_list") || task.urgent() || task.target() != null)
        && request.date("closed_date").plusDays(DAYS_DROPPED).isAfter(day.runDate())) {
      need(
          Need.CANNOT_WAIT,
          "Its booking was missed or cancelled, and it is neither rebooked nor on the waiting list."
              + " Put it back if the patient still needs it.");
    }
  }
}
