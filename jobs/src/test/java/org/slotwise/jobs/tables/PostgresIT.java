package org.slotwise.jobs.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.Programs;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.cli.Slotwise;

/** Reads from and publishes to a PostgreSQL that the test starts on loopback. */
@Tag("external")
class PostgresIT {
  private static final String PASSWORD = System.getenv("SLOTWISE_TEST_SECRET");
  private static Path server;
  private static String url;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path temporary) throws Exception {
    server = temporary;
    Files.setPosixFilePermissions(server, PosixFilePermissions.fromString("rwxrwxrwx"));
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    postgres(
        "initdb",
        "-D",
        "data",
        "-U",
        "slotwise",
        "-A",
        "scram-sha-256",
        "-E",
        "UTF8",
        "--no-sync",
        "--pwfile",
        Files.writeString(server.resolve("password"), PASSWORD).toString());
    postgres(
        "pg_ctl",
        "-D",
        "data",
        "-l",
        "log",
        "-w",
        "-o",
        "-h 127.0.0.1 -k '' -F -p " + port,
        "start");
    url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
  }

  @AfterAll
  static void stop() throws Exception {
    postgres("pg_ctl", "-D", "data", "-m", "immediate", "-w", "stop");
  }

  /** PostgreSQL refuses to run as root. */
  private static void postgres(String... command) throws Exception {
    Stream<String> as =
        System.getProperty("user.name").equals("root")
            ? Stream.of("runuser", "-u", "postgres", "--")
            : Stream.of();
    Programs.run(server, Map.of(), Stream.concat(as, Stream.of(command)).toList()).succeeded();
  }

  private static String connection(String more) {
    return "{url=\"" + url + "\", user=slotwise, password_env=SLOTWISE_TEST_SECRET, " + more + "}";
  }

  private static List<String> query(String sql) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection(url + "?currentSchema=bi,public", "slotwise", PASSWORD);
        Statement statement = connection.createStatement()) {
      List<String> firstColumn = new ArrayList<>();
      for (ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
          rows != null && rows.next(); ) {
        firstColumn.add(rows.getString(1));
      }
      return firstColumn;
    }
  }

  @Test
  void theSampleClinicInTablesGivesTheSameAppointments() throws Exception {
    TestClinic clinic = TestClinic.sample(folder);
    List<String> fromFiles = clinic.appointments();
    for (String input : List.of("visits", "waiting_list", "sessions", "closures")) {
      String csv = TestClinic.read(clinic.path(input + ".csv"));
      query(
          "CREATE TABLE public."
              + input
              + " ("
              + Stream.of(csv.lines().findFirst().orElseThrow().split(","))
                  .map(column -> '"' + column + "\" " + type(column))
                  .collect(Collectors.joining(", "))
              + ")");
      try (Connection connection = DriverManager.getConnection(url, "slotwise", PASSWORD)) {
        connection
            .unwrap(org.postgresql.PGConnection.class)
            .getCopyAPI()
            .copyIn("COPY " + input + " FROM STDIN CSV HEADER", new StringReader(csv));
      }
      clinic.set(
          "inputs." + input + ".path=null",
          "inputs." + input + ".jdbc=" + connection("table=" + input));
    }
    assertThat(clinic.appointments()).isEqualTo(fromFiles);

    Slotwise.Result refused = clinic.set("inputs.sessions.jdbc.password_env=HOME").command("check");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err())
        .contains("inputs.sessions.jdbc cannot be read", "password authentication failed");
  }

  private static String type(String column) {
    return column.matches("starts_at|cancelled_at")
        ? "timestamp"
        : column.matches("booked_at|requested_at|.*date")
            ? "date"
            : column.matches("start|end|.*_at")
                ? "time"
                : column.matches("age|slot_minutes|distance_km")
                    ? "numeric(6, 1)"
                    : column.equals("urgent") ? "boolean" : "text";
  }

  @Test
  void aRunReachesTheDatabaseWholeOrNotAtAll() throws Exception {
    TestClinic clinic = AwkwardNames.clinic(folder).set("publish.jdbc=" + connection("schema=bi"));
    clinic.command("run").succeeded();
    List<String> first = query("SELECT run_id FROM runs");

    assertThat(query("SELECT request_id FROM current_appointments"))
        .containsExactlyInAnyOrderElementsOf(
            clinic.export("appointments").stream().map(row -> row.get("request_id")).toList());
    assertThat(query("SELECT practitioner_id FROM current_practitioners"))
        .containsExactlyInAnyOrderElementsOf(AwkwardNames.PRACTITIONERS);
    for (String sql : AwkwardNames.dashboardQueries()) {
      assertThat(query(sql)).as(sql).isNotEmpty();
    }

    assertThat(
            query(
                "SELECT indexdef FROM pg_indexes WHERE indexname = 'appointments_by_run' AND"
                    + " schemaname = 'bi'"))
        .singleElement()
        .asString()
        .contains("(run_date, run_id)");

    query("ALTER TABLE session_inputs ADD CHECK (false) NOT VALID");
    // A damaged table that no plan needs is passed over, so the copy reaches the last table.
    clinic.file("warehouse/fairness/_delta_log/00000000000000000000.json", "{");
    Slotwise.Result refused = clinic.set("date=2026-03-10").command("run");
    assertThat(refused.status()).isOne();
    assertThat(refused.err())
        .contains("The database keeps the runs that it had")
        .doesNotContain(PASSWORD, "Brien");
    assertThat(refused.out()).doesNotContain("Database:");
    assertThat(query("SELECT DISTINCT run_id FROM current_appointments")).isEqualTo(first);
  }

  @Test
  void timesHoldWithTheJvmTheDatabaseAndTheClinicInThreeZones() throws Exception {
    query("ALTER DATABASE postgres SET timezone = 'Asia/Tokyo'");
    // New York's clocks skip the first of these times.
    query(
        "CREATE TABLE public.zoned AS SELECT 'booked' status, 'ana' practitioner_id, * FROM (VALUES"
            + " (timestamp '2026-03-08 02:30', timestamptz '2026-03-08 02:30Z'),"
            + " ('2026-03-11 09:00', '2026-03-11 18:00+09')) v (starts_at, ends_at)");
    TestClinic clinic =
        new TestClinic(folder)
            .set(
                "date=2026-03-07",
                "inputs.visits.path=null",
                "inputs.visits.jdbc=" + connection("table=zoned"));
    TimeZone usual = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    try {
      assertThat(clinic.ingest().visits().collect())
          .extracting(visit -> Instant.ofEpochSecond(visit.startsAt()) + " " + visit.minutes())
          .containsExactlyInAnyOrder("2026-03-08T01:30:00Z 60", "2026-03-11T08:00:00Z 60");
    } finally {
      TimeZone.setDefault(usual);
    }
  }

  @Test
  void aSchemasOwnerPublishesPastADashboardsOpenQuery() throws Exception {
    query(
        "CREATE ROLE owner LOGIN PASSWORD '"
            + PASSWORD
            + "'; CREATE SCHEMA own AUTHORIZATION owner");
    TestClinic clinic =
        new TestClinic(folder)
            .set("publish.jdbc=" + connection("schema=own, user=owner, lock_wait_seconds=2"));
    assertThat(clinic.command("run").succeeded().out()).contains("Database: copied");
    // As after an upgrade that changes a view.
    query("COMMENT ON VIEW own.current_appointments IS NULL");

    try (Connection dashboard = DriverManager.getConnection(url, "slotwise", PASSWORD);
        Statement open = dashboard.createStatement()) {
      dashboard.setAutoCommit(false);
      open.execute("SELECT * FROM own.current_appointments, own.current_run");
      CompletableFuture<Slotwise.Result> night =
          CompletableFuture.supplyAsync(() -> clinic.set("date=2026-03-10").command("run"));
      while (!night.isDone()) {
        query("SET lock_timeout = 1500; SELECT * FROM own.current_appointments");
        Thread.sleep(100);
      }
      assertThat(night.get().succeeded().out())
          .contains("will update them: current_appointments\n");
    }
    assertThat(query("SELECT DISTINCT run_date FROM own.current_appointments"))
        .containsExactly("2026-03-10");

    try (Connection writer = DriverManager.getConnection(url, "slotwise", PASSWORD);
        Statement open = writer.createStatement()) {
      writer.setAutoCommit(false);
      open.execute("LOCK TABLE own.runs IN EXCLUSIVE MODE");
      Slotwise.Result held = clinic.command("run");
      assertThat(held.status()).isOne();
      assertThat(held.err()).contains("publish.jdbc.lock_wait_seconds");
    }
  }

  @Test
  void aRunLeavesTheRowsOfOneThatStartedLater() throws Exception {
    TestClinic clinic = new TestClinic(folder).set("publish.jdbc=" + connection("schema=race"));
    clinic.command("run").succeeded();
    query(
        "UPDATE race.runs SET run_id = '29990101'; UPDATE race.appointments SET run_id ="
            + " '29990101'");

    assertThat(clinic.command("run").succeeded().out()).contains("Database: not copied");
    assertThat(query("SELECT run_id FROM race.current_appointments")).containsExactly("29990101");
  }

  @Test
  void tooManyConnectionsIsWorthARetry() throws Exception {
    query("CREATE ROLE crowded LOGIN CONNECTION LIMIT 0 PASSWORD '" + PASSWORD + "'");

    Slotwise.Result result =
        new TestClinic(folder)
            .set(
                "inputs.visits.path=null",
                "inputs.visits.jdbc=" + connection("table=visits, user=crowded"))
            .command("check");

    assertThat(result.status()).isOne();
    assertThat(result.err()).contains("too many connections").doesNotContain("\tat ");
  }
}
