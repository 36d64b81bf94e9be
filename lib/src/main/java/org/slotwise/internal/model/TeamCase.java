package org.slotwise.internal.model;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Plan;
import org.slotwise.clinic.Request;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.calendar.Weeks;
import org.slotwise.planning.Caseload;
import org.slotwise.planning.Schedule;

/**
 * Practitioners who are planned together, over all the weeks at once.
 *
 * @param shared the requests that any member may take
 */
public record TeamCase(
    List<Practitioner> members, List<Request> shared, ClinicPolicy policy, LastNight lastNight) {

  /** For a caller who states no policy: the days planned end with the last session's week. */
  public static TeamCase of(List<Practitioner> members, List<Request> shared, LastNight lastNight) {
    LocalDate last =
        members.stream()
            .flatMap(member -> member.caseload().sessions().stream())
            .map(Weeks::sundayOf)
            .max(Comparator.naturalOrder())
            .orElse(LocalDate.MIN);
    return new TeamCase(members, shared, ClinicPolicy.until(last), lastNight);
  }

  /** The plan of a schedule that was made for one week. */
  public static Plan onlyWeek(Schedule schedule) {
    List<Schedule.Week> weeks = schedule.weeks();
    if (weeks.size() > 1) {
      throw new BadInputException("The sessions span several weeks. Plan them with Schedule.of.");
    }
    return weeks.isEmpty() ? new Plan(List.of(), List.of(), 0, 0) : weeks.get(0).plan();
  }

  /** The same team, with each member's stocks replaced. */
  public TeamCase stocked(Function<Practitioner, Map<String, Stock>> stocks) {
    return new TeamCase(
        members.stream().map(one -> one.stocked(stocks.apply(one))).toList(),
        shared,
        policy,
        lastNight);
  }

  /** Everyone who waits. */
  public Stream<Request> requests() {
    return Stream.concat(
        members.stream().flatMap(one -> one.caseload().requests().stream()), shared.stream());
  }

  public boolean inClass(Placement visit) {
    return member(visit.member()).isClass(visit.opening().session());
  }

  /** The resources that the visit uses: its request's, and its session's. */
  public List<String> resources(Placement visit) {
    return Stipulations.both(
        visit.demand().requirements().stipulations().resources(),
        layout(visit.member()).resourcesAt(visit.span()));
  }

  public Practitioner member(int member) {
    return members.get(member);
  }

  public Caseload caseload(int member) {
    return member(member).caseload();
  }

  public Layout layout(int member) {
    return member(member).layout();
  }

  /** The members' numbers in the order of their ids, in which every tie between them is settled. */
  public List<Integer> byId() {
    return IntStream.range(0, members.size())
        .boxed()
        .sorted(Comparator.comparing(m -> member(m).id()))
        .toList();
  }
}
