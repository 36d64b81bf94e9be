package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slotwise.clinic.Appointment;
import org.slotwise.internal.check.ResourceChecker;
import org.slotwise.internal.check.TeamChecker;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.TeamSchedule;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.internal.sharing.Contention;
import org.slotwise.internal.sharing.Usage;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Resources;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.ResourceUse;
import scala.Tuple2;

/**
 * What there is of each resource, and what takes it. It grows with calendars, so the driver holds
 * it.
 *
 * @param open from the run date to the last day that a course may use
 * @param booked by the bookings that stand, and by the accepted offers that are held
 * @param keptWaiting by resource and Monday, the requests that lack only that resource that week
 * @param inHaste those whose time could not be divided with care
 */
public record ResourceBook(
    Map<String, Levels> open,
    Usage booked,
    Usage proposed,
    Map<Tuple2<String, LocalDate>, Long> keptWaiting,
    List<String> inHaste)
    implements Serializable {
  static final ResourceBook NONE =
      new ResourceBook(Map.of(), Usage.NONE, Usage.NONE, Map.of(), List.of());

  /** Before any plan, for the resources that are listed, booked or wanted. */
  static ResourceBook of(
      Extract extract, JavaRDD<ResourceUse> uses, List<Contention.Wants> teams, Settings settings) {
    LocalDate last =
        Collections.max(
                List.of(
                    extract.lastDay(settings),
                    WorkingDays.after(settings.date(), settings.desk().standbyDays())))
            .plusDays(1);
    Usage booked = usage(uses.filter(use -> !use.time().date().isAfter(last)));
    Set<String> names = new HashSet<>(extract.resources().listed());
    extract.desk().near().forEach(one -> names.addAll(one.layout().resources()));
    names.addAll(booked.byResource().keySet());
    for (Contention.Wants team : teams) {
      team.named().forEach(names::addAll);
      team.layouts().values().forEach(layout -> names.addAll(layout.resources()));
    }
    Resources.refuseMoreThanTheLimit(names.size());
    Map<String, Levels> open = new HashMap<>();
    names.forEach(name -> open.put(name, extract.resources().open(name, settings.date(), last)));
    return new ResourceBook(open, booked, Usage.NONE, Map.of(), List.of());
  }

  private static Usage usage(JavaRDD<ResourceUse> uses) {
    return Usage.sum(
        uses.mapPartitions(
                part -> {
                  Usage.Sum sum = new Usage.Sum();
                  part.forEachRemaining(
                      use -> sum.add(use.resource(), use.practitionerId(), use.time(), 1));
                  return List.of(sum.usage()).iterator();
                })
            .collect());
  }

  /** What the bookings leave. */
  Map<String, Levels> supply() {
    Map<String, Levels> supply = new HashMap<>(open);
    supply.replaceAll((name, levels) -> levels.less(booked.total(name)));
    return supply;
  }

  /** With the finished plans in it. It throws rather than let one that overbooks be published. */
  ResourceBook after(JavaSparkContext spark, JavaRDD<PlannedTeam> plans, List<String> hasty) {
    JavaRDD<Serializable> facts =
        Packed.cached(plans.flatMap(plan -> facts(plan).iterator()), RowSize.SMALL);
    JavaRDD<ResourceUse> uses =
        facts.filter(ResourceUse.class::isInstance).map(ResourceUse.class::cast);
    Broadcast<ResourceBook> before = spark.broadcast(this);
    Packed.grouped(uses, ResourceUse::resource, spark.defaultParallelism())
        .foreach(
            own -> {
              String name = own.get(0).resource();
              TeamChecker.refuse(
                  ResourceChecker.check(
                      name,
                      before.value().open.getOrDefault(name, Levels.ZERO),
                      before.value().booked.total(name),
                      own.stream().map(ResourceUse::time).toList()));
            });
    ResourceBook after =
        new ResourceBook(
            open,
            booked,
            usage(uses),
            new HashMap<>(
                facts
                    .filter(TeamSchedule.Lack.class::isInstance)
                    .map(TeamSchedule.Lack.class::cast)
                    .map(
                        lack ->
                            new Tuple2<>(
                                lack.resources().get(0), lack.day().with(DayOfWeek.MONDAY)))
                    .countByValue()),
            hasty);
    Packed.uncache(facts);
    return after;
  }

  private static List<Serializable> facts(PlannedTeam plan) {
    List<Serializable> facts = new ArrayList<>();
    for (PlannedTeam.Member member : plan.members()) {
      for (Appointment one : member.schedule().appointments()) {
        plan.resourcesOf(member, one)
            .forEach(
                resource ->
                    facts.add(new ResourceUse(resource, member.practice().id(), one.slot())));
      }
    }
    Map<String, Candidate> candidates =
        plan.lacking().isEmpty() ? Map.of() : plan.team().byRequest();
    plan.lacking()
        .forEach(
            (id, lack) -> {
              if (lack.resources().size() == 1
                  && !requireNonNull(candidates.get(id)).background().keepsItsBooking()) {
                facts.add(lack);
              }
            });
    return facts;
  }

  /**
   * What is left of each resource after bookings and proposals. It is below zero where bookings
   * pass it.
   */
  public Map<String, Levels> left() {
    Map<String, Levels> left = new HashMap<>(open);
    left.replaceAll(
        (name, levels) ->
            levels.with(
                booked.total(name).plus(proposed.total(name)), (there, taken) -> there - taken));
    return left;
  }
}
