package org.slotwise.jobs.ingest;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.ingest.values.Spellings;

/** Reads whether a row of the calendar is on offer. */
final class SlotStatus {
  private SlotStatus() {}

  static boolean blocked(RowReader row) {
    Boolean available =
        row.optional(
            () -> row.read("available", SlotStatus::either, "yes or no, so the row is offered."));
    return Objects.equals(available, false) || !offered(row);
  }

  private static @Nullable Boolean either(String text) {
    Boolean offered = Spellings.offered(text);
    return offered != null ? offered : truth(text);
  }

  /** Words such as "routine" and "x" are a yes or a no elsewhere, and say nothing here. */
  private static @Nullable Boolean truth(String text) {
    return text.matches("(?i)true|false|yes|no|[tfyn]|-?[01]([.,]0+)?")
        ? Spellings.yesOrNo(text)
        : null;
  }

  /** What yes means goes by the name of the source's column, such as is_free or blocked. */
  private static boolean offered(RowReader row) {
    String status = row.text("status");
    Boolean word = status == null ? Boolean.TRUE : Spellings.offered(status);
    if (status == null || word != null) {
      return !Objects.equals(word, false);
    }
    InputSettings settings = row.conventions().settings();
    Boolean yes = truth(status);
    Boolean yesOffers = Spellings.yesOffers(String.join("", settings.sourcesOf("status")));
    if (yes != null && yesOffers != null) {
      return yes.equals(yesOffers);
    }
    // A lone letter or digit may be a code, as F is for free.
    if (yes != null && status.matches("(?i)true|false|yes|no")) {
      row.note(
          "a status of true or false, where true was read as free. If true means taken, turn it"
              + " round in "
              + settings.key("columns.status.sql"));
      return yes;
    }
    row.note(
        "a status that is neither free nor blocked, so they are offered. Turn your codes into those"
            + " two words in "
            + settings.key("columns.status.sql")
            + ". "
            + row.switchOff("status"));
    return true;
  }
}
