package org.slotwise.jobs.pathway;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A request as the booking system itself knows it. */
final class Referral {
  static final int LEAST_GAP = 5;
  static final int LEAST_AFTER = 2;
  static final Map<String, Integer> TARGETS = Map.of("two_week", 7, "urgent", 14, "routine", 28);

  /** One row of the visits. */
  static final class Entry {
    final String id;
    final String practitioner;
    final LocalDateTime start;
    final LocalDate made;
    String status = "booked";
    String cancelledBy = "";

    /** Whether a closure has taken it, and nothing has been booked in its place. */
    boolean owed;

    Entry(String id, String practitioner, LocalDateTime start, LocalDate made) {
      this.id = id;
      this.practitioner = practitioner;
      this.start = start;
      this.made = made;
    }

    LocalDate day() {
      return start.toLocalDate();
    }

    @Override
    public String toString() {
      return String.join(
          " ",
          id,
          practitioner,
          start.toString(),
          "made " + made,
          status,
          cancelledBy,
          owed ? "owed" : "");
    }

    boolean coming() {
      return status.equals("booked") && !owed;
    }
  }

  final String id;
  final String patient;

  /** Empty for the pool. */
  final String practitioner;

  final LocalDate asked;
  final String priority;
  final List<Entry> entries = new ArrayList<>();
  int visits = 1;
  int minutes = 30;
  String availability = "";
  Referral after;
  boolean listed = true;

  /** Whether any night has had it on the list. */
  boolean shown;

  Referral(String id, String patient, String practitioner, LocalDate asked, String priority) {
    this.id = id;
    this.patient = patient;
    this.practitioner = practitioner;
    this.asked = asked;
    this.priority = priority;
  }

  LocalDate target() {
    return asked.plusDays(TARGETS.get(priority));
  }

  /** Its visits that are over or will take place, in order. */
  List<Entry> kept() {
    return entries.stream()
        .filter(one -> one.coming() || one.status.equals("attended"))
        .sorted(Comparator.comparing(one -> one.start))
        .toList();
  }

  List<Entry> owed() {
    return entries.stream()
        .filter(one -> one.owed)
        .sorted(Comparator.comparing(one -> one.start))
        .toList();
  }

  /** A booking that was never on the list says nothing of an interpreter. */
  boolean needsInterpreter() {
    return (listed || shown) && patient.matches(".*[037]");
  }

  boolean waits() {
    return listed || !owed().isEmpty();
  }

  boolean open() {
    return shown && (waits() || kept().stream().anyMatch(Entry::coming));
  }

  String row() {
    return String.join(
        ",",
        id,
        patient,
        practitioner,
        practitioner.isEmpty() ? "skin" : "",
        asked.toString(),
        priority,
        String.valueOf(minutes),
        availability,
        String.valueOf(visits),
        LEAST_GAP + "-9",
        after == null ? "" : after.id,
        LEAST_AFTER + "-21");
  }
}
