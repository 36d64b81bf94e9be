package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.ingest.source.RawRow;
import org.slotwise.jobs.ingest.values.Spellings;
import org.slotwise.scenario.Streams;
import scala.Tuple2;

/**
 * Which visits may be duplicates, found from hashes of their ids while the input is surveyed. Only
 * those need to be brought together, which spares a large history a shuffle.
 *
 * @param hashes sorted; one for each row that repeats an earlier row's id
 * @param withoutId how many rows have no id, and so must be compared by what else they hold
 */
record RepeatedIds(long[] hashes, long withoutId) implements Serializable {
  /** With more repeats than this, every row is brought together with its like. */
  static final int MOST = 100_000;

  private static final int ROWS_A_PART = 500_000;

  /** A survey, and the repeats; null where they are too many. */
  record Surveyed(Survey survey, @Nullable RepeatedIds repeats) {}

  private record Part(Survey survey, long[] hashes, long withoutId) implements Serializable {}

  /**
   * Reads the rows once for both.
   *
   * @param position of the id among a row's cells
   */
  static Surveyed survey(JavaRDD<RawRow> rows, Survey blank, int position) {
    JavaRDD<Part> parts =
        rows.mapPartitions(own -> parts(own, blank, position))
            .persist(StorageLevel.MEMORY_AND_DISK_SER());
    Part all =
        parts
            .map(part -> new Part(part.survey(), new long[0], part.withoutId()))
            .fold(
                new Part(SerializationUtils.clone(blank), new long[0], 0),
                (a, b) ->
                    new Part(
                        a.survey().plus(b.survey()), a.hashes(), a.withoutId() + b.withoutId()));
    int buckets = (int) (1 + all.survey().rows / (4 * ROWS_A_PART));
    JavaRDD<long[]> shares =
        parts
            .flatMapToPair(part -> shares(part.hashes(), buckets))
            .groupByKey(buckets)
            .map(bucket -> repeats(bucket._2()));
    long[] repeats =
        all.withoutId() > MOST
            ? null
            : shares.collect().stream().flatMapToLong(LongStream::of).sorted().toArray();
    parts.unpersist(false);
    return new Surveyed(
        all.survey(),
        repeats == null || repeats.length > MOST
            ? null
            : new RepeatedIds(repeats, all.withoutId()));
  }

  private static Iterator<Part> parts(Iterator<RawRow> rows, Survey blank, int position) {
    return Stream.generate(() -> rows)
        .takeWhile(Iterator::hasNext)
        .map(more -> part(more, SerializationUtils.clone(blank), position))
        .iterator();
  }

  private static Part part(Iterator<RawRow> rows, Survey survey, int position) {
    LongStream.Builder hashes = LongStream.builder();
    long withoutId = 0;
    while (survey.rows < ROWS_A_PART && rows.hasNext()) {
      RawRow row = rows.next();
      survey.add(row);
      String id = row.cells().length == 0 ? null : row.cells()[position];
      if (id != null) {
        hashes.add(hash(Spellings.id(id)));
      } else if (row.cells().length > 0) {
        withoutId++;
      }
    }
    return new Part(survey, hashes.build().toArray(), withoutId);
  }

  private static long hash(String id) {
    return Streams.derive(0, id);
  }

  private static Iterator<Tuple2<Integer, long[]>> shares(long[] hashes, int buckets) {
    List<LongStream.Builder> shares = Stream.generate(LongStream::builder).limit(buckets).toList();
    for (long hash : hashes) {
      shares.get(Math.floorMod(hash, buckets)).add(hash);
    }
    return IntStream.range(0, buckets)
        .mapToObj(bucket -> new Tuple2<>(bucket, shares.get(bucket).build().toArray()))
        .iterator();
  }

  private static long[] repeats(Iterable<long[]> shares) {
    long[] sorted =
        StreamSupport.stream(shares.spliterator(), false).flatMapToLong(LongStream::of).toArray();
    Arrays.sort(sorted);
    return IntStream.range(1, sorted.length)
        .filter(i -> sorted[i] == sorted[i - 1])
        .mapToLong(i -> sorted[i])
        .limit(MOST + 1)
        .toArray();
  }

  /** No more rows than this may repeat. */
  long mostRows() {
    return 2L * hashes.length + withoutId;
  }

  boolean none() {
    return hashes.length == 0 && withoutId == 0;
  }

  boolean mayRepeat(Parsed<Visit> row) {
    Visit visit = row.value();
    String id = Duplicates.visitId(row);
    return !none() && (id == null ? visit != null : Arrays.binarySearch(hashes, hash(id)) >= 0);
  }
}
