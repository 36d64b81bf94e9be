package org.slotwise.jobs.report;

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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

    query("ALTER TABLE session_inputs ADD CHECK (false) NOT VALID");
    Slotwise.Result refused = clinic.set("date=2026-03-10").command("run");
    assertThat(refused.status()).isOne();
    assertThat(refused.err())
        .contains("The database is unchanged")
        .doesNotContain(PASSWORD, "Brien");
    assertThat(query("SELECT DISTINCT run_id FROM current_appointments")).isEqualTo(first);
  }
}
