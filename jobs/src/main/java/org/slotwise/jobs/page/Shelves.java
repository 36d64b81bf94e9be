package org.slotwise.jobs.page;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.desk.Directory;

/**
 * Which of the report's files holds what. A page on disk cannot query anything, so it works out a
 * file's name and loads that file whole.
 *
 * @param numbers each practitioner's place in the page's list
 * @param patientFiles how many files the patients are spread over
 */
record Shelves(Directory directory, Map<String, Integer> numbers, int patientFiles)
    implements Serializable {
  static final int PRACTITIONERS_A_FILE = 20;

  /** Has the head of each list, for a clinic that is too large to load at once. */
  static final String FIRST = "first";

  private static final int MOST_FILES_AT_ONCE = 10;
  private static final int REQUESTS_A_FILE = 4000;

  static Shelves of(Directory directory, long requests) {
    Map<String, Integer> numbers = new HashMap<>();
    directory.practitioners().forEach(id -> numbers.put(id, numbers.size()));
    return new Shelves(directory, numbers, (int) (1 + requests / REQUESTS_A_FILE));
  }

  int practitionerFiles() {
    return 1 + Math.max(0, numbers.size() - 1) / PRACTITIONERS_A_FILE;
  }

  boolean large() {
    return practitionerFiles() > MOST_FILES_AT_ONCE;
  }

  /** Rows that belong to nobody in the calendar are in the first. */
  String lists(@Nullable String practitioner) {
    return "lists-" + numbers.getOrDefault(practitioner, 0) / PRACTITIONERS_A_FILE;
  }

  /** Null for someone who has no calendar. */
  @Nullable String weeks(@Nullable String practitioner) {
    Integer number = numbers.get(practitioner);
    return number == null ? null : "weeks-" + number / PRACTITIONERS_A_FILE;
  }

  /** The page's {@code findFile} does the same sum. */
  String find(String id) {
    return "find-" + Math.floorMod(folded(id).hashCode(), patientFiles);
  }

  /** An id is found whatever its case and spaces. */
  static String folded(String id) {
    return id.replace(" ", "").toLowerCase(Locale.ROOT);
  }

  static List<Piece> opening(String kind, int files) {
    return IntStream.range(0, files).mapToObj(file -> Piece.opening(kind + "-" + file)).toList();
  }
}
