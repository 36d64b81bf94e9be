package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.model.Queue;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Totals.Count;

/** Holds a simulated day's sessions, and notes who came. */
final class ClinicDays {
  private final NightlySimulation setting;
  private final Books books;
  private final FrontDesk desk;
  private final BiFunction<ListBook, Clinician, Postponer> postponers;
  private final long seed;
  private LocalDate lastHeld = LocalDate.MIN;

  ClinicDays(
      NightlySimulation setting,
      Books books,
      FrontDesk desk,
      BiFunction<ListBook, Clinician, Postponer> postponers,
      long seed) {
    this.setting = setting;
    this.books = books;
    this.desk = desk;
    this.postponers = postponers;
    this.seed = seed;
  }

  /** Holds a day's sessions, unless they have been held. */
  void hold(LocalDate day, Stocktake week) {
    if (day.equals(lastHeld)) {
      return;
    }
    lastHeld = day;
    for (ListBook list : books.lists) {
      List<Held> due = list.due(day);
      due.forEach(one -> attend(one, day, week));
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
              postponers.apply(list, clinician),
              setting.overtimeMinutes(),
              Streams.derive(seed, clinician.id()),
              week.totals());
        }
      }
    }
  }

  /** A patient who misses the first visit of a course waits on for the next. */
  private void attend(Held visit, LocalDate day, Stocktake week) {
    Case patient = visit.patient();
    boolean comes = desk.comes(visit);
    boolean returns = patient.luck("rejoins", visit.visit()) < setting.rejoinShare();
    Sessions.count(visit.appointment(), visit.show(), week.totals());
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
        Access.add(patient.referral, Count.LEFT_UNSEEN, 1, week.totals());
      }
      week.close(patient, day, comes);
    }
  }
}
