package org.slotwise.jobs.pathway;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.jobs.config.Outcome;
import org.slotwise.jobs.ingest.Closures;
import org.slotwise.jobs.ingest.Contact;
import org.slotwise.jobs.ingest.Visit;
import org.slotwise.jobs.ingest.Waiting;
import org.slotwise.jobs.ingest.values.ContactResult;
import org.slotwise.jobs.packing.Packed;

/** One patient's requests and appointments, with last night's records laid under tonight's list. */
final class PatientFile {
  final String patient;
  final Tonight tonight;
  final List<Encounter> encounters;

  /** In the order of their ids as they were read, so that the order of rows changes nothing. */
  final List<Draft> drafts = new ArrayList<>();

  /** The ids of requests and bookings that another patient has too. */
  final Set<String> contested = new HashSet<>();

  final boolean died;
  private final Map<Long, List<Encounter>> byStart = new HashMap<>();

  PatientFile(List<Serializable> rows, Tonight tonight) {
    List<Visit> visits = Packed.only(rows, Visit.class);
    List<Waiting> listed = Packed.only(rows, Waiting.class);
    List<Recalled> recalled = Packed.only(rows, Recalled.class);
    patient = Memory.patientOf(rows.get(0));
    this.tonight = tonight;
    encounters = Encounter.of(recent(visits, listed, recalled, tonight), tonight);
    encounters.forEach(
        one -> byStart.computeIfAbsent(one.visit.startsAt(), none -> new ArrayList<>(1)).add(one));
    died =
        visits.stream().anyMatch(visit -> visit.particulars().died())
            || listed.stream().anyMatch(one -> one.stated().died());
    Map<String, Draft> byId = new TreeMap<>();
    for (Recalled one : recalled) {
      if (one.what() instanceof OpenRequest old) {
        Waiting terms = old.terms();
        byId.put(
            old.id(),
            new Draft(
                old,
                terms.with(RequestCopy.named(terms.request(), old.id(), patient), terms.needs())));
      }
    }
    for (Waiting row : listed) {
      Draft draft = byId.computeIfAbsent(row.request().id(), id -> new Draft(row));
      draft.terms = row;
      draft.fromList = true;
      draft.listed = true;
      draft.successor = null;
    }
    drafts.addAll(byId.values());
    Map<Draft, List<RequestTime>> times = new LinkedHashMap<>();
    for (Recalled one : recalled) {
      Draft draft = byId.get(one.requestId());
      if (one.what() == Recalled.Mark.CONTESTED) {
        contested.add(one.requestId());
      } else if (draft != null
          && one.what() == Recalled.Mark.UNREADABLE
          && !draft.listed
          && draft.fromList) {
        draft.listed = true;
        draft.unreadable = true;
      } else if (draft != null && one.what() instanceof Contact contact) {
        draft.contacts.add(contact);
      } else if (draft != null && one.what() instanceof RequestTime time) {
        times.computeIfAbsent(draft, none -> new ArrayList<>()).add(time);
      }
    }
    for (Draft draft : drafts) {
      times.getOrDefault(draft, List.of()).stream()
          .sorted(RequestTime.IN_ORDER)
          .forEach(time -> recall(draft, time));
    }
  }

  /** A visit from before every request matters only if something to come names its request. */
  private static List<Visit> recent(
      List<Visit> visits, List<Waiting> listed, List<Recalled> recalled, Tonight tonight) {
    long first = tonight.today().minusWeeks(1).toEpochDay();
    Set<String> named = new HashSet<>();
    for (Waiting one : listed) {
      first = Math.min(first, one.request().requestedOn().toEpochDay());
      Optional.ofNullable(one.after()).ifPresent(after -> named.add(after.request()));
    }
    for (Recalled one : recalled) {
      if (one.what() instanceof OpenRequest old) {
        first = Math.min(first, old.terms().request().requestedOn().toEpochDay());
      } else if (one.what() instanceof RequestTime time) {
        first = Math.min(first, time.date().toEpochDay());
      }
    }
    for (Visit one : visits) {
      if (one.booking() && one.origin().requestId() != null) {
        named.add(one.origin().requestId());
      }
    }
    long from = first;
    return visits.stream()
        .filter(one -> one.day() >= from || named.contains(one.origin().requestId()))
        .toList();
  }

  /** False for a row without a patient, and for a stored hash that matches no input. */
  boolean identified() {
    return !patient.startsWith(" ");
  }

  private void recall(Draft draft, RequestTime time) {
    if (time.status() == RequestTime.Status.OFFERED) {
      offer(draft, time);
      return;
    }
    Encounter found =
        byStart.getOrDefault(time.start().toEpochSecond(), List.of()).stream()
            .filter(one -> one.owner == null)
            .filter(
                one ->
                    time.hasId(one.visit.appointmentId())
                        || (one.with(time.practitionerId())
                            && (time.appointmentId() == null
                                || time.status().ended() == one.status.ended())))
            .min(
                Comparator.comparing((Encounter one) -> !time.hasId(one.visit.appointmentId()))
                    .thenComparing(one -> one.status.ended() != time.status().ended()))
            .orElse(null);
    if (found != null) {
      found.owner = draft;
      found.firstSeen = time.firstSeen();
    }
    RequestTime now = brought(time, found, draft);
    draft.upset |=
        !time.replaced()
            && !time.status().ended()
            && !now.status().live()
            && now.status() != time.status();
    draft.ties.add(new Draft.Tie(now, found));
  }

  /** A time that two nights offered is kept once, from the first of them to the last. */
  private static void offer(Draft draft, RequestTime time) {
    RequestTime same =
        draft.offered.stream()
            .filter(
                one ->
                    one.start().isEqual(time.start())
                        && Objects.equals(one.practitionerId(), time.practitionerId()))
            .findFirst()
            .orElse(time);
    draft.offered.remove(same);
    draft.offered.add(
        (same.firstSeen().isBefore(time.firstSeen()) ? same : time)
            .now(
                RequestTime.Status.OFFERED,
                Collections.max(List.of(same.marked(), time.marked()))));
  }

  /** A booking as it is tonight. One that a closure took stays lost when the desk cancels it. */
  RequestTime brought(RequestTime time, @Nullable Encounter row, Draft draft) {
    boolean wasLost = time.status() == RequestTime.Status.LOST;
    RequestTime.Status status = row == null ? withoutRow(time, draft) : row.status;
    if (status.ended() || status == RequestTime.Status.UNRECORDED) {
      Visit visit = row != null ? row.visit : asVisit(time, draft);
      boolean byClinic = visit.particulars().canceller() == Visit.Canceller.CLINIC;
      boolean closed =
          wasLost
              || (((byClinic && !time.replaced()) || !time.status().ended())
                  && tonight.closures().displacing(visit).isPresent());
      if (closed
          && visit.particulars().canceller() != Visit.Canceller.PATIENT
          && stillOwed(time, draft)) {
        status = RequestTime.Status.LOST;
      } else if (wasLost) {
        status = RequestTime.Status.CANCELLED;
      }
    }
    return time.now(
        status,
        status != RequestTime.Status.LOST ? null : wasLost ? time.marked() : tonight.today());
  }

  /** Some exports leave out what was cancelled, and some what is old or has no outcome yet. */
  private RequestTime.Status withoutRow(RequestTime time, Draft draft) {
    if (time.status() != RequestTime.Status.BOOKED && time.status() != RequestTime.Status.LOST) {
      return time.status();
    }
    boolean moved = encounters.stream().anyMatch(one -> time.hasId(one.visit.appointmentId()));
    return moved || draft.listed || !time.date().isBefore(tonight.today())
        ? RequestTime.Status.CANCELLED
        : RequestTime.Status.UNRECORDED;
  }

  /** The desk ends the debt with a contact of {@code cancelled} that is not about an offer. */
  private boolean stillOwed(RequestTime lost, Draft draft) {
    List<ContactResult> since =
        draft.contacts.stream()
            .filter(one -> one.day() >= lost.marked().toEpochDay())
            .map(Contact::result)
            .toList();
    return identified()
        && tonight.hasCalendar(lost.practitionerId())
        && !lost.date().plusDays(Closures.DAYS_BACK).isBefore(tonight.today())
        && (!since.contains(ContactResult.CANCELLED) || since.contains(ContactResult.ACCEPTED));
  }

  private Visit asVisit(RequestTime time, Draft draft) {
    return new Visit(
            0,
            time.appointmentId(),
            patient,
            time.practitionerId(),
            time.start().toEpochSecond(),
            (int) time.date().toEpochDay(),
            time.start().toLocalTime().toSecondOfDay() / 60,
            Visit.NO_DAY,
            Outcome.CANCELLED,
            time.minutes(),
            draft.terms.traits(),
            null,
            null)
        .answering(draft.request(), draft.terms.needs().stipulations().resources());
  }

  /** The request that this one follows, or the one under which the patient asked for that again. */
  Optional<Draft> earlier(Draft later) {
    FollowOn.After after = later.after();
    Optional<Draft> found = after == null ? Optional.empty() : named(after.request(), later);
    for (int step = 0; step < FollowOn.MOST_LINKS && found.isPresent(); step++) {
      Draft one = found.get();
      if (one.successor == null || !one.live().isEmpty()) {
        break;
      }
      found = named(one.successor, later);
    }
    return found;
  }

  /**
   * Bookings that name a request which was never listed have a record each, and the last counts.
   */
  private Optional<Draft> named(String id, Draft except) {
    return drafts.stream()
        .filter(one -> one != except && (one.id().equals(id) || (!one.listed && one.answersTo(id))))
        .max(
            Comparator.comparing((Draft one) -> one.fromList && one.id().equals(id))
                .thenComparing(
                    one ->
                        one.ties.stream()
                            .filter(tie -> !tie.time.status().ended())
                            .map(Draft.Tie::date)
                            .max(Comparator.naturalOrder())
                            .orElse(LocalDate.MIN)));
  }

  /** The ids of the requests that another follows. */
  Set<String> followed() {
    return drafts.stream()
        .map(Draft::after)
        .filter(Objects::nonNull)
        .map(FollowOn.After::request)
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** How many requests come before it in its chain. A circle gives more than any chain. */
  int depth(Draft draft) {
    int depth = 0;
    for (Optional<Draft> one = earlier(draft);
        one.isPresent() && depth <= drafts.size();
        one = earlier(one.get())) {
      depth++;
    }
    return depth;
  }
}
