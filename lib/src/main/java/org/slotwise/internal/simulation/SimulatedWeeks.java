package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/** One pass through a {@link NightlySimulation}. A day has its sessions and calls, then a plan. */
final class SimulatedWeeks {
  private final NightlySimulation setting;
  private final Horizon days;
  private final long seed;
  private final Books books;
  private final NightPlanner planner;
  private final FrontDesk desk;
  private final Set<Case> atTheStart = new HashSet<>();
  private final ClinicDays clinic;

  SimulatedWeeks(NightlySimulation setting, Contender contender, long seed) {
    this.setting = setting;
    this.seed = seed;
    days = setting.clinic().days();
    books = new Books(setting.clinic(), seed);
    planner =
        new NightPlanner(
            setting.clinic(),
            books,
            contender,
            one ->
                Estimates.of(
                    one.conditions(), Streams.derive(Streams.derive(seed, "timed"), one.id())),
            seed);
    desk = new FrontDesk(setting.desk(), books, planner, days.today());
    clinic =
        new ClinicDays(
            setting,
            books,
            desk,
            (list, one) -> contender.postponer(one.id(), planner.believed(list, one)),
            seed);
    books.lists.forEach(
        list ->
            list.open()
                .filter(one -> !one.referral.since().isAfter(days.today()))
                .forEach(atTheStart::add));
  }

  Totals week(int week) {
    Totals totals = new Totals();
    LocalDate weekBegan = days.today().plusWeeks(week);
    Stocktake stock = new Stocktake(weekBegan, totals, atTheStart, setting.rejoinShare());
    LocalDate next = weekBegan.plusWeeks(1);
    List<List<Referral>> asking =
        IntStream.range(0, books.lists.size())
            .mapToObj(
                l ->
                    setting
                        .demand()
                        .get(l)
                        .in(weekBegan, week, Streams.derive(seed, books.lists.get(l).start.name())))
            .toList();
    for (LocalDate day : weekBegan.datesUntil(next).toList()) {
      Consumer<Case> cancelled = patient -> stock.close(patient, day, false);
      desk.open(day, cancelled);
      if (days.fromDays() > 0) {
        clinic.hold(day, stock);
      }
      if (WorkingDays.is(day)) {
        desk.call(day, cancelled);
        for (int l = 0; l < asking.size() && day.isAfter(days.lastKnown()); l++) {
          for (Referral one : asking.get(l)) {
            if (one.request().requestedOn().equals(day)) {
              books.ask(books.lists.get(l), one);
              totals.add(Count.REQUESTS, 1);
            }
          }
        }
        planner.plan(day, totals).forEach(proposal -> desk.offer(proposal, day));
      }
      clinic.hold(day, stock);
    }
    books.lists.forEach(list -> stock.end(list, week == days.weeks() - 1));
    return totals;
  }
}
