package org.slotwise.jobs.plan;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.rules.Admission;
import org.slotwise.jobs.ingest.Traits;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.predict.Candidate;
import org.slotwise.jobs.predict.Displaced;
import org.slotwise.planning.WaitingReason;

/**
 * A team's requests, sorted into those that really wait and those that do not.
 *
 * @param waiting the ids of those to plan
 * @param refused by request id
 * @param unsure how many are planned though a booking of unknown date may already answer them
 * @param replacements one for each displaced booking
 * @param bookedUntil the day of the last booking, for each request that is already booked
 * @param begun the courses that the desk has booked part of
 * @param siblings what the next night must know of patients with several requests
 */
public record Admitted(
    Set<String> waiting,
    Map<String, WaitingReason> refused,
    int unsure,
    List<Admitted.Replacement> replacements,
    Map<String, LocalDate> bookedUntil,
    Map<String, Admitted.Begun> begun,
    List<Remembered.Sibling> siblings)
    implements Serializable {

  /**
   * The request that stands for a displaced booking: the patient's own if it is still on the list.
   *
   * @param since when the desk was first told of the displacement
   */
  public record Replacement(Displaced displaced, String requestId, LocalDate since)
      implements Serializable {}

  /** The part of a course that is booked or over. */
  public record Begun(int visits, String practitionerId, LocalDate last) implements Serializable {
    /** What is left of it. */
    Needs rest(Needs whole) {
      Needs.Course course = whole.course();
      return whole.taking(
          whole.minutes(),
          new Needs.Course(course.visits() - visits, course.leastGap(), course.mostGap(), visits));
    }

    /** The days of its next visit. A course that has fallen behind resumes as soon as it can. */
    FollowOn.Window next(Needs.Course course, LocalDate firstDay) {
      LocalDate due = last.plusDays(course.mostGap());
      return new FollowOn.Window(
          last.plusDays(course.leastGap()),
          due.isBefore(firstDay) ? firstDay.plusDays(course.mostGap()) : due);
    }
  }

  static Admitted of(Team team, LocalDate today) {
    Sorter sorter = new Sorter(team, today);
    team.candidates().stream()
        .collect(
            Collectors.groupingBy(
                one -> one.request().patientId(), TreeMap::new, Collectors.toList()))
        .values()
        .forEach(sorter::patient);
    return new Admitted(
        sorter.waiting,
        sorter.refused,
        sorter.unsure,
        sorter.replacements,
        sorter.bookedUntil,
        sorter.begun,
        sorter.siblings.kept);
  }

  private static final class Sorter {
    final Set<String> waiting = new HashSet<>();
    final Map<String, WaitingReason> refused = new TreeMap<>();
    final List<Replacement> replacements = new ArrayList<>();
    final Map<String, LocalDate> bookedUntil = new HashMap<>();
    final Map<String, Begun> begun = new HashMap<>();
    final Siblings siblings;
    int unsure;
    private final Map<String, Long> proposed = new HashMap<>();
    private final Set<String> everyone;
    private final Map<String, LocalDate> told = new HashMap<>();
    private final LocalDate today;

    Sorter(Team team, LocalDate today) {
      this.today = today;
      siblings = new Siblings(team, today);
      team.remembered(Proposal.class)
          .forEach(one -> proposed.merge(one.requestId(), one.startsAt(), Math::min));
      everyone = team.practices().stream().map(Practice::id).collect(Collectors.toSet());
      team.remembered(Remembered.Listed.class).forEach(one -> told.put(one.name(), one.since()));
    }

    void patient(List<Candidate> candidates) {
      List<Admission.Asked> asked = new ArrayList<>();
      List<Candidate> lost = new ArrayList<>();
      for (Candidate candidate : candidates) {
        if (candidate.background().displaced() == null) {
          asked.add(asked(candidate, candidate.request().requestedOn()));
        } else {
          lost.add(candidate);
        }
      }
      Admission.duplicates(asked).forEach(id -> refused.put(id, WaitingReason.DUPLICATE_REQUEST));
      asked.removeIf(one -> refused.containsKey(one.request().id()));
      replace(asked, lost);
      List<Admission.Coming> coming =
          new ArrayList<>(
              candidates.get(0).background().coming().stream().map(Sorter::coming).toList());
      siblings.settle(
          asked,
          candidates.stream()
              .collect(
                  Collectors.toMap(
                      one -> one.request().id(),
                      one -> one.background().needs().course().visits(),
                      Math::max)),
          coming);
      for (Candidate candidate : candidates) {
        if (candidate.background().needs().course().visits() > 1
            && asked.removeIf(one -> one.request().id().equals(candidate.request().id()))) {
          course(candidate, coming);
        }
      }
      Map<String, Integer> answered = Admission.answered(asked, coming);
      for (Admission.Asked one : asked) {
        if (answered.containsKey(one.request().id())) {
          refused.put(one.request().id(), WaitingReason.ALREADY_BOOKED);
          bookedUntil.put(one.request().id(), coming.get(answered.get(one.request().id())).date());
        } else {
          waiting.add(one.request().id());
          unsure += Admission.unsure(one, coming) ? 1 : 0;
        }
      }
    }

    /** Takes the bookings that belong to the course out of {@code coming}. */
    private void course(Candidate candidate, List<Admission.Coming> coming) {
      String id = candidate.request().id();
      Admission.Asked asked = asked(candidate, candidate.request().requestedOn());
      int wanted = candidate.background().needs().course().visits();
      List<Admission.Coming> done =
          Stream.concat(
                  candidate.background().attended().stream().map(Sorter::coming), coming.stream())
              .filter(visit -> Admission.answers(visit, asked))
              .sorted(Comparator.comparing(Admission.Coming::date))
              .limit(wanted)
              .toList();
      done.forEach(coming::remove);
      Admission.Coming last = done.isEmpty() ? null : done.get(done.size() - 1);
      if (last != null && done.size() == wanted) {
        refused.put(id, WaitingReason.ALREADY_BOOKED);
        bookedUntil.put(id, last.date());
        return;
      }
      waiting.add(id);
      unsure += Admission.unsure(asked, coming) ? 1 : 0;
      if (last != null) {
        begun.put(id, new Begun(done.size(), last.practitioner(), last.date()));
      }
    }

    /** Only a booking made since the desk was told can be the replacement for a displaced one. */
    private void replace(List<Admission.Asked> asked, List<Candidate> lost) {
      List<Displaced> bookings =
          lost.stream().map(one -> requireNonNull(one.background().displaced())).toList();
      Map<Integer, String> listedAs = new HashMap<>();
      Admission.answered(asked, bookings.stream().map(one -> coming(one.visit())).toList())
          .forEach((id, booking) -> listedAs.put(booking, id));
      for (int b = 0; b < lost.size(); b++) {
        LocalDate since = told.getOrDefault(bookings.get(b).name(), today);
        // Tonight's extract was taken before the desk saw tonight's list.
        LocalDate from = told.containsKey(bookings.get(b).name()) ? since : today.plusDays(1);
        String own = lost.get(b).background().listed() ? null : listedAs.get(b);
        if (own == null) {
          asked.add(asked(lost.get(b), from));
        } else {
          asked.replaceAll(
              one ->
                  one.request().id().equals(own)
                      ? new Admission.Asked(
                          one.request(), one.practitioners(), from, one.rest(), one.proposedAt())
                      : one);
        }
        replacements.add(
            new Replacement(
                bookings.get(b), own == null ? lost.get(b).request().id() : own, since));
      }
    }

    private Admission.Asked asked(Candidate candidate, LocalDate since) {
      Traits traits = candidate.facts().traits();
      return new Admission.Asked(
          candidate.request(),
          candidate.practitionerId() == null ? everyone : Set.of(candidate.practitionerId()),
          since,
          Arrays.asList(
              traits.diagnosis(),
              Arrays.asList(traits.extras()),
              candidate.background().needs().after(Offers.NONE),
              candidate.background().after()),
          proposed.get(candidate.request().id()));
    }

    private static Admission.Coming coming(Visit visit) {
      return new Admission.Coming(
          Objects.toString(visit.practitionerId(), ""),
          LocalDate.ofEpochDay(visit.day()),
          visit.traits().visitType(),
          visit.bookedDay() == Visit.NO_DAY ? null : LocalDate.ofEpochDay(visit.bookedDay()),
          visit.traits().appointmentType(),
          visit.startsAt());
    }
  }
}
