package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
import org.slotwise.internal.outlook.WorkingDays;
import org.slotwise.internal.sharing.Usage;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Calendar;
import org.slotwise.jobs.ingest.Extract;
import org.slotwise.jobs.packing.Packed;
import org.slotwise.jobs.packing.RowSize;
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
    LocalDate last = WorkingDays.after(settings.date(), settings.desk().standbyDays());
    Broadcast<HashMap<String, Calendar>> near = spark.broadcast(calendars);
    Broadcast<Spare> spare =
        spark.broadcast(
            new Spare(
                planning.resources().left(),
                Usage.sum(
                    List.of(planning.resources().booked(), planning.resources().proposed()))));
    return Packed.cached(
        planning
            .teams()
            .zipPartitions(
                Elsewhere.of(planning.teams(), bookings, last, settings),
                (teams, told) -> {
                  Elsewhere known = told.next();
                  List<Standby> lists = new ArrayList<>();
                  teams.forEachRemaining(
                      team ->
                          lists.addAll(lists(team, near.value(), known, spare.value(), settings)));
                  return lists.iterator();
                }),
        RowSize.SESSION);
  }

  private static List<Standby> lists(
      PlannedTeam team,
      Map<String, Calendar> near,
      Elsewhere known,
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
        List<Elsewhere.Promised> others = known.besides(request);
        ready.add(request.alsoBusy(others.stream().map(Elsewhere.Promised::slot).toList()));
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
      Layout layout = Practice.withSites(calendar.layout(), known.sited(id), settings);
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
