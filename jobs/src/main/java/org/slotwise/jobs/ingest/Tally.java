package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Settings;

/** Counts of what became of an input's rows. Parts merge, and the result is of bounded size. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_KINDS = 200;
  private static final int EXAMPLES = 3;
  private static final int MOST_TYPES = 2000;

  /** Where a problem was met. The value is a patient's, so it must not be logged. */
  public record Example(String source, long line, @Nullable String value) implements Serializable {
    public String place() {
      return source + ", line " + line;
    }
  }

  /** Rows with the same problem, and the first few of them. */
  public record Finding(String text, long rows, List<Example> examples) implements Serializable {
    /** As a warning, which names a place and no value. */
    String inWords() {
      return rowsInWords(rows) + ": " + text + " (first: " + examples.get(0).place() + ").";
    }

    Finding plus(Finding other) {
      return new Finding(
          text,
          rows + other.rows,
          Stream.concat(examples.stream(), other.examples.stream())
              .sorted(Comparator.comparing(Example::source).thenComparingLong(Example::line))
              .limit(EXAMPLES)
              .toList());
    }
  }

  private final TreeMap<String, Long> counts = new TreeMap<>();
  private final TreeMap<String, Finding> notes = new TreeMap<>();
  private final TreeMap<String, Finding> rejections = new TreeMap<>();
  private final HashSet<String> types = new HashSet<>();
  private final IdHabits patientIds = new IdHabits();
  private final int today;
  private int firstDay = Integer.MAX_VALUE;
  private int lastDay = Visit.NO_DAY;
  private int lastPastDay = Visit.NO_DAY;

  Tally(int today) {
    this.today = today;
  }

  Tally add(Parsed<?> row) {
    counts.merge(row.counts(), 1L, Long::sum);
    if (row.day() != Visit.NO_DAY) {
      firstDay = Math.min(firstDay, row.day());
      lastDay = Math.max(lastDay, row.day());
      lastPastDay = row.day() < today ? Math.max(lastPastDay, row.day()) : lastPastDay;
    }
    row.notes()
        .forEach(
            note ->
                put(
                    notes,
                    new Finding(note, 1, List.of(new Example(row.source(), row.line(), null)))));
    addType(
        row.value() instanceof Visit visit
            ? visit.traits().appointmentType()
            : row.value() instanceof Waiting waiting ? waiting.traits().appointmentType() : null);
    String patient =
        row.value() instanceof Visit visit
            ? visit.patientId()
            : row.value() instanceof Waiting waiting ? waiting.request().patientId() : null;
    if (patient != null) {
      patientIds.add(patient);
    }
    RejectedRow rejected = row.rejected();
    if (rejected != null) {
      put(
          rejections,
          new Finding(
              rejected.reason(),
              1,
              List.of(new Example(row.source(), row.line(), rejected.value()))));
    }
    return this;
  }

  private void addType(@Nullable String type) {
    if (type != null && types.size() <= MOST_TYPES) {
      types.add(type);
    }
  }

  /**
   * The appointment types of the rows that were kept. Empty if they are too many to be a list of
   * types.
   */
  Optional<Set<String>> types() {
    return types.size() > MOST_TYPES ? Optional.empty() : Optional.of(types);
  }

  IdHabits patientIds() {
    return patientIds;
  }

  Tally plus(Tally other) {
    patientIds.plus(other.patientIds);
    other.types.forEach(this::addType);
    other.counts.forEach((name, count) -> counts.merge(name, count, Long::sum));
    other.notes.values().forEach(finding -> put(notes, finding));
    other.rejections.values().forEach(finding -> put(rejections, finding));
    firstDay = Math.min(firstDay, other.firstDay);
    lastDay = Math.max(lastDay, other.lastDay);
    lastPastDay = Math.max(lastPastDay, other.lastPastDay);
    return this;
  }

  private static void put(Map<String, Finding> findings, Finding finding) {
    String text =
        findings.size() < MOST_KINDS || findings.containsKey(finding.text())
            ? finding.text()
            : "Other reasons, each in rejected_rows.";
    findings.merge(text, new Finding(text, finding.rows(), finding.examples()), Finding::plus);
  }

  public static String rowsInWords(long rows) {
    return String.format(Locale.ROOT, rows == 1 ? "%,d row" : "%,d rows", rows);
  }

  /** Rows by what they were counted as. */
  public Map<String, Long> counts() {
    return Collections.unmodifiableMap(counts);
  }

  /** Whether any row may have had the note. */
  boolean noted(String text) {
    return notes.containsKey(text) || notes.size() >= MOST_KINDS;
  }

  public long count(String name) {
    return counts.getOrDefault(name, 0L);
  }

  public long rows() {
    return counts.values().stream().mapToLong(Long::longValue).sum()
        - count(Parsed.SKIPPED)
        - count(Parsed.FILTERED);
  }

  /** Rows in {@code rejected_rows}, duplicates among them. */
  public long setAside() {
    return count(Parsed.REJECTED) + count(Parsed.DUPLICATE);
  }

  /** Those of them that are no mere repeat. */
  public long rejected() {
    return count(Parsed.REJECTED);
  }

  /** The commonest first. */
  public List<Finding> notes() {
    return commonestFirst(notes);
  }

  public List<Finding> rejections() {
    return commonestFirst(rejections);
  }

  private static List<Finding> commonestFirst(Map<String, Finding> findings) {
    return findings.values().stream()
        .sorted(Comparator.comparingLong(Finding::rows).reversed())
        .toList();
  }

  public Optional<String> dateRange() {
    return lastDay == Visit.NO_DAY
        ? Optional.empty()
        : Optional.of(LocalDate.ofEpochDay(firstDay) + " to " + LocalDate.ofEpochDay(lastDay));
  }

  public Optional<LocalDate> newestPastDay() {
    return lastPastDay == Visit.NO_DAY
        ? Optional.empty()
        : Optional.of(LocalDate.ofEpochDay(lastPastDay));
  }

  /** That day, if it is so long ago that recent visits seem to be missing. */
  public Optional<LocalDate> staleSince(Settings run) {
    return newestPastDay()
        .filter(day -> day.isBefore(run.date().minusDays(run.inputs().staleDays())));
  }

  /** Whether any row is of that day or a later one. */
  boolean reaches(int day) {
    return lastDay >= day;
  }
}
