package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
   * @param holders null if no Appointment refers to it
   * @param lead whether the practitioner is the first of the Schedule, to whom its free time goes
   */
  record Placed(String practitioner, boolean lead, RawRow line, @Nullable Holders holders)
      implements Serializable {}

  /**
   * Those whose Appointments refer to a Slot.
   *
   * @param patients the most that one of those Appointments has, who are seen together
   */
  record Holders(List<String> practitioners, int patients) implements Serializable {
    Holders and(Holders other) {
      return new Holders(
          Stream.concat(practitioners.stream(), other.practitioners.stream()).distinct().toList(),
          Math.max(patients, other.patients));
    }
  }

  private record Timed(Placed placed, JsonNode slot, ZonedDateTime start, ZonedDateTime end) {}

  private static String schedule(JsonNode slot) {
    return Reference.of(slot.path("schedule"), slot).id();
  }

  List<Placed> place(RawRow line, @Nullable Holders holders) {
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
                  && placed.holders().practitioners().contains(placed.practitioner());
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
                Map.of()));
      } else if (!export.schedule(schedule(slot)).active()) {
        rows.add(
            skipped(placed, "Slots of a Schedule that is not active, left out of the calendar"));
      } else if (placed.holders() == null
          && start != null
          && end != null
          && !FhirPeriod.holds(
              export.schedule(schedule(slot)).horizon(),
              start,
              end,
              settings.times().ignoreZone())) {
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
                Map.of()));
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
    NavigableMap<ZonedDateTime, List<Timed>> byStart =
        open.stream()
            .filter(one -> one.placed().holders() == null)
            .collect(Collectors.groupingBy(Timed::start, TreeMap::new, Collectors.toList()));
    boolean several = open.stream().map(one -> schedule(one.slot())).distinct().count() > 1;
    for (Timed one : open) {
      rows.addAll(
          offer(
              one,
              kept,
              (from, to) ->
                  offered(
                      one, several ? alsoListing(one, byStart, from, to) : List.of(), template)));
    }
    return rows;
  }

  /** The free Slots of other Schedules at the same site that between them list all of a time. */
  private List<Timed> alsoListing(
      Timed one,
      NavigableMap<ZonedDateTime, List<Timed>> byStart,
      ZonedDateTime from,
      ZonedDateTime to) {
    String site = FhirExport.site(export.schedule(schedule(one.slot())).actors());
    Map<String, List<Timed>> bySchedule =
        byStart.subMap(from.minusDays(1), to).values().stream()
            .flatMap(List::stream)
            .filter(
                other ->
                    other.end().isAfter(from)
                        && !schedule(other.slot()).equals(schedule(one.slot())))
            .filter(
                other ->
                    FhirExport.site(export.schedule(schedule(other.slot())).actors()).equals(site))
            .collect(
                Collectors.groupingBy(
                    other -> schedule(other.slot()), TreeMap::new, Collectors.toList()));
    List<Timed> listing = new ArrayList<>();
    for (List<Timed> own : bySchedule.values()) {
      ZonedDateTime covered = from;
      for (Timed other : own) {
        covered =
            !other.start().isAfter(covered) && other.end().isAfter(covered) ? other.end() : covered;
      }
      if (!covered.isBefore(to)) {
        listing.add(own.get(0));
      }
    }
    return listing;
  }

  /** A time that two services list is offered once, to the requests of both. */
  private Map<String, String> offered(Timed one, List<Timed> others, boolean template) {
    List<Timed> all = Stream.concat(Stream.of(one), others.stream()).toList();
    boolean kept = template && all.stream().noneMatch(listed -> services(listed.slot()).isEmpty());
    Holders holders = one.placed().holders();
    return Map.of(
        "slot_type",
            kept
                ? all.stream()
                    .flatMap(listed -> services(listed.slot()).stream())
                    .distinct()
                    .collect(Collectors.joining(";"))
                : "",
        "pool",
            all.stream()
                .flatMap(
                    listed ->
                        FhirExport.services(export.schedule(schedule(listed.slot())).actors())
                            .stream())
                .distinct()
                .collect(Collectors.joining(";")),
        "places",
            holders != null && holders.patients() > 1 ? String.valueOf(holders.patients()) : "");
  }

  /** Of Slots that overlap, a held one stands, and then the earliest. Open time fills in around. */
  private List<RawRow> offer(
      Timed one,
      TreeMap<Instant, Instant> kept,
      BiFunction<ZonedDateTime, ZonedDateTime, Map<String, String>> offered) {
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
        Map<String, String> more = new HashMap<>(offered.apply(from, to));
        more.put("slot_minutes", String.valueOf(minutes));
        RawRow row =
            row(
                one.placed(),
                one.slot(),
                "free",
                from.toOffsetDateTime().toString(),
                to.toOffsetDateTime().toString(),
                more);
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
      Map<String, String> more) {
    FhirExport.Schedule schedule = export.schedule(schedule(slot));
    Map<String, String> values =
        new HashMap<>(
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
                "site",
                FhirExport.site(schedule.actors()),
                "resources",
                FhirExport.resources(schedule.actors()),
                "specialty",
                slot.at("/specialty/0/text").asText(schedule.specialty()),
                "pool",
                String.join(";", FhirExport.services(schedule.actors()))));
    values.putAll(more);
    return FhirSource.row(header, placed.line(), slot, values);
  }

  private List<String> services(JsonNode slot) {
    List<String> own = FhirExport.serviceTypes(slot);
    return own.isEmpty() ? export.schedule(schedule(slot)).services() : own;
  }

  private static RawRow skipped(Placed placed, String why) {
    return placed.line().skipped(why);
  }
}
