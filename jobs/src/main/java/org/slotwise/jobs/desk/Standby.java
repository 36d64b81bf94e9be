package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Booking;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.FreeTime;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.claims.ClaimOrder;
import org.slotwise.internal.diary.Diary;
import org.slotwise.internal.model.ClinicPolicy;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Demands;
import org.slotwise.internal.model.LastNight;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Links;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Queue;
import org.slotwise.internal.model.Stock;
import org.slotwise.internal.model.TeamCase;
import org.slotwise.internal.sharing.Usage;
import org.slotwise.jobs.config.DeskSettings;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.plan.Planning;
import org.slotwise.jobs.plan.Practice;
import org.slotwise.jobs.predict.Booked;
import org.slotwise.jobs.predict.Candidate;

/**
 * A waiting patient who could fill a gap in a coming session.
 *
 * @param times the local starts that the patient could take, were they free
 * @param proposed tonight's proposal for the request, which is on a later day; null if none
 */
public record Standby(
    String practitionerId,
    Session session,
    int rank,
    Request request,
    int minutes,
    List<LocalTime> times,
    @Nullable ZonedDateTime proposed,
    String why)
    implements Serializable {
  /** One of tonight's proposals for a patient who has several requests. */
  record Promised(String patientId, String requestId, String practitionerId, Slot slot)
      implements Serializable {}

  /** What is left of each resource, and who has the rest. */
  private record Spare(Map<String, Levels> left, Usage taken) implements Serializable {
    /** A gap in a practitioner's session also frees whatever its patient would have used. */
    Map<String, Stock> stocks(
        String practitioner, Layout layout, List<Request> ready, ClinicPolicy policy) {
      Map<String, Stock> stocks = new HashMap<>();
      Stream.concat(
              layout.resources().stream(),
              ready.stream()
                  .flatMap(one -> policy.needsOf(one).stipulations().resources().stream()))
          .distinct()
          .forEach(
              name ->
                  stocks.put(
                      name,
                      new Stock(
                          left.getOrDefault(name, Levels.ZERO).plus(taken.of(name, practitioner)),
                          false)));
      return stocks;
    }
  }

  /** Every list, kept on the executors. */
  public static JavaRDD<Standby> of(
      JavaSparkContext spark,
      Extract extract,
      JavaRDD<Booked> bookings,
      Planning planning,
      Settings settings) {
    if (extract.desk().near().isEmpty() || settings.desk().standbyPatients() == 0) {
      return spark.emptyRDD();
    }
    HashMap<String, Calendar> calendars = new HashMap<>();
    extract.desk().near().forEach(one -> calendars.put(one.practitionerId(), one));
    LocalDate last = DeskSettings.workingDaysAfter(settings.date(), settings.desk().standbyDays());
    HashMap<String, List<Promised>> promised = new HashMap<>();
    planning
        .teams()
        .flatMap(team -> promised(team, last).iterator())
        .collect()
        .forEach(
            one -> promised.computeIfAbsent(one.patientId(), id -> new ArrayList<>()).add(one));
    Broadcast<HashMap<String, Calendar>> near = spark.broadcast(calendars);
    Broadcast<Map<String, List<Visit>>> sited = spark.broadcast(sited(bookings, last, settings));
    Broadcast<HashMap<String, List<Promised>>> others = spark.broadcast(promised);
    Broadcast<Spare> spare =
        spark.broadcast(
            new Spare(
                planning.resources().left(),
                Usage.sum(
                    List.of(planning.resources().booked(), planning.resources().proposed()))));
    return planning
        .teams()
        .flatMap(
            team ->
                lists(team, near.value(), sited.value(), others.value(), spare.value(), settings)
                    .iterator())
        .cache();
  }

  /** Each practitioner's bookings that name a site. The lists start sooner than the plans do. */
  private static Map<String, List<Visit>> sited(
      JavaRDD<Booked> bookings, LocalDate last, Settings settings) {
    if (settings.planner().travelMinutes() == 0) {
      return Map.of();
    }
    return Packed.collected(
            bookings
                .map(Booked::visit)
                .filter(
                    visit ->
                        visit.timed()
                            && visit.site() != null
                            && visit.practitionerId() != null
                            && visit.day() <= last.toEpochDay() + 1))
        .stream()
        .sorted(Comparator.comparingLong(Visit::startsAt).thenComparingLong(Visit::key))
        .collect(Collectors.groupingBy(visit -> requireNonNull(visit.practitionerId())));
  }

  private static List<Promised> promised(PlannedTeam team, LocalDate last) {
    Map<String, Candidate> candidates = team.team().byRequest();
    return team.members().stream()
        .flatMap(
            member ->
                member.schedule().appointments().stream()
                    .filter(
                        one ->
                            !one.slot().date().isAfter(last)
                                && requireNonNull(candidates.get(one.request().id()))
                                    .otherRequests())
                    .map(
                        one ->
                            new Promised(
                                one.request().patientId(),
                                one.request().id(),
                                member.practice().id(),
                                one.slot())))
        .toList();
  }

  private static List<Standby> lists(
      PlannedTeam team,
      Map<String, Calendar> near,
      Map<String, List<Visit>> sited,
      Map<String, List<Promised>> promised,
      Spare spare,
      Settings settings) {
    Map<String, Candidate> candidates = team.team().byRequest();
    Map<String, ZonedDateTime> proposed = proposed(team);
    Map<String, Links> links = new HashMap<>();
    List<Request> ready = new ArrayList<>();
    for (Candidate candidate : team.team().candidates()) {
      Request request = candidate.request();
      Needs own = team.policy().needsOf(request);
      if (team.admitted().needsTime(candidate)
          && (request.urgent() || own.offers().shortNotice())
          && own.course().equals(Needs.Course.ONE_VISIT)) {
        List<Promised> others =
            promised.getOrDefault(request.patientId(), List.of()).stream()
                .filter(one -> !one.requestId().equals(request.id()))
                .toList();
        ready.add(request.alsoBusy(others.stream().map(Promised::slot).toList()));
        links.put(
            request.id(),
            team.policy()
                .linksOf(request)
                .alsoAt(
                    others.stream()
                        .flatMap(
                            one ->
                                requireNonNull(near.get(one.practitionerId()))
                                    .layout()
                                    .locate(one.slot())
                                    .stream())
                        .toList()));
      }
    }
    ClinicPolicy policy = team.policy().with(links);
    ClaimOrder claims = new ClaimOrder(policy);
    List<Request> inOrder = claims.sorted(ready);
    List<Standby> rows = new ArrayList<>();
    for (PlannedTeam.Member member : team.members()) {
      String id = member.practice().id();
      Calendar calendar = requireNonNull(near.get(id));
      Layout layout =
          Practice.withSites(calendar.layout(), sited.getOrDefault(id, List.of()), settings);
      TeamCase alone =
          new TeamCase(
              List.of(
                  member
                      .practice()
                      .unplanned(calendar.sessions(), taken(member, layout), layout)
                      .stocked(spare.stocks(id, layout, inOrder, policy))),
              List.of(),
              policy,
              LastNight.NONE);
      Diary diary = new Diary(alone);
      Demands demands = new Demands(alone);
      for (Queue queue : Queue.of(calendar.sessions(), calendar.layout())) {
        Session session = queue.whole();
        LocalDate day = session.start().toLocalDate();
        Set<String> listed = new HashSet<>();
        for (int r = 0;
            r < inOrder.size() && listed.size() < settings.desk().standbyPatients();
            r++) {
          Request request = inOrder.get(r);
          String named = requireNonNull(candidates.get(request.id())).practitionerId();
          ZonedDateTime already = proposed.get(request.id());
          if ((named != null && !named.equals(id))
              || (already != null && !already.toLocalDate().isAfter(day))) {
            continue;
          }
          List<Slot> gaps = gaps(queue, demands.of(request), diary);
          if (!gaps.isEmpty() && listed.add(request.patientId())) {
            rows.add(
                new Standby(
                    id,
                    session,
                    listed.size(),
                    request,
                    gaps.get(0).minutes(),
                    gaps.stream().map(gap -> gap.start().toLocalTime()).toList(),
                    already,
                    claims.why(request, settings.date(), day)));
          }
        }
      }
    }
    return rows;
  }

  private static Map<String, ZonedDateTime> proposed(PlannedTeam team) {
    Map<String, ZonedDateTime> proposed = new HashMap<>();
    team.members()
        .forEach(
            member ->
                member
                    .schedule()
                    .appointments()
                    .forEach(one -> proposed.put(one.request().id(), one.slot().start())));
    return proposed;
  }

  /** The member's bookings, and tonight's proposals where they count towards a session's caps. */
  private static List<Booking> taken(PlannedTeam.Member member, Layout layout) {
    return layout.cappedKinds().isEmpty()
        ? member.bookings()
        : Stream.concat(
                member.bookings().stream(),
                member.schedule().appointments().stream().map(FreeTime::asBooking))
            .toList();
  }

  private static List<Slot> gaps(Queue queue, Demand demand, Diary diary) {
    int minutes = demand.requirements().minutes();
    return queue.parts().stream()
        .flatMap(
            part ->
                part.slots().stream()
                    .map(
                        slot ->
                            new Opening(
                                part, new Slot(slot.start(), Math.max(minutes, slot.minutes())))))
        .filter(opening -> opening.insideSession() && diary.suits(Placement.of(demand, 0, opening)))
        .map(Opening::slot)
        .toList();
  }

  /** As in the other tables. */
  public String sessionId() {
    return practitionerId + "/" + session.start().toLocalDateTime();
  }
}
