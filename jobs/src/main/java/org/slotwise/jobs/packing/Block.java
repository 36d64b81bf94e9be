package org.slotwise.jobs.packing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Some rows as bytes, written by Apache Fory. Spark's own serializers then see one array: Java's is
 * slower than the work that is done on a row, and Spark's Kryo cannot write records.
 *
 * <p>A block never outlives the application that wrote it, so the format has no version.
 */
public final class Block<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Compiling code for each class takes Fory some seconds, which a small night would not repay. */
  private static final long BYTES_BEFORE_COMPILING = 24L << 20;

  private static final AtomicLong WRITTEN = new AtomicLong();

  private final BlockFormat format;
  private final byte[] bytes;

  private Block(List<T> rows, BlockFormat format) {
    this.format = format;
    bytes = format.fory().serialize(new ArrayList<>(rows));
    WRITTEN.addAndGet(bytes.length);
  }

  public static <T> Block<T> of(List<T> rows, RowSize size) {
    return of(rows, size, WRITTEN.get() > BYTES_BEFORE_COMPILING);
  }

  static <T> Block<T> of(List<T> rows, RowSize size, boolean compiled) {
    return new Block<>(rows, BlockFormat.of(size != RowSize.SMALL, compiled));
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
    return (List<T>) format.fory().deserialize(bytes);
  }
}
