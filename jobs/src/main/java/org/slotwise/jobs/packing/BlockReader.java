package org.slotwise.jobs.packing;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Reads one {@link Block}, in the order in which {@link BlockWriter} wrote it. */
final class BlockReader {
  private static final Tag[] TAGS = Tag.values();

  private final int rows;
  private final boolean sharing;
  private final byte[] bytes;
  private final List<?> others;
  private final Object[] recent = new Object[BlockWriter.RECENT];
  private final List<Object> seen = new ArrayList<>();
  private final List<Class<?>> classes = new ArrayList<>();
  private final Map<String, ZoneId> zones = new HashMap<>();
  private int at;

  BlockReader(Block<?> block) {
    rows = block.rows;
    sharing = block.sharing;
    bytes = block.bytes;
    others =
        block.others.length == 0
            ? List.of()
            : Utils.deserialize(block.others, BlockReader.class.getClassLoader());
  }

  List<?> rows() {
    return Arrays.asList(fill(new Object[rows]));
  }

  @Nullable Object value() {
    Tag tag = TAGS[bytes[at++]];
    return tag == Tag.NULL ? null : tag == Tag.RECENT ? recent[place()] : plain(tag);
  }

  private Object plain(Tag tag) {
    return switch (tag) {
      case SEEN -> seen.get(count());
      case NEW_RECENT -> remembered(place(), plain(TAGS[bytes[at++]]));
      case INTEGER -> Integer.valueOf(count());
      case LONG -> Long.valueOf(whole());
      case DOUBLE -> Double.valueOf(real());
      case TRUE -> true;
      case FALSE -> false;
      case STRING -> text(count());
      case WIDE_STRING -> wideText(count());
      case ENUM -> type().getEnumConstants()[count()];
      case DATE -> LocalDate.ofEpochDay(whole());
      case INSTANT -> Instant.ofEpochSecond(whole(), whole());
      case ZONED_TIME -> Instant.ofEpochSecond(whole(), whole()).atZone(zone());
      case RECORD -> numbered(RecordShape.of(type()).read(this));
      default -> numbered(contents(tag));
    };
  }

  private Object contents(Tag tag) {
    return switch (tag) {
      case PAIR -> new Tuple2<>(value(), value());
      case FIXED_LIST -> fixed(elements());
      case ARRAY_LIST -> new ArrayList<>(elements());
      case FIXED_SET -> Set.copyOf(elements());
      case HASH_SET -> new HashSet<>(elements());
      case FIXED_MAP -> Map.copyOf(entries(new HashMap<>()));
      case HASH_MAP -> entries(new HashMap<>());
      case LINKED_MAP -> entries(new LinkedHashMap<>());
      case STRINGS -> fill(new String[count()]);
      case INTS -> ints();
      case FLOATS -> floats();
      case DOUBLES -> doubles();
      case OTHER -> others.get(count());
      default -> throw new IllegalStateException("A block of rows has " + tag + " out of place.");
    };
  }

  private int place() {
    return (bytes[at++] << 8) | (bytes[at++] & 0xFF);
  }

  private Object remembered(int place, Object value) {
    recent[place] = value;
    return value;
  }

  private Object numbered(Object value) {
    if (sharing) {
      seen.add(value);
    }
    return value;
  }

  private List<?> elements() {
    int count = count();
    return count == 0 ? List.of() : Arrays.asList(fill(new Object[count]));
  }

  private @Nullable Object[] fill(@Nullable Object[] elements) {
    for (int i = 0; i < elements.length; i++) {
      elements[i] = value();
    }
    return elements;
  }

  /** A record's {@code List.copyOf} takes the first kind as it is, but that kind holds no null. */
  private static List<?> fixed(List<?> elements) {
    return !elements.isEmpty() && elements.contains(null)
        ? elements.stream().toList()
        : List.copyOf(elements);
  }

  private Map<?, ?> entries(Map<@Nullable Object, @Nullable Object> map) {
    for (int left = count(); left > 0; left--) {
      map.put(value(), value());
    }
    return map;
  }

  private int[] ints() {
    int[] numbers = new int[count()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = count();
    }
    return numbers;
  }

  private float[] floats() {
    float[] numbers = new float[count()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = (float) real();
    }
    return numbers;
  }

  private double[] doubles() {
    double[] numbers = new double[count()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = real();
    }
    return numbers;
  }

  private ZoneId zone() {
    return zones.computeIfAbsent((String) requireNonNull(value()), ZoneId::of);
  }

  private Class<?> type() {
    int number = count();
    if (number == classes.size()) {
      try {
        classes.add(Class.forName((String) requireNonNull(value())));
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("A block of rows could not be unpacked.", e);
      }
    }
    return classes.get(number);
  }

  private String text(int length) {
    at += length;
    return new String(bytes, at - length, length, StandardCharsets.ISO_8859_1);
  }

  private String wideText(int length) {
    char[] units = new char[length];
    for (int i = 0; i < length; i++) {
      units[i] = (char) ((bytes[at + i] & 0xFF) | (bytes[at + length + i] << 8));
    }
    at += 2 * length;
    return new String(units);
  }

  boolean flag() {
    return bytes[at++] != 0;
  }

  double real() {
    return Double.longBitsToDouble(Long.reverseBytes(unsigned()));
  }

  int count() {
    return (int) whole();
  }

  long whole() {
    long folded = unsigned();
    return (folded >>> 1) ^ -(folded & 1);
  }

  private long unsigned() {
    int next = at;
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte part = bytes[next++];
      value |= (part & 0x7FL) << shift;
      if (part >= 0) {
        at = next;
        return value;
      }
    }
  }
}
