package org.slotwise.jobs.pathway;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.check.ListChecker;
import org.slotwise.internal.model.SetAside;
import org.slotwise.internal.stages.Clashes;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.scenario.Streams;

/**
 * Where a request stands before tonight's plan.
 *
 * @param listed whether it is a row of the waiting list
 * @param setAside null if it is to be planned
 * @param complete whether it has every visit booked, and asks at most to exchange them
 * @param bookedUntil the day of its last visit that is over or booked
 * @param stay null unless it has a booking that may have to move
 * @param fallbacks in the order in which they are tried
 * @param answers its bookings and visits, for the checker
 * @param visits how many it asks for in all
 */
public record Footing(
    boolean listed,
    @Nullable SetAside setAside,
    boolean complete,
    @Nullable LocalDate bookedUntil,
    Clashes.@Nullable Stay stay,
    List<Fallback> fallbacks,
    List<ListChecker.Answer> answers,
    int visits,
    Waiting.Stated stated)
    implements Serializable {
  public static final Footing NEW =
      new Footing(true, null, false, null, null, List.of(), List.of(), 1, Waiting.Stated.NOTHING);

  static Footing of(
      Draft draft,
      @Nullable SetAside reason,
      Clashes.@Nullable Stay stay,
      List<Fallback> fallbacks,
      LocalDate today) {
    List<Draft.Tie> live = draft.live();
    return new Footing(
        draft.listed,
        reason,
        draft.missing() == 0,
        live.isEmpty() ? null : live.get(live.size() - 1).date(),
        stay,
        List.copyOf(fallbacks),
        live.stream().map(tie -> answer(draft, tie, today)).toList(),
        draft.course().visits(),
        draft.terms.stated());
  }

  private static ListChecker.Answer answer(Draft draft, Draft.Tie tie, LocalDate today) {
    Visit visit = tie.encounter == null ? null : tie.encounter.visit;
    boolean attended = tie.time.status() == RequestTime.Status.ATTENDED;
    // A booking that an earlier night tied was checked then, though it may have moved since.
    boolean vouched =
        tie.time.certain()
            || draft.ties.stream()
                .anyMatch(
                    one ->
                        one.time.firstSeen().isBefore(today)
                            && (one == tie || one.time.hasId(tie.time.appointmentId())));
    return visit == null
        ? new ListChecker.Answer(
            Streams.derive(tie.time.start().toEpochSecond(), draft.id()),
            true,
            attended,
            null,
            null,
            null)
        : new ListChecker.Answer(
            Streams.derive(visit.key(), visit.outcome().name()),
            vouched,
            attended,
            visit.bookedOn(),
            visit.traits().visitType(),
            visit.traits().appointmentType());
  }

  /** With only the fallbacks that come after one. */
  public Footing past(Fallback taken) {
    return new Footing(
        listed,
        setAside,
        complete,
        bookedUntil,
        stay,
        List.copyOf(fallbacks.subList(fallbacks.indexOf(taken) + 1, fallbacks.size())),
        answers,
        visits,
        stated);
  }
}
