package org.slotwise.jobs.pathway;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.pathway.Referral.Entry;
import org.slotwise.scenario.Streams;

/**
 * Runs the real command against a booking system, and holds every night to that system's own truth.
 * {@code -Dslotwise.seeds=N} plays N more seeds each way, under each planner in turn.
 */
@Order(1) // It is the longest, so it would otherwise be left to run alone at the end.
class ThirtyNightsTest {
  private static final int NIGHTS = 30;
  private static final int DAYS_PLANNED = 12;
  private static final List<String> PLANNERS =
      List.of("first-available", "weekly", "overbooking", "spacing", "saa", "joint");

  private BookingSystem system;
  private List<Map<String, String>> proposals;
  private Map<String, Map<String, String>> unbooked;

  static Stream<Arguments> plays() {
    int first = Integer.getInteger("slotwise.first_seed", 100);
    return Stream.concat(
        Stream.of(Arguments.of(1, true, "weekly"), Arguments.of(2, false, "first-available")),
        IntStream.range(first, first + Integer.getInteger("slotwise.seeds", 0))
            .boxed()
            .flatMap(
                seed ->
                    Stream.of(true, false)
                        .map(
                            ids -> Arguments.of(seed, ids, PLANNERS.get(seed % PLANNERS.size())))));
  }

  @ParameterizedTest(name = "seed {0}, request_id {1}, {2}")
  @MethodSource("plays")
  void nobodyIsForgotten(int seed, boolean withIds, String planner, @TempDir Path folder) {
    TestClinic clinic =
        new TestClinic(folder)
            .closures("date")
            .set(
                "planner.name=" + planner,
                "planner.until=" + DAYS_PLANNED,
                "planner.scenarios=50",
                "evaluation.scenarios=100",
                "targets.days=" + Referral.TARGETS,
                "planner.offer_sooner=" + (seed % 2 == 1),
                "inputs.min_share_of_last_run=0");
    if (seed % 2 == 0) {
      clinic.set("publish.patient_key.env=SLOTWISE_TEST_SECRET");
    }
    system = new BookingSystem(seed, LocalDate.of(2026, 3, 9));
    if (withIds) {
      system.equip(clinic);
    }
    UniformRandomProvider skipping = Streams.open(seed);
    for (int night = 1; night <= NIGHTS; night++) {
      system.export(clinic, withIds);
      // The night after the long gap removes every earlier run.
      String said =
          clinic
              .set(
                  "date=" + system.today(),
                  "forecast.weeks=" + (night % 5 == 0 ? 26 : 0),
                  "publish.retention_days=" + (night == NIGHTS / 2 + 1 ? "3" : "null"))
              .command("run")
              .succeeded()
              .out();
      assertThat(said).doesNotContain("no forecast");
      proposals =
          clinic.export("appointments").stream()
              .sorted(Comparator.comparing(row -> row.get("starts_at")))
              .toList();
      unbooked = byRequest(clinic.export("unbooked"));
      Map<String, Map<String, String>> records = byRequest(clinic.export("requests"));
      List<Referral> open = system.referrals.stream().filter(Referral::open).toList();
      open.forEach(one -> check(one, records.get(one.id)));
      checkResources();
      checkTasks(clinic.export("desk_tasks"), open);
      assertThat(clinic.export("breaches"))
          .as("breaches on %s", system.today())
          .extracting(
              row ->
                  String.join(
                      " ",
                      row.get("request_id"),
                      row.get("state"),
                      row.get("priority"),
                      row.get("target_date"),
                      row.get("days_late")))
          .containsExactlyInAnyOrderElementsOf(
              open.stream().flatMap(one -> breach(one).stream()).toList());
      List<Map<String, String>> sooner = seed % 2 == 1 ? clinic.export("sooner_offers") : List.of();
      sooner.forEach(row -> row.put("replaces_appointment_id", row.get("appointment_id")));
      system.work(Stream.concat(proposals.stream(), sooner.stream()).toList());
      for (int skipped = night == NIGHTS / 2 ? 9 : skipping.nextDouble() < 0.2 ? 2 : 0;
          skipped > 0;
          skipped--) {
        system.work(List.of());
      }
    }
    assertThat(system.events)
        .containsKeys(
            "taken up",
            "other time",
            "something else",
            "cancelled",
            "no_show",
            "attended",
            "lost",
            "lost and rebooked");
    if (seed % 2 == 0) {
      Stream.of("requests", "request_times", "breaches", "desk_tasks")
          .forEach(
              table ->
                  assertThat(clinic.export(table).toString())
                      .contains("patient_id")
                      .doesNotContainPattern("patient\\d"));
    }
  }

  private static Map<String, Map<String, String>> byRequest(List<Map<String, String>> rows) {
    return rows.stream().collect(Collectors.toMap(row -> row.get("request_id"), row -> row));
  }

  private List<Map<String, String>> proposed(Referral referral) {
    return proposals.stream().filter(row -> row.get("request_id").equals(referral.id)).toList();
  }

  private static LocalDate day(Map<String, String> row) {
    return LocalDate.parse(row.get("starts_date"));
  }

  private void check(Referral referral, Map<String, String> record) {
    String what = referral.id + " of " + referral.patient + " on " + system.today();
    assertThat(record)
        .as(what)
        .containsEntry("state", referral.waits() ? "waiting" : "booked")
        .containsEntry("priority", referral.priority)
        .containsEntry("target_date", referral.target().toString())
        .containsEntry("after_request", referral.after == null ? "" : referral.after.id);
    List<Map<String, String>> own = proposed(referral);
    if (!referral.waits() && !mustMove(referral)) {
      assertThat(own).as(what).isEmpty();
      assertThat(unbooked).as(what).doesNotContainKey(referral.id);
      return;
    }
    Map<String, String> row = own.isEmpty() ? unbooked.get(referral.id) : own.get(0);
    assertThat(row)
        .as(what)
        .containsEntry("priority", referral.priority)
        .containsEntry("urgent", String.valueOf(!referral.priority.equals("routine")));
    assertThat(row.get("reason_code"))
        .as(what)
        .isNotIn("already_booked", "already_seen", "duplicate_request", "rejected_row");
    if (referral.after != null && referral.after.open()) {
      assertThat(row.get("reason_code")).as(what).isNotEqualTo("earlier_visit_not_found");
    }
    if (!own.isEmpty()) {
      checkTimes(referral, own, what);
    }
  }

  private void checkTimes(Referral referral, List<Map<String, String>> own, String what) {
    for (Map<String, String> row : own) {
      assertThat(Integer.parseInt(row.get("minutes")))
          .as(what)
          .isGreaterThanOrEqualTo(referral.minutes > 30 ? referral.minutes : 1);
      assertThat(
              referral.availability.isEmpty()
                  || day(row).getDayOfWeek().toString().matches("TUESDAY|THURSDAY"))
          .as(what)
          .isTrue();
      boolean mayShare =
          referral.practitioner.isEmpty()
              || (BookingSystem.POOL.contains(referral.practitioner)
                  && !row.get("replaces_appointment_id").isEmpty());
      assertThat(row.get("practitioner_id"))
          .as(what)
          .isIn(mayShare ? BookingSystem.POOL : List.of(referral.practitioner));
      assertThat(referral.entries)
          .as(what)
          .noneMatch(
              one ->
                  one.cancelledBy.equals("patient")
                      && one.start.toString().equals(day(row) + "T" + row.get("starts_time")));
    }
    List<LocalDate> days =
        Stream.concat(
                mustMove(referral) ? Stream.empty() : referral.kept().stream().map(Entry::day),
                own.stream().map(ThirtyNightsTest::day))
            .sorted()
            .toList();
    assertThat(days).as(what).hasSize(referral.visits);
    for (int visit = 1; visit < days.size(); visit++) {
      assertThat(days.get(visit))
          .as(what)
          .isAfterOrEqualTo(days.get(visit - 1).plusDays(Referral.LEAST_GAP));
    }
    if (referral.after != null
        && (referral.listed || referral.after.waits() || !referral.after.kept().isEmpty())) {
      assertThat(days.get(0))
          .as(what)
          .isAfterOrEqualTo(dayOf(referral.after).orElseThrow().plusDays(Referral.LEAST_AFTER));
    }
  }

  /** The desk is given every proposal once, and everyone who is late or is urgent and waits. */
  private void checkTasks(List<Map<String, String>> tasks, List<Referral> open) {
    Function<String, List<Map<String, String>>> of =
        task -> tasks.stream().filter(row -> row.get("task").equals(task)).toList();
    Map<String, Map<String, String>> offers = byRequest(of.apply("offer"));
    Map<String, Map<String, String>> byHand = byRequest(of.apply("by_hand"));
    assertThat(
            offers.values().stream()
                .mapToLong(row -> 1 + row.get("other_times").lines().count())
                .sum())
        .isEqualTo(proposals.size());
    for (Referral one : open) {
      String what = one.id + " on " + system.today();
      proposed(one).stream()
          .findFirst()
          .ifPresent(
              first ->
                  assertThat(offers.get(one.id))
                      .as(what)
                      .containsEntry("starts_at", first.get("starts_at"))
                      .containsEntry("target_date", one.target().toString()));
      if (breach(one).isPresent()
          || (one.waits() && proposed(one).isEmpty() && !one.priority.equals("routine"))) {
        assertThat(byHand).as(what).containsKey(one.id);
      }
    }
    assertThat(of.apply("closure")).allSatisfy(row -> assertThat(row.get("minutes")).isNotEmpty());
  }

  /** No proposal shares a room or an interpreter with another, or with a booking that stands. */
  private void checkResources() {
    record Use(String resource, LocalDateTime start, int minutes, boolean proposed) {}
    List<Use> uses = new ArrayList<>();
    for (Referral referral : system.referrals) {
      for (Map<String, String> row : proposed(referral)) {
        List<String> used = system.resources(referral, row.get("practitioner_id"));
        assertThat(row.get("resources"))
            .as(referral.id)
            .isEqualTo(used.stream().sorted().collect(Collectors.joining("; ")));
        assertThat(!system.needsSkill(referral) || row.get("practitioner_id").equals("bo"))
            .as(referral.id)
            .isTrue();
        used.forEach(
            name ->
                uses.add(
                    new Use(
                        name,
                        LocalDateTime.parse(row.get("starts_at")),
                        Integer.parseInt(row.get("minutes")),
                        true)));
      }
      referral.entries.stream()
          .filter(Entry::coming)
          .forEach(
              one ->
                  system
                      .resources(referral, one.practitioner)
                      .forEach(
                          name -> uses.add(new Use(name, one.start, referral.minutes, false))));
    }
    for (Use own : uses.stream().filter(Use::proposed).toList()) {
      assertThat(uses)
          .as("on %s", system.today())
          .filteredOn(
              other ->
                  other.resource().equals(own.resource())
                      && other.start().isBefore(own.start().plusMinutes(own.minutes()))
                      && own.start().isBefore(other.start().plusMinutes(other.minutes())))
          .hasSize(1);
    }
  }

  private Optional<LocalDate> dayOf(Referral earlier) {
    return earlier.waits()
        ? proposed(earlier).stream().map(ThirtyNightsTest::day).findFirst()
        : earlier.kept().stream().map(Entry::day).findFirst();
  }

  private LocalDate lastDay() {
    return system.today().plusDays(DAYS_PLANNED);
  }

  /** Whether its booking comes too soon after the visit that it follows, as things stand. */
  private boolean mustMove(Referral referral) {
    Referral earlier = referral.after;
    if (earlier == null
        || referral.kept().stream().noneMatch(Entry::coming)
        || (!earlier.waits() && earlier.kept().isEmpty())) {
      return false;
    }
    return referral
        .kept()
        .get(0)
        .day()
        .isBefore(dayOf(earlier).orElse(lastDay().plusDays(1)).plusDays(Referral.LEAST_AFTER));
  }

  private Optional<String> breach(Referral referral) {
    Optional<Entry> booked =
        referral.kept().stream().findFirst().filter(one -> !mustMove(referral));
    Optional<LocalDate> offered =
        proposed(referral).stream()
            .map(ThirtyNightsTest::day)
            .findFirst()
            .filter(day -> booked.isEmpty() || day.isBefore(booked.get().day()));
    if (booked.filter(one -> !one.coming()).isPresent()) {
      return Optional.empty();
    }
    LocalDate soonest =
        Stream.concat(
                Stream.of(lastDay().plusDays(1)),
                Stream.ofNullable(referral.after)
                    .flatMap(one -> dayOf(one).stream())
                    .map(day -> day.plusDays(Referral.LEAST_AFTER)))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    long late =
        ChronoUnit.DAYS.between(
            referral.target(), offered.or(() -> booked.map(Entry::day)).orElse(soonest));
    String state = offered.isPresent() ? "proposed" : booked.isPresent() ? "booked" : "waiting";
    return Optional.of(
            String.join(
                " ",
                referral.id,
                state,
                referral.priority,
                referral.target().toString(),
                String.valueOf(late)))
        .filter(line -> late > 0);
  }
}
