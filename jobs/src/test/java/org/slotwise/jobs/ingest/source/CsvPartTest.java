package org.slotwise.jobs.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.InputSql;

class CsvPartTest {
  private static final InputSettings CLOSURES =
      new InputSettings(
          Input.CLOSURES,
          "",
          new InputSettings.FileForm(null, null, null, null),
          Map.of(),
          List.of(),
          new InputSettings.TimeForm(null, false, null, null),
          null,
          InputSql.NONE,
          null,
          List.of());
  private static final List<String> PIECES =
      List.of("a", "007", "é", "€", ",", ";", "|", "\t", "\"", "\n", " ", "'");
  private static final Configuration HADOOP = new Configuration();

  @Property(tries = 250, seed = "8")
  void aTableReadsBackInEveryDialectWithItsLineNumbers(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    char delimiter = ",;\t|".charAt(random.nextInt(4));
    String ending = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
    Charset charset =
        Charset.forName(
            List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252").get(random.nextInt(4)));
    StringBuilder text =
        new StringBuilder(charset.name().startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "");
    text.append(
            List.of("", "sep=" + delimiter + ending, "Closures, by date" + ending + ending)
                .get(random.nextInt(3)))
        .append(" Practitioner ID" + delimiter + "DATE" + ending);
    List<String> expected = new ArrayList<>();
    for (int row = 0; row < 20; row++) {
      String value =
          "<"
              + random
                  .ints(random.nextInt(4), 0, PIECES.size())
                  .mapToObj(PIECES::get)
                  .collect(Collectors.joining())
              + ">";
      expected.add((text.toString().lines().count() + 1) + " d" + row + " " + value);
      text.append(Grid.join(List.of(value, "d" + row), delimiter))
          .append(ending)
          .append(random.nextInt(8) == 0 ? ending : "");
    }
    byte[] bytes =
        text.append(random.nextBoolean() ? "Total: 20" : "").toString().getBytes(charset);

    assertThat(
            read(random.nextInt(4) == 0 ? gzip(bytes) : bytes).stream()
                .filter(row -> row.kind() != RawRow.Kind.DECORATION)
                .map(row -> row.line() + " " + row.cells()[0] + " " + row.cells()[2]))
        .containsExactlyElementsOf(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          date,practitioner_id~d1,"ana~d2,bo~ | line 2 opens a double quote that is never closed
          date,practitioner_id~d1,"ana"x~ | stray double quote
          date,a,b,practitioner_id~d1,,,"ana~d2,,,bo~d3,,,cy"~ | swallows the rows after it
          date,end_date,practitioner_id~d1,,ana~d2 | ends in the middle of line 3
          date,Date ,date~ | are both called date
          Closed from,who~ | inputs.closures.columns.date = "Closed from"
          2026-01-01,patient 4471~ | does not look like a header
          """)
  void aFileThatCannotBeTrustedIsRefusedWithItsCause(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("4471");
  }

  @Test
  void damagedMixedAndOversizedFilesAreRefused() throws IOException {
    byte[] packed = gzip(("date\n" + "d\n".repeat(1000)).getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 12)))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> read("date\nÃ©\né!\n".getBytes(StandardCharsets.ISO_8859_1)))
        .hasMessageContaining("partly UTF-8, but line 3 is not");
    assertThatThrownBy(
            () -> read(("date\n" + "x".repeat(1_200_000)).getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("longer than the limit");
    assertThatThrownBy(() -> read(("date" + ",c".repeat(2000)).getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("the limit is 2000");
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** In splits of a few rows each. */
  private static List<RawRow> read(byte[] bytes) throws IOException {
    HADOOP.setLong("slotwise.split.bytes", 40);
    Path file = Files.write(Files.createTempFile("closures", ".csv"), bytes);
    try {
      List<RawRow> rows = new ArrayList<>();
      for (Part part :
          CsvPart.survey(
              new SourceFile(file.toString(), "closures.csv", bytes.length, () -> HADOOP),
              CLOSURES)) {
        try (Part.Cursor cursor = part.open()) {
          for (RawRow row = cursor.next(); row != null; row = cursor.next()) {
            rows.add(row);
          }
        }
      }
      return rows;
    } finally {
      Files.delete(file);
    }
  }
}
