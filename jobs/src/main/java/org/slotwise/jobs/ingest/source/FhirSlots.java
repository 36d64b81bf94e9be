package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Settings;

/** Turns Slots into rows of the calendar, so that only time which is free is ever offered. */
record FhirSlots(Header header, FhirExport export, InputSettings settings, Settings run)
    implements Serializable {

  /** A free Slot this long is a stretch of open time, and not one appointment. */
  private static final int LONG_MINUTES = 120;

  private static final int MOST_DAYS = 366;

  /**
   * A Slot in one practitioner's calendar.
   *
   * @param holders those whose Appointments refer to it; null if none does
   * @param lead whether the practitioner is the first of the Schedule, to whom its free time goes
   */
  record Placed(String practitioner, boolean lead, RawRow line, @Nullable List<String> holders)
      implements Serializable {}

  private record Timed(Placed placed, JsonNode slot, ZonedDateTime start, ZonedDateTime end) {}

  private static String schedule(JsonNode slot) {
    return Reference.of(slot.path("schedule"), slot).id();
  }

  List<Placed> place(RawRow line, @Nullable List<String> holders) {
    List<String> owners = export.owners(schedule(FhirSource.json(line)));
    return owners.stream()
        .map(owner -> new Placed(owner, owner.equals(owners.get(0)), line, holders))
        .toList();
  }

  /** The rows for all of one practitioner's Slots. */
  List<RawRow> rows(Iterable<Placed> slots) {
    List<RawRow> rows = new ArrayList<>();
    List<Timed> open = new ArrayList<>();
    for (Placed placed : slots) {
      JsonNode slot = FhirSource.json(placed.line());
      String status = slot.path("status").asText();
      ZonedDateTime start = FhirSource.time(slot.path("start"), settings, run);
      ZonedDateTime end = FhirSource.time(slot.path("end"), settings, run);
      // A Slot that the practitioner's own Appointment holds stays in the session, under that
      // booking.
      boolean inSession =
          placed.holders() == null
              ? status.equals("free")
              : !status.equals("busy-unavailable")
                  && placed.holders().contains(placed.practitioner());
      if (status.equals("entered-in-error")) {
        rows.add(skipped(placed, "Slots that were entered in error, skipped"));
      } else if (!inSession) {
        rows.add(
            row(
                placed,
                slot,
                "blocked",
                slot.path("start").asText(),
                slot.path("end").asText(),
                "",
                ""));
      } else if (!export.schedule(schedule(slot)).active()) {
        rows.add(
            skipped(placed, "Slots of a Schedule that is not active, left out of the calendar"));
      } else if (placed.holders() == null
          && start != null
          && end != null
          && !FhirPeriod.holds(
              export.schedule(schedule(slot)).horizon(), start, end, settings.ignoreZone())) {
        rows.add(
            skipped(
                placed,
                "free Slots outside their Schedule's planningHorizon, left out of the calendar"));
      } else if (placed.lead() && (start == null || end == null || !end.isAfter(start))) {
        rows.add(
            row(
                placed,
                slot,
                "free",
                slot.path("start").asText(),
                slot.path("end").asText(),
                "",
                ""));
      } else if (placed.lead() && start != null && end != null) {
        open.add(
            new Timed(placed, slot, start, end.plusSeconds(1).truncatedTo(ChronoUnit.MINUTES)));
      }
    }
    open.sort(
        Comparator.<Timed, Boolean>comparing(one -> one.placed().holders() == null)
            .thenComparing(Timed::start)
            .thenComparing(Timed::end)
            .thenComparing(one -> one.placed().line().asRead()));
    TreeMap<Instant, Instant> kept = new TreeMap<>();
    // One service on every Slot, which no request names, describes the practitioner and keeps
    // nothing.
    boolean template =
        export.typedRequests()
            || open.stream().map(one -> services(one.slot())).distinct().count() > 1;
    for (Timed one : open) {
      rows.addAll(offer(one, kept, template ? String.join(";", services(one.slot())) : ""));
    }
    return rows;
  }

  /** Of Slots that overlap, a held one stands, and then the earliest. Open time fills in around. */
  private List<RawRow> offer(Timed one, TreeMap<Instant, Instant> kept, String slotType) {
    long whole = Duration.between(one.start(), one.end()).toMinutes();
    boolean stretch = whole >= LONG_MINUTES && one.placed().holders() == null;
    long minutes = Math.max(1, stretch ? Math.min(whole, run.inputs().bookingMinutes()) : whole);
    List<RawRow> rows = new ArrayList<>();
    for (ZonedDateTime from = one.start();
        !from.plusMinutes(minutes).isAfter(one.end())
            && from.isBefore(one.start().plusDays(MOST_DAYS));
        from = from.plusMinutes(minutes)) {
      ZonedDateTime to = from.plusMinutes(minutes);
      Map.Entry<Instant, Instant> before = kept.lowerEntry(to.toInstant());
      if (before == null || !before.getValue().isAfter(from.toInstant())) {
        kept.put(from.toInstant(), to.toInstant());
        RawRow row =
            row(
                one.placed(),
                one.slot(),
                "free",
                from.toOffsetDateTime().toString(),
                to.toOffsetDateTime().toString(),
                String.valueOf(minutes),
                slotType);
        rows.add(
            stretch && rows.isEmpty()
                ? row.noting(
                    "free Slots of two hours or more, cut into slots of inputs.booking_minutes")
                : row);
      }
    }
    return rows.isEmpty()
        ? List.of(
            skipped(
                one.placed(),
                "free Slots that overlap another of their practitioner, which was kept"))
        : rows;
  }

  private RawRow row(
      Placed placed,
      JsonNode slot,
      String status,
      String start,
      String end,
      String minutes,
      String slotType) {
    FhirExport.Schedule schedule = export.schedule(schedule(slot));
    return FhirSource.row(
        header,
        placed.line(),
        slot,
        Map.of(
            "practitioner_id",
            placed.practitioner(),
            "date",
            "",
            "status",
            status,
            "start",
            start,
            "end",
            end,
            "slot_minutes",
            minutes,
            "slot_type",
            slotType,
            "site",
            FhirExport.site(schedule.actors()),
            "specialty",
            slot.at("/specialty/0/text").asText(schedule.specialty()),
            "pool",
            FhirExport.services(schedule.actors()).stream().findFirst().orElse("")));
  }

  private List<String> services(JsonNode slot) {
    List<String> own = FhirExport.serviceTypes(slot);
    return own.isEmpty() ? export.schedule(schedule(slot)).services() : own;
  }

  private static RawRow skipped(Placed placed, String why) {
    return placed.line().skipped(why);
  }
}
