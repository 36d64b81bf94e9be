package org.slotwise.jobs.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.Keys;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.desk.ClerkWords;
import org.slotwise.jobs.tables.AwkwardNames;

/** The morning report in a browser, held against the published tables. */
@Tag("external")
class ReportIT {
  private static Browser browser;
  private static TestClinic sample;
  private static TestClinic calendar;

  @BeforeAll
  static void run(@TempDir Path folder) throws IOException {
    sample = AwkwardNames.published();
    // As in every folder but the latest, the page must find the shared chart library.
    Files.deleteIfExists(page(sample).resolveSibling("echarts-5.3.1.js"));
    calendar = new TestClinic(folder.resolve("calendar"));
    FileUtils.copyDirectory(
        Slotwise.SAMPLE.resolve("calendar").toFile(), calendar.path("").toFile());
    calendar.set("evaluation.scenarios=500").command("run").succeeded();
    browser = new Browser(folder);
  }

  @AfterAll
  static void close() {
    browser.close();
  }

  static Path page(TestClinic clinic) {
    return clinic.warehouse().resolve("reports/2026-03-09/index.html");
  }

  /** Without the apostrophe that keeps a CSV's formulas text. */
  static String practitioner(Map<String, String> row) {
    return row.get("practitioner_id").replaceFirst("^'=", "=");
  }

  private static String day(String date) {
    return LocalDate.parse(date)
        .format(DateTimeFormatter.ofPattern("EEE d MMM uuuu", Locale.ENGLISH));
  }

  private static String hours(Map<String, String> row) {
    return row.get("starts_time")
        + "–"
        + LocalTime.parse(row.get("starts_time")).plusMinutes(Long.parseLong(row.get("minutes")))
        + ", "
        + row.get("minutes")
        + " min";
  }

  static Stream<TestClinic> clinics() {
    return Stream.of(sample, calendar);
  }

  @ParameterizedTest
  @MethodSource("clinics")
  void whatIsShownAndPrintedForEachPractitionerEqualsTheTables(TestClinic clinic) throws Exception {
    Map<String, List<Map<String, String>>> tables =
        Stream.of("appointments", "booked_risk", "outreach", "breaches", "displaced_bookings")
            .collect(Collectors.toMap(table -> table, clinic::export));
    for (Map<String, String> row : clinic.export("practitioners")) {
      String id = practitioner(row);
      Function<String, List<Map<String, String>>> own =
          table -> tables.get(table).stream().filter(one -> practitioner(one).equals(id)).toList();
      List<String> pages = browser.open(page(clinic), "practitioner", id).printed();
      String paper = String.join(" ", pages);
      browser.showAll();

      checkOffers(own.apply("appointments"), StringUtils.substringBefore(paper, "The calendar of"));
      checkCalendar(
          own.apply("appointments"),
          own.apply("booked_risk"),
          StringUtils.substringAfter(paper, "The calendar of"));
      assertThat(browser.texts("#call tbody a[href*=find]"))
          .isEqualTo(own.apply("outreach").stream().map(call -> call.get("patient_id")).toList());
      assertThat(browser.texts("#closure tbody tr")).hasSameSizeAs(own.apply("displaced_bookings"));
      assertThat(browser.texts("#by_hand .id"))
          .containsAll(own.apply("breaches").stream().map(late -> late.get("request_id")).toList());
      assertThat(paper).contains(browser.texts(".work .id:not(.endless)"));
      assertThat(pages)
          .allMatch(
              sheet ->
                  sheet.contains("Morning report for Tue 10 Mar 2026. For the desk. Practitioner"));
      assertThat(browser.misfits()).isEmpty();
      assertThat(browser.text("main"))
          .doesNotContainPattern("undefined|NaN|null|\\d{4}-\\d\\d-\\d\\d|[a-z]_[a-z]");
    }
  }

  private static void checkOffers(List<Map<String, String>> proposals, String paper) {
    Map<String, List<Map<String, String>>> byRequest =
        proposals.stream().collect(Collectors.groupingBy(row -> row.get("request_id")));
    List<String> shown = browser.texts("#offer tbody tr");
    assertThat(shown).hasSize(byRequest.size());
    for (List<Map<String, String>> visits : byRequest.values()) {
      Map<String, String> first = visits.get(0);
      String line =
          (first.get("patient_id") + " " + first.get("request_id")).replaceFirst(" replaces-.*", "")
              + " "
              + day(first.get("starts_date"))
              + " "
              + hours(first);
      assertThat(paper.replace("Time offered ", "")).contains(line);
      assertThat(shown)
          .filteredOn(text -> text.startsWith(line))
          .singleElement()
          .satisfies(
              text -> {
                assertThat(text)
                    .containsIgnoringCase(first.get("site"))
                    .containsIgnoringCase(first.get("priority"))
                    .contains(first.get("details"));
                visits.stream()
                    .skip(1)
                    .forEach(
                        visit ->
                            assertThat(text)
                                .contains(
                                    day(visit.get("starts_date"))
                                        + " at "
                                        + visit.get("starts_time")));
              });
    }
  }

  private static void checkCalendar(
      List<Map<String, String>> proposals, List<Map<String, String>> bookings, String paper) {
    List<String> expected = new ArrayList<>();
    for (String state : List.of("Proposed", "Booked")) {
      for (Map<String, String> row : state.equals("Booked") ? bookings : proposals) {
        expected.add(
            day(row.get("starts_date"))
                + " "
                + hours(row)
                + " "
                + state
                + " "
                + row.get("patient_id"));
        assertThat(paper)
            .containsPattern(hours(row) + " " + state + "(, now closed)? " + row.get("patient_id"));
      }
    }
    assertThat(
            browser.ask(
                """
                arguments[0]([...document.querySelectorAll('.entry:not(.empty)')].map(entry =>
                  [entry.parentElement.firstChild, ...entry.querySelectorAll('.short, .state, a')].map(part => part.innerText.replace(', now closed', '')).join(' ')))
                """))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void everyOfferOfTheWholeClinicCanBeShownAndPrintedAndShowAllKeepsTheKeyboardsPlace()
      throws Exception {
    List<String> requests = sample.table("appointments", "request_id");
    assertThat(requests).hasSizeGreaterThan(300);
    assertThat(String.join(" ", browser.open(page(sample)).printed()).split(" "))
        .containsAll(requests);

    browser.type("#offer .more", Keys.ENTER);
    assertThat(browser.texts("#offer .under .id")).containsExactlyInAnyOrderElementsOf(requests);
    assertThat(browser.texts(":focus")).containsExactly(browser.texts("#offer tbody tr").get(10));
  }

  @ParameterizedTest
  @MethodSource("clinics")
  void anyPatientRequestOrBookingCanBeFound(TestClinic clinic) {
    Map<String, List<String>> wanted = new TreeMap<>();
    BiConsumer<String, String> expect =
        (id, text) -> wanted.computeIfAbsent(id, none -> new ArrayList<>()).add(text);
    for (String table : List.of("appointments", "booked_risk")) {
      for (Map<String, String> row : clinic.export(table)) {
        Stream.of(row.get("patient_id"), row.getOrDefault("request_id", row.get("appointment_id")))
            .forEach(id -> expect.accept(id, day(row.get("starts_date")) + " " + hours(row)));
      }
    }
    Map<String, String> likely =
        clinic.export("request_forecast").stream()
            .collect(Collectors.toMap(row -> row.get("request_id"), row -> row.get("likely_date")));
    for (Map<String, String> row : clinic.export("unbooked")) {
      String date = likely.getOrDefault(row.get("request_id"), "");
      for (String id : List.of(row.get("patient_id"), row.get("request_id"))) {
        expect.accept(
            id,
            row.get("reason_code").equals("already_booked")
                ? "already has a booking for it, on"
                : row.get("reason"));
        expect.accept(id, date.isEmpty() ? row.get("patient_id") : day(date));
      }
    }
    assertThat(wanted.keySet()).containsAll(clinic.table("requests", "patient_id"));

    // Going by the address instead would meet the browser's limit on changes to its history.
    List<String> found =
        browser
            .open(page(clinic), "find", "x")
            .ask(
                """
                (async ([ids, done]) => {
                  const texts = [];
                  for (const id of ids) {
                    drawPatients(id, await patientsOf(id.toLowerCase()));
                    texts.push(byId('patient').innerText);
                  }
                  done(texts);
                })(arguments);
                """,
                List.copyOf(wanted.keySet()));
    Iterator<String> texts = found.iterator();
    wanted.forEach((id, parts) -> assertThat(texts.next()).as(id).contains(parts));
  }

  @Test
  void poolsSpecialtiesAndSitesEachShowTheirOwnRows() {
    List<Map<String, String>> proposals = calendar.export("appointments");
    for (String site : List.of("Main", "Annex")) {
      assertThat(browser.open(page(calendar), "site", site).showAll().texts("#offer tbody tr"))
          .hasSize(
              (int)
                  proposals.stream()
                      .filter(row -> row.get("site").equalsIgnoreCase(site))
                      .map(row -> row.get("request_id"))
                      .distinct()
                      .count())
          .allMatch(row -> row.contains(site));
    }
    assertThat(browser.type("#group", "Pool therapy").texts("#offer .under .id"))
        .containsExactlyInAnyOrder("W6", "W7", "W12", "W13");
    List<String> cardiologists =
        sample.export("practitioners").stream()
            .filter(row -> row.get("specialty").equals("cardiology"))
            .map(ReportIT::practitioner)
            .toList();
    assertThat(
            browser
                .open(page(sample), "specialty", "cardiology")
                .showAll()
                .texts("#offer .under .id"))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            sample.export("appointments").stream()
                .filter(row -> cardiologists.contains(practitioner(row)))
                .map(row -> row.get("request_id"))
                .toList());
  }

  @Test
  void theViewSurvivesAReloadAndBackAndAnUnknownIdSaysSo() {
    browser
        .open(page(calendar))
        .type("#who", "physio", Keys.ENTER)
        .type("[data-reader=manager]", Keys.ENTER)
        .reload();
    assertThat(browser.text("[aria-current=page], #calendar-title"))
        .isEqualTo("For the manager The calendar of physio");
    assertThat(browser.back().text("[aria-current=page], #calendar-title"))
        .isEqualTo("For the desk The calendar of physio");

    browser.type("#offer a", Keys.ENTER);
    assertThat(browser.text("#patient"))
        .contains("Patient S05", "transport: hospital car", "Attended");
    assertThat(browser.back().text(":focus")).isEqualTo("S05");
    assertThat(browser.type("#find", "w11", Keys.ENTER).reload().text("#patient"))
        .contains("Patient S11", "No run of adjacent slots");

    assertThat(browser.open(page(calendar), "find", "W99").text("#found"))
        .isEqualTo("Nothing is known of W99");
    assertThat(browser.open(page(calendar), "practitioner", "zed").text("main"))
        .contains("has no practitioner “zed”")
        .doesNotContain("Offer these", "nothing to do");
  }

  @Test
  void aPageWithoutItsFolderSaysWhatIsMissing(@TempDir Path folder) throws IOException {
    browser.open(Files.copy(page(calendar), folder.resolve("index.html")));
    assertThat(browser.text("main"))
        .contains("lists-0.js is missing", calendar.table("runs", "run_id").get(0))
        .doesNotContain("nothing to do");
  }

  @Test
  void axeFindsNothingWrongAndEveryViewFitsATablet() throws IOException {
    for (String view :
        List.of(
            "reader desk practitioner gastro", "reader manager", "find S05", "practitioner zed")) {
      assertThat(browser.open(page(calendar), view.split(" ")).axeFindings()).as(view).isEmpty();
      assertThat(browser.misfits()).as(view).isEmpty();
    }
    for (String reader : List.of("desk", "manager", "analyst")) {
      assertThat(browser.open(page(sample), "reader", reader).axeFindings()).as(reader).isEmpty();
      assertThat(browser.misfits()).as(reader).isEmpty();
    }
  }

  @Test
  void aCalendarEntryIsAsTallAsItIsLongAndShowsItsReason() {
    List<String> entries =
        browser
            .open(page(calendar), "practitioner", "gastro")
            .ask(
                """
                arguments[0]([...document.querySelectorAll('.entry:not(.empty)')].map(entry =>
                  `${entry.innerText.match(/(\\d+) min/)[1]} ${entry.offsetHeight}`))
                """);
    assertThat(entries)
        .anyMatch(entry -> Integer.parseInt(entry.split(" ", -1)[0]) >= 60)
        .allSatisfy(
            entry -> {
              String[] figures = entry.split(" ", -1);
              assertThat(Double.valueOf(figures[1]))
                  .isGreaterThan(30 + 1.5 * Double.parseDouble(figures[0]));
            });
    assertThat(browser.text(".entry.proposed"))
        .contains(
            calendar.export("appointments").stream()
                .filter(row -> practitioner(row).equals("gastro"))
                .map(row -> ClerkWords.sentence(row.get("why")))
                .toList());
  }

  /** Its ids are as long as hashed ones, and its patients are in several files. */
  @Test
  void aLargeClinicOpensWithItsMostPressingRowsAndEveryOtherCanBeReached(@TempDir Path folder) {
    IntFunction<String> patient = n -> String.format(Locale.ROOT, "%032d", n);
    TestClinic large =
        new TestClinic(folder)
            .set("planner.name=first-available", "planner.until=3", "evaluation.scenarios=100")
            .sessions(
                rows(
                    "practitioner_id,weekday,start,end,slot_minutes,site",
                    210,
                    n -> "dr" + n + ",Wed,09:00,09:30,30,site " + n % 2))
            .requests(
                rows(
                    "request_id,patient_id,practitioner_id,requested_at,urgent",
                    4200,
                    n ->
                        "r"
                            + n
                            + ","
                            + patient.apply(n)
                            + ",dr"
                            + n % 210
                            + ",2026-02-01,"
                            + (n == 99 ? "yes" : "")));
    large.command("run").succeeded();

    browser.open(page(large));
    assertThat(browser.text("#offer-title, #offer-title + p"))
        .contains("(210)", "only the first 50 of 210");
    assertThat(browser.texts("#offer .under .id").get(0)).isEqualTo("r99");
    assertThat(browser.misfits()).isEmpty();
    assertThat(browser.type("#showing a", Keys.ENTER).showAll().texts("#offer .under .id"))
        .containsExactlyInAnyOrderElementsOf(large.table("appointments", "request_id"));
    assertThat(browser.open(page(large), "site", "site 1").showAll().texts("#offer tbody tr"))
        .hasSize(105);
    assertThat(browser.open(page(large), "practitioner", "dr99").text("#calendar"))
        .contains(patient.apply(99));
    assertThat(browser.misfits()).isEmpty();
    for (int n : List.of(0, 1, 2098, 4199)) {
      assertThat(browser.open(page(large), "find", "R" + n).text("#patient h3"))
          .isEqualTo("Patient " + patient.apply(n));
    }
  }

  static String[] rows(String header, int count, IntFunction<String> row) {
    return Stream.concat(Stream.of(header), IntStream.range(0, count).mapToObj(row))
        .toArray(String[]::new);
  }
}
