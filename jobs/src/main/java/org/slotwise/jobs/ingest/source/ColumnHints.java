package org.slotwise.jobs.ingest.source;

import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Words;

/**
 * Errors about missing columns, with the mapping to paste. They never quote a row of data.
 *
 * @param spare the source's columns that nothing reads yet
 */
record ColumnHints(InputSettings settings, List<String> names, List<String> spare) {
  private static final String ID = "(id|no|num|number|nbr|key|code|ref|reference|identifier)";
  private static final String WHEN = "(date|datetime|day|dt|dttm|ts|timestamp|at|on)";
  private static final String VISIT =
      "(appt?|appointment|visit|attendance|clinic|slot|encounter|session)";
  private static final String CLINICIAN =
      "(main|lead|attending)?(practitioner|provider|doctor|clinician|consultant|physician|therapist|resource|staff|hcp)";
  private static final String REQUEST = "(request|referral|wait(ing)?(list)?|wl|order|entry)";
  private static final String AWAY = "(leave|away|absence|absent|closure|closed|holiday)?";

  /**
   * What a whole folded name may be, the likeliest first. A wrong guess that is pasted gives a
   * wrong plan, so a name that merely holds a telling word, as ClinicianGender does, is no guess.
   */
  private static final Map<String, List<String>> CLUES =
      Map.ofEntries(
          Map.entry(
              "starts_at",
              List.of(
                  VISIT + "(start)?(" + WHEN + "(time)?|time)?",
                  "start(s|ed)?(" + WHEN + "|time)?|" + WHEN)),
          Map.entry(
              "status",
              List.of(
                  VISIT + "?(status|state)(code)?",
                  VISIT + "?outcome(code)?|attended(ordidnotattend)?code|attendedordidnotattend")),
          Map.entry("appointment_id", List.of("(appt?|appointment|visit|booking|attendance)" + ID)),
          Map.entry("request_id", List.of(REQUEST + "(entry)?" + ID, "id")),
          Map.entry(
              "patient_id",
              List.of(
                  "(pat|patient|person|client)" + ID,
                  "mrn|hospital(no|number)",
                  "nhs(no|num|number)",
                  "patient")),
          Map.entry("practitioner_id", List.of(CLINICIAN + ID, CLINICIAN, CLINICIAN + "name")),
          Map.entry(
              "requested_at",
              List.of(
                  "(request(ed)?|referr(al|ed))(received)?"
                      + WHEN
                      + "|date(of)?(request(ed)?|referr(al|ed))",
                  "(added|listed|created)" + WHEN + "?|date(added|listed|created|onlist)")),
          Map.entry(
              "start",
              List.of(VISIT + "?(starts?|from|begins?|opens?)(time|at)?|time(from|start)")),
          Map.entry(
              "end", List.of(VISIT + "?(ends?|to|finish|closes?|until)(time|at)?|time(to|end)")),
          Map.entry(
              "date",
              List.of(
                  AWAY + "(from|starts?|first|begin)" + WHEN + "?|date(from|start)", AWAY + WHEN)),
          Map.entry(
              "end_date",
              List.of(AWAY + "(to|ends?|last|until|finish)" + WHEN + "?|date(to|end)")));

  /** Columns that an input runs without, and then means something else by. */
  private static final Map<Input, List<String>> TELLING =
      Map.of(
          Input.VISITS,
          List.of("appointment_id", "patient_id", "practitioner_id"),
          Input.CLOSURES,
          List.of("end_date", "practitioner_id"));

  static String notFound(String name, String setting, List<String> names) {
    String nearest = looksLikeHeader(names) ? Words.nearest(name, names) : "";
    return "there is no column \""
        + name
        + "\", which "
        + setting
        + " names."
        + (misspells(nearest, name) ? " Did you mean \"" + nearest + "\"?" : "");
  }

  /**
   * One error for all that is wrong with a header.
   *
   * @param settled the columns that need no guess
   */
  BadInputException error(List<String> mistakes, List<List<String>> missing, Set<String> settled) {
    List<String> lines = new ArrayList<>(mistakes);
    if (!missing.isEmpty()) {
      lines.add(
          "there is no column for "
              + missing.stream()
                  .map(choices -> String.join(" or ", choices))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    if (!looksLikeHeader(names)) {
      lines.add("Its first row does not look like a header. Export it with column names.");
    } else {
      lines.add(list(names));
      lines.addAll(advice(missing.stream().map(choices -> choices.get(0)).toList(), settled));
    }
    return new BadInputException(String.join("\n", lines));
  }

  private List<String> advice(List<String> required, Set<String> settled) {
    List<String> left = new ArrayList<>(spare);
    List<String> guesses = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (String column :
        Stream.concat(required.stream(), TELLING.getOrDefault(settings.input(), List.of()).stream())
            .filter(column -> !settled.contains(column) && !settings.columns().containsKey(column))
            .toList()) {
      String key = settings.key("columns." + column);
      List<String> guess = guess(column, left);
      left.removeAll(guess);
      String quoted = guess.stream().map(ConfigUtil::quoteString).collect(Collectors.joining(", "));
      if (!guess.isEmpty()) {
        guesses.add("  " + key + " = " + (guess.size() > 1 ? "[" + quoted + "]" : quoted));
      } else if (required.contains(column)) {
        others.add("Name a column in " + key + ", or work it out in " + key + ".sql.");
      }
    }
    if (!guesses.isEmpty()) {
      guesses.add(0, "If these guesses are right, add them to the configuration:");
    }
    guesses.addAll(others);
    return guesses;
  }

  /** One column, or a date and a time. Where two fit equally well there is no guess. */
  private static List<String> guess(String column, List<String> names) {
    if (column.equals("starts_at")) {
      List<String> date = matching("(" + VISIT + "|start)?(date|day|dt)", names);
      List<String> time = matching(VISIT + "?(start)?time", names);
      if (date.size() == 1 && time.size() == 1) {
        return List.of(date.get(0), time.get(0));
      }
    }
    return Stream.concat(
            CLUES.getOrDefault(column, List.of()).stream().map(clue -> matching(clue, names)),
            Stream.of(names.stream().filter(name -> misspells(name, column)).toList()))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .filter(found -> found.size() == 1)
        .orElse(List.of());
  }

  private static List<String> matching(String clue, List<String> names) {
    return names.stream().filter(name -> Words.folded(name).matches(clue)).toList();
  }

  private static boolean misspells(String name, String column) {
    return LevenshteinDistance.getDefaultInstance().apply(Words.folded(name), Words.folded(column))
        <= Math.min(2, (column.length() + 1) / 5);
  }

  static String list(List<String> names) {
    return "Its columns are: "
        + String.join(", ", names.subList(0, Math.min(60, names.size())))
        + ".";
  }

  /** A file without a header starts with a patient's row, which must stay out of the log. */
  private static boolean looksLikeHeader(List<String> names) {
    return !names.isEmpty()
        && names.stream()
            .noneMatch(
                name ->
                    name.length() > 100 || name.matches("(?s)\\s*\\d.*|.*\\d{4}.*|.*\\p{Cntrl}.*"));
  }
}
