package org.slotwise.internal.futures;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.slotwise.internal.futures.DrawnClinic.Sitting;

/** Changes a running clinic's calendar by a capacity plan. */
final class ClinicManager {
  private final RunningClinic running;
  private final DrawnClinic clinic;
  private final List<Sitting> calendar;

  ClinicManager(RunningClinic running) {
    this.running = running;
    clinic = running.clinic;
    calendar = running.calendar;
  }

  /**
   * Does as a manager would with a plan: every change of template, and so large a share of its
   * sessions.
   */
  void follow(List<ListFuture.Step> plan, double share) {
    double owed = 0;
    int turn = 0;
    for (ListFuture.Step step : plan) {
      String kept = step.like().slotType().equals("open") ? null : step.like().slotType();
      String named = step.like().practitionerId();
      int member = named == null ? -1 : Integer.parseInt(named.substring(1));
      for (owed += share * step.sessions(); owed >= 1 - 1e-9; owed--) {
        add(
            member < 0 ? turn % clinic.members : member,
            step.monday(),
            turn++,
            Collections.nCopies(step.slots() / step.sessions(), kept));
      }
      if (step.action() == ListFuture.Action.CHANGE_TEMPLATE) {
        List<Sitting> week = running.sittings(member, step.monday(), step.monday().plusDays(6));
        for (int slot = 0; slot < step.slots(); slot++) {
          Sitting old =
              week.stream()
                  .max(
                      Comparator.comparingInt(
                          one -> Collections.frequency(one.keptFor(), step.from())))
                  .orElseThrow();
          List<String> now = new ArrayList<>(old.keptFor());
          now.set(now.lastIndexOf(step.from()), kept);
          calendar.set(calendar.indexOf(old), new Sitting(member, old.session(), now));
          week = running.sittings(member, step.monday(), step.monday().plusDays(6));
        }
      }
    }
  }

  /** In the afternoon or evening of one of the member's usual days, or failing that of any day. */
  private void add(int member, LocalDate monday, int turn, List<String> kept) {
    List<Integer> usual =
        clinic.calendar.stream()
            .filter(one -> one.member() == member)
            .map(one -> one.session().start().getDayOfWeek().ordinal())
            .distinct()
            .sorted()
            .toList();
    for (int tried = 0; tried < 200; tried++) {
      LocalDate day =
          monday.plusDays(tried < 100 ? usual.get((turn + tried) % usual.size()) : tried % 7);
      Sitting extra = DrawnClinic.sitting(member, day, 12 * 60 + tried % 100 / 10 % 3 * 220, kept);
      if (running.sittings(member, day, day).stream()
          .noneMatch(one -> one.session().span().overlaps(extra.session().span()))) {
        calendar.add(extra);
        return;
      }
    }
  }
}
