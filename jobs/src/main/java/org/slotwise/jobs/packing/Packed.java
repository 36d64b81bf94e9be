package org.slotwise.jobs.packing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.Dependency;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.collection.ExternalAppendOnlyMap;
import scala.Tuple2;
import scala.collection.JavaConverters;

/**
 * Spark's caching and shuffling, for records. Use these in place of Spark's own for large sets.
 *
 * <p>They take as few RDD steps as they can, since Spark inspects the code of each step and sends
 * it with every later task.
 */
public final class Packed {
  /** A task hands on what it has combined once it holds this many keys. */
  private static final int MOST_KEYS = 100_000;

  /**
   * A task groups up to this many rows by itself. Past that, Spark does it and may spill to disk.
   */
  private static final int MOST_ROWS_IN_MEMORY = 500_000;

  /** A shuffle's task shares out this many blocks' rows at a time among their destinations. */
  private static final int BLOCKS_A_BATCH = 32;

  private Packed() {}

  /** The same rows in the same partitions, computed only once. */
  public static <T> JavaRDD<T> cached(JavaRDD<T> rows, RowSize size) {
    return blocks(rows, size)
        .persist(StorageLevel.MEMORY_AND_DISK())
        .mapPartitions(part -> new Flattened<>(part, Block::unpack), true);
  }

  /** The same for rows under a few keys. The reader of one key does not unpack the others' rows. */
  public static <K, V> Shelved<K, V> shelved(JavaPairRDD<K, V> pairs) {
    return new Shelved<>(bundled(pairs, RowSize.SMALL).persist(StorageLevel.MEMORY_AND_DISK()));
  }

  /** Rows that are cached under their keys. */
  public record Shelved<K, V>(JavaPairRDD<K, Block<V>> blocks) {
    public JavaRDD<V> rows(K key) {
      return blocks.mapPartitions(
          part -> unpacked(IteratorUtils.filteredIterator(part, block -> block._1().equals(key))));
    }
  }

  /** The rows, on the driver and in their order. */
  public static <T> List<T> collected(JavaRDD<T> rows) {
    return Block.unpack(blocks(rows, RowSize.SMALL).collect());
  }

  private static <T> JavaRDD<Block<T>> blocks(JavaRDD<T> rows, RowSize size) {
    return rows.mapPartitions(
        part ->
            IteratorUtils.transformedIterator(
                new Batches<>(part, size.rowsABlock), batch -> Block.of(batch, size)),
        true);
  }

  /** A few blocks for each key, ready for any of Spark's shuffles. It suits keys with many rows. */
  public static <K, V> JavaPairRDD<K, Block<V>> bundled(JavaPairRDD<K, V> pairs, RowSize size) {
    return bundled(pairs, Tuple2::_1, Tuple2::_2, size);
  }

  private static <T, K, V> JavaPairRDD<K, Block<V>> bundled(
      JavaRDDLike<T, ?> rows, Function<T, K> key, Function<T, V> value, RowSize size) {
    return rows.mapPartitionsToPair(
        part ->
            new Flattened<>(
                new Batches<>(part, BLOCKS_A_BATCH * size.rowsABlock),
                batch -> {
                  Map<K, List<V>> shares = new LinkedHashMap<>();
                  for (T row : batch) {
                    shares
                        .computeIfAbsent(key.call(row), unused -> new ArrayList<>())
                        .add(value.call(row));
                  }
                  return shares.entrySet().stream()
                      .map(share -> new Tuple2<>(share.getKey(), Block.of(share.getValue(), size)))
                      .toList();
                }));
  }

  private static <K, V> Iterator<V> unpacked(Iterator<Tuple2<K, Block<V>>> blocks) {
    return new Flattened<>(blocks, block -> block._2().unpack());
  }

  /** Moves each row to the partition that a number names, modulo the number of partitions. */
  public static <T> JavaRDD<T> shuffled(
      JavaRDD<T> rows, Function<T, Integer> destination, int partitions, RowSize size) {
    return bundled(rows, row -> Math.floorMod(destination.call(row), partitions), row -> row, size)
        .partitionBy(new HashPartitioner(partitions))
        .mapPartitions(Packed::unpacked);
  }

  /** The small rows that share a key, in no fixed order. A key must hash alike in every JVM. */
  public static <K, T> JavaRDD<List<T>> grouped(
      JavaRDD<T> rows, Function<T, K> key, int partitions) {
    return grouped(rows, key, partitions, MOST_ROWS_IN_MEMORY);
  }

  static <K, T> JavaRDD<List<T>> grouped(
      JavaRDD<T> rows, Function<T, K> key, int partitions, int mostInMemory) {
    return shuffled(rows, row -> key.call(row).hashCode(), partitions, RowSize.SMALL)
        .mapPartitions(
            part -> {
              Map<K, List<T>> groups = new LinkedHashMap<>();
              for (int held = 0; held < mostInMemory && part.hasNext(); held++) {
                T row = part.next();
                groups.computeIfAbsent(key.call(row), unused -> new ArrayList<>(1)).add(row);
              }
              return part.hasNext() ? spilling(groups, part, key) : groups.values().iterator();
            });
  }

  /** Spark's map keeps measuring itself, which costs more than grouping does. */
  @SuppressWarnings("deprecation") // Scala 2.12 has no other converters.
  private static <K, T> Iterator<List<T>> spilling(
      Map<K, List<T>> begun, Iterator<T> rest, Function<T, K> key) {
    ExternalAppendOnlyMap<K, List<T>, List<T>> groups =
        new ExternalAppendOnlyMap<>(
            ArrayList::new,
            Packed::joined,
            Packed::joined,
            SparkEnv.get().serializer(),
            SparkEnv.get().blockManager());
    begun.forEach(groups::insert);
    begun.clear();
    rest.forEachRemaining(row -> groups.insert(Failable.apply(key::call, row), List.of(row)));
    TaskContext.get().taskMetrics().incDiskBytesSpilled(groups.diskBytesSpilled());
    return IteratorUtils.transformedIterator(
        JavaConverters.asJavaIterator(groups.iterator()), Tuple2::_2);
  }

  private static <T> List<T> joined(List<T> some, List<T> more) {
    some.addAll(more);
    return some;
  }

  /** A task's own pairs, in the order of their keys. */
  public static <K extends Comparable<K>, V> Map<K, List<V>> byKey(Iterator<Tuple2<K, V>> pairs) {
    Map<K, List<V>> all = new TreeMap<>();
    pairs.forEachRemaining(
        pair -> all.computeIfAbsent(pair._1(), unused -> new ArrayList<>()).add(pair._2()));
    return all;
  }

  /** Spreads rows evenly over the longs. */
  public interface Hash<T> extends ToLongFunction<T>, Serializable {}

  /** In one partition, by their hash. One of its sixteen ranges is unpacked at a time. */
  public static <T> JavaRDD<T> inHashOrder(JavaRDD<T> rows, Hash<T> hash) {
    return bundled(rows, row -> hash.applyAsLong(row) >> 60, row -> row, RowSize.SMALL)
        .partitionBy(new HashPartitioner(1))
        .mapPartitions(blocks -> byKey(blocks).values().iterator())
        .flatMap(
            range ->
                Block.unpack(range).stream().sorted(Comparator.comparingLong(hash)).iterator());
  }

  /** The rows of one class, from a group that mixes several. */
  public static <T> List<T> only(List<? extends Serializable> group, Class<T> type) {
    List<T> wanted = new ArrayList<>();
    for (Serializable row : group) {
      if (type.isInstance(row)) {
        wanted.add(type.cast(row));
      }
    }
    return wanted;
  }

  /** Each key's small values, merged in no fixed order. */
  public static <K, V> JavaPairRDD<K, V> reduced(
      JavaPairRDD<K, V> pairs, Function2<V, V, V> merge, int partitions) {
    return combined(pairs, value -> value, merge, merge, partitions);
  }

  /** Like Spark's {@code combineByKey}, which spends most of its time on measuring its own map. */
  public static <K, V, C> JavaPairRDD<K, C> combined(
      JavaPairRDD<K, V> pairs,
      Function<V, C> first,
      Function2<C, V, C> add,
      Function2<C, C, C> merge,
      int partitions) {
    JavaRDD<Tuple2<K, C>> parts =
        pairs.mapPartitions(
            part -> new Flattened<>(new Combined<>(part, first, add), some -> some));
    return grouped(parts, Tuple2::_1, partitions)
        .mapToPair(
            own -> {
              C all = own.get(0)._2();
              for (Tuple2<K, C> part : own.subList(1, own.size())) {
                all = merge.call(all, part._2());
              }
              return new Tuple2<>(own.get(0)._1(), all);
            });
  }

  /** Frees what {@link #cached} gave. Its rows are computed again if they are needed after all. */
  public static void uncache(JavaRDD<?> cached) {
    cached.rdd().dependencies().head().rdd().unpersist(false);
  }

  /** Frees everything cached on the way to {@code finished}, except on the way to what is kept. */
  public static void release(RDD<?> finished, RDD<?>... kept) {
    Set<RDD<?>> visited = new HashSet<>();
    for (RDD<?> rdd : kept) {
      addLineage(rdd, visited);
    }
    for (RDD<?> rdd : addLineage(finished, visited)) {
      if (rdd.getStorageLevel().isValid()) {
        rdd.unpersist(false);
      }
    }
  }

  /** Gives those of the lineage that were not in {@code visited} before. */
  private static List<RDD<?>> addLineage(RDD<?> last, Set<RDD<?>> visited) {
    List<RDD<?>> added = new ArrayList<>(visited.add(last) ? List.of(last) : List.of());
    for (int next = 0; next < added.size(); next++) {
      scala.collection.Iterator<Dependency<?>> parents = added.get(next).dependencies().iterator();
      while (parents.hasNext()) {
        RDD<?> parent = parents.next().rdd();
        if (visited.add(parent)) {
          added.add(parent);
        }
      }
    }
    return added;
  }

  private record Batches<T>(Iterator<T> rows, int size) implements Iterator<List<T>> {
    @Override
    public boolean hasNext() {
      return rows.hasNext();
    }

    @Override
    public List<T> next() {
      List<T> batch = new ArrayList<>();
      do {
        batch.add(rows.next());
      } while (batch.size() < size && rows.hasNext());
      return batch;
    }
  }

  private record Combined<K, V, C>(
      Iterator<Tuple2<K, V>> pairs, Function<V, C> first, Function2<C, V, C> add)
      implements Iterator<List<Tuple2<K, C>>> {
    @Override
    public boolean hasNext() {
      return pairs.hasNext();
    }

    @Override
    public List<Tuple2<K, C>> next() {
      Map<K, C> combined = new LinkedHashMap<>();
      do {
        Tuple2<K, V> pair = pairs.next();
        combined.compute(
            pair._1(),
            (key, before) ->
                Failable.call(
                    () -> before == null ? first.call(pair._2()) : add.call(before, pair._2())));
      } while (combined.size() < MOST_KEYS && pairs.hasNext());
      return combined.entrySet().stream()
          .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue()))
          .toList();
    }
  }

  /** The rows of one part after another. No part is empty. */
  private static final class Flattened<P, T> implements Iterator<T> {
    private final Iterator<P> parts;
    private final Function<P, List<T>> rowsOf;
    private Iterator<T> rows = Collections.emptyIterator();

    Flattened(Iterator<P> parts, Function<P, List<T>> rowsOf) {
      this.parts = parts;
      this.rowsOf = rowsOf;
    }

    @Override
    public boolean hasNext() {
      return rows.hasNext() || parts.hasNext();
    }

    @Override
    public T next() {
      if (!rows.hasNext()) {
        rows = Failable.apply(rowsOf::call, parts.next()).iterator();
      }
      return rows.next();
    }
  }
}
