package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.time.ZonedDateTime;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.StatusWords;

/**
 * Whether an Appointment is a request, holds its time, or neither. The clinic's own lists of
 * statuses come before the standard's meanings.
 */
record FhirStanding(InputSettings settings, Settings run) implements Serializable {
  /** By the standard alone. */
  static boolean asks(JsonNode appointment) {
    return status(appointment).equals("waitlist") || status(appointment).equals("proposed");
  }

  private static String status(JsonNode appointment) {
    return appointment.path("status").asText();
  }

  private StatusWords words() {
    return run.inputs().statusWords();
  }

  /** Whether it is a row of the waiting list. */
  boolean request(JsonNode appointment) {
    String status = status(appointment);
    boolean overruled =
        words().listed(status)
            && (words().meaning(status) != Outcome.BOOKED || appointment.has("start"));
    return words().waiting(status) || declined(appointment) || (asks(appointment) && !overruled);
  }

  /** Whether it is a row of the visits. One that is tentative or declined is a request too. */
  boolean visit(JsonNode appointment) {
    return !request(appointment) || tentative(appointment) || declined(appointment);
  }

  /** It is proposed for a time to come, which somebody may be about to confirm. */
  boolean tentative(JsonNode appointment) {
    String status = status(appointment);
    return status.equals("proposed")
        && !words().listed(status)
        && !words().waiting(status)
        && appointment.has("start")
        && coming(appointment)
        && !declined(appointment);
  }

  /** It was offered for a time, and its patient has said no. */
  boolean declined(JsonNode appointment) {
    String status = status(appointment);
    return (status.equals("proposed") || status.equals("pending"))
        && appointment.has("start")
        && (!words().listed(status) || words().meaning(status) == Outcome.BOOKED)
        && FhirAppointments.allPatientsDeclined(appointment);
  }

  boolean dropped(JsonNode appointment) {
    Outcome meaning = words().meaning(status(appointment));
    return meaning == Outcome.CANCELLED
        || meaning == Outcome.LATE_CANCELLED
        || declined(appointment)
        || (meaning == Outcome.VOID && !tentative(appointment));
  }

  boolean holdsItsTime(JsonNode appointment) {
    return visit(appointment) && !dropped(appointment);
  }

  boolean coming(JsonNode appointment) {
    ZonedDateTime start = FhirSource.time(appointment.path("start"), settings, run);
    return start == null || !start.toLocalDate().isBefore(run.date());
  }
}
