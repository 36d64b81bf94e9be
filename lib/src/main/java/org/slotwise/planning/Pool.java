package org.slotwise.planning;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/**
 * Practitioners who share some requests, planned a week at a time. Each week the shared requests
 * are dealt out, so that urgent ones get the pool's earliest slots and no slot that could be filled
 * stays empty. Then each practitioner's own planner takes over.
 */
public final class Pool {
  /** A practitioner, with the requests that name them. */
  public record Member(Caseload caseload, Planner planner) {}

  private record Seat(int member, Slot slot) {}

  private final List<Member> members;
  private final List<Request> shared;
  private final Set<String> booked = new HashSet<>();
  private final Set<String> shortlisted = new HashSet<>();

  private Pool(List<Member> members, List<Request> shared) {
    this.members = members;
    this.shared = shared.stream().sorted(Request.LONGEST_WAIT_FIRST).toList();
  }

  /** Each member's schedule. Shared requests that still wait are listed in the first. */
  public static List<Schedule> plan(List<Member> members, List<Request> shared) {
    return new Pool(members, shared).plan();
  }

  private List<Schedule> plan() {
    List<List<Schedule.Week>> weeks =
        members.stream().<List<Schedule.Week>>map(member -> new ArrayList<>()).toList();
    for (LocalDate sunday :
        members.stream()
            .flatMap(member -> member.caseload().sessions().stream())
            .map(Pool::sundayOf)
            .distinct()
            .sorted()
            .toList()) {
      List<Caseload> own =
          members.stream()
              .map(Member::caseload)
              .map(
                  caseload ->
                      caseload.narrowedTo(
                          caseload.sessions().stream()
                              .filter(session -> sundayOf(session).equals(sunday))
                              .toList(),
                          waiting(caseload.requests())))
              .toList();
      List<Caseload> dealt = shared.isEmpty() ? own : deal(own);
      for (int m = 0; m < members.size(); m++) {
        if (!dealt.get(m).sessions().isEmpty()) {
          Plan plan = members.get(m).planner().plan(dealt.get(m));
          weeks.get(m).add(new Schedule.Week(sunday.minusDays(6), dealt.get(m).freeSlots(), plan));
          plan.shortlist().forEach(request -> shortlisted.add(request.id()));
          plan.appointments().forEach(appointment -> booked.add(appointment.request().id()));
        }
      }
    }
    List<Schedule> schedules = new ArrayList<>();
    for (int m = 0; m < members.size(); m++) {
      Map<String, WaitingReason> reasons = new LinkedHashMap<>();
      explain(
          members.get(m).caseload().requests(),
          members.subList(m, m + 1),
          weeks.subList(m, m + 1),
          reasons);
      explain(m == 0 ? shared : List.of(), members, weeks, reasons);
      schedules.add(new Schedule(List.copyOf(weeks.get(m)), reasons));
    }
    return schedules;
  }

  private static LocalDate sundayOf(Session session) {
    return Caseload.endOfWeek(session.start().toLocalDate());
  }

  private List<Request> waiting(List<Request> requests) {
    return requests.stream().filter(request -> !booked.contains(request.id())).toList();
  }

  private List<Caseload> deal(List<Caseload> own) {
    List<Seat> seats =
        IntStream.range(0, own.size())
            .boxed()
            .flatMap(m -> own.get(m).freeSlots().stream().map(slot -> new Seat(m, slot)))
            .sorted(Comparator.comparing(seat -> seat.slot().start()))
            .toList();
    Map<String, Integer> named = new HashMap<>();
    IntStream.range(0, own.size())
        .forEach(m -> own.get(m).requests().forEach(request -> named.put(request.id(), m)));
    Matching matching =
        new Matching(
            seats.size(),
            (request, s) ->
                named.getOrDefault(request.id(), seats.get(s).member()) == seats.get(s).member()
                    && request.canTake(seats.get(s).slot()));
    Stream.concat(
            own.stream().flatMap(caseload -> caseload.requests().stream()),
            waiting(shared).stream())
        .sorted(
            Comparator.comparing((Request request) -> !request.urgent())
                .thenComparing(Request.LONGEST_WAIT_FIRST))
        .forEach(matching::add);
    Map<String, Integer> seated = new HashMap<>();
    for (int s = 0; s < seats.size(); s++) {
      Request holder = matching.holderOf(s);
      if (holder != null) {
        seated.put(holder.id(), seats.get(s).member());
      }
    }
    // The rest go round in turn, to be there for quotas and overbooking.
    int[] working = seats.stream().mapToInt(Seat::member).distinct().sorted().toArray();
    List<List<Request>> lists =
        own.stream().<List<Request>>map(caseload -> new ArrayList<>(caseload.requests())).toList();
    int turn = 0;
    for (Request request : working.length == 0 ? List.<Request>of() : waiting(shared)) {
      Integer member = seated.get(request.id());
      lists.get(member != null ? member : working[turn++ % working.length]).add(request);
    }
    return IntStream.range(0, own.size())
        .mapToObj(m -> own.get(m).narrowedTo(own.get(m).sessions(), lists.get(m)))
        .toList();
  }

  private void explain(
      List<Request> requests,
      List<Member> whose,
      List<List<Schedule.Week>> weeks,
      Map<String, WaitingReason> reasons) {
    List<Slot> free =
        weeks.stream()
            .flatMap(List::stream)
            .flatMap(week -> week.freeSlots().stream())
            .sorted(Comparator.comparing(Slot::start))
            .toList();
    Optional<LocalDate> firstDay =
        whose.stream()
            .flatMap(member -> member.caseload().sessions().stream())
            .map(session -> session.start().toLocalDate())
            .min(Comparator.naturalOrder());
    for (Request request : waiting(requests)) {
      reasons.put(
          request.id(),
          shortlisted.contains(request.id())
              ? WaitingReason.NOT_CHOSEN
              : firstDay
                  .map(day -> WaitingReason.of(request, day, free))
                  .orElse(WaitingReason.NO_SESSIONS));
    }
  }
}
