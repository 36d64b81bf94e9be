package org.slotwise.jobs.ingest;

import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.source.RawRow;

/** What was read, as lines that a test can compare. */
final class Read {
  static final Facilities NO_FACILITIES =
      new Facilities(Set.of(), Set.of(), new ResourceNames(false, Set.of()));

  private Read() {}

  /** Each as its practitioner, local day and time, minutes and outcome. */
  static List<String> visits(Extract extract) {
    return extract.visits().collect().stream()
        .map(
            visit ->
                String.join(
                    " ",
                    String.valueOf(visit.practitionerId()),
                    LocalDate.ofEpochDay(visit.day()).toString(),
                    LocalTime.MIDNIGHT.plusMinutes(visit.minuteOfDay()).toString(),
                    String.valueOf(visit.minutes()),
                    visit.outcome().name()))
        .sorted()
        .toList();
  }

  /** Each as its practitioner, local hours and slot length. */
  static List<String> sessions(Extract extract) {
    return extract.calendars().stream()
        .flatMap(
            calendar ->
                calendar.sessions().stream()
                    .map(
                        session ->
                            calendar.practitionerId()
                                + " "
                                + session.start().toLocalDateTime()
                                + "-"
                                + session.end().toLocalTime()
                                + " "
                                + session.slotMinutes()))
        .toList();
  }

  /** One row of comma-separated values, to be interpreted without Spark. */
  static RowReader row(Settings settings, Input input, String header, String values) {
    Map<String, Integer> positions = new HashMap<>();
    Stream.of(header.split(",")).forEach(name -> positions.put(name, positions.size()));
    String[] cells =
        Stream.of(values.split(",", -1))
            .map(cell -> cell.isEmpty() ? null : cell)
            .toArray(String[]::new);
    return new RowReader(
        new RawRow(RawRow.Kind.DATA, "file", 2, cells, values, ""),
        new Conventions(
            settings.source(input),
            settings.zone(),
            settings.date(),
            positions,
            Map.of(),
            Set.of(),
            List.of(),
            1));
  }

  static String warnings(TestClinic clinic, Extract extract) throws IOException {
    return String.join("\n", extract.warnings(clinic.settings()));
  }
}
