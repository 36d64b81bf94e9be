package org.slotwise.jobs.config;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.slotwise.clinic.BadInputException;

/** How names are spelled for users: enum constants as words, and suggestions for near misses. */
public final class Words {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("EEE d MMM uuuu", Locale.ENGLISH);

  private Words() {}

  /** {@code FIRST_AVAILABLE} as {@code first-available}, the spelling of settings. */
  public static String hyphenated(Enum<?> constant) {
    return underscored(constant).replace('_', '-');
  }

  /** {@code NO_SHOW} as {@code no_show}, the spelling of keys, columns and codes in tables. */
  public static String underscored(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Only the letters and digits, in lower case: {@code No-Show} and {@code no_show} fold alike. */
  public static String folded(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      if (Character.isLetterOrDigit(text.charAt(i))) {
        folded.append(Character.toLowerCase(text.charAt(i)));
      }
    }
    return folded.toString();
  }

  /** A name without differences of case and spaces. Punctuation stays, so 1-11 is not 11-1. */
  public static String name(String text) {
    return Normalizer.normalize(StringUtils.normalizeSpace(text), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /** The constant that {@code text} names, in any case, with hyphens or underscores. */
  public static <E extends Enum<E>> E choice(String name, String text, Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    return constants.stream()
        .filter(constant -> hyphenated(constant).equalsIgnoreCase(text.replace('_', '-')))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    name
                        + " is \""
                        + text
                        + "\". Choose one of: "
                        + constants.stream()
                            .map(Words::hyphenated)
                            .collect(Collectors.joining(", "))
                        + "."));
  }

  /** The candidate fewest edits away from {@code text}. There must be at least one. */
  public static String nearest(String text, Collection<String> candidates) {
    String wanted = text.toLowerCase(Locale.ROOT);
    return candidates.stream()
        .sorted()
        .min(Comparator.comparingInt(c -> edits(wanted, c.toLowerCase(Locale.ROOT))))
        .orElseThrow();
  }

  private static int edits(String from, String to) {
    return LevenshteinDistance.getDefaultInstance().apply(from, to);
  }

  /** A column's name as a reader would say it: {@code distance_km} is "distance in km". */
  public static String spoken(String column) {
    return column
        .replaceFirst("_(km|miles|minutes|hours|days|weeks|months|years)$", " in $1")
        .replace('_', ' ');
  }

  /** The one form in which a clerk or a manager reads a date, such as Wed 11 Mar 2026. */
  public static String day(LocalDate date) {
    return DAY.format(date);
  }

  /** A number and what it counts. The text gives each {@code {singular|plural}} in braces. */
  public static String counted(long count, String text) {
    return String.format(Locale.ROOT, "%,d ", count)
        + text.replaceAll("\\{([^|]*)\\|([^}]*)}", count == 1 ? "$1" : "$2");
  }
}
