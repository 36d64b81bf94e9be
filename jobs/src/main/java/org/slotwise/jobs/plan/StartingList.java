package org.slotwise.jobs.plan;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.futures.TakenTime;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.pathway.Fallback;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.jobs.predict.Prediction;

/**
 * A team as a simulation takes it over from the night.
 *
 * @param practices in the order of their ids
 * @param waiting the requests that have no time, each on its easiest terms
 * @param bookings all that stand, accepted offers among them
 * @param log what the inputs and the warehouse show of its requests
 */
public record StartingList(
    String name,
    List<Practice> practices,
    boolean pooled,
    List<Candidate> waiting,
    List<StartingList.Standing> bookings,
    RequestLog log)
    implements Serializable {
  /** A booking, with the request that waits for it if it is a first visit. */
  public record Standing(Booked booked, TakenTime taken) implements Serializable {}

  /** Every team's, and who is in which. */
  public record All(JavaRDD<StartingList> lists, Broadcast<Teams> teams) {

    /**
     * How many of some requests are on no list, since their practitioner or pool has no calendar.
     */
    public long strays(JavaRDD<Waiting> requests) {
      Broadcast<Teams> all = teams;
      return requests
          .filter(one -> all.value().of(one.practitionerId(), one.pool()).isEmpty())
          .count();
    }
  }

  /** How a night with these settings reads the list's demand from a history. */
  public Arrivals arrivals(RequestLog history, Settings settings) {
    return ListFacts.arrivals(history, practices, pooled, settings);
  }

  /** A request for one slot, for a list whose history shows none. */
  public Newcomer usual(boolean urgent, Settings settings) {
    return ListFacts.usual(urgent, pooled ? null : practices.get(0).id(), settings);
  }

  public static All of(
      JavaSparkContext spark,
      Extract extract,
      Prediction prediction,
      LearntConditions learnt,
      Settings settings) {
    Broadcast<Teams> teams =
        spark.broadcast(
            new Teams(extract, learnt, settings.planner(), Planning.pooled(extract, prediction)));
    JavaPairRDD<String, Serializable> rows =
        Stream.of(
                spark
                    .parallelize(teams.value().names(), 1)
                    .keyBy(name -> name)
                    .<Serializable>mapValues(row -> row),
                prediction
                    .candidates()
                    .keyBy(one -> teams.value().of(one))
                    .<Serializable>mapValues(row -> row),
                prediction
                    .bookings()
                    .filter(one -> one.visit().timed())
                    .keyBy(one -> teams.value().of(one.visit().practitionerId()))
                    .<Serializable>mapValues(row -> row),
                prediction
                    .histories()
                    .keyBy(one -> teams.value().of(one.practitionerId(), one.pool()))
                    .<Serializable>mapValues(row -> row))
            .reduce(JavaPairRDD::union)
            .orElseThrow();
    Broadcast<ListCases> cases = spark.broadcast(ListCases.of(extract, settings));
    return new All(
        rows.filter(row -> !row._1().isEmpty())
            .groupByKey(extract.partitions())
            .map(
                own ->
                    of(
                        own._1(),
                        StreamSupport.stream(own._2().spliterator(), false).toList(),
                        teams.value(),
                        cases.value())),
        teams);
  }

  private static StartingList of(
      String name, List<Serializable> rows, Teams teams, ListCases cases) {
    Settings settings = cases.settings();
    TeamRows.Gathered team = teams.gather(name, rows, settings);
    Holds holds = Holds.of(team, settings);
    Map<List<?>, Deque<Booked>> byTime = new HashMap<>();
    Stream.concat(
            Packed.only(rows, Booked.class).stream(),
            holds.practices().stream()
                .flatMap(one -> one.booked().stream())
                .filter(one -> holds.admitted().held().containsKey(one.visit().appointmentId())))
        .sorted(Comparator.comparingLong(one -> one.visit().key()))
        .forEach(
            one ->
                byTime
                    .computeIfAbsent(
                        Arrays.asList(one.visit().practitionerId(), one.visit().startsAt()),
                        none -> new ArrayDeque<>())
                    .add(one));
    List<Standing> bookings = new ArrayList<>();
    for (TakenTime taken : cases.unplanned(team).list().taken()) {
      Booked booked =
          byTime
              .getOrDefault(
                  List.of(taken.practitionerId(), taken.slot().start().toEpochSecond()),
                  new ArrayDeque<>())
              .poll();
      if (booked != null) {
        bookings.add(new Standing(booked, taken));
      }
    }
    return new StartingList(
        name,
        team.practices().stream()
            .map(one -> new Practice(one.calendar(), one.conditions(), one.planner(), List.of()))
            .sorted(Comparator.comparing(Practice::id))
            .toList(),
        !name.equals(Teams.alone(team.practices().get(0).id())),
        team.candidates().stream().flatMap(one -> waits(one, holds.admitted()).stream()).toList(),
        bookings,
        teams.log(rows, settings));
  }

  /** One that is set aside for now gets no day, and still counts as waiting. */
  private static Optional<Candidate> waits(Candidate one, Admitted admitted) {
    String id = one.request().id();
    SetAside aside = admitted.refused().get(id);
    if (one.background().keepsItsBooking()
        || admitted.held().containsKey(id)
        || (aside != null && !aside.waits())) {
      return Optional.empty();
    }
    List<Fallback> easier = one.background().footing().fallbacks();
    Candidate eased = one;
    for (Fallback terms : easier) {
      eased = eased.eased(terms);
    }
    return Optional.of(
        aside == null
            ? eased
            : eased.advised(
                new Clashes.Advice(
                    "", id, List.of(), List.of(), FollowOn.Unset.EARLIER_VISIT_UNDATED, false)));
  }
}
