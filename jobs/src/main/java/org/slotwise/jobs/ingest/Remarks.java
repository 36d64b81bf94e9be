package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Words;

/**
 * What a row says only for the desk to read. No plan depends on it.
 *
 * @param type the appointment type, as written
 * @param details the carried columns, as {@code name: value; name: value}
 */
public record Remarks(@Nullable String type, @Nullable String details) implements Serializable {
  public static final Remarks NONE = new Remarks(null, null);

  private static final int LONGEST_VALUE = 500;
  private static final Pattern BREAKS = Pattern.compile("[\\p{Cntrl}\\u2028\\u2029]+");

  static Remarks read(RowReader row) {
    StringJoiner details = new StringJoiner("; ");
    for (String name : row.conventions().settings().carry()) {
      String value = row.text(InputSettings.carried(name));
      if (value != null) {
        if (value.length() > LONGEST_VALUE) {
          row.note(
              "a value of "
                  + name
                  + " that is longer than "
                  + LONGEST_VALUE
                  + " characters, and is shown cut short. Carry a shorter column");
        }
        details.add(Words.spoken(name.replaceFirst("^/", "")) + ": " + oneLine(value));
      }
    }
    String type = row.text("appointment_type");
    return type == null && details.length() == 0
        ? NONE
        : new Remarks(
            type == null ? null : oneLine(type), details.length() == 0 ? null : details.toString());
  }

  private static String oneLine(String text) {
    String line = BREAKS.matcher(text).replaceAll(" ");
    if (line.length() <= LONGEST_VALUE) {
      return line;
    }
    boolean splitsAPair = Character.isLowSurrogate(line.charAt(LONGEST_VALUE));
    return line.substring(0, splitsAPair ? LONGEST_VALUE - 1 : LONGEST_VALUE) + "…";
  }
}
