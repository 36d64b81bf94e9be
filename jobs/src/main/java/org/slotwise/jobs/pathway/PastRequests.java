package org.slotwise.jobs.pathway;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Availability;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.demand.RequestLog.Fate;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.internal.simulation.Referral;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.ingest.Origin;
import org.slotwise.jobs.ingest.RequestNeeds;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;

/**
 * Finds what a replay plans of one patient's history, and which of their visits keep their real
 * times. A visit that was cancelled in good time takes no part.
 *
 * @param settings as of the run date
 * @param from the first night replayed, and {@code until} the last whose requests are scored
 */
public record PastRequests(Settings settings, LocalDate from, LocalDate until)
    implements Serializable {
  /**
   * A request to replay.
   *
   * @param listed whether the waiting list gives its terms. If not, it names the practitioner who
   *     saw it
   * @param knownOn the first night that may plan it
   * @param repeated whether it stands for a visit that was booked after a missed one
   * @param visits its real ones, in order
   */
  public record Asked(
      Waiting terms,
      boolean listed,
      Referral.Wait waits,
      LocalDate knownOn,
      boolean repeated,
      List<Visit> visits)
      implements Serializable {
    public Asked with(Waiting others) {
      return new Asked(others, listed, waits, knownOn, repeated, visits);
    }
  }

  /**
   * A visit that keeps its real time.
   *
   * @param undated whether that is only because nothing says when it was booked
   */
  public record Kept(Visit visit, boolean undated) implements Serializable {}

  /** Each an {@link Asked} or a {@link Kept}. */
  public List<Serializable> of(List<Visit> visits, List<OpenRequest> records) {
    PatientRequests requests = new PatientRequests(visits, records);
    List<Serializable> rows = new ArrayList<>();
    requests.listed.forEach(
        (record, own) -> {
          if (record.state() == OpenRequest.State.WAITING
              || own.stream().anyMatch(PastRequests::tookTime)) {
            add(
                record.terms(),
                true,
                record.terms().stated().dueDate() == null
                    ? Referral.Wait.FROM_REQUEST
                    : Referral.Wait.WHEN_DUE,
                true,
                own,
                rows);
          }
        });
    for (PatientRequests.Unlisted one : requests.unlisted) {
      List<Visit> used = one.visits().stream().filter(PastRequests::tookTime).toList();
      if (!used.isEmpty()) {
        Visit first = used.get(0);
        boolean timed =
            one.asked() == null
                && !first.urgent()
                && first.traits().visitType() == VisitType.FOLLOW_UP;
        add(
            terms(
                used,
                requireNonNullElse(one.asked(), requireNonNullElse(first.bookedOn(), first.date())),
                timed),
            false,
            timed ? Referral.Wait.NEVER : Referral.Wait.FROM_REQUEST,
            one.asked() != null,
            one.visits(),
            rows);
      }
    }
    return rows;
  }

  private static boolean tookTime(Visit visit) {
    return VisitSeries.fate(visit) != Fate.CANCELLED;
  }

  /**
   * A follow-up that says nothing of its request was timed by a clinician, and is due on its real
   * day.
   */
  private Waiting terms(List<Visit> used, LocalDate asked, boolean timed) {
    Visit first = used.get(0);
    Origin origin = first.origin();
    Needs needs =
        timed
            ? RequestNeeds.of(null, null, first.date())
            : RequestNeeds.prioritised(
                origin.priority(), first.urgent(), asked, origin.targetDate(), settings.targets());
    boolean course = used.stream().filter(one -> VisitSeries.fate(one) == Fate.KEPT).count() > 1;
    String id = " " + first.key();
    return new Waiting(
        new Request(
            id,
            requireNonNullElse(first.patientId(), id),
            asked,
            first.traits().visitType(),
            first.urgent(),
            first.traits().inpatient(),
            timed ? first.date() : null,
            null,
            Availability.ANY_TIME,
            List.of(),
            null,
            first.traits().appointmentType()),
        first.practitionerId(),
        null,
        first.traits(),
        needs
            .taking(first.minutes(), course ? VisitSeries.course(used) : Needs.Course.ONE_VISIT)
            .with(Stipulations.NONE.alsoUsing(first.uses())),
        null,
        Waiting.Stated.NOTHING);
  }

  /**
   * Adds one request.
   *
   * @param dated whether the day on which it was made is known
   */
  private void add(
      Waiting terms,
      boolean listed,
      Referral.Wait waits,
      boolean dated,
      List<Visit> all,
      List<Serializable> rows) {
    List<Visit> used = all.stream().filter(PastRequests::tookTime).toList();
    List<Visit> own = used.subList(0, Math.min(used.size(), terms.needs().course().visits()));
    LocalDate asked = terms.request().requestedOn();
    Visit first = own.isEmpty() ? null : own.get(0);
    LocalDate booked = first == null ? null : first.bookedOn();
    // The clinic could not give that time before the patient had given up an earlier one.
    boolean rebooked =
        booked != null
            && all.stream()
                .anyMatch(
                    one ->
                        !tookTime(one)
                            && one.particulars().canceller() != Visit.Canceller.CLINIC
                            && one.bookedDay() <= booked.toEpochDay());
    LocalDate known = rebooked && requireNonNull(booked).isAfter(asked) ? booked : asked;
    if (first == null || replayed(first, dated ? known : null)) {
      rows.add(
          new Asked(
              terms,
              listed,
              asked.isAfter(until) ? Referral.Wait.NEVER : waits,
              Collections.max(List.of(known, from)),
              false,
              List.copyOf(own)));
    } else {
      own.forEach(one -> keep(one, booked == null, rows));
    }
    for (Visit later : used.subList(own.size(), used.size())) {
      if (replayed(later, null)) {
        rows.add(
            new Asked(
                terms(List.of(later), requireNonNull(later.bookedOn()), true),
                false,
                Referral.Wait.NEVER,
                requireNonNull(later.bookedOn()),
                true,
                List.of(later)));
      } else {
        keep(later, later.bookedOn() == null, rows);
      }
    }
  }

  /**
   * A night could not have planned a visit that was asked for on its own day, unless it plans that
   * day.
   */
  private boolean replayed(Visit visit, @Nullable LocalDate asked) {
    LocalDate booked = visit.bookedOn() != null ? visit.bookedOn() : asked;
    return booked != null
        && !booked.isBefore(from)
        && (visit.date().isAfter(requireNonNullElse(asked, booked))
            || settings.planner().from().equals(settings.date()));
  }

  private void keep(Visit visit, boolean undated, List<Serializable> rows) {
    if (!visit.date().isBefore(from)) {
      rows.add(new Kept(visit, undated));
    }
  }
}
