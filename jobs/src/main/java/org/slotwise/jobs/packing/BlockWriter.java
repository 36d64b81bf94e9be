package org.slotwise.jobs.packing;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Writes one {@link Block}. Each step has its mirror in {@link BlockReader}. */
final class BlockWriter {
  /**
   * Places for texts and dates. One that comes again while it has its place is not written twice.
   */
  static final int RECENT = 1024;

  private static final Map<Class<?>, Tag> COLLECTIONS =
      Map.of(
          List.of(0).getClass(),
          Tag.FIXED_LIST,
          Stream.empty().toList().getClass(),
          Tag.FIXED_LIST,
          ArrayList.class,
          Tag.ARRAY_LIST,
          Set.of().getClass(),
          Tag.FIXED_SET,
          Set.of(0).getClass(),
          Tag.FIXED_SET,
          HashSet.class,
          Tag.HASH_SET,
          Map.of().getClass(),
          Tag.FIXED_MAP,
          Map.of(0, 0).getClass(),
          Tag.FIXED_MAP,
          HashMap.class,
          Tag.HASH_MAP,
          LinkedHashMap.class,
          Tag.LINKED_MAP);

  private final boolean sharing;
  private final Object[] recent = new Object[RECENT];
  private final IdentityHashMap<Object, Integer> seen = new IdentityHashMap<>();
  private final Map<Class<?>, Integer> classes = new HashMap<>();
  private final ArrayList<Serializable> others = new ArrayList<>();
  private byte[] bytes = new byte[4096];
  private int size;

  BlockWriter(boolean sharing) {
    this.sharing = sharing;
  }

  <T> Block<T> pack(List<T> rows) {
    for (Object row : rows) {
      value(row);
    }
    return new Block<>(
        rows.size(),
        sharing,
        Arrays.copyOf(bytes, size),
        others.isEmpty() ? new byte[0] : SerializationUtils.serialize(others));
  }

  void value(@Nullable Object value) {
    if (value == null) {
      tag(Tag.NULL);
    } else if (value instanceof String
        || value instanceof Enum
        || value instanceof LocalDate
        || value instanceof Instant
        || value instanceof ZonedDateTime) {
      recent(value);
    } else if (value instanceof Integer number) {
      tag(Tag.INTEGER).whole(number);
    } else if (value instanceof Long number) {
      tag(Tag.LONG).whole(number);
    } else if (value instanceof Double number) {
      tag(Tag.DOUBLE).real(number);
    } else if (value instanceof Boolean flag) {
      tag(flag ? Tag.TRUE : Tag.FALSE);
    } else if (sharing) {
      once(value);
    } else {
      contents(value);
    }
  }

  private void recent(Object value) {
    int hash = value.hashCode();
    int place = (hash ^ (hash >>> 10) ^ (hash >>> 20)) & (RECENT - 1);
    boolean known = value.equals(recent[place]);
    tag(known ? Tag.RECENT : Tag.NEW_RECENT);
    makeRoom(2);
    bytes[size++] = (byte) (place >> 8);
    bytes[size++] = (byte) place;
    if (!known) {
      plain(value);
      recent[place] = value;
    }
  }

  private void plain(Object value) {
    if (value instanceof String text) {
      text(text);
    } else if (value instanceof Enum<?> constant) {
      tag(Tag.ENUM).type(constant.getDeclaringClass());
      whole(constant.ordinal());
    } else if (value instanceof LocalDate date) {
      tag(Tag.DATE).whole(date.toEpochDay());
    } else if (value instanceof Instant instant) {
      tag(Tag.INSTANT).whole(instant.getEpochSecond());
      whole(instant.getNano());
    } else {
      ZonedDateTime time = (ZonedDateTime) value;
      tag(Tag.ZONED_TIME).whole(time.toEpochSecond());
      whole(time.getNano());
      value(time.getZone().getId());
    }
  }

  /**
   * An object gets its number after its parts have theirs, since only then can a reader build it.
   */
  private void once(Object value) {
    Integer number = seen.get(value);
    if (number != null) {
      tag(Tag.SEEN).whole(number);
    } else {
      contents(value);
      seen.put(value, seen.size());
    }
  }

  private void contents(Object value) {
    Class<?> type = value.getClass();
    if (value instanceof Record) {
      tag(Tag.RECORD).type(type);
      RecordShape.of(type).write(this, value);
    } else if (value instanceof Tuple2<?, ?> pair) {
      tag(Tag.PAIR).value(pair._1());
      value(pair._2());
    } else if (type.isArray()) {
      array(value);
    } else {
      collection(value, COLLECTIONS.get(type));
    }
  }

  private void array(Object value) {
    if (value instanceof String[] texts) {
      tag(Tag.STRINGS).whole(texts.length);
      for (String text : texts) {
        value(text);
      }
    } else if (value instanceof int[] numbers) {
      tag(Tag.INTS).whole(numbers.length);
      for (int number : numbers) {
        whole(number);
      }
    } else if (value instanceof float[] numbers) {
      tag(Tag.FLOATS).whole(numbers.length);
      for (float number : numbers) {
        real(number);
      }
    } else if (value instanceof double[] numbers) {
      tag(Tag.DOUBLES).whole(numbers.length);
      for (double number : numbers) {
        real(number);
      }
    } else {
      other(value);
    }
  }

  private void collection(Object value, @Nullable Tag tag) {
    if (tag == null) {
      other(value);
    } else if (value instanceof Map<?, ?> map) {
      tag(tag).whole(map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        value(entry.getKey());
        value(entry.getValue());
      }
    } else {
      Object[] elements = ((Collection<?>) value).toArray();
      tag(tag).whole(elements.length);
      for (Object element : elements) {
        value(element);
      }
    }
  }

  private void other(Object value) {
    tag(Tag.OTHER).whole(others.size());
    others.add((Serializable) value);
  }

  private void type(Class<?> type) {
    Integer known = classes.get(type);
    whole(known == null ? classes.size() : known);
    if (known == null) {
      classes.put(type, classes.size());
      value(type.getName());
    }
  }

  /**
   * A byte for each UTF-16 unit, or two. UTF-8 would replace half a surrogate pair and so change an
   * id.
   */
  private void text(String text) {
    int length = text.length();
    int start = size;
    tag(Tag.STRING).whole(length);
    makeRoom(2 * length);
    byte[] to = bytes;
    int at = size;
    int bits = 0;
    for (int i = 0; i < length; i++) {
      char unit = text.charAt(i);
      to[at + i] = (byte) unit;
      bits |= unit;
    }
    size += length;
    if (bits > 0xFF) {
      to[start] = (byte) Tag.WIDE_STRING.ordinal();
      for (int i = 0; i < length; i++) {
        to[size++] = (byte) (text.charAt(i) >> 8);
      }
    }
  }

  void flag(boolean value) {
    makeRoom(1);
    bytes[size++] = (byte) (value ? 1 : 0);
  }

  /** Reversed, so that the zeros that end a round number cost nothing. */
  void real(double value) {
    unsigned(Long.reverseBytes(Double.doubleToRawLongBits(value)));
  }

  void count(int value) {
    whole(value);
  }

  void whole(long value) {
    unsigned((value << 1) ^ (value >> 63));
  }

  /** Seven bits a byte, lowest first. A byte's top bit says that more follow. */
  private void unsigned(long value) {
    makeRoom(10);
    byte[] to = bytes;
    int at = size;
    long left = value;
    for (; (left & ~0x7FL) != 0; left >>>= 7) {
      to[at++] = (byte) (left | 0x80);
    }
    to[at] = (byte) left;
    size = at + 1;
  }

  private BlockWriter tag(Tag tag) {
    makeRoom(1);
    bytes[size++] = (byte) tag.ordinal();
    return this;
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
    }
  }
}
