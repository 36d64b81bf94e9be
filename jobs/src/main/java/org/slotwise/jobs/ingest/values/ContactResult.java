package org.slotwise.jobs.ingest.values;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Words;

/** How a contact ended. Of two at the same moment, the later in this order stands. */
public enum ContactResult {
  NO_ANSWER,
  REACHED,
  CONFIRMED,
  /** The desk would not make the offer. */
  REFUSED,
  DECLINED,
  ACCEPTED,
  CANCELLED;

  /** As the desk's workbook offers it. */
  public String label() {
    return this == REFUSED ? "would not offer" : Words.underscored(this).replace('_', ' ');
  }

  /** Takes its name or its label. Null for any other text. */
  public static @Nullable ContactResult of(String text) {
    String words =
        text.strip()
            .toLowerCase(Locale.ROOT)
            .replaceAll("[_ -]+", " ")
            .replace("canceled", "cancelled");
    return Stream.of(values())
        .filter(one -> one.label().equals(words) || one.name().equalsIgnoreCase(words))
        .findFirst()
        .orElse(null);
  }
}
