package org.slotwise.jobs.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;

/** One night of a clinic in which each practitioner's list has another story. */
class ForecastTest {
  private static final LocalDate TODAY = LocalDate.of(2026, 3, 9);

  private static TestClinic clinic;
  private static String said;

  private static String[] lines(String header, Stream<Stream<String>> rows) {
    return Stream.concat(Stream.of(header), rows.flatMap(some -> some)).toArray(String[]::new);
  }

  /** So many kept visits on each of the last twelve Wednesdays. */
  private static Stream<String> seen(
      String who, int aWeek, String type, IntFunction<Object> asked) {
    return IntStream.range(0, 12 * aWeek)
        .mapToObj(
            n ->
                "%s%s%d,%1$s%2$s%3$d,%1$s,%s,%sT09:00,attended,%2$s,%s,"
                    .formatted(
                        who,
                        type,
                        n,
                        TODAY.minusDays(12 + n / aWeek * 7L),
                        TODAY.minusDays(5 + n / aWeek * 7L),
                        asked.apply(n)));
  }

  private static Stream<String> waiting(
      String who, int count, String type, IntUnaryOperator daysAgo) {
    return IntStream.range(0, count)
        .mapToObj(
            n ->
                "%s-%03d,%1$s-%2$d,%1$s,%s,%s"
                    .formatted(who, n, TODAY.minusDays(daysAgo.applyAsInt(n)), type));
  }

  @BeforeAll
  static void run(@TempDir Path folder) {
    clinic =
        new TestClinic(folder)
            .sessions(
                lines(
                    "practitioner_id,weekday,date,start,end,slot_minutes,slot_type,resources",
                    Stream.of(
                        Stream.of(
                            "kinds,Wed,,09:00,09:30,30,first,",
                            "kinds,Wed,,09:30,14:00,30,follow_up,",
                            "saturday,Wed,,09:00,11:00,30,,",
                            "saturday,,2026-03-14,09:00,13:00,20,,",
                            "growing,Wed,,09:00,11:00,30,,",
                            "dated,Wed,,09:00,14:00,30,,",
                            "booked,Wed,,09:00,11:00,30,,",
                            "theatre,Wed,,09:00,11:00,30,,room",
                            "published,,2026-03-21,09:00,13:00,30,,"),
                        IntStream.range(0, 4)
                            .mapToObj(
                                week ->
                                    "published,,"
                                        + TODAY.plusDays(2 + 7L * week)
                                        + ",09:00,11:00,30,,"))))
            .visits(
                lines(
                    "appointment_id,patient_id,practitioner_id,booked_at,starts_at,status,visit_type,requested_at,request_id",
                    Stream.of(
                        seen("kinds", 1, "first", n -> ""),
                        seen("kinds", 9, "follow_up", n -> ""),
                        seen("growing", 4, "first", n -> ""),
                        seen("theatre", 4, "first", n -> ""),
                        seen(
                            "dated",
                            8,
                            "first",
                            n -> TODAY.minusDays(12 + n / 8 * 7L + (n % 2 == 0 ? 0 : 200))),
                        IntStream.range(0, 3)
                            .mapToObj(
                                n ->
                                    "c%d,c,saturday,2026-03-01,%sT09:00,booked,first,,course"
                                        .formatted(n, TODAY.plusDays(2 + n * 7L))),
                        IntStream.range(0, 40)
                            .mapToObj(
                                n ->
                                    "b%d,b%1$d,booked,2026-03-01,%sT%02d:%02d,booked,first,2025-10-01,"
                                        .formatted(
                                            n,
                                            TODAY.plusDays(2 + n / 4 * 7L),
                                            9 + n % 4 / 2,
                                            n % 2 * 30)))))
            .requests(
                lines(
                    "request_id,patient_id,practitioner_id,requested_at,visit_type",
                    Stream.of(
                        waiting("kinds", 30, "first", n -> 130 + n),
                        waiting("saturday", 1, "first", n -> 60),
                        waiting("growing", 70, "first", n -> 70 - n),
                        waiting("theatre", 70, "first", n -> 70 - n),
                        waiting("booked", 1, "first", n -> 3),
                        waiting("nobody", 1, "first", n -> 200))))
            .file("resources.csv", "resource_id,weekday,start,end\nroom,Wed,09:00,11:00\n")
            .closures("date,end_date,practitioner_id", "2026-06-01,2026-06-14,dated")
            .set(
                "forecast.weeks=26",
                "targets.days.routine=126",
                "inputs.resources.path=resources.csv",
                "model.prior_show_rate=0.999",
                "model.min_rows=100000",
                "planner.name=first-available");
    said = clinic.command("run").succeeded().out();
  }

  private static List<Map<String, String>> of(String table, String practitioner) {
    return clinic.export(table).stream()
        .filter(row -> row.get("practitioner_id").equals(practitioner))
        .toList();
  }

  private static double outlook(String practitioner, String column) {
    return Double.parseDouble(of("list_outlook", practitioner).get(0).get(column));
  }

  @Test
  void demandComesFromRequestDatesAndFromVisitsOnlyWithoutThem() {
    assertThat(clinic.table("list_outlook", "practitioner_id", "demand_source"))
        .contains("growing request_dates", "dated request_dates", "kinds past_visits", "saturday");
    assertThat(outlook("growing", "demand_a_week")).isEqualTo(7);
    assertThat(outlook("dated", "demand_a_week"))
        .as("half its visits work off an old list")
        .isBetween(3.5, 4.0);
  }

  @Test
  void theOutlookCountsKindsOfSlotBookedPatientsAndTheRealCalendar() {
    assertThat(outlook("kinds", "extra_slots_a_week")).isCloseTo((30 - 4.5) / 26, within(0.02));
    assertThat(outlook("saturday", "capacity_a_week"))
        .as("requests of two slots on average")
        .isCloseTo((4 + 12.0 / 26) / 2, within(0.01));
    assertThat(outlook("dated", "capacity_a_week")).isCloseTo(10 * 24.0 / 26, within(0.01));
    assertThat(outlook("dated", "weeks_to_target")).isZero();
    assertThat(outlook("saturday", "booked")).as("three visits of one course").isOne();
    assertThat(
            List.of(
                outlook("booked", "waiting"),
                outlook("booked", "booked"),
                outlook("booked", "past_target")))
        .containsExactly(41.0, 40.0, 40.0);
  }

  @Test
  void aCalendarThatIsPublishedOnlyWeeksAheadGoesOnWithItsUsualSessions() {
    assertThat(of("list_forecast", "published"))
        .extracting(row -> Double.valueOf(row.get("capacity")))
        .hasSize(26)
        .startsWith(4.0, 12.0)
        .containsOnlyOnce(12.0)
        .endsWith(4.0);
    assertThat(of("list_outlook", "published").get(0).get("advice"))
        .endsWith("Its calendar is known only until Wed 1 Apr 2026.");
  }

  @Test
  void everyRequestWithoutABookingHasADateOrAReason() {
    assertThat(
            clinic.table("request_forecast", "request_id", "state", "likely_date", "no_date_code"))
        .hasSize(173)
        .contains(
            "growing-000 proposed 2026-03-11",
            "growing-009 waiting 2026-03-25",
            "booked-000 waiting 2026-05-20",
            "kinds-029 proposed 2026-03-11")
        .contains("kinds-000 waiting  beyond_forecast", "nobody-000 waiting  no_session_suits");
    assertThat(of("request_forecast", "kinds"))
        .extracting(row -> Double.valueOf(row.get("chance_late")))
        .containsOnly(1.0);
  }

  @Test
  void noticeGivesWayInTheForecastWhereItDoesInThePlan(@TempDir Path folder) {
    TestClinic near =
        new TestClinic(folder)
            .sessions(
                "practitioner_id,weekday,start,end,slot_minutes,slot_type,release_days",
                "ana,Wed,09:00,10:00,30,urgent,1",
                "ana,Thu,09:00,09:30,30,first,")
            .requests(
                "request_id,patient_id,practitioner_id,requested_at,latest_date,visit_type",
                "near,p1,ana,2026-02-01,2026-03-12,follow_up",
                "owed,p2,ana,2026-02-01,,follow_up")
            .set(
                "forecast.weeks=4",
                "planner.notice_days=7",
                "planner.from=1",
                "planner.name=first-available",
                "model.prior_show_rate=0.999");

    String summary = near.command("run").succeeded().out();

    assertThat(near.table("request_forecast", "request_id", "state", "likely_date"))
        .containsExactly("near waiting 2026-03-11", "owed waiting");
    assertThat(summary)
        .as("the Thursdays, and not the slots for urgent requests")
        .contains("3 slots are kept for a kind of request");
  }

  @Test
  void thePlanNamesTheKindOfSlotOrTheRoomThatIsTheLimit() {
    assertThat(of("capacity_plan", "kinds"))
        .extracting(row -> row.get("slot_type"), row -> row.get("session_minutes"))
        .containsOnly(tuple("first", "300"));
    assertThat(of("list_outlook", "growing").get(0).get("advice"))
        .matches(
            "growing needs \\d+ more sessions by Sun \\d+ \\w+ 2026, or about \\d+ patients will"
                + " breach\\..*");
    assertThat(of("capacity_plan", "theatre"))
        .extracting(row -> row.get("extra_sessions"), row -> row.get("why_not"))
        .containsExactly(
            tuple(
                "",
                "No number of sessions would bring 92% within target, since room has too little"
                    + " time."));
    assertThat(said)
        .containsPattern(
            "Breaches to come +about \\d+ in 26 weeks, or \\d+ with capacity_plan's steps for 2"
                + " lists; the aim is out of reach for 1 list");
  }
}
