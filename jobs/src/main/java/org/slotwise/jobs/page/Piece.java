package org.slotwise.jobs.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;

/**
 * One row in one of the report's files.
 *
 * @param list what the page takes it for
 * @param order its place in that list
 * @param scopes the parts of the clinic that it belongs to, as {@code kind:name}
 */
record Piece(String file, String list, String order, String json, List<String> scopes)
    implements Serializable {
  static final Comparator<Piece> IN_ORDER =
      Comparator.comparing(Piece::list).thenComparing(Piece::order).thenComparing(Piece::json);

  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

  static Piece of(String file, String list, Object row) {
    return new Piece(file, list, "", safeJson(row), List.of());
  }

  /** Makes sure that a file exists, so that the page can tell an empty one from a missing one. */
  static Piece opening(String file) {
    return new Piece(file, "", "", "", List.of());
  }

  /** JSON that is safe inside a script element, whatever text it holds. */
  static String safeJson(Object value) {
    try {
      return JSON.writeValueAsString(value)
          .replace("<", "\\u003c")
          .replace("\u2028", "\\u2028")
          .replace("\u2029", "\\u2029");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
