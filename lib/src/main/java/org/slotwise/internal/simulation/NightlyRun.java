package org.slotwise.internal.simulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Appointment;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.scenario.Streams;
import org.slotwise.simulation.Profile;
import org.slotwise.simulation.Totals;
import org.slotwise.simulation.Totals.Count;

/** One pass through a {@link NightlySimulation}. A day has its sessions and calls, then a plan. */
final class NightlyRun {
  private static final int WORKING_DAYS = 5;

  /**
   * A proposal that the desk has booked.
   *
   * @param show the true probability
   * @param cancelsOn null if it is never cancelled
   */
  record Held(
      Case patient,
      int member,
      Appointment appointment,
      double show,
      @Nullable LocalDate cancelsOn) {}

  private record Arrival(String id, int member, Referral referral, int workingDay) {}

  private final NightlySimulation setting;
  private final long seed;
  private final NightPlanner planner;
  private final Map<String, Case> list = new LinkedHashMap<>();
  private final List<Held> bookings = new ArrayList<>();
  private final List<Held> cancelled = new ArrayList<>();
  private final Set<Case> called = new HashSet<>();
  private final Set<Case> persuaded = new HashSet<>();

  NightlyRun(NightlySimulation setting, Contender contender, long seed) {
    this.setting = setting;
    this.seed = seed;
    planner = new NightPlanner(setting, contender, seed);
    for (int m = 0; m < setting.team().size(); m++) {
      for (Referral referral : setting.team().get(m).waiting()) {
        join("0-" + list.size(), referral, m, referral.profile().request().requestedOn());
      }
    }
  }

  Totals week(int week) {
    Totals totals = new Totals();
    List<Arrival> arrivals = arrivals(week);
    totals.add(Count.REQUESTS, arrivals.size());
    LocalDate first = setting.today().plusWeeks(week);
    for (LocalDate day : first.datesUntil(first.plusWeeks(1)).toList()) {
      cancel(day);
      refill(day);
      hold(day, totals);
      if (day.getDayOfWeek().getValue() <= WORKING_DAYS) {
        call(day);
        arrivals.stream()
            .filter(one -> one.workingDay() == day.getDayOfWeek().ordinal())
            .forEach(one -> join(one.id(), one.referral(), one.member(), day));
        List<List<Appointment>> proposals = planner.plan(day, list, bookings, totals);
        for (int m = 0; m < proposals.size(); m++) {
          for (Appointment proposal : proposals.get(m)) {
            offer(day, m, proposal);
          }
        }
      }
    }
    LocalDate last = first.plusDays(6);
    for (Case unseen :
        Stream.concat(list.values().stream(), bookings.stream().map(Held::patient)).toList()) {
      totals.add(Count.WAITING_LIST, 1);
      totals.waited(unseen.daysWaited(last) / 7.0);
      Integer target = unseen.referral.targetDays();
      if (week == setting.weeks() - 1 && target != null && unseen.daysWaited(last) >= target) {
        totals.missedTarget(unseen.referral.label());
      }
    }
    return totals;
  }

  private List<Arrival> arrivals(int week) {
    List<Arrival> arrivals = new ArrayList<>();
    for (int m = 0; m < setting.team().size(); m++) {
      Clinician clinician = setting.team().get(m);
      List<Referral> callers = clinician.callers();
      UniformRandomProvider random =
          Streams.open(Streams.derive(Streams.derive(Streams.derive(seed, "calls"), m), week));
      long calls = callers.isEmpty() ? 0 : Sessions.draw(clinician.requestsAWeek(), random);
      for (int call = 0; call < calls; call++) {
        arrivals.add(
            new Arrival(
                (week + 1) + "-" + m + "-" + call,
                m,
                callers.get(random.nextInt(callers.size())),
                random.nextInt(WORKING_DAYS)));
      }
    }
    return arrivals;
  }

  private void join(String id, Referral referral, int member, LocalDate day) {
    list.put(id, new Case(id, referral, member, day, seed));
  }

  private void askAgain(Case patient, LocalDate day) {
    join(patient.request.id() + "+", patient.referral, patient.member, day);
  }

  private void offer(LocalDate night, int member, Appointment proposal) {
    Case patient = requireNonNull(list.get(proposal.request().id()));
    Desk desk = setting.desk();
    ZonedDateTime start = proposal.slot().start();
    // The desk starts with urgent patients, and gets through them all.
    if (!patient.request.urgent()
        && patient.luck("offered", night.toEpochDay()) >= desk.takeUpShare()) {
      return;
    }
    if (patient.luck("declines", patient.request.busy().size()) < desk.declineShare()) {
      patient.request =
          patient.request.alsoBusy(List.of(new Slot(start.truncatedTo(ChronoUnit.DAYS), 24 * 60)));
      planner.declined(patient.request.id());
      return;
    }
    list.remove(patient.request.id());
    long ahead = ChronoUnit.DAYS.between(night, start.toLocalDate());
    bookings.add(
        new Held(
            patient,
            member,
            proposal,
            patient.referral.profile().actual().applyAsDouble(planner.inFirstWeek(night, start)),
            ahead > 0 && patient.luck("cancels", 0) < desk.cancelShare()
                ? night.plusDays(1 + (long) (patient.luck("cancels", 1) * ahead))
                : null));
  }

  private void cancel(LocalDate day) {
    bookings.stream()
        .filter(one -> day.equals(one.cancelsOn()))
        .toList()
        .forEach(one -> cancel(one, day));
  }

  private void cancel(Held booking, LocalDate day) {
    bookings.remove(booking);
    cancelled.add(booking);
    askAgain(booking.patient(), day);
  }

  /** Nobody is called twice about one booking. */
  private void call(LocalDate day) {
    Phoning phoning = setting.desk().phoning();
    if (phoning.calls() == Phoning.Calls.NONE) {
      return;
    }
    LocalDate last =
        Stream.iterate(day, WorkingDays::after)
            .skip(phoning.workingDaysAhead())
            .findFirst()
            .orElseThrow();
    List<Held> chosen =
        bookings.stream()
            .filter(
                one ->
                    !one.appointment().slot().date().isAfter(last)
                        && !called.contains(one.patient()))
            .sorted(
                Comparator.comparingDouble(
                    one ->
                        phoning.calls() == Phoning.Calls.RANDOM
                            ? one.patient().luck("drawn", day.toEpochDay())
                            : -worth(one)))
            .limit(phoning.capacity())
            .toList();
    for (Held one : chosen) {
      Case patient = one.patient();
      called.add(patient);
      double heeds = patient.luck("shows", 0) < one.show() ? 1 : patient.luck("heeds", 0);
      if (heeds < phoning.effect() * Phoning.COME_SHARE) {
        persuaded.add(patient);
      } else if (heeds < phoning.effect()) {
        cancel(one, day);
      }
    }
  }

  /** Every session has the same chance of a refill here, so that does not change the order. */
  private double worth(Held booking) {
    Appointment appointment = booking.appointment();
    return Phoning.gain(
        1 - appointment.showProbability(),
        setting.team().get(booking.member()).conditions().fee(appointment.request()),
        0,
        setting.desk().phoning().effect());
  }

  /** Offers the day's cancelled times that no night has refilled. */
  private void refill(LocalDate day) {
    Phoning phoning = setting.desk().phoning();
    List<Held> gaps =
        cancelled.stream().filter(one -> one.appointment().slot().date().equals(day)).toList();
    cancelled.removeAll(gaps);
    for (Held gap : phoning.standbyPatients() == 0 ? List.<Held>of() : gaps) {
      Slot slot = gap.appointment().slot();
      if (bookings.stream()
          .anyMatch(
              one -> one.member() == gap.member() && one.appointment().slot().overlaps(slot))) {
        continue;
      }
      planner.standingBy(day, gap.member(), slot, list).stream()
          .limit(phoning.standbyPatients())
          .map(request -> requireNonNull(list.get(request.id())))
          .filter(
              patient ->
                  patient.luck("stands by", slot.start().toEpochSecond()) < phoning.acceptance())
          .findFirst()
          .ifPresent(
              patient -> {
                Profile profile = patient.referral.profile();
                ZonedDateTime time = planner.inFirstWeek(day, slot.start());
                list.remove(patient.request.id());
                bookings.add(
                    new Held(
                        patient,
                        gap.member(),
                        new Appointment(
                            patient.request, slot, profile.predicted().applyAsDouble(time), false),
                        profile.actual().applyAsDouble(time),
                        null));
              });
    }
  }

  /** Sessions before the first that could be planned are not held. */
  private void hold(LocalDate day, Totals totals) {
    if (day.isBefore(setting.today().plusDays(Math.max(1, setting.desk().fromDays())))) {
      return;
    }
    for (int m = 0; m < setting.team().size(); m++) {
      Clinician clinician = setting.team().get(m);
      for (Session session : clinician.sessions(day, day)) {
        List<Appointment> came = new ArrayList<>();
        for (Held one : due(m, session)) {
          Case patient = one.patient();
          Sessions.count(one.appointment(), one.show(), totals);
          if (patient.luck("shows", 0) < one.show() || persuaded.contains(patient)) {
            came.add(one.appointment());
            totals.seenAfter(
                patient.referral.label(), patient.daysWaited(day), patient.referral.targetDays());
          } else if (patient.luck("rejoins", 0) < setting.rejoinShare()) {
            askAgain(patient, day);
          }
        }
        Sessions.hold(
            session,
            came,
            clinician.conditions(),
            setting.overtimeMinutes(),
            Streams.derive(seed, m),
            totals);
      }
    }
  }

  /** Takes the session's bookings out of the calendar. */
  private List<Held> due(int member, Session session) {
    Predicate<Held> due =
        one -> one.member() == member && session.contains(one.appointment().slot().start());
    List<Held> held =
        bookings.stream()
            .filter(due)
            .sorted(Comparator.comparing(Held::appointment, Appointment.BY_TIME))
            .toList();
    bookings.removeIf(due);
    return held;
  }
}
