package org.slotwise.jobs.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.slotwise.jobs.TestClinic;
import scala.Tuple2;

class PackedTest {
  private record Cell(int small, long large, double real, boolean flag, @Nullable Object any)
      implements Serializable {}

  private record Typed(List<@Nullable String> texts, ZonedDateTime time) implements Serializable {}

  private static List<Object> copied(List<?> rows) {
    return copied(rows, RowSize.SESSION);
  }

  private static List<Object> copied(List<?> rows, RowSize size) {
    List<Object> interpreted = Block.<Object>of(new ArrayList<>(rows), size, false).unpack();
    return Block.of(interpreted, size, true).unpack();
  }

  @Test
  void everyKindOfValueComesBackEqual() {
    ZonedDateTime twice = ZonedDateTime.parse("2026-10-25T02:30:00.5+02:00[Europe/Madrid]");
    List<?> values =
        Arrays.asList(
            null,
            "",
            "Jos\u00e9 \ud83d\ude00 \ud83d \0",
            "x".repeat(70_000),
            Integer.MIN_VALUE,
            Long.MAX_VALUE,
            -0.0,
            Double.NaN,
            true,
            'c',
            DayOfWeek.SUNDAY,
            LocalDate.MIN,
            twice.toInstant(),
            twice,
            twice.withLaterOffsetAtOverlap(),
            new Tuple2<>("a", 1L),
            List.of(),
            List.of(1, 2, 3),
            Stream.of("a", null).toList(),
            new ArrayList<>(List.of(twice)),
            new HashMap<>(Map.of("a", List.of(1))),
            Set.of("a"),
            Set.of(1, 2, 3),
            new HashSet<>(Arrays.asList("a", null)),
            Map.of(),
            Map.of("a", 1),
            BitSet.valueOf(new long[] {5}));
    List<Cell> cells =
        values.stream().map(value -> new Cell(-1, Long.MIN_VALUE, 0.1, true, value)).toList();
    for (RowSize size : RowSize.values()) {
      assertThat(copied(cells, size)).isEqualTo(cells);
    }
  }

  @Test
  void narrowAndWideTextsComeBackEqual() {
    List<String> texts =
        new Random(1)
            .ints(20_000, 0, 3000)
            .mapToObj(number -> (number % 2 == 0 ? "\u00ff" : "\u8000") + number)
            .toList();
    assertThat(copied(texts, RowSize.SMALL)).isEqualTo(texts);
  }

  @Test
  void arraysAndOrderedMapsKeepTheirContentsInOrder() {
    Map<String, Integer> ordered = new LinkedHashMap<>();
    List.of("z", "a", "m").forEach(key -> ordered.put(key, 1));
    int[] ints = new Random(1).ints(500).toArray();
    double[] doubles = new Random(1).longs(500).mapToDouble(bits -> bits / 7.0).toArray();
    float[] floats = {0.1f, -0.0f, Float.MIN_VALUE, Float.MAX_VALUE};
    @Nullable String[] texts = {"a", null};
    List<Object> copy = copied(List.of(ordered, ints, doubles, texts, floats));
    assertThat(copy.get(0)).hasToString("{z=1, a=1, m=1}");
    assertThat(copy.subList(1, 5)).containsExactly(ints, doubles, texts, floats);
  }

  @Test
  void typedFieldsKeepANullInAListAndTheSecondOfTwoEqualHours() {
    ZonedDateTime twice = ZonedDateTime.parse("2026-10-25T02:30+02:00[Europe/Madrid]");
    List<Typed> rows =
        List.of(
            new Typed(Stream.of("a", null, "c").toList(), twice),
            new Typed(List.of("a", "b", "c"), twice.withLaterOffsetAtOverlap()));
    for (RowSize size : RowSize.values()) {
      assertThat(copied(rows, size)).isEqualTo(rows);
    }
  }

  @Test
  void whatRowsSharedTheyStillShare() {
    Cell shared = new Cell(1, 2, 3, false, null);
    List<Object> copy = copied(List.of(shared, new Cell(0, 0, 0, true, shared)));
    assertThat(((Cell) copy.get(1)).any()).isSameAs(copy.get(0)).isNotSameAs(shared);
  }

  @Test
  void groupsAreTheSameForAnyNumberOfPartitions() {
    List<Integer> numbers = IntStream.range(0, 40_000).boxed().toList();
    Set<Set<Integer>> expected =
        Set.copyOf(
            numbers.stream()
                .collect(Collectors.groupingBy(number -> number % 97, Collectors.toSet()))
                .values());
    for (int partitions : List.of(1, 3, 200)) {
      List<List<Integer>> groups =
          Packed.grouped(
                  TestClinic.context().parallelize(numbers, 2),
                  number -> "a long key, so that hashes overflow " + number % 97,
                  partitions)
              .collect();
      assertThat(groups.stream().mapToInt(List::size).sum()).isEqualTo(numbers.size());
      assertThat(groups.stream().map(Set::copyOf).collect(Collectors.toSet())).isEqualTo(expected);
    }
  }

  /** The build tells Spark to spill after 20,000 rows. */
  @Test
  void groupsThatOutgrowATaskSpillToDiskAndAreStillWhole() {
    JavaRDD<Cell> cells =
        TestClinic.context()
            .parallelize(List.of(1), 1)
            .flatMap(one -> IntStream.range(0, 30_000).iterator())
            .map(number -> new Cell(number % 100, number, 0, true, "text"));
    List<List<Long>> groups =
        Packed.grouped(cells, Cell::small, 1, 30)
            .map(
                group ->
                    List.of(
                        group.stream().map(Cell::small).distinct().count(),
                        group.stream().distinct().count(),
                        (long) Long.signum(TaskContext.get().taskMetrics().diskBytesSpilled())))
            .collect();
    assertThat(groups).hasSize(100).containsOnly(List.of(1L, 300L, 1L));
  }

  @Test
  void aBlockMayBeLargerThanForyAllowsByDefault() {
    List<List<Cell>> pool =
        List.of(Collections.nCopies(6_000_000, new Cell(0, 0, 0, false, null)).stream().toList());
    assertThat(Block.of(pool, RowSize.SMALL, true).unpack().get(0).size()).isEqualTo(6_000_000);
  }

  @Test
  void reducingMergesEachKeysValuesAcrossPartitions() {
    JavaPairRDD<Integer, Integer> pairs =
        TestClinic.context().parallelize(List.of(1, 2, 3, 4, 5), 3).keyBy(number -> -(number % 2));
    assertThat(Packed.reduced(pairs, Integer::sum, 2).collect())
        .containsExactlyInAnyOrder(new Tuple2<>(-1, 9), new Tuple2<>(0, 6));
  }

  @Test
  void combiningCountsEveryValueWhenATaskMeetsMoreKeysThanItHolds() {
    JavaPairRDD<Integer, Integer> pairs =
        TestClinic.context()
            .parallelize(List.of(1), 1)
            .flatMap(one -> IntStream.range(0, 240_000).iterator())
            .keyBy(number -> number % 120_000);
    assertThat(
            Packed.combined(pairs, value -> 1, (count, value) -> count + 1, Integer::sum, 2)
                .values()
                .countByValue())
        .isEqualTo(Map.of(2, 120_000L));
  }

  @Test
  void releasingFreesAStagesCacheButNotThatOfWhatIsKept() {
    LongAccumulator reads = TestClinic.context().sc().longAccumulator();
    LongAccumulator plans = TestClinic.context().sc().longAccumulator();
    JavaRDD<Integer> inputs = counted(TestClinic.context().parallelize(List.of(1, 2, 3), 1), reads);
    JavaRDD<Integer> planned = counted(inputs, plans);
    planned.count();
    planned.count();
    assertThat(plans.value()).isEqualTo(3);

    Packed.release(planned.rdd(), inputs.rdd());
    assertThat(planned.collect()).containsExactly(1, 2, 3);
    assertThat(plans.value()).isEqualTo(6);
    assertThat(reads.value()).isEqualTo(3);
  }

  private static JavaRDD<Integer> counted(JavaRDD<Integer> numbers, LongAccumulator computed) {
    return Packed.cached(
        numbers.map(
            number -> {
              computed.add(1);
              return number;
            }),
        RowSize.SMALL);
  }
}
