package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.slotwise.jobs.config.InputSettings;

/** Sets aside the rows that a later {@code updated_at} under the same id outdates. */
final class Versions {
  private Versions() {}

  /**
   * The rows of one id, with the outdated ones rejected as duplicates.
   *
   * @param replaces whether the second of two values can be a state of the first
   */
  static <T extends Serializable> List<Parsed<T>> settle(
      List<Parsed<T>> rows, BiPredicate<T, T> replaces, InputSettings settings) {
    List<Parsed<T>> latestFirst =
        rows.stream()
            .filter(row -> row.version() != null)
            .sorted(Comparator.comparingLong(row -> -requireNonNull(row.version()).at()))
            .toList();
    return rows.stream()
        .map(
            row ->
                later(row, latestFirst, replaces)
                    .map(later -> outdated(row, later, settings))
                    .orElse(row))
        .toList();
  }

  private static <T extends Serializable> Optional<Parsed<T>> later(
      Parsed<T> row, List<Parsed<T>> latestFirst, BiPredicate<T, T> replaces) {
    return row.value() == null && row.rejected() == null
        ? Optional.empty()
        : latestFirst.stream()
            .filter(
                other ->
                    other.outdates(row)
                        && (row.value() == null
                            || other.value() == null
                            || replaces.test(row.value(), other.value())))
            .findFirst();
  }

  private static <T extends Serializable> Parsed<T> outdated(
      Parsed<T> row, Parsed<T> later, InputSettings settings) {
    return row.reject(
        settings.input(),
        "updated_at",
        later.counts().equals(Parsed.FILTERED)
            ? "The row has a later version that does not meet "
                + settings.key("where")
                + ", so both are left out. If updated_at does not tell versions apart, set "
                + settings.key("columns.updated_at")
                + " = null."
            : "The row has a later version, which was kept.",
        true);
  }
}
