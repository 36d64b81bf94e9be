package org.slotwise.internal.futures;

/** The first of each route's line, with the strongest claim on top. */
final class Heads {
  private final long[] keys;
  private int size;

  Heads(int routes) {
    keys = new long[routes + 1];
  }

  void clear() {
    size = 0;
  }

  /** Call {@link #order} once all are in. */
  void add(long key) {
    keys[size++] = key;
  }

  void order() {
    keys[size] = Long.MAX_VALUE;
    for (int at = size / 2 - 1; at >= 0; at--) {
      sink(at, keys[at]);
    }
  }

  boolean isEmpty() {
    return size == 0;
  }

  long top() {
    return keys[0];
  }

  void replaceTop(long key) {
    sink(0, key);
  }

  void dropTop() {
    long key = keys[--size];
    keys[size] = Long.MAX_VALUE;
    sink(0, key);
  }

  private void sink(int from, long key) {
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      // The lesser child, without a branch that would be mispredicted half the time.
      child += (int) ((keys[child + 1] - keys[child]) >>> 63);
      if (key <= keys[child]) {
        break;
      }
      keys[at] = keys[child];
      at = child;
    }
    keys[at] = key;
  }
}
