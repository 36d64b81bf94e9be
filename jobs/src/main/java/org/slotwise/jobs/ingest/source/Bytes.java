package org.slotwise.jobs.ingest.source;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;

/**
 * A binary value as text. Some tools store text as bytes, so bytes that are plain text are read as
 * that. Any others are written as {@code 0x} and hexadecimal, so that no two values become one.
 */
final class Bytes {
  private static final String HEX = "0x([0-9A-F]{2})+";
  private static final Pattern NOT_PLAIN = Pattern.compile("[\\p{C}\\ufffd]|^" + HEX + "$");

  private Bytes() {}

  static String text(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return NOT_PLAIN.matcher(text).find()
        ? "0x" + HexFormat.of().withUpperCase().formatHex(bytes)
        : text;
  }

  /** The bytes again, for an input's SQL. */
  static Column of(Column text) {
    return functions
        .when(text.rlike("^" + HEX + "$"), functions.unhex(text.substr(3, Integer.MAX_VALUE)))
        .otherwise(text.cast(DataTypes.BinaryType));
  }
}
