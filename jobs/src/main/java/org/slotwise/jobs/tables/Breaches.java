package org.slotwise.jobs.tables;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.evaluate.ListForecast;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.pathway.OpenRequest;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.warehouse.Table;
import scala.Tuple2;

/**
 * Everyone who is or will be late. Every count of lateness is taken from here.
 *
 * @param byList by practitioner, or by {@link #poolKey} for requests that any member may take
 */
public record Breaches(JavaRDD<Breach> rows, Map<String, Sums<Breaches.Count>> byList) {
  /** Open requests. The first three are the late ones. */
  public enum Count {
    BOOKED,
    PROPOSED,
    WAITING,
    WITH_TARGET,
    WITHOUT_TARGET
  }

  static final Table<Breach> TABLE =
      new Table<Breach>(
              "breaches",
              "open request that is or will be past its target or latest date, on what is known"
                  + " tonight")
          .text("request_id", "The request", row -> row.request().id())
          .patientId(row -> row.request().patientId())
          .text("state", "booked, proposed or waiting", row -> Words.underscored(row.state()))
          .text("priority", "Its priority", row -> row.request().terms().needs().priority())
          .date(
              "target_date",
              "The day that it misses: the earlier of its target and its latest date",
              row -> row.request().terms().deadline())
          .moment("starts", "Its first visit, as booked or proposed", Breach::start)
          .count(
              "days_late",
              "From target_date to that visit. While it waits, to the first day after the plan that"
                  + " it could take",
              Breach::daysLate)
          .flag("urgent", "Whether it is urgent", row -> row.request().terms().request().urgent())
          .text(
              "practitioner_id",
              "With whom it is booked or proposed, or else whom it names",
              Breach::practitionerId)
          .text("pool", "The pool that it names", row -> row.request().terms().pool())
          .text("appointment_id", "The late booking", Breach::appointmentId)
          .date(
              "requested_date",
              "When the request was made",
              row -> row.request().terms().request().requestedOn());

  public static Breaches of(
      JavaRDD<OpenRequest> requests, Planning planning, Settings settings, int partitions) {
    LocalDate lastDay = settings.planner().until();
    ZoneId zone = settings.zone();
    JavaRDD<OpenRequest> open = requests.filter(one -> one.state().open());
    JavaRDD<Serializable> both =
        open.filter(one -> one.terms().deadline() != null)
            .<Serializable>map(one -> one)
            .union(
                planning
                    .teams()
                    .flatMap(team -> Breach.Planned.of(team).iterator())
                    .map(one -> one));
    JavaRDD<Breach> judged =
        Packed.cached(
            Packed.grouped(
                    both,
                    row ->
                        row instanceof OpenRequest one
                            ? one.id()
                            : ((Breach.Planned) row).requestId(),
                    partitions)
                .flatMap(own -> judged(own, lastDay, zone).iterator()),
            RowSize.SMALL);
    Map<String, Sums<Count>> counts =
        Packed.reduced(
                judged
                    .mapToPair(
                        one ->
                            new Tuple2<>(
                                listOf(one.request(), one.practitionerId()),
                                new Sums<>(Count.class)
                                    .add(Count.WITH_TARGET, 1)
                                    .countIf(Count.valueOf(one.state().name()), one.late())))
                    .union(
                        open.filter(one -> one.terms().deadline() == null)
                            .mapToPair(
                                one ->
                                    new Tuple2<>(
                                        listOf(one, one.terms().practitionerId()),
                                        new Sums<>(Count.class).add(Count.WITHOUT_TARGET, 1)))),
                Sums::plus,
                1)
            .collectAsMap();
    return new Breaches(judged.filter(Breach::late), new HashMap<>(counts));
  }

  private static List<Breach> judged(List<Serializable> rows, LocalDate lastDay, ZoneId zone) {
    Breach.Planned plan =
        Packed.only(rows, Breach.Planned.class).stream().findFirst().orElse(Breach.Planned.NOT);
    return Packed.only(rows, OpenRequest.class).stream()
        .flatMap(one -> Breach.of(one, plan, lastDay, zone).stream())
        .toList();
  }

  private static String listOf(OpenRequest request, @Nullable String practitioner) {
    return practitioner != null ? practitioner : poolKey(request.terms().pool());
  }

  /** Ids are stripped when read, so none starts with a space. */
  private static String poolKey(@Nullable String pool) {
    return " " + Words.name(Objects.toString(pool, ""));
  }

  static Sums<Count> of(ListForecast list, Map<String, Sums<Count>> byList) {
    return sum(
        Stream.concat(
                list.practitioners().stream(),
                list.outlook().practitionerId() == null
                    ? list.pools().stream().map(Breaches::poolKey)
                    : Stream.empty())
            .map(byList::get)
            .filter(Objects::nonNull));
  }

  public Sums<Count> total() {
    return sum(byList.values().stream());
  }

  private static Sums<Count> sum(Stream<Sums<Count>> parts) {
    Sums<Count> total = new Sums<>(Count.class);
    parts.forEach(total::plus);
    return total;
  }

  /** Null where no request has a target, since a zero would say that all is well. */
  public static @Nullable Double late(Sums<Count> sums) {
    return sums.get(Count.WITH_TARGET) == 0 && sums.get(Count.WITHOUT_TARGET) > 0
        ? null
        : sums.get(Count.BOOKED) + sums.get(Count.PROPOSED) + sums.get(Count.WAITING);
  }

  public String inWords() {
    Sums<Count> sums = total();
    long without = Math.round(sums.get(Count.WITHOUT_TARGET));
    Double late = late(sums);
    return late == null
        ? "no target set"
        : String.format(
                Locale.ROOT,
                "%,.0f (%,.0f booked, %,.0f proposed, %,.0f waiting)",
                late,
                sums.get(Count.BOOKED),
                sums.get(Count.PROPOSED),
                sums.get(Count.WAITING))
            + (without == 0
                ? ""
                : String.format(Locale.ROOT, "; no target set for %,d more", without));
  }
}
