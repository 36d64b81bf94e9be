package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/** One pass through a {@link NightlySimulation}. A day has its sessions and calls, then a plan. */
final class NightlyRun {
  private final NightlySimulation setting;
  private final Contender contender;
  private final Horizon days;
  private final long seed;
  private final Books books;
  private final NightPlanner planner;
  private final FrontDesk desk;
  private final Set<Case> atTheStart = new HashSet<>();
  private Totals totals = new Totals();
  private LocalDate weekBegan;
  private LocalDate lastHeld = LocalDate.MIN;

  NightlyRun(NightlySimulation setting, Contender contender, long seed) {
    this.setting = setting;
    this.contender = contender;
    this.seed = seed;
    days = setting.clinic().days();
    weekBegan = days.today();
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
    books.lists.forEach(
        list ->
            list.open()
                .filter(one -> !one.referral.since().isAfter(days.today()))
                .forEach(atTheStart::add));
  }

  Totals week(int week) {
    totals = new Totals();
    weekBegan = days.today().plusWeeks(week);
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
      Consumer<Case> cancelled = patient -> close(patient, day, false);
      desk.open(day, cancelled);
      if (days.fromDays() > 0) {
        hold(day);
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
      hold(day);
    }
    books.lists.forEach(list -> takeStock(list, next, week == days.weeks() - 1));
    return totals;
  }

  private void close(Case patient, LocalDate day, boolean seen) {
    if (!patient.closed) {
      patient.closed = true;
      Access.waited(patient.referral, weekBegan, day, totals);
      Access.ended(patient.referral, day, seen, totals);
    }
  }

  private void takeStock(ListBook list, LocalDate day, boolean last) {
    for (Case one : list.open().toList()) {
      Access.waited(one.referral, weekBegan, day, totals);
      Access.stillWaiting(one.referral, day, last, totals);
      if (last && atTheStart.contains(one)) {
        Access.add(one.referral, Count.NEVER_REACHED, 1, totals);
      }
    }
    if (last) {
      list.bookings.forEach(
          one ->
              totals.add(
                  Count.FEES_TO_COME,
                  Sessions.feesToCome(
                      one.clinician().conditions().fee(one.appointment().request()),
                      one.show(),
                      setting.rejoinShare())));
      Clinician any = list.start.members().get(0);
      for (Case one : list.waiting.values()) {
        double show =
            any.sessions(day, day.plusWeeks(2)).stream()
                .mapToDouble(
                    session ->
                        one.referral
                            .chances()
                            .actual(
                                any.id(), day, session.start().plusMinutes(session.minutes() / 2)))
                .average()
                .orElse(1);
        totals.add(
            Count.FEES_TO_COME,
            one.referral.needs().course().visits()
                * Sessions.feesToCome(
                    any.conditions().fee(one.request), show, setting.rejoinShare()));
      }
    }
  }

  /** Holds a day's sessions, unless they have been held. */
  private void hold(LocalDate day) {
    if (day.equals(lastHeld)) {
      return;
    }
    lastHeld = day;
    for (ListBook list : books.lists) {
      List<Held> due = list.due(day);
      due.forEach(one -> attend(one, day));
      for (Clinician clinician : list.start.members()) {
        for (Queue queue : Queue.of(clinician.sessions(day, day), clinician.layout())) {
          List<Sessions.Due> own =
              Stream.concat(
                      due.stream(),
                      list.bookings.stream()
                          .filter(one -> queue.whole().end().toLocalDate().isAfter(day)))
                  .filter(
                      one ->
                          one.clinician().id().equals(clinician.id())
                              && queue.whole().contains(one.appointment().slot().start()))
                  .map(
                      one ->
                          new Sessions.Due(
                              one.appointment(),
                              desk.comes(one),
                              !one.fixed() && one.resources().isEmpty()))
                  .toList();
          Sessions.hold(
              queue,
              own,
              clinician.conditions(),
              contender.postponer(clinician.id(), planner.believed(list, clinician)),
              setting.overtimeMinutes(),
              Streams.derive(seed, clinician.id()),
              totals);
        }
      }
    }
  }

  /** A patient who misses the first visit of a course waits on for the next. */
  private void attend(Held visit, LocalDate day) {
    Case patient = visit.patient();
    boolean comes = desk.comes(visit);
    boolean returns = patient.luck("rejoins", visit.visit()) < setting.rejoinShare();
    Sessions.count(visit.appointment(), visit.show(), totals);
    patient.list.records.held(
        visit, comes ? RequestLog.Fate.KEPT : RequestLog.Fate.MISSED, returns);
    boolean single = patient.days.size() == 1;
    if (!comes && returns) {
      books.askAgain(
          patient.list,
          single
              ? patient.referral.again(day)
              : patient.referral.makeUp(
                  visit.visit(), visit.clinician().id(), day, patient.lastDay()));
    }
    if (comes || visit.visit() == patient.days.size() - 1) {
      if (!comes
          && !(single && returns)
          && !patient.closed
          && patient.referral.waits() != Referral.Wait.NEVER) {
        Access.add(patient.referral, Count.LEFT_UNSEEN, 1, totals);
      }
      close(patient, day, comes);
    }
  }
}
