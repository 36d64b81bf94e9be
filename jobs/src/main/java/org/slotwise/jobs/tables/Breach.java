package org.slotwise.jobs.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Rebooking;
import org.slotwise.jobs.pathway.OpenRequest;
import org.slotwise.jobs.pathway.RequestTime;
import org.slotwise.jobs.plan.PlannedTeam;
import org.slotwise.jobs.plan.Proposal;
import org.slotwise.jobs.predict.Background;
import org.slotwise.jobs.predict.Candidate;

/**
 * An open request, held against its target and its latest date.
 *
 * @param practitionerId with whom it is booked or proposed, or else whom it names
 * @param start null while it waits
 * @param daysLate zero or less if it is in time, as far as is known tonight
 */
public record Breach(
    OpenRequest request,
    Breach.State state,
    @Nullable String practitionerId,
    @Nullable String appointmentId,
    @Nullable ZonedDateTime start,
    long daysLate)
    implements Serializable {
  /** Where its first visit stands. */
  public enum State {
    BOOKED,
    PROPOSED,
    WAITING
  }

  /**
   * What tonight's plan does with a request's first visit.
   *
   * @param moves whether its booking cannot stand
   * @param notBefore the first day that the visit before it allows
   */
  record Planned(String requestId, @Nullable Proposal first, boolean moves, LocalDate notBefore)
      implements Serializable {
    static final Planned NOT = new Planned("", null, false, LocalDate.MIN);

    static List<Planned> of(PlannedTeam team) {
      Map<String, List<Proposal>> proposals = team.proposals();
      List<Planned> all = new ArrayList<>();
      for (Candidate candidate : team.team().candidates()) {
        Background background = candidate.background();
        if (background.needs().deadline(candidate.request()) != null
            && !background.keepsItsBooking()
            && background.needs().course().booked() == 0) {
          all.add(
              new Planned(
                  candidate.request().id(),
                  proposals.getOrDefault(candidate.request().id(), List.of()).stream()
                      .findFirst()
                      .orElse(null),
                  background.needs().rebookedFor(Rebooking.Cause.ORDER),
                  background.links().followOn() instanceof FollowOn.Window window
                      ? window.first()
                      : LocalDate.MIN));
        }
      }
      return all;
    }
  }

  /** Empty once its first visit is past. One that waits can come no sooner than the plan's end. */
  static Optional<Breach> of(OpenRequest request, Planned plan, LocalDate lastDay, ZoneId zone) {
    LocalDate deadline = requireNonNull(request.terms().deadline());
    RequestTime booked = request.visits().stream().findFirst().orElse(null);
    if (booked != null && booked.status() != RequestTime.Status.BOOKED) {
      return Optional.empty();
    }
    Proposal proposal = plan.first();
    if (proposal != null) {
      ZonedDateTime start = Instant.ofEpochSecond(proposal.startsAt()).atZone(zone);
      return Optional.of(
          new Breach(
              request,
              State.PROPOSED,
              proposal.practitionerId().isEmpty() ? null : proposal.practitionerId(),
              null,
              start,
              ChronoUnit.DAYS.between(deadline, start.toLocalDate())));
    }
    if (booked != null && !plan.moves()) {
      return Optional.of(
          new Breach(
              request,
              State.BOOKED,
              booked.practitionerId(),
              booked.appointmentId(),
              booked.start(),
              ChronoUnit.DAYS.between(deadline, booked.date())));
    }
    LocalDate soonest =
        Collections.max(
            List.of(
                lastDay.plusDays(1),
                plan.notBefore(),
                requireNonNullElse(request.terms().request().earliestDate(), LocalDate.MIN)));
    return Optional.of(
        new Breach(
            request,
            State.WAITING,
            request.terms().practitionerId(),
            null,
            null,
            ChronoUnit.DAYS.between(deadline, soonest)));
  }

  boolean late() {
    return daysLate > 0;
  }
}
