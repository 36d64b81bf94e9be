package org.slotwise.jobs.pathway;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.ingest.Leave;
import org.slotwise.jobs.pathway.Referral.Entry;
import org.slotwise.scenario.Streams;

/**
 * A synthetic booking system and its desk, which take a booked request off the list.
 *
 * <p>Between two nights it does to a patient at most one thing that no proposal explains. Two such
 * things could leave exports that nobody can read without {@code request_id}.
 */
final class BookingSystem {
  static final List<String> POOL = List.of("ana", "bo");
  static final List<String> STAFF = List.of("ana", "bo", "echo", "heart", "physio");
  private static final List<String> IN_THE_ROOM = List.of("echo", "physio");
  private static final int PATIENTS = 45;
  private static final int SLOTS = 3;

  final List<Referral> referrals = new ArrayList<>();

  /** How often each kind of thing has happened. */
  final Map<String, Integer> events = new TreeMap<>();

  final List<Leave> leave = new ArrayList<>();
  private final Set<String> disturbed = new HashSet<>();
  private final UniformRandomProvider random;
  private boolean equipped;
  private LocalDate today;
  private int ids;
  private int nights;

  BookingSystem(long seed, LocalDate first) {
    random = Streams.open(seed);
    for (today = first.minusDays(12); today.isBefore(first); today = today.plusDays(1)) {
      refer();
    }
  }

  LocalDate today() {
    return today;
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }

  private <T> T any(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  private void count(String event) {
    events.merge(event, 1, Integer::sum);
  }

  /** Notes that a night has seen everything so far. */
  void show() {
    nights++;
    disturbed.clear();
    referrals.forEach(one -> one.shown |= one.listed);
  }

  /**
   * From now on one of the pool has a skill, two lists share a room, and some need an interpreter.
   */
  void equip(TestClinic clinic) {
    equipped = true;
    clinic
        .file("resources.csv", "resource_id\nroom\ninterpreter\n")
        .set("inputs.resources.path=resources.csv");
  }

  /** What a visit uses. The export of visits never says. */
  List<String> resources(Referral referral, String practitioner) {
    return !equipped
        ? List.of()
        : Stream.concat(
                Stream.of("room").filter(room -> IN_THE_ROOM.contains(practitioner)),
                Stream.of("interpreter").filter(name -> referral.needsInterpreter()))
            .toList();
  }

  /** Whether it may be seen only by bo. */
  boolean needsSkill(Referral referral) {
    return equipped && referral.practitioner.isEmpty() && referral.patient.endsWith("1");
  }

  void export(TestClinic clinic, boolean withIds) {
    show();
    List<String> visits =
        new ArrayList<>(
            List.of(
                "appointment_id,patient_id,practitioner_id,booked_at,starts_at,status,cancelled_by,duration_minutes"
                    + (withIds ? ",request_id" : "")));
    List<String> list =
        new ArrayList<>(
            List.of(
                "request_id,patient_id,practitioner_id,pool,requested_at,priority,duration_minutes,availability,series_visits,series_gap_days,after_request,after_days,resources,needs"));
    for (Referral referral : referrals) {
      if (referral.listed) {
        list.add(
            referral.row()
                + ","
                + String.join(";", resources(referral, ""))
                + (needsSkill(referral) ? ",laser" : ","));
      }
      for (Entry one : referral.entries) {
        visits.add(
            String.join(
                    ",",
                    one.id,
                    referral.patient,
                    one.practitioner,
                    one.made.toString(),
                    one.start.toString(),
                    one.status,
                    one.cancelledBy,
                    String.valueOf(referral.minutes))
                + (withIds ? "," + referral.id : ""));
      }
    }
    clinic
        .visits(visits.toArray(String[]::new))
        .requests(list.toArray(String[]::new))
        .sessions(
            Stream.concat(
                    Stream.of(
                        "practitioner_id,weekday,start,end,slot_minutes,pool,skills,resources"),
                    STAFF.stream()
                        .map(
                            one ->
                                one
                                    + ",Mon-Fri,09:00,10:30,30,"
                                    + (POOL.contains(one) ? "skin" : "")
                                    + (one.equals("bo") ? ",laser," : ",,")
                                    + (equipped && IN_THE_ROOM.contains(one) ? "room" : "")))
                .toArray(String[]::new))
        .file(
            "closures.csv",
            "practitioner_id,date,end_date\n"
                + leave.stream()
                    .map(one -> one.practitioner() + "," + one.first() + "," + one.last() + "\n")
                    .collect(Collectors.joining()));
  }

  /** The day's work, from the proposals of the night before it, if there was a run. */
  void work(List<Map<String, String>> proposals) {
    for (Referral referral : List.copyOf(referrals)) {
      List<Map<String, String>> own =
          proposals.stream().filter(row -> row.get("request_id").equals(referral.id)).toList();
      if (!own.isEmpty() && chance(0.6)) {
        takeUp(referral, own);
      } else if (referral.waits() && referral.shown && referral.visits == 1) {
        deviate(referral);
      }
      referral.entries.stream()
          .filter(one -> one.coming() && one.day().isAfter(today) && chance(0.015))
          .findFirst()
          .ifPresent(one -> cancel(referral, one));
    }
    if (chance(0.2)) {
      fallSick();
    }
    referrals.forEach(this::holdClinics);
    today = today.plusDays(1);
    refer();
  }

  private void refer() {
    Set<String> patients = new HashSet<>();
    for (int n = random.nextInt(6); n > 0; n--) {
      String patient = "patient" + random.nextInt(PATIENTS);
      String priority = any(List.of("two_week", "urgent", "routine", "routine"));
      double kind = patients.add(patient) ? random.nextDouble() : 1;
      if (kind < 0.65) {
        Referral skin = add(patient, any(List.of("", "ana", "bo")), priority);
        skin.minutes = chance(0.2) ? 60 : 30;
        skin.availability = chance(0.2) ? "Tue; Thu" : "";
      } else if (kind < 0.87) {
        Referral echo = add(patient, "echo", priority);
        add(patient, "heart", priority).after = echo;
      } else if (kind < 1) {
        add(patient, "physio", "routine").visits = 3;
      }
    }
  }

  private Referral add(String patient, String practitioner, String priority) {
    Referral referral = new Referral("r" + ids++, patient, practitioner, today, priority);
    referrals.add(referral);
    return referral;
  }

  private void takeUp(Referral referral, List<Map<String, String>> rows) {
    if ((referral.after != null
            && (referral.after.waits()
                || referral.after.kept().isEmpty()
                || !LocalDate.parse(rows.get(0).get("starts_date"))
                    .isAfter(referral.after.kept().get(0).day())))
        || !rows.stream().allMatch(row -> free(referral, row.get("practitioner_id"), start(row)))) {
      return;
    }
    for (Map<String, String> row : rows) {
      referral.entries.stream()
          .filter(one -> one.id.equals(row.get("replaces_appointment_id")))
          .forEach(this::replace);
      book(referral, row.get("practitioner_id"), start(row));
    }
    count("taken up");
  }

  private void replace(Entry old) {
    count(old.owed ? "lost and rebooked" : "moved");
    old.owed = false;
    old.status = "cancelled";
    old.cancelledBy = "clinic";
  }

  private static LocalDateTime start(Map<String, String> row) {
    return LocalDateTime.parse(row.get("starts_date") + "T" + row.get("starts_time"));
  }

  private void book(Referral referral, String practitioner, LocalDateTime start) {
    referral.entries.add(new Entry("b" + ids++, practitioner, start, today));
    referral.listed = false;
  }

  /** Books another time, withdraws the request, or books the patient for something else. */
  private void deviate(Referral referral) {
    String practitioner = referral.practitioner.isEmpty() ? any(POOL) : referral.practitioner;
    LocalDateTime start =
        today
            .plusDays(1 + random.nextInt(25))
            .atTime(9, 0)
            .plusMinutes(30L * random.nextInt(SLOTS));
    double what = random.nextDouble();
    boolean inStep =
        referral.after == null
            || (!referral.after.waits()
                && referral.after.kept().stream()
                    .anyMatch(
                        one ->
                            !start
                                .toLocalDate()
                                .isBefore(one.day().plusDays(Referral.LEAST_AFTER))));
    if (what > 0.4
        || !free(referral, practitioner, start)
        || !inStep
        || unsettled(referral)
        || !disturbed.add(referral.patient)) {
      return;
    }
    if (what < 0.28 || !referral.owed().isEmpty()) {
      referral.owed().forEach(this::replace);
      book(referral, practitioner, start);
      count("other time");
    } else if (what < 0.31) {
      referral.listed = false;
      count("withdrawn");
    } else if (nights > 1) {
      Referral other = add(referral.patient, practitioner, "routine");
      other.minutes = referral.minutes;
      book(other, practitioner, start);
      count("something else");
    }
  }

  /** Whether the patient's next booking would look like the replacement for an earlier one. */
  private boolean unsettled(Referral own) {
    return referrals.stream()
        .anyMatch(
            one ->
                one != own
                    && one.patient.equals(own.patient)
                    && !one.listed
                    && one.kept().size() < one.visits);
  }

  boolean free(Referral referral, String practitioner, LocalDateTime start) {
    LocalDateTime end = start.plusMinutes(referral.minutes);
    return start.getDayOfWeek().getValue() <= 5
        && !away(practitioner, start.toLocalDate())
        && !end.toLocalTime().isAfter(LocalTime.of(10, 30))
        && referrals.stream()
            .noneMatch(
                other ->
                    other.entries.stream()
                        .anyMatch(
                            one ->
                                one.coming()
                                    && (one.practitioner.equals(practitioner)
                                        || other.patient.equals(referral.patient)
                                        || !Collections.disjoint(
                                            resources(referral, practitioner),
                                            resources(other, one.practitioner)))
                                    && one.start.isBefore(end)
                                    && start.isBefore(one.start.plusMinutes(other.minutes))));
  }

  private boolean away(String practitioner, LocalDate day) {
    return leave.stream()
        .anyMatch(
            one ->
                one.practitioner().equals(practitioner)
                    && !day.isBefore(one.first())
                    && !day.isAfter(one.last()));
  }

  private void cancel(Referral referral, Entry entry) {
    if (referral.shown && entry.made.isBefore(today) && disturbed.add(referral.patient)) {
      entry.status = "cancelled";
      entry.cancelledBy = "patient";
      referral.listed = true;
      count("cancelled");
    }
  }

  /** The desk cancels some of the lost bookings at once, and lists nobody again. */
  private void fallSick() {
    LocalDate first = today.plusDays(1 + random.nextInt(3));
    leave.add(new Leave(any(STAFF), first, first.plusDays(random.nextInt(12))));
    for (Referral referral : referrals) {
      for (Entry one : referral.entries) {
        if (one.coming() && away(one.practitioner, one.day())) {
          one.owed = true;
          count("lost");
          if (disturbed.add(referral.patient) && one.made.isBefore(today) && chance(0.3)) {
            one.status = "cancelled";
            one.cancelledBy = "clinic";
          }
        }
      }
    }
  }

  private void holdClinics(Referral referral) {
    for (Entry one : referral.entries) {
      if (one.coming() && one.day().equals(today)) {
        boolean missed = referral.shown && chance(0.15) && disturbed.add(referral.patient);
        one.status = missed ? "no_show" : "attended";
        referral.listed |= missed && (referral.visits > 1 || chance(0.8));
        count(one.status);
      }
    }
  }
}
