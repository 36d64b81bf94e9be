package org.slotwise.jobs.desk;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.desk.PatientRows.From;
import org.slotwise.jobs.pathway.Doubt;
import org.slotwise.jobs.warehouse.Cells;

/** Puts the tables' values into a clerk's words. */
public final class ClerkWords {
  private static final Pattern ISO_DATE =
      Pattern.compile("(?<= )\\d{4}-\\d\\d-\\d\\d(?=[.,]?( |$))");

  private static final String REVIEW =
      "The patient has declined two offers or more, so a clinician should review the request.";
  private static final String HOLD_ENDED =
      "The patient accepted an earlier offer that never reached the booking system and is no longer"
          + " held. Tell them.";

  private ClerkWords() {}

  /** One of Slotwise's own sentences, with a full stop and its dates as the desk reads them. */
  public static String sentence(String text) {
    String dated =
        text.indexOf('-') < 0
            ? text
            : ISO_DATE.matcher(text).replaceAll(found -> day(found.group()));
    return dated.endsWith(".") ? dated : dated + ".";
  }

  private static String day(String iso) {
    try {
      return Words.day(LocalDate.parse(iso));
    } catch (DateTimeParseException e) {
      return iso;
    }
  }

  /** From the columns {@code STEM_date} and {@code STEM_time}. */
  public static String when(Cells row, String stem) {
    String time = row.textOrNull(stem + "_time");
    return Words.day(row.date(stem + "_date")) + (time == null ? "" : " at " + time);
  }

  /** When a booking or a proposal is, and with whom. */
  public static String appointment(Cells row) {
    return when(row, "starts") + with(row.textOrNull("practitioner_id"));
  }

  static String with(@Nullable String practitioner) {
    return practitioner == null ? "" : " with " + practitioner;
  }

  /** How late a row of the breaches is. */
  public static String late(Cells breach) {
    return Words.counted(breach.count("days_late"), "{day|days} late");
  }

  /** What a request or a booking is for. Null if its row does not say. */
  public static @Nullable String purpose(Cells row) {
    String type = row.textOrNull("appointment_type_written");
    String visit = row.textOrNull("visit_type");
    long visits = row.has("series_visits") ? row.count("series_visits") : 1;
    String text =
        Stream.of(
                type == null && row.has("appointment_type")
                    ? row.textOrNull("appointment_type")
                    : type,
                visit == null ? null : visit.equals("first") ? "first visit" : "follow-up",
                visits > 1 ? "course of " + visits + " visits" : null)
            .filter(Objects::nonNull)
            .collect(Collectors.joining(", "));
    return text.isEmpty() ? null : StringUtils.capitalize(text);
  }

  /** A request's priority, with the clinic's own code for it. */
  public static @Nullable String priority(Cells request) {
    String name = request.textOrNull("priority");
    String written = request.textOrNull("priority_written");
    String text =
        name == null || (written != null && Words.folded(written).equals(Words.folded(name)))
            ? written
            : name + (written == null ? "" : " (" + written + ")");
    if (request.flag("urgent") && (text == null || !Words.folded(text).contains("urgent"))) {
      text = text == null ? "urgent" : "urgent: " + text;
    }
    return text == null ? null : StringUtils.capitalize(text.replace('_', ' '));
  }

  /** The earlier of a request's target and its latest date. */
  public static @Nullable LocalDate target(Cells request) {
    return ObjectUtils.min(request.dateOrNull("target_date"), request.dateOrNull("latest_date"));
  }

  /** Why a request has no proposal. One that has an appointment already is told when that is. */
  public static String reason(PatientRows patient, Cells unbooked) {
    String id = unbooked.text("request_id");
    String reason = unbooked.text("reason");
    return switch (unbooked.text("reason_code")) {
      case "already_booked" ->
          "The patient already has a booking for it"
              + times(patient, id, "booked|unrecorded", ", on ")
              + ". Take it off the waiting list.";
      case "already_seen" ->
          "The patient was seen for it"
              + times(patient, id, "attended", " on ")
              + ". Take it off the waiting list.";
      case "offer_accepted" ->
          "The patient has accepted "
              + when(unbooked, "accepted")
              + with(unbooked.textOrNull("accepted_practitioner_id"))
              + ", and that time is held for them. Enter it in the booking system."
              + (patient
                      .first(From.REQUESTS, id)
                      .filter(row -> row.count("series_visits") > 1)
                      .isPresent()
                  ? " The course's later visits are not held, so check that they are still free."
                  : "");
      case "must_move" -> {
        String booked = times(patient, id, "booked", " It is now booked for ");
        yield booked.isEmpty() ? reason : reason + booked + ".";
      }
      case "rejected_row" ->
          "Its row on the waiting list could not be read"
              + Objects.toString(StringUtils.substringBetween(reason, "read", ": "), "")
              + ", so it was not planned and may be urgent. Check it, and ask the data team what to"
              + " correct.";
      default -> reason;
    };
  }

  private static String times(PatientRows patient, String request, String statuses, String lead) {
    List<Cells> times =
        patient.all(From.REQUEST_TIMES, request).stream()
            .filter(time -> time.text("status").matches(statuses) && !time.flag("replaced"))
            .toList();
    return times.isEmpty()
        ? ""
        : lead
            + appointment(times.get(0))
            + (times.size() == 1
                ? ""
                : ", and " + Words.counted(times.size() - 1L, "later {time|times}"));
  }

  /** When a request that has no booking is likely to be seen. */
  public static String outlook(Cells forecast) {
    LocalDate likely = forecast.dateOrNull("likely_date");
    LocalDate early = forecast.dateOrNull("early_date");
    LocalDate late = forecast.dateOrNull("late_date");
    Double chance = forecast.numberOrNull("chance_late");
    String dates;
    if (likely == null) {
      dates =
          switch (Objects.toString(forecast.textOrNull("no_date_code"), "")) {
            case "no_session_suits" ->
                "No date can be forecast, since no session in the calendar suits it.";
            case "follows_another" ->
                "No date can be forecast until the visit that it follows has one.";
            case "latest_date_passed" ->
                "No date can be forecast, since its latest date will have passed.";
            default -> "It is unlikely to be seen within the weeks that are forecast.";
          };
    } else if (early == null || early.equals(late)) {
      dates = "It is likely to be seen on " + Words.day(likely) + ".";
    } else {
      dates =
          "It is likely to be seen about "
              + Words.day(likely)
              + ", and probably "
              + (late == null
                  ? "not before " + Words.day(early)
                  : "between " + Words.day(early) + " and " + Words.day(late))
              + ".";
    }
    return chance == null || chance < 0.005
        ? dates
        : dates + " The chance that it misses its target is " + Math.round(100 * chance) + "%.";
  }

  /** What a clerk must know before speaking to the patient of a proposed or an unbooked request. */
  public static List<String> cautions(PatientRows patient, Cells row) {
    List<String> cautions = new ArrayList<>();
    if (row.flag("hold_ended")) {
      cautions.add(HOLD_ENDED);
    }
    if (row.flag("needs_review")) {
      cautions.add(REVIEW);
    }
    String doubt = row.textOrNull("doubt");
    if (doubt != null) {
      cautions.add(doubt + bookings(patient, doubt));
    }
    return cautions;
  }

  /** A doubt about a booking comes with the first few of the patient's. */
  static String bookings(PatientRows patient, String doubt) {
    List<Cells> booked = patient.all(From.BOOKED_RISK);
    return booked.isEmpty() || doubt.equals(Doubt.MAY_BE_SEEN.sentence())
        ? ""
        : booked.stream()
            .limit(3)
            .map(ClerkWords::appointment)
            .collect(
                Collectors.joining(
                    ", and ", " They are booked for ", booked.size() > 3 ? ", and later." : "."));
  }
}
