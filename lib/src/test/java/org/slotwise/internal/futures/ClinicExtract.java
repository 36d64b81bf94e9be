package org.slotwise.internal.futures;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.internal.demand.LearnArrivals;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.demand.RequestLog.Fate;
import org.slotwise.internal.demand.RequestLog.Mark;
import org.slotwise.internal.futures.RunningClinic.Held;
import org.slotwise.internal.futures.RunningClinic.Past;
import org.slotwise.internal.futures.RunningClinic.Patient;
import org.slotwise.internal.model.InpatientSlots;

/** What a hospital's extract would say of a running clinic. */
record ClinicExtract(RunningClinic running) {
  private RequestKind kind(Patient one, int visits) {
    return RequestKind.of(
        running.request(one),
        running.needs(one, visits),
        one.ask().member() < 0 ? null : "m" + one.ask().member(),
        false);
  }

  private RequestLog log() {
    RequestLog.Builder log = new RequestLog.Builder(running.today, 0.9);
    Map<String, LocalDate> visited = new HashMap<>();
    for (Past one : running.past) {
      log.appointment(one.fate(), one.day().toEpochDay());
      visited.putIfAbsent(one.patient().id(), one.day());
      if (one.fate() != Fate.KEPT) {
        log.followed(one.fate(), one.cameBack());
      }
    }
    for (Patient one : running.patients) {
      int visits = one.ask().course().visits();
      Newcomer like =
          Newcomer.like(kind(one, visits), running.request(one), running.needs(one, visits));
      BiConsumer<Mark, LocalDate> mark =
          (what, day) ->
              Stream.ofNullable(day)
                  .forEach(on -> log.mark(like, true, what, Fate.KEPT, on.toEpochDay()));
      mark.accept(Mark.ASKED, one.asked());
      mark.accept(Mark.WAITS, running.firstBooked.containsKey(one.id()) ? null : one.asked());
      mark.accept(Mark.BOOKED, running.firstBooked.get(one.id()));
      mark.accept(Mark.VISITED, visited.get(one.id()));
    }
    return log.log();
  }

  private Waiter waiter(Patient one, int visits, boolean forecast, boolean begun) {
    return new Waiter(
        forecast ? one.id() : null,
        kind(one, visits),
        one.asked(),
        null,
        one.deadline(),
        begun,
        Waiter.Terms.NONE);
  }

  /** The list as tonight's run would hand it to the forecast. */
  ListCase tonight(int weeks) {
    Horizon horizon =
        new Horizon(running.today, weeks, RunningClinic.NOTICE, RunningClinic.NOTICE, null, true);
    List<TakenTime> taken = new ArrayList<>();
    Set<String> timed = new HashSet<>(running.seen.keySet());
    for (Held one : Stream.concat(running.bookings.stream(), running.proposals.stream()).toList()) {
      Patient patient = one.patient();
      boolean proposed = one.made().equals(running.today);
      taken.add(
          new TakenTime(
              "m" + one.member(),
              one.appointment().slot(),
              patient.ask().type(),
              null,
              List.of(),
              timed.add(patient.id())
                  ? waiter(patient, patient.ask().course().visits(), proposed, false)
                  : null,
              proposed ? one.appointment().showProbability() : Double.NaN));
    }
    Set<Patient> proposed =
        running.proposals.stream().map(Held::patient).collect(Collectors.toSet());
    return new ListCase(
        "list",
        horizon,
        IntStream.range(0, running.clinic.members)
            .mapToObj(
                m ->
                    running.member(
                        m,
                        running.today,
                        horizon.lastDate(),
                        List.of(),
                        running.clinic.planner.planner(RunningClinic.OPTIONS),
                        false))
            .toList(),
        running.crowding,
        InpatientSlots.ANY,
        running.list.keySet().stream()
            .filter(one -> !proposed.contains(one))
            .sorted(Comparator.comparing(Patient::id))
            .map(one -> waiter(one, running.list.get(one), true, timed.contains(one.id())))
            .toList(),
        taken,
        LearnArrivals.from(log(), running.clinic.members > 1),
        Supply.UNLIMITED);
  }
}
