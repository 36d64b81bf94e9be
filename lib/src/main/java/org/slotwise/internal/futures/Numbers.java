package org.slotwise.internal.futures;

import java.util.Arrays;
import java.util.stream.Stream;

/** A list of ints that is cleared and filled again without allocating. */
final class Numbers {
  private int[] values = new int[8];
  private int size;

  int size() {
    return size;
  }

  int get(int index) {
    return values[index];
  }

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  void clear() {
    size = 0;
  }

  /** One for each day. */
  static Numbers[] forDays(int days) {
    return Stream.generate(Numbers::new).limit(days).toArray(Numbers[]::new);
  }
}
