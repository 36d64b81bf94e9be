package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.Settings;

/** Leave in the forms that diaries export, read without Spark. The clinic is in Madrid. */
class ClosureRowTest {
  private static final LocalDate FIRST = LocalDate.of(2026, 3, 10);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # date, end_date, start and end of each row | setting | what is closed | warning
          2026-03-11,2026-03-12,, | | 11 0-24; 12 0-24 |
          2026-03-11 14:00,2026-03-11 17:00,, | | 11 14-17 |
          2026-03-11 10:00,2026-03-13 15:00,, | | 11 10-24; 12 0-24; 13 0-15 |
          2026-03-11 10:00,2026-03-13 15:00,2026-03-11 10:00,2026-03-13 15:00 | | 11 10-24; 12 0-24; 13 0-15 |
          2026-03-11,,2026-03-11 14:00,2026-03-12 11:00 | | 11 14-24; 12 0-11 |
          2026-03-11 14:00,2026-03-12,, | | 11 14-24; 12 0-24 |
          2026-03-11 00:00,2026-03-12 23:59:59,, | | 11 0-24; 12 0-24 |
          2026-03-11T13:00Z,2026-03-11T16:00Z,2026-03-11T13:00Z,2026-03-11T16:00Z | | 11 14-17 |
          2026-03-11,,13:00,16:00 | timezone=UTC | 11 14-17 |
          2026-03-10T23:00Z,2026-03-11T23:00Z,, | | 11 0-24 | start of that day
          2026-03-11T00:00Z,2026-03-13T00:00Z,, | | 11 0-24; 12 0-24 | start of that day
          2026-03-11T00:00Z,2026-03-12T00:00Z,, | continuous=false | 11 0-24; 12 0-24 |
          2026-03-11T00:00Z,2026-03-12T00:00Z,,/2026-03-14T00:00Z,2026-03-14T00:00Z,, | | 11 0-24; 12 0-24; 14 0-24 |
          2026-03-11 00:00,2026-03-12 00:00,, | | 11 0-24; 12 0-24 | closed too
          2026-03-11 00:00,2026-03-12 00:00,, | continuous=true | 11 0-24 |
          2026-03-11 00:00,2026-03-12 00:00,,/2026-03-14 09:00,2026-03-14 11:00,, | | 11 0-24; 14 9-11 | start of that day
          2026-03-11,2026-03-12,10:00,15:00 | | 11 10-15; 12 10-15 | on each day
          2026-03-11,2026-03-12,10:00,15:00 | continuous=true | 11 10-24; 12 0-15 |
          2026-03-11,2026-03-12,14:00,11:00 | | 11 14-24; 12 0-11 |
          2026-03-11,,14:00,11:00 | | 11 0-24 | not after its start
          2026-03-11,,1899-12-30 14:00,1899-12-30 17:00 | | 11 14-17 |
          2026-03-11,,14:00-17:00, | | 11 14-17 |
          2026-03-11,,1:00,4:00 | | 11 1-4 | small hours
          2026-03-11,,1:00,4:00 | clock=12 | 11 13-16 |
          2026-03-13,9999-12-31,, | | 13 0-24; 14 0-24 | until further notice
          2026-03-11,1970-01-01,, | | 11 0-24 |
          1970-01-01,2026-03-11,, | | 10 0-24; 11 0-24 |
          """)
  void closesWhatWasMeantOrSaysHowItWasRead(
      String rows,
      @Nullable String setting,
      String closed,
      @Nullable String warning,
      @TempDir Path folder)
      throws IOException {
    TestClinic clinic = new TestClinic(folder).closures("date");
    if (setting != null) {
      clinic.set("inputs.closures." + setting);
    }
    Settings settings = clinic.settings();
    List<Parsed<ClosureRow>> read =
        Stream.of(rows.split("/"))
            .map(
                row ->
                    ClosureRow.read(
                        Read.row(settings, Input.CLOSURES, "date,end_date,start,end", row),
                        new Roster(Map.of(), Read.NO_FACILITIES)))
            .toList();

    List<Parsed<Closure>> closures =
        ClosureRow.settle(read, settings.source(Input.CLOSURES), settings.date());

    assertThat(closures.stream().flatMap(one -> hours(requireNonNull(one.value()))))
        .containsExactly(closed.split("; "));
    List<String> notes = closures.stream().flatMap(one -> one.notes().stream()).toList();
    assertThat(notes).hasSize(warning == null ? 0 : 1).allMatch(note -> note.contains(warning));
  }

  private static Stream<String> hours(Closure closure) {
    return FIRST
        .datesUntil(FIRST.plusDays(5))
        .filter(closure::covers)
        .map(closure::asBlock)
        .map(
            block ->
                block.date().getDayOfMonth() + " " + block.start() / 60 + "-" + block.end() / 60);
  }
}
