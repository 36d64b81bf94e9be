package org.slotwise.jobs.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slotwise.jobs.cli.Slotwise;
import org.slotwise.jobs.summary.Publication;
import org.slotwise.jobs.warehouse.Table;

/** Keeps docs/tables.md equal to the schemas. Rewrite it with {@code -Dslotwise.rewrite}. */
class TablesPageTest {
  private static final String MARK = "## Reference\n";

  @Test
  void thePageListsEveryColumn() throws IOException {
    Path page = Slotwise.HOME.resolve("docs/tables.md");
    StringBuilder text = new StringBuilder(Files.readString(page).split(MARK)[0]).append(MARK);
    for (Publication publication : Publication.values()) {
      for (Table<?> table :
          Stream.<Table<?>>concat(
                  Stream.of(publication.ledgerTable()), publication.tables().stream())
              .toList()) {
        text.append("\n### `")
            .append(table.name())
            .append("`\n\nOne row for each ")
            .append(table.grain())
            .append(".\n\n| Column | Type | Meaning |\n|---|---|---|\n");
        Stream.of(table.schema().fields())
            .filter(field -> !field.name().matches("run_(id|date)"))
            .forEach(
                field ->
                    text.append("| `")
                        .append(field.name())
                        .append("` | ")
                        .append(field.dataType().simpleString())
                        .append(" | ")
                        .append(field.getComment().get())
                        .append(" |\n"));
      }
    }
    if (System.getProperty("slotwise.rewrite") != null) {
      Files.writeString(page, text);
    }
    assertThat(page).hasContent(text.toString());
  }
}
