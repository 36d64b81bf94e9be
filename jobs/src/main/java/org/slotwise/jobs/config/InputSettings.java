package org.slotwise.jobs.config;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.UnsupportedCharsetException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;

/**
 * Where one input is and how to read it. A null part is worked out from the data.
 *
 * @param path a Hadoop path, or the table's name for a database
 * @param columns the source's one or two columns for each of Slotwise's that is mapped, and none
 *     for one that is switched off
 * @param continuous whether a closure is one stretch of time, and not the same hours on each day
 * @param carry the source's columns that the desk is shown
 */
public record InputSettings(
    Input input,
    String path,
    InputSettings.FileForm form,
    Map<String, List<String>> columns,
    List<String> extraFeatures,
    InputSettings.TimeForm times,
    @Nullable Database database,
    InputSql sql,
    @Nullable Boolean continuous,
    List<String> carry)
    implements Serializable {

  private static final int MOST_CARRIED = 20;
  private static final String CARRIED = " (carried)";

  /** How its files are written. */
  public record FileForm(
      @Nullable Format format,
      @Nullable String encoding,
      @Nullable Character delimiter,
      @Nullable String sheet)
      implements Serializable {}

  /**
   * How its dates and times are written.
   *
   * @param zone of the times that carry no offset; null for the clinic's
   * @param twelveHour whether an hour from 1 to 6 without am or pm is in the afternoon
   */
  public record TimeForm(
      @Nullable DateOrder dateOrder,
      boolean ignoreZone,
      @Nullable ZoneId zone,
      @Nullable Boolean twelveHour)
      implements Serializable {}

  /** The kinds of file. */
  public enum Format {
    CSV,
    PARQUET,
    DELTA,
    XLSX,
    JSONL,
    FHIR
  }

  /** Which comes first in a date such as 03/04/2026. */
  public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST
  }

  static InputSettings read(
      Input input, Fields fields, List<String> extraFeatures, UnaryOperator<String> resolve) {
    List<String> keys =
        new ArrayList<>(
            List.of(
                "path",
                "format",
                "columns",
                "date_order",
                "ignore_zone",
                "encoding",
                "delimiter",
                "sheet",
                "jdbc",
                "where",
                "timezone",
                "clock"));
    if (input == Input.VISITS) {
      keys.add("status");
    } else if (input == Input.CLOSURES) {
      keys.add("continuous");
    }
    if (input.aboutPatients()) {
      keys.add("carry");
    }
    fields.only(keys);
    List<String> extras = input.aboutPatients() ? extraFeatures : List.of();
    Map<String, List<String>> columns = new TreeMap<>();
    Map<String, String> expressions = new TreeMap<>();
    if (fields.has("columns")) {
      Fields mapping =
          fields
              .get("columns")
              .only(Stream.concat(input.columns().stream(), extras.stream()).toList());
      for (String name : mapping.names()) {
        if (!mapping.has(name)) {
          columns.put(name, List.of());
        } else if (mapping.get(name).isObject()) {
          expressions.put(name, mapping.get(name).only("sql").get("sql").text());
        } else {
          columns.put(name, sources(name, mapping.get(name)));
        }
      }
    }
    Optional<Fields> jdbc = fields.find("jdbc");
    if (jdbc.isPresent() && fields.has("path")) {
      throw new BadInputException(fields.path() + " has both path and jdbc. Keep one.");
    }
    return new InputSettings(
        input,
        jdbc.isPresent()
            ? jdbc.get().get("table").text()
            : resolve.apply(fields.get("path").text()),
        new FileForm(
            fields.find("format").map(format -> format.choice(Format.class)).orElse(null),
            fields.find("encoding").map(InputSettings::encoding).orElse(null),
            fields.find("delimiter").map(InputSettings::delimiter).orElse(null),
            fields.find("sheet").map(Fields::text).orElse(null)),
        columns,
        extras,
        new TimeForm(
            fields.find("date_order").map(order -> order.choice(DateOrder.class)).orElse(null),
            fields.find("ignore_zone").map(Fields::flag).orElse(false),
            fields.find("timezone").map(Fields::zone).orElse(null),
            fields.find("clock").map(InputSettings::twelveHour).orElse(null)),
        jdbc.map(database -> Database.read(database, "table")).orElse(null),
        new InputSql(fields.find("where").map(Fields::text).orElse(null), expressions),
        fields.find("continuous").map(Fields::flag).orElse(null),
        fields.find("carry").map(InputSettings::carry).orElse(List.of()));
  }

  private static List<String> carry(Fields columns) {
    List<String> names =
        columns.oneOrMore().stream().map(name -> name.text().strip()).distinct().toList();
    if (names.size() > MOST_CARRIED || names.contains("")) {
      throw columns.mistake("the names of up to " + MOST_CARRIED + " columns");
    }
    return names;
  }

  /** The name under which a source's column is carried. No column of Slotwise's has it. */
  public static String carried(String source) {
    return source + CARRIED;
  }

  public boolean carries(String column) {
    return column.endsWith(CARRIED) && carry.contains(sourceOfCarried(column));
  }

  private static String sourceOfCarried(String column) {
    return column.substring(0, column.length() - CARRIED.length());
  }

  private static Boolean twelveHour(Fields clock) {
    if (clock.whole() != 12 && clock.whole() != 24) {
      throw clock.mistake("12 or 24");
    }
    return clock.whole() == 12;
  }

  private static List<String> sources(String column, Fields mapped) {
    List<String> sources = mapped.oneOrMore().stream().map(Fields::text).toList();
    if (sources.isEmpty() || sources.size() > (column.endsWith("_at") ? 2 : 1)) {
      throw mapped.mistake(
          column.endsWith("_at") ? "one column, or a date column and a time column" : "one column");
    }
    return sources;
  }

  private static String encoding(Fields field) {
    try {
      return Charset.forName(field.text()).name();
    } catch (IllegalCharsetNameException | UnsupportedCharsetException e) {
      throw field.mistake("the name of an encoding, such as \"ISO-8859-2\"");
    }
  }

  private static Character delimiter(Fields field) {
    String text = field.text().equals("tab") ? "\t" : field.text();
    if (text.length() != 1 || text.charAt(0) > 126 || "\"\r\n".contains(text)) {
      throw field.mistake("one plain character, such as \";\", or tab");
    }
    return text.charAt(0);
  }

  /** Slotwise's columns for this input, then the extra features, and then the carried. */
  public List<String> allColumns() {
    return Stream.of(
            input.columns().stream(),
            extraFeatures.stream(),
            carry.stream().map(InputSettings::carried))
        .flatMap(names -> names)
        .distinct()
        .toList();
  }

  /** The source's columns that one of Slotwise's is read from. SQL's are not among them. */
  public List<String> sourcesOf(String column) {
    if (carries(column)) {
      return List.of(sourceOfCarried(column));
    }
    return sql.columns().containsKey(column)
        ? List.of()
        : columns.getOrDefault(column, List.of(column));
  }

  /** How the columns are got, as text that changes when that does. */
  public String mapping() {
    return columns
        + (sql.isEmpty() ? "" : " " + sql)
        + (times.zone() == null ? "" : " " + times.zone())
        + (Objects.equals(times.twelveHour(), true) ? " 12" : "");
  }

  /** Names a path alike from night to night, though it may have the date in it. */
  public static String series(String path) {
    return path.replaceAll("20\\d\\d[-_/]?[01]\\d[-_/]?[0-3]\\d", "DATE");
  }

  /** The full name of one of this input's settings. */
  public String key(String name) {
    return "inputs." + input.key() + "." + name;
  }
}
