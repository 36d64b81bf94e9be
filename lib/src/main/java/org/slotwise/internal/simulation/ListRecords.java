package org.slotwise.internal.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestLog;

/**
 * What a simulated night can know of its list's demand: the real history, and what it has seen
 * since.
 */
final class ListRecords {
  private final RequestLog history;
  private final LocalDate historyUntil;
  private final List<BiConsumer<RequestLog.Builder, LocalDate>> events = new ArrayList<>();

  ListRecords(RequestLog history, LocalDate historyUntil) {
    this.history = history;
    this.historyUntil = historyUntil;
  }

  /**
   * A request that goes on after a missed or cancelled visit is no new demand. Once the warehouse
   * has let its record go, it is known from its visits.
   */
  void note(Case patient, RequestLog.Mark mark, LocalDate day) {
    if (patient.demand != null) {
      Newcomer like = patient.demand;
      events.add(
          (log, night) ->
              log.mark(
                  like,
                  day.plusWeeks(RequestLog.WEEKS_RECORDED).isAfter(night),
                  mark,
                  RequestLog.Fate.KEPT,
                  day.toEpochDay()));
    }
  }

  /**
   * Notes how a visit ended.
   *
   * @param cameBack whether the patient asked again, if it was not kept
   */
  void ended(RequestLog.Fate fate, LocalDate day, boolean cameBack) {
    events.add(
        (log, night) -> {
          log.appointment(fate, day.toEpochDay());
          if (fate != RequestLog.Fate.KEPT) {
            log.followed(fate, cameBack);
          }
        });
  }

  /** Likewise, for one whose day has come. */
  void held(Held visit, RequestLog.Fate fate, boolean cameBack) {
    ended(fate, visit.day(), cameBack);
    if (visit.visit() == 0) {
      note(visit.patient(), RequestLog.Mark.VISITED, visit.day());
    }
  }

  RequestLog on(LocalDate night, Collection<Case> waiting) {
    RequestLog.Builder log = new RequestLog.Builder(night, history.attendance().priorShow());
    log.include(history, historyUntil);
    events.forEach(one -> one.accept(log, night));
    for (Case one : waiting) {
      if (one.demand != null) {
        log.mark(
            one.demand,
            true,
            RequestLog.Mark.WAITS,
            RequestLog.Fate.KEPT,
            one.request.requestedOn().toEpochDay());
      }
    }
    return log.log();
  }
}
