package org.slotwise.jobs.tables;

import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slotwise.clinic.VisitType;
import org.slotwise.jobs.evaluate.DeskRules;
import org.slotwise.jobs.evaluate.SlotAdvice;
import org.slotwise.jobs.warehouse.Table;
import org.slotwise.rescheduling.Move;
import org.slotwise.rescheduling.Rule;

/** The tables that the booking desk looks things up in during the day. */
final class DeskTables {
  record State(DeskRules rules, Rule rule) {
    String moves(Function<Move, String> words) {
      return rule.moves().stream().map(words).collect(Collectors.joining("; "));
    }

    String movedAlready() {
      return IntStream.range(0, rule.slotOf().size())
          .filter(patient -> rule.slotOf().get(patient) > rules.plannedSlotOf(patient))
          .mapToObj(
              patient ->
                  rules.nameOf(patient)
                      + " to "
                      + rules.timeOf(patient, rule.slotOf().get(patient)))
          .collect(Collectors.joining("; "));
    }
  }

  static final Table<SlotAdvice> SLOT_ADVICE =
      new Table<SlotAdvice>(
              "slot_advice",
              "slot that is open to any caller: not kept, capped, in a class or in need of a"
                  + " resource")
          .text("practitioner_id", "The practitioner", row -> row.session().practitionerId())
          .moment("starts", "The slot's start", row -> row.slot().start())
          .text("session_id", "The session", row -> row.session().id())
          .count(
              "patients",
              "Booked or proposed in the slot. A long visit counts in each of its slots",
              SlotAdvice::patients)
          .number(
              "expected_gain",
              "What one more follow-up there would gain, at the session's mean show probability;"
                  + " below zero, offer another slot",
              row -> row.usualShow() * row.gainIfShows(VisitType.FOLLOW_UP))
          .number(
              "follow_up_gain_if_shows",
              "The gain from a follow-up who is certain to come; multiply by the caller's show"
                  + " probability",
              row -> row.gainIfShows(VisitType.FOLLOW_UP))
          .number(
              "first_visit_gain_if_shows",
              "The same for a first visit",
              row -> row.gainIfShows(VisitType.FIRST))
          .number(
              "congestion_cost",
              "The waiting and overtime that such a patient adds, priced",
              SlotAdvice::congestion);

  static final Table<State> RESCHEDULE_RULES =
      new Table<State>("reschedule_rules", "session and likely state in which someone should move")
          .with(table -> SessionTables.naming(table, row -> row.rules().session()))
          .moment(
              "check",
              "When to look: the start of a slot",
              row -> row.rules().session().session().slots().get(row.rule().slot()).start())
          .count(
              "patients_present",
              "Waiting or being seen then, with that slot's arrivals",
              row -> row.rule().queue())
          .text(
              "moved_already",
              "Those still to come whom earlier rules have moved; the rule applies only if this"
                  + " matches",
              State::movedAlready)
          .text(
              "instruction",
              "Whom to ask to come later, and when",
              row ->
                  row.moves(
                      move ->
                          "ask "
                              + row.rules().nameOf(move.patient())
                              + " ("
                              + row.rules().timeOf(move.patient(), move.from())
                              + ") to come at "
                              + row.rules().timeOf(move.patient(), move.to())))
          .text(
              "move_ids",
              "Their appointment or request ids, parted by semicolons",
              row -> row.moves(move -> row.rules().nameOf(move.patient())))
          .text(
              "move_times",
              "Their new local times, likewise",
              row -> row.moves(move -> row.rules().timeOf(move.patient(), move.to()).toString()))
          .number(
              "probability",
              "The chance of this state in the model",
              row -> row.rule().probability())
          .flag(
              "exact",
              "Whether the session's rules are optimal in the model, rather than from look-ahead",
              row -> row.rules().table().exact())
          .estimate(
              "session_saving",
              "What all the session's rules add to its net value in the session player, after the"
                  + " cost of moving",
              row -> row.rules().trial().saving())
          .number(
              "session_wait_saved_minutes",
              "The waiting that they spare its patients in all",
              row -> row.rules().trial().waitSaved().value())
          .flag(
              "recommended",
              "Whether that saving is above zero",
              row -> row.rules().trial().saving().value() > 0);

  private DeskTables() {}
}
