package org.slotwise.jobs.simulate;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.Attendance;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.futures.Horizon;
import org.slotwise.internal.futures.Waiter;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.outlook.ListOutlook;
import org.slotwise.internal.simulation.Clinician;
import org.slotwise.internal.simulation.NewRequests;
import org.slotwise.internal.simulation.Referral;
import org.slotwise.internal.simulation.Sessions;
import org.slotwise.internal.simulation.SimulatedList;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.SimulationSettings;
import org.slotwise.jobs.generate.Temperament;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.plan.StartingList;
import org.slotwise.jobs.predict.Background;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.scenario.Distribution;

/**
 * A list as the night finds it, with the patients that its new requests are drawn from.
 *
 * @param past a sample of its visits
 * @param truths by patient, where the clinic is synthetic
 */
record NightlyList(StartingList start, List<Caller> past, Map<String, Temperament> truths)
    implements Serializable {
  /** The list and its demand, ready for one run. */
  record Ready(SimulatedList list, NewRequests demand, Capacity capacity) {}

  /** The resources that its requests and bookings name, now or to come. */
  Stream<String> resources() {
    return Stream.of(
            start.waiting().stream()
                .map(one -> one.background().needs().stipulations().resources()),
            start.bookings().stream().map(one -> one.taken().resources()),
            start.log().entries().stream().map(one -> one.like().kind().stipulations().resources()))
        .flatMap(some -> some)
        .flatMap(List::stream)
        .distinct();
  }

  /**
   * Makes it ready.
   *
   * @param settings the policy's
   */
  Ready ready(
      Calendars calendars,
      Horizon days,
      Person.Models models,
      Settings settings,
      SimulationSettings simulation,
      long seed) {
    List<Clinician> members =
        calendars.of(
            start.practices(),
            days.today().plusWeeks(days.weeks()),
            Stream.concat(
                start.waiting().stream().map(one -> one.background().needs().course()),
                start.log().entries().stream().map(one -> one.like().kind().size().course())),
            days,
            settings);
    SimulatedList list = list(members, models, settings);
    List<NewRequests.Person> people = people(models, settings);
    double show =
        Sessions.usualShow(
            people.stream()
                .<ToDoubleFunction<ZonedDateTime>>map(
                    one -> time -> one.chances().actual(members.get(0).id(), days.today(), time))
                .toList(),
            members.stream()
                .flatMap(
                    one ->
                        one.sessions(days.today().plusWeeks(1), days.today().plusDays(13)).stream())
                .toList());
    Function<Arrivals, ListOutlook> outlook =
        demand ->
            list.outlook(
                days,
                settings.planner().inpatients(),
                new Arrivals(demand.flows(), Attendance.certain(show, simulation.rejoinShare())),
                Stream.empty());
    Arrivals learnt =
        start.arrivals(
            start
                .log()
                .with(
                    Attendance.certain(start.log().attendance().show(), simulation.rejoinShare())),
            settings);
    Arrivals arrivals = supposed(learnt, outlook, settings, simulation);
    NewRequests demand =
        new NewRequests(
            arrivals,
            people,
            simulation.requestsAWeek() == null
                ? List.of()
                : Collections.nCopies(members.size(), simulation.requestsAWeek()),
            settings.targets().byFoldedName());
    ListOutlook balance = outlook.apply(arrivals);
    Integer listWeeks = simulation.listWeeks();
    boolean stated = simulation.load() != null || simulation.requestsAWeek() != null;
    SimulatedList started =
        listWeeks != null
            ? list.startingAfresh(
                demand.backlog(
                    (int)
                        Math.round(
                            listWeeks
                                * balance.capacity()
                                * Sessions.appointmentsARequest(show, simulation.rejoinShare())),
                    listWeeks,
                    days.today(),
                    seed),
                days)
            : stated || simulation.urgentShare() != null
                ? list.startingAfresh(list.waiting(), days)
                : list;
    return new Ready(
        started,
        demand,
        Capacity.of(
            balance.slots().needed(),
            balance.slots().offered(),
            stated
                ? Capacity.Basis.KNOWN
                : !learnt.known()
                    ? Capacity.Basis.ASSUMED
                    : learnt.sources().contains(Arrivals.Source.PAST_VISITS)
                        ? Capacity.Basis.PAST_VISITS
                        : Capacity.Basis.KNOWN,
            started.pastTarget(days.today())));
  }

  private SimulatedList list(List<Clinician> members, Person.Models models, Settings settings) {
    List<SimulatedList.Standing> bookings = new ArrayList<>();
    start
        .bookings()
        .forEach(
            one ->
                bookings.add(
                    standing(
                        one,
                        " " + start.name() + " " + bookings.size(),
                        members,
                        models,
                        settings)));
    return new SimulatedList(
        start.name(),
        members,
        start.waiting().stream().map(one -> referral(one, models)).toList(),
        bookings,
        start.log(),
        log -> start.arrivals(log, settings),
        settings.targets().byFoldedName().keySet(),
        start.usual(true, settings));
  }

  /**
   * The learnt demand, as the settings change it. Where nothing shows it, it just fills the
   * calendar.
   */
  private Arrivals supposed(
      Arrivals learnt,
      Function<Arrivals, ListOutlook> outlook,
      Settings settings,
      SimulationSettings simulation) {
    Function<Boolean, Newcomer> usual = urgent -> start.usual(urgent, settings);
    Double share = simulation.urgentShare();
    double all = learnt.aWeek() > 0 ? learnt.aWeek() : 1;
    Arrivals mixed =
        share != null
            ? learnt.stating(all, share * all, usual)
            : learnt.aWeek() > 0 ? learnt : learnt.stating(all, null, usual);
    Distribution counts = simulation.requestsAWeek();
    if (counts == null && simulation.load() == null && learnt.known()) {
      return learnt.aWeek() > 0 ? mixed : learnt;
    }
    double rate =
        counts != null
            ? start.practices().size() * counts.mean()
            : requireNonNullElse(simulation.load(), 1.0) * outlook.apply(mixed).capacity();
    return mixed.stating(
        rate,
        rate
            / all
            * mixed.flows().stream()
                .filter(Arrivals.Flow::urgent)
                .mapToDouble(Arrivals.Flow::aWeek)
                .sum(),
        usual);
  }

  private List<NewRequests.Person> people(Person.Models models, Settings settings) {
    List<Person> known =
        !past.isEmpty()
            ? past.stream().map(one -> new Person(one.candidate().facts(), one.truth())).toList()
            : !start.waiting().isEmpty()
                ? start.waiting().stream()
                    .map(one -> new Person(one.facts(), truths.get(one.request().patientId())))
                    .toList()
                : List.of(
                    Person.unknown(start.usual(false, settings).kind().request(""), settings));
    return known.stream()
        .map(
            one ->
                new NewRequests.Person(
                    one.facts().traits().visitType(),
                    one.facts().traits().group(),
                    one.chances(models)))
        .toList();
  }

  private Referral referral(Candidate one, Person.Models models) {
    Background known = one.background();
    Links links =
        known.links().followOn() instanceof FollowOn.Window window
            ? known.links().following(window.openEnded())
            : known.links();
    return new Referral(
        one.request().inGroup(one.facts().traits().group()),
        known.needs(),
        links,
        known.after(),
        one.practitionerId(),
        known.needs().course().booked() > 0
            ? Referral.Wait.NEVER
            : known.footing().stated().dueDate() != null
                ? Referral.Wait.WHEN_DUE
                : Referral.Wait.FROM_REQUEST,
        new Person(one.facts(), truths.get(one.request().patientId())).chances(models));
  }

  /** Each visit stands by itself, and only a request's first ends a wait. */
  private SimulatedList.Standing standing(
      StartingList.Standing one,
      String id,
      List<Clinician> members,
      Person.Models models,
      Settings settings) {
    Visit visit = one.booked().visit();
    Traits traits = visit.traits();
    Waiter waiter = one.taken().request();
    LocalDate asked = waiter == null ? settings.date() : waiter.requestedOn();
    Needs needs = waiter == null ? Needs.NONE : waiter.kind().needs();
    if (waiter != null && waiter.deadline() != null) {
      needs =
          needs.dueBy(
              NewRequests.priority(waiter.kind(), settings.targets().byFoldedName()),
              waiter.deadline());
    }
    return new SimulatedList.Standing(
        new Referral(
            new Request(
                id,
                requireNonNullElse(visit.patientId(), id),
                asked,
                traits.visitType(),
                waiter == null ? visit.urgent() : waiter.kind().urgent(),
                traits.inpatient(),
                waiter == null ? null : waiter.ready(),
                null,
                waiter == null ? Availability.ANY_TIME : waiter.kind().availability(),
                List.of(),
                traits.group(),
                traits.appointmentType()),
            needs
                .taking(visit.minutes(), Needs.Course.ONE_VISIT)
                .with(needs.stipulations().alsoUsing(one.taken().resources())),
            Links.NONE,
            null,
            waiter == null ? one.taken().practitionerId() : waiter.kind().practitionerId(),
            waiter == null
                    || waiter.begun()
                    || (waiter.kind().review() && waiter.deadline() == null)
                ? Referral.Wait.NEVER
                : waiter.kind().review() ? Referral.Wait.WHEN_DUE : Referral.Wait.FROM_REQUEST,
            new Person(one.booked().facts(), truths.get(visit.patientId())).chances(models)),
        one.taken().practitionerId(),
        Calendars.slot(visit, members, settings),
        requireNonNullElse(visit.bookedOn(), settings.date()),
        visit.particulars().fixed());
  }
}
