package org.slotwise.jobs.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.Programs;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.ingest.source.FirstDatabaseRow;

/** Reads from a MariaDB that the test starts on loopback. */
@Tag("external")
class MariaDbIT {
  @Test
  void timesHoldWithTheJvmTheDatabaseAndTheClinicInThreeZones(@TempDir Path folder)
      throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String url = "jdbc:mariadb://127.0.0.1:" + port + "/";
    Process server = start(folder, port);
    TimeZone usual = TimeZone.getDefault();
    try (Connection connection = connect(url, server);
        Statement sql = connection.createStatement()) {
      for (String statement :
          List.of(
              "CREATE DATABASE pas",
              "USE pas",
              "SET time_zone = '+09:00', sql_mode = ''",
              "CREATE TABLE visits (practitioner_id INT(3) ZEROFILL, starts_at DATETIME,"
                  + " ends_at TIMESTAMP NULL, birth_date DATE, state TINYINT(1))",
              // New York's clocks skip the first of these times.
              "INSERT INTO visits VALUES (7, '2026-03-08 02:30', NULL, '0000-00-00', 2),"
                  + " (7, '2026-03-11 09:00', '2026-03-11 18:00', '1980-01-01', 1),"
                  + " (7, '2026-03-11 10:00', NULL, NULL, 9)",
              "CREATE TABLE sessions (practitioner_id TEXT, date DATE, start TIME, end TIME,"
                  + " slot_minutes INT)",
              "INSERT INTO sessions VALUES ('007', '2026-03-11', '09:00', '11:00', 30)")) {
        sql.execute(statement);
      }
      TestClinic clinic =
          new TestClinic(folder.resolve("clinic"))
              .set(
                  "inputs.visits.columns.status=state",
                  "inputs.visits.status.preset=epic",
                  "inputs.visits.where=\"state < 9\"");
      for (String input : List.of("visits", "sessions")) {
        clinic.set(
            "inputs." + input + ".path=null",
            "inputs." + input + ".jdbc={url=\"" + url + "pas\", table=" + input + "}");
      }
      TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));

      Extract extract = clinic.ingest();

      assertThat(Read.visits(extract))
          .containsExactly("007 2026-03-08 02:30 0 ATTENDED", "007 2026-03-11 09:00 60 BOOKED");
      assertThat(Read.sessions(extract)).containsExactly("007 2026-03-11T09:00-11:00 30");
      // The last row fails. A driver that fetched the whole table would give none before it.
      for (String driver : List.of("mariadb", "mysql")) {
        clinic.set(
            "inputs.visits.where=null",
            "inputs.visits.jdbc={url=\""
                + url.replace("mariadb", driver)
                + "pas\", table=\"(SELECT '2026-03-11' starts_at, IF(seq < 50000, 1, (SELECT 1"
                + " UNION SELECT seq)) state, UNHEX('80FF') patient_id FROM seq_1_to_50000) t\"}");
        assertThat(FirstDatabaseRow.of(clinic.settings()))
            .as(driver)
            .isEqualTo("2026-03-11,1,0x80FF");
      }
    } finally {
      TimeZone.setDefault(usual);
      server.destroyForcibly().waitFor();
    }
  }

  private static Process start(Path folder, int port) throws Exception {
    String data = "--datadir=" + folder.resolve("data");
    String user = "--user=" + System.getProperty("user.name");
    String log = "--innodb-log-file-size=8M";
    Programs.run(
            folder,
            Map.of(),
            List.of("mariadb-install-db", "--no-defaults", "--force", data, user, log))
        .succeeded();
    return new ProcessBuilder(
            "mariadbd",
            "--no-defaults",
            data,
            user,
            log,
            "--bind-address=127.0.0.1",
            "--port=" + port,
            "--socket=" + folder.resolve("socket"),
            "--skip-grant-tables",
            "--default-time-zone=+09:00")
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private static Connection connect(String url, Process server) throws Exception {
    for (int tries = 0; ; tries++) {
      try {
        return DriverManager.getConnection(url);
      } catch (SQLException e) {
        if (!server.isAlive() || tries > 600) {
          throw e;
        }
        Thread.sleep(200);
      }
    }
  }
}
