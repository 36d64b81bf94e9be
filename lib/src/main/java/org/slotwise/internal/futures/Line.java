package org.slotwise.internal.futures;

import java.util.Arrays;

/** Numbers in rising order. Nearly all join at one end, so an array does better than a heap. */
final class Line {
  /** A patient who comes back belongs among the first few. */
  private static final int NEAR = 16;

  private long[] keys = new long[16];
  private int head = 4;
  private int tail = 4;

  void clear() {
    head = keys.length / 4;
    tail = head;
  }

  boolean isEmpty() {
    return head == tail;
  }

  long first() {
    return keys[head];
  }

  void dropFirst() {
    head++;
  }

  void add(long key) {
    if (tail == keys.length || head == 0) {
      int size = tail - head;
      long[] roomier = size > keys.length / 2 ? new long[2 * keys.length] : keys;
      System.arraycopy(keys, head, roomier, roomier.length / 4, size);
      keys = roomier;
      head = keys.length / 4;
      tail = head + size;
    }
    if (isEmpty() || keys[tail - 1] <= key) {
      keys[tail++] = key;
    } else {
      insert(key);
    }
  }

  private void insert(long key) {
    if (key < keys[Math.min(tail - 1, head + NEAR)]) {
      int at = head--;
      for (; keys[at] < key; at++) {
        keys[at - 1] = keys[at];
      }
      keys[at - 1] = key;
      return;
    }
    int found = Arrays.binarySearch(keys, head, tail, key);
    int at = found < 0 ? -found - 1 : found;
    if (at - head < tail - at) {
      System.arraycopy(keys, head, keys, head - 1, at - head);
      head--;
      keys[at - 1] = key;
    } else {
      System.arraycopy(keys, at, keys, at + 1, tail - at);
      tail++;
      keys[at] = key;
    }
  }
}
