package org.slotwise.jobs.simulate;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.slotwise.clinic.BadInputException;
import org.slotwise.internal.simulation.Referral;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Ingest;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.pathway.Memory;
import org.slotwise.jobs.pathway.OpenRequest;
import org.slotwise.jobs.pathway.PastRequests;
import org.slotwise.jobs.plan.StartingList;
import org.slotwise.jobs.plan.Teams;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.LearntConditions;
import org.slotwise.jobs.predict.ModelStore;
import org.slotwise.jobs.predict.Prediction;
import org.slotwise.jobs.predict.model.ShowModel;
import org.slotwise.simulation.Totals;
import scala.Tuple2;

/**
 * The clinic's real requests under each policy, beside what really happened.
 *
 * @param sides by name, with {@link #ACTUAL} first
 * @param strays requests whose practitioner or pool has no calendar, which are left out
 */
public record ReplayResult(
    LocalDate from, LocalDate until, Map<String, Totals> sides, ReplayResult.Fit fit, long strays) {
  public static final String ACTUAL = "actual";

  /**
   * How well the calendar fits the real visits of those days.
   *
   * @param outside the visits that lie in no session, or have no time
   * @param undated those that keep their times, because nothing says when they were booked
   * @param days on which a practitioner has a session
   * @param emptyDays those of them without a real visit
   */
  public record Fit(long visits, long outside, long undated, long days, long emptyDays)
      implements Serializable {
    Fit plus(Fit other) {
      return new Fit(
          visits + other.visits,
          outside + other.outside,
          undated + other.undated,
          days + other.days,
          emptyDays + other.emptyDays);
    }
  }

  /**
   * Replays them.
   *
   * @param now the inputs as of the run date
   * @param then the settings of the first night replayed
   */
  public static ReplayResult of(
      SparkSession spark,
      Extract now,
      Memory memory,
      Settings settings,
      Settings then,
      SimulationSettings simulation)
      throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    LocalDate until = requireNonNull(simulation.period()).until();
    Extract read = Ingest.read(spark, then);
    int first = then.day();
    Extract known =
        read.with(
            read.visits()
                .filter(
                    visit ->
                        visit.day() < first
                            || (visit.bookedDay() != Visit.NO_DAY && visit.bookedDay() < first)),
            context.emptyRDD());
    Prediction prediction = Prediction.of(spark, known, then, ModelStore.NONE, Optional.empty());
    StartingList.All start =
        StartingList.of(
            context, known, prediction, LearntConditions.of(known, then.session()), then);
    Broadcast<Teams> teams = start.teams();
    JavaPairRDD<String, Serializable> rows =
        rows(
                now,
                prediction.on(now, settings, memory),
                new PastRequests(settings, then.date(), until),
                teams)
            .persist(StorageLevel.MEMORY_AND_DISK_SER());
    JavaRDD<ReplayedList> lists =
        start
            .lists()
            .keyBy(StartingList::name)
            .cogroup(rows, now.partitions())
            .values()
            .flatMap(
                parts ->
                    Experiment.all(parts._1()).stream()
                        .map(list -> list(list, Experiment.all(parts._2())))
                        .iterator());
    Broadcast<Calendars> calendars =
        context.broadcast(new Calendars(read.ahead(), read.resources(), Map.of()));
    JavaRDD<ReplayedGroup> groups =
        grouped(
            lists,
            teams.value(),
            calendars,
            Groups.chosen(read.calendars(), simulation),
            then,
            settings.date());
    Broadcast<ShowModel> model = prediction.shared();
    Tuple2<Totals, Fit> actual =
        groups
            .map(
                group -> group.actual(new Person.Models(model.value(), model.value()), then, until))
            .reduce(
                (one, other) -> new Tuple2<>(one._1().plus(other._1()), one._2().plus(other._2())));
    if (actual._1().get(Totals.Count.REQUESTS) == 0) {
      throw new BadInputException(
          "No request from "
              + then.date()
              + " to "
              + until
              + " can be replayed. The visits need requested_at or booked_at, and a practitioner"
              + " who has a calendar. Check those, and simulation.from and simulation.until.");
    }
    Map<String, Totals> sides = new LinkedHashMap<>();
    sides.put(ACTUAL, actual._1());
    Experiment.play(context, groups, model, model, simulation, 1)
        .forEach(result -> sides.put(result.name(), result.weeks().get(0).get(0)));
    return new ReplayResult(
        then.date(),
        until,
        sides,
        actual._2(),
        rows.filter(
                row ->
                    row._1().isEmpty()
                        && row._2() instanceof ReplayedList.Row one
                        && one.past().waits() != Referral.Wait.NEVER)
            .count());
  }

  private static JavaRDD<ReplayedGroup> grouped(
      JavaRDD<ReplayedList> lists,
      Teams teams,
      Broadcast<Calendars> calendars,
      List<Calendar> chosen,
      Settings then,
      LocalDate end) {
    HashMap<String, String> names =
        Groups.of(
            teams.names(),
            lists.flatMapToPair(
                list ->
                    Stream.concat(
                            Stream.concat(
                                    list.resources(),
                                    calendars.value().used(list.start().practices(), then))
                                .map(Groups::resource),
                            list.asked().stream()
                                .filter(one -> one.past().listed())
                                .flatMap(
                                    one ->
                                        Groups.pathway(
                                            one.past().terms().request().id(),
                                            one.past().terms().after())))
                        .distinct()
                        .map(tie -> new Tuple2<>(list.start().name(), tie))
                        .iterator()),
            chosen.stream().map(one -> teams.of(one.practitionerId())).collect(Collectors.toSet()));
    return lists
        .filter(list -> names.containsKey(list.start().name()))
        .groupBy(
            list -> requireNonNull(names.get(list.start().name())),
            Math.min(Experiment.MOST_PARTITIONS, Set.copyOf(names.values()).size()))
        .map(group -> new ReplayedGroup(Experiment.all(group._2()), calendars, end))
        .persist(StorageLevel.MEMORY_AND_DISK_SER());
  }

  /** By team, the requests to replay and the visits that keep their times. */
  private static JavaPairRDD<String, Serializable> rows(
      Extract now, Prediction tonight, PastRequests past, Broadcast<Teams> teams) {
    return now.visits()
        .union(now.unrecorded())
        .keyBy(Memory::patientOf)
        .cogroup(
            tonight
                .requests()
                .filter(OpenRequest::fromList)
                .keyBy(one -> one.terms().request().patientId()),
            now.partitions())
        .values()
        .flatMapToPair(
            patient -> {
              List<Visit> visits = Experiment.all(patient._1());
              return past.of(visits, Experiment.all(patient._2())).stream()
                  .map(
                      row -> {
                        if (row instanceof PastRequests.Asked asked) {
                          Waiting terms = asked.terms();
                          return new Tuple2<String, Serializable>(
                              teams.value().of(terms.practitionerId(), terms.pool()),
                              new ReplayedList.Row(
                                  asked.with(
                                      terms.with(terms.request(), teams.value().inItsPool(terms))),
                                  Candidate.factsOn(asked.knownOn(), visits, terms)));
                        }
                        return new Tuple2<>(
                            teams.value().of(((PastRequests.Kept) row).visit().practitionerId()),
                            row);
                      })
                  .iterator();
            });
  }

  /** A visit always names its practitioner, so only the waiting list shows whether requests do. */
  private static ReplayedList list(StartingList start, List<Serializable> rows) {
    List<ReplayedList.Row> asked = Packed.only(rows, ReplayedList.Row.class);
    long named =
        asked.stream()
            .filter(one -> one.past().listed())
            .mapToLong(one -> one.past().terms().practitionerId() == null ? -1 : 1)
            .sum();
    return new ReplayedList(
        new StartingList(
            start.name(), start.practices(), start.pooled(), List.of(), List.of(), start.log()),
        asked,
        Packed.only(rows, PastRequests.Kept.class),
        start.pooled() && named < 0);
  }

  /** What a reader should know before trusting the comparison. */
  public List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    BiConsumer<Long, String> note =
        (count, text) -> {
          if (count > 0) {
            doubts.add(String.format(Locale.ROOT, text, count, fit.visits(), fit.days()));
          }
        };
    note.accept(
        fit.emptyDays(),
        "Working days without a real visit: %1$,d of %3$,d. The replay may book them, which"
            + " flatters it if they were not worked. Add such days to the closures.");
    note.accept(
        fit.outside(),
        "Real visits that have no time or lie in no session: %1$,d of %2$,d. The calendar may not"
            + " be the one that was worked.");
    note.accept(
        fit.undated(),
        "Real visits that keep their times, since nothing says when they were booked: %1$,d of"
            + " %2$,d. Add booked_at to replay them.");
    note.accept(
        strays, "Requests left out, since their practitioner or pool has no calendar: %1$,d.");
    return doubts;
  }
}
