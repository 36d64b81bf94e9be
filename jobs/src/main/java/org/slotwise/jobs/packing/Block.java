package org.slotwise.jobs.packing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Some rows as bytes. Java's serialization describes each record afresh and rebuilds it through a
 * chain of method handles, which is slower than the work done on it. A block names each class once,
 * seldom repeats a text, and holds little else but the fields.
 *
 * <p>It never outlives the application that wrote it, so the format has no version.
 */
public final class Block<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  final int rows;

  /** Whether an object that several rows hold is written only once. */
  final boolean sharing;

  final byte[] bytes;

  /** The values that have no compact form, in Java's serialization; empty if there are none. */
  final byte[] others;

  Block(int rows, boolean sharing, byte[] bytes, byte[] others) {
    this.rows = rows;
    this.sharing = sharing;
    this.bytes = bytes;
    this.others = others;
  }

  public static <T> Block<T> of(List<T> rows, RowSize size) {
    return new BlockWriter(size != RowSize.SMALL).pack(rows);
  }

  /** The rows of all the blocks. */
  public static <T> List<T> unpack(Iterable<Block<T>> blocks) {
    List<T> all = new ArrayList<>();
    blocks.forEach(block -> all.addAll(block.unpack()));
    return all;
  }

  /** Copies of the rows. What large rows shared, they still share. */
  @SuppressWarnings("unchecked") // Only rows of this type were written.
  public List<T> unpack() {
    return (List<T>) new BlockReader(this).rows();
  }
}
