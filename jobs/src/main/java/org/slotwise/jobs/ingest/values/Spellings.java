package org.slotwise.jobs.ingest.values;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.VisitType;
import org.slotwise.jobs.config.Weekdays;
import org.slotwise.jobs.config.Words;

/** Words and numbers in their usual spellings. A method gives null for a word it does not know. */
public final class Spellings {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d\\d?)?");
  private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d+)?[eE]\\+\\d+|\\d{15}0+");
  private static final Set<String> YES = words("yes y true t 1 x urgent high emergency stat asap");
  private static final Set<String> NO = words("no n false f 0 routine normal low nonurgent");
  private static final Set<String> FIRST =
      words(
          "first firstvisit 1st new newpatient newvisit np n initial initialvisit firstattendance"
              + " intake");
  private static final Set<String> FOLLOW_UP =
      words(
          "followup followupvisit fu fup return returning returnvisit review established"
              + " establishedpatient repeat subsequent revisit");
  private static final Set<String> INPATIENT = words("inpatient ip i imp in");
  private static final Set<String> OUTPATIENT = words("outpatient op o amb ambulatory out");

  private static final Set<String> OFFERED =
      words("free open available active bookable vacant scheduled");
  private static final Set<String> WITHHELD =
      words(
          "blocked block busy unavailable notavailable busyunavailable busytentative booked taken"
              + " reserved held hold onhold closed cancelled canceled inactive deleted leave"
              + " holiday break lunch enteredinerror");
  private static final Pattern WHOLE_AS_FLOAT = Pattern.compile("(\\d+)[.,]0+");

  private static final Pattern SPACE = Pattern.compile("[\\p{Z}\\s]");
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\ufe00-\\ufe0f]");
  private static final Pattern LENGTH =
      Pattern.compile(
          "(?i)(?:PT)?(?:(\\d{1,9}) ?m(?:in(?:ute)?s?)?|(\\d\\d?)(?: ?h(?:(?:ou)?rs?)?"
              + " ?|:(?=\\d\\d))(?:([0-5]?\\d) ?(?:m|mins?|:00)?)?)");

  private Spellings() {}

  private static Set<String> words(String words) {
    return Set.of(words.split(" "));
  }

  /** A comma is a decimal comma. No value that Slotwise reads runs into thousands. */
  public static @Nullable Double number(String text) {
    if (plainWhole(text)) {
      return (double) Integer.parseInt(text);
    }
    return NUMBER.matcher(text).matches() ? Double.valueOf(text.replace(',', '.')) : null;
  }

  /** Most numbers are written so, and need no pattern. */
  private static boolean plainWhole(String text) {
    return !text.isEmpty()
        && text.length() <= 9
        && (text.length() == 1 || text.charAt(0) != '0')
        && digits(text, 0, text.length());
  }

  static boolean digits(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  public static @Nullable Boolean yesOrNo(String text) {
    Double number = number(text);
    return either(
        number != null && number == Math.rint(number)
            ? String.valueOf(Math.abs(number.intValue()))
            : text,
        YES,
        NO);
  }

  /** Whether a calendar row with this status may be booked. */
  public static @Nullable Boolean offered(String text) {
    return Words.folded(text).matches(".*cancell?ed.*")
        ? Boolean.FALSE
        : either(text, OFFERED, WITHHELD);
  }

  /** Whether yes offers the slot, in a column of this name. */
  public static @Nullable Boolean yesOffers(String column) {
    String name = Words.folded(column);
    boolean denied = name.matches("(is|slot)*(not|non|un|in(?=active)|dis).*");
    if (name.matches(".*(avail|free|open|bookable|active|abled|vacant|offered).*")) {
      return !denied;
    }
    return name.matches(".*(block|busy|booked|closed|cancel|held|taken|reserved|deleted).*")
        ? denied
        : null;
  }

  /**
   * An id without the ".0" that pandas and spreadsheets give to a column of numbers, and without
   * the characters that nobody can see.
   */
  public static String id(String text) {
    String id = visible(text);
    Matcher whole = id.endsWith("0") && digits(id, 0, 1) ? WHOLE_AS_FLOAT.matcher(id) : null;
    return whole != null && whole.matches() ? whole.group(1) : id;
  }

  /** Text of nothing but such characters stays as it is, so that it is never taken for another. */
  public static String visible(String text) {
    if (StringUtils.isAsciiPrintable(text)) {
      return text;
    }
    String seen = INVISIBLE.matcher(SPACE.matcher(text).replaceAll(" ")).replaceAll("").strip();
    return seen.isEmpty() ? text : seen;
  }

  /** A length as a number of minutes, as {@code 90 min}, or as {@code 1:30}. */
  public static @Nullable Double minutes(String text) {
    Double plain = number(text);
    Matcher parts = LENGTH.matcher(text);
    if (plain != null || !parts.matches()) {
      return plain;
    }
    return parts.group(1) != null
        ? Double.parseDouble(parts.group(1))
        : 60 * Double.parseDouble(parts.group(2))
            + Double.parseDouble(requireNonNullElse(parts.group(3), "0"));
  }

  /** The NHS's FIRST ATTENDANCE code. Its 5 is an administrative event, and has no type. */
  public static @Nullable VisitType nhsVisitType(String code) {
    return code.matches("0*[13]")
        ? VisitType.FIRST
        : code.matches("0*[24]") ? VisitType.FOLLOW_UP : null;
  }

  public static @Nullable Boolean inpatient(String text) {
    return either(text, INPATIENT, OUTPATIENT);
  }

  public static @Nullable VisitType visitType(String text) {
    Boolean first = either(text, FIRST, FOLLOW_UP);
    return first == null ? null : first ? VisitType.FIRST : VisitType.FOLLOW_UP;
  }

  private static @Nullable Boolean either(String text, Set<String> yes, Set<String> no) {
    String word = Words.folded(text);
    return (yes.contains(word) || no.contains(word)) ? yes.contains(word) : null;
  }

  /** Any other value is a category of its own, so none is lost. */
  public static @Nullable String sex(String text) {
    return switch (Words.folded(text)) {
      case "f", "female", "woman", "w", "girl", "feminino", "femenino", "2" -> "female";
      case "m", "male", "man", "boy", "masculino", "1" -> "male";
      case "u", "unknown", "notknown", "0", "9" -> null;
      default -> Words.name(text);
    };
  }

  /** One spelling for an extra feature's value, whichever tool wrote the file. */
  public static String category(String text) {
    if (plainWhole(text)) {
      return text;
    }
    if (NUMBER.matcher(text).matches() && text.length() < 40) {
      return new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toPlainString();
    }
    return switch (Words.name(text)) {
      case "true", "yes" -> "1";
      case "false", "no" -> "0";
      default -> Words.name(text);
    };
  }

  /** Whether an id looks as if a spreadsheet took it for a number and dropped digits. */
  public static boolean looksRounded(String id) {
    return id.length() > 4
        && Character.isDigit(id.charAt(0))
        && ROUNDED.matcher(id).matches()
        && (id.length() < 16 || id.contains("+") || id.endsWith("000"));
  }

  /**
   * Days such as {@code Tue}, {@code Mon-Fri} or {@code Mon, Wed}, or an ISO number from 1 to 7.
   */
  public static @Nullable Set<DayOfWeek> weekdays(String text) {
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    String spelt =
        text.toLowerCase(Locale.ROOT)
            .replaceAll("weekdays?", "mon-fri")
            .replaceAll("weekends?", "sat-sun")
            .replaceAll("daily|every ?day|any ?day", "mon-sun");
    for (String part :
        spelt
            .replaceAll("\\s*(-|–|\\bto\\b)\\s*", "-")
            .strip()
            .split("(\\band\\b|[,;/&+\\s])+", -1)) {
      List<Optional<DayOfWeek>> ends =
          Stream.of(part.split("-", -1))
              .map(
                  end ->
                      end.matches("[1-7]")
                          ? Optional.of(DayOfWeek.of(Integer.parseInt(end)))
                          : Weekdays.named(end))
              .toList();
      if (ends.size() > 2 || ends.contains(Optional.<DayOfWeek>empty())) {
        return null;
      }
      DayOfWeek last = ends.get(ends.size() - 1).orElseThrow();
      for (DayOfWeek day = ends.get(0).orElseThrow(); day != last; day = day.plus(1)) {
        days.add(day);
      }
      days.add(last);
    }
    return days;
  }
}
