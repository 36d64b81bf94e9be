package org.slotwise.jobs.warehouse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.packing.Packed;
import scala.Tuple2;

/** Makes several tables' rows in one reading of their source, and keeps them for later readers. */
public final class OnePass<S> {
  private final JavaRDD<S> source;
  private final RunStamp stamp;
  private final List<Part<S, ?>> parts = new ArrayList<>();

  private record Part<S, T>(Table<T> table, FlatMapFunction<S, T> maker) implements Serializable {
    void addRows(
        S from, RunStamp stamp, int number, List<Tuple2<Integer, List<@Nullable Object>>> to)
        throws Exception {
      for (Iterator<T> all = maker.call(from); all.hasNext(); ) {
        to.add(new Tuple2<>(number, values(table.row(all.next(), stamp))));
      }
    }
  }

  public OnePass(JavaRDD<S> source, RunStamp stamp) {
    this.source = source;
    this.stamp = stamp;
  }

  /** One table, with a row for each of the source's. */
  public static <T> Rows of(Table<T> table, JavaRDD<T> source, RunStamp stamp) {
    return new OnePass<>(source, stamp).with(table, one -> List.of(one).iterator()).rows().get(0);
  }

  public <T> OnePass<S> with(Table<T> table, FlatMapFunction<S, T> values) {
    parts.add(new Part<>(table, values));
    return this;
  }

  /** In the order in which the tables were given. */
  public List<Rows> rows() {
    Packed.Shelved<Integer, List<@Nullable Object>> kept =
        Packed.shelved(numbered(source, List.copyOf(parts), stamp));
    return IntStream.range(0, parts.size())
        .mapToObj(
            number ->
                new Rows(
                    parts.get(number).table(),
                    kept.rows(number).map(cells -> RowFactory.create(cells.toArray()))))
        .toList();
  }

  private static <S> JavaPairRDD<Integer, List<@Nullable Object>> numbered(
      JavaRDD<S> source, List<Part<S, ?>> parts, RunStamp stamp) {
    return source.flatMapToPair(
        from -> {
          List<Tuple2<Integer, List<@Nullable Object>>> rows = new ArrayList<>();
          for (int number = 0; number < parts.size(); number++) {
            parts.get(number).addRows(from, stamp, number, rows);
          }
          return rows.iterator();
        });
  }

  private static List<@Nullable Object> values(Row row) {
    List<@Nullable Object> values = new ArrayList<>(row.length());
    for (int c = 0; c < row.length(); c++) {
      values.add(row.get(c));
    }
    return values;
  }
}
