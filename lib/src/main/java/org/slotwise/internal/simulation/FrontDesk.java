package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.demand.RequestLog;
import org.slotwise.internal.outlook.WorkingDays;

/**
 * What a simulated desk does in a day: it offers proposals, takes cancellations, and telephones.
 */
final class FrontDesk {
  private final Desk habits;
  private final Books books;
  private final NightPlanner planner;
  private final Map<LocalDate, List<Case>> cancelling = new HashMap<>();
  private final List<Held> gaps = new ArrayList<>();
  private final Set<Held> called = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Held> persuaded = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The bookings that stand on the first night may be cancelled too. */
  FrontDesk(Desk habits, Books books, NightPlanner planner, LocalDate today) {
    this.habits = habits;
    this.books = books;
    this.planner = planner;
    books.lists.forEach(list -> list.bookings.forEach(one -> mayCancel(one.patient(), today)));
  }

  /** It starts with urgent patients, and gets through them all. */
  void offer(NightPlanner.Proposal proposal, LocalDate night) {
    Case patient = proposal.patient();
    if (!patient.request.urgent()
        && patient.luck("offered", night.toEpochDay()) >= habits.takeUpShare()) {
      return;
    }
    if (patient.luck("declines", patient.declines) < habits.declineShare()) {
      patient.declines++;
      patient.request =
          patient.request.alsoBusy(
              List.of(
                  new Slot(
                      proposal.visits().get(0).slot().start().truncatedTo(ChronoUnit.DAYS),
                      24 * 60)));
      planner.declined(patient);
    } else if (books.book(proposal, night)) {
      mayCancel(patient, night);
    }
  }

  /** A course is cancelled whole, before it begins. */
  private void mayCancel(Case patient, LocalDate night) {
    long ahead = ChronoUnit.DAYS.between(night, patient.days.get(0));
    if (ahead > 0 && patient.luck("cancels", 0) < habits.cancelShare()) {
      cancelling
          .computeIfAbsent(
              night.plusDays(1 + (long) (patient.luck("cancels", 1) * ahead)),
              none -> new ArrayList<>())
          .add(patient);
    }
  }

  /** Takes the day's cancellations, and offers its times that no night has refilled. */
  void open(LocalDate day, Consumer<Case> cancelled) {
    requireNonNullElse(cancelling.remove(day), List.<Case>of())
        .forEach(one -> cancel(one, day, cancelled));
    List<Held> todays = gaps.stream().filter(one -> !one.day().isAfter(day)).toList();
    gaps.removeIf(one -> !one.day().isAfter(day));
    Phoning phoning = habits.phoning();
    for (Held gap : phoning.standbyPatients() == 0 ? List.<Held>of() : todays) {
      Slot time = gap.appointment().slot();
      if (gap.patient().list.bookings.stream()
              .noneMatch(
                  one -> one.member() == gap.member() && one.appointment().slot().overlaps(time))
          && resourcesFree(gap)) {
        planner.standingBy(gap).stream()
            .limit(phoning.standbyPatients())
            .filter(
                patient ->
                    patient.luck("stands by", time.start().toEpochSecond()) < phoning.acceptance())
            .findFirst()
            .ifPresent(patient -> refill(gap, patient));
      }
    }
  }

  /** Since the gap opened, a night may have given its room to someone else. */
  private boolean resourcesFree(Held gap) {
    List<String> needed = gap.resources();
    return needed.isEmpty()
        || books.lists.stream()
            .flatMap(list -> list.bookings.stream())
            .noneMatch(
                one ->
                    one.appointment().slot().overlaps(gap.appointment().slot())
                        && !Collections.disjoint(one.resources(), needed));
  }

  private void refill(Held gap, Case patient) {
    ZonedDateTime start = gap.appointment().slot().start();
    int minutes = gap.clinician().sessionAt(start).orElseThrow().slotMinutes();
    books.book(
        new NightPlanner.Proposal(
            patient,
            gap.member(),
            List.of(
                new Appointment(
                    patient.request,
                    new Slot(start, minutes),
                    patient.referral.chances().predicted(gap.clinician().id(), gap.day(), start),
                    false))),
        gap.day());
  }

  private void cancel(Case patient, LocalDate day, Consumer<Case> cancelled) {
    List<Held> own =
        patient.list.bookings.stream().filter(one -> one.patient() == patient).toList();
    if (!own.isEmpty()) {
      patient.list.bookings.removeIf(one -> one.patient() == patient);
      gaps.addAll(own);
      patient.list.records.ended(RequestLog.Fate.CANCELLED, day, true);
      cancelled.accept(patient);
      books.askAgain(patient.list, patient.referral.again(day));
    }
  }

  /**
   * Each list has its own calls. Nobody is called twice about one visit, or about a course that has
   * begun.
   */
  void call(LocalDate day, Consumer<Case> cancelled) {
    Phoning phoning = habits.phoning();
    LocalDate last = WorkingDays.after(day, phoning.workingDaysAhead());
    for (ListBook list :
        phoning.calls() == Phoning.Calls.NONE ? List.<ListBook>of() : books.lists) {
      for (Held one :
          list.bookings.stream()
              .filter(one -> one.visit() == 0 && !one.day().isAfter(last) && !called.contains(one))
              .sorted(
                  Comparator.comparingDouble(
                      one ->
                          phoning.calls() == Phoning.Calls.RANDOM
                              ? one.patient().luck("drawn", day.toEpochDay())
                              : -worth(one)))
              .limit(phoning.capacity())
              .toList()) {
        called.add(one);
        double heeds = comes(one) ? 1 : one.patient().luck("heeds", 0);
        if (heeds < phoning.effect() * Phoning.COME_SHARE) {
          persuaded.add(one);
        } else if (heeds < phoning.effect()) {
          cancel(one.patient(), day, cancelled);
        }
      }
    }
  }

  /** Every session has the same chance of a refill here, so that does not change the order. */
  private double worth(Held booking) {
    Appointment appointment = booking.appointment();
    return Phoning.gain(
        1 - appointment.showProbability(),
        booking.clinician().conditions().fee(appointment.request()),
        0,
        habits.phoning().effect());
  }

  boolean comes(Held booking) {
    return booking.patient().luck("shows", booking.visit()) < booking.show()
        || persuaded.contains(booking);
  }
}
