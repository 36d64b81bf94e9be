package org.slotwise.jobs.desk;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.warehouse.Cells;

/**
 * The part of the clinic whose tasks are wanted. A part that is null narrows nothing.
 *
 * @param ownPools the practitioner's, since a request to a pool is any member's to deal with
 * @param everyone the practitioners in the calendar
 */
public record DeskScope(
    @Nullable String practitioner,
    List<String> ownPools,
    Map<DeskScope.Kind, String> groups,
    Set<String> everyone) {
  /** Each with its option's name, and its columns in the practitioners and in the tasks. */
  public enum Kind {
    POOL("pools", "pools"),
    SPECIALTY("specialty", "specialties"),
    SITE("sites", "sites");

    private final String ofPractitioners;
    private final String ofTasks;

    Kind(String ofPractitioners, String ofTasks) {
      this.ofPractitioners = ofPractitioners;
      this.ofTasks = ofTasks;
    }
  }

  /**
   * Refuses a name that the calendar lacks, since its empty workbook would look like a quiet day.
   */
  public static DeskScope of(
      List<Cells> practitioners, @Nullable String practitioner, Map<Kind, String> groups) {
    Map<Kind, String> known = new EnumMap<>(Kind.class);
    groups.forEach(
        (kind, name) ->
            known.put(
                kind,
                known(
                    Words.underscored(kind),
                    name,
                    practitioners.stream()
                        .flatMap(
                            row ->
                                kind == Kind.SPECIALTY
                                    ? Stream.ofNullable(row.textOrNull(kind.ofPractitioners))
                                    : row.names(kind.ofPractitioners).stream())
                        .toList())));
    Set<String> everyone =
        practitioners.stream()
            .map(row -> row.text("practitioner_id"))
            .collect(Collectors.toCollection(TreeSet::new));
    if (practitioner == null) {
      return new DeskScope(null, List.of(), known, everyone);
    }
    String id = known("practitioner", practitioner, List.copyOf(everyone));
    return new DeskScope(
        id,
        practitioners.stream()
            .filter(row -> row.text("practitioner_id").equals(id))
            .flatMap(row -> row.names("pools").stream())
            .map(Words::name)
            .toList(),
        known,
        everyone);
  }

  private static String known(String kind, String name, List<String> names) {
    return names.stream()
        .filter(one -> Words.name(one).equals(Words.name(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "The calendar has no "
                        + kind
                        + " \""
                        + name
                        + "\". "
                        + (names.isEmpty()
                            ? "Leave out --" + kind + "."
                            : "Did you mean " + Words.nearest(name, names) + "?")));
  }

  boolean has(Cells task) {
    String pool = task.textOrNull("pool");
    return (practitioner == null
            || practitioner.equals(task.textOrNull("practitioner_id"))
            || (pool != null && ownPools.contains(Words.name(pool))))
        && groups.entrySet().stream()
            .allMatch(
                group ->
                    task.names(group.getKey().ofTasks).stream()
                        .map(Words::name)
                        .anyMatch(Words.name(Directory.listed(group.getValue()))::equals));
  }

  /** Whether a task that is not this desk's would be no other such desk's either. */
  boolean orphaned(Cells task) {
    return (task.names("pools").isEmpty()
            && !everyone.contains(Objects.toString(task.textOrNull("practitioner_id"), "")))
        || groups.keySet().stream()
            .anyMatch(kind -> kind != Kind.POOL && task.names(kind.ofTasks).isEmpty());
  }

  String inWords() {
    List<String> parts = new ArrayList<>(Stream.ofNullable(practitioner).toList());
    groups.forEach((kind, name) -> parts.add(Words.underscored(kind) + " " + name));
    return parts.isEmpty() ? "the whole clinic" : String.join(", ", parts);
  }
}
