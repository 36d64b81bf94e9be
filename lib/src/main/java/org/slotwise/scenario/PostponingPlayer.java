package org.slotwise.scenario;

import java.util.Arrays;

/**
 * Plays a scenario while rules postpone patients. Only someone who has not arrived is moved, which
 * leaves the day so far as it was, so after each update the day is simply played again.
 */
final class PostponingPlayer {
  /** Keeps rounding from deciding on which side of a slot's start something happens. */
  private static final double INSTANT = 1e-9;

  final SessionPlayer player;
  double unmovedValue;
  double unmovedWait;
  double movingCost;
  int moves;

  private final Postponements rules;
  private final double slotMinutes;
  private final int slots;
  private final double[] bookedTime;
  private final int[] bookedSlot;
  private final double[] time;
  private final int[] slotOf;

  PostponingPlayer(Lineup lineup, double slotMinutes, Postponements rules) {
    this.rules = rules;
    this.slotMinutes = slotMinutes;
    player = new SessionPlayer(lineup);
    slots = (int) Math.ceil(lineup.minutes() / slotMinutes - INSTANT);
    bookedTime = lineup.attendees().stream().mapToDouble(Attendee::time).toArray();
    bookedSlot =
        Arrays.stream(bookedTime)
            .mapToInt(minute -> (int) Math.floor(minute / slotMinutes + INSTANT))
            .toArray();
    time = bookedTime.clone();
    slotOf = bookedSlot.clone();
  }

  void play(Scenario scenario) {
    System.arraycopy(bookedTime, 0, time, 0, time.length);
    System.arraycopy(bookedSlot, 0, slotOf, 0, slotOf.length);
    replay(scenario);
    unmovedValue = player.get(Measure.NET_VALUE);
    unmovedWait = player.get(Measure.WAIT);
    movingCost = 0;
    moves = 0;
    for (int slot = 0; slot < slots; slot++) {
      double now = slot * slotMinutes + INSTANT;
      int movesBefore = moves;
      for (Postponements.Postponement move : rules.at(slot, player.presentAt(now), slotOf)) {
        int place = move.place();
        if (slotOf[place] <= slot || move.slot() <= slotOf[place]) {
          throw new IllegalArgumentException(move + " does not postpone an appointment to come.");
        }
        if (scenario.shows[place] == 0 || time[place] + scenario.lateness[place] > now) {
          time[place] += (move.slot() - slotOf[place]) * slotMinutes;
          slotOf[place] = move.slot();
          movingCost += scenario.shows[place] * move.cost();
          moves++;
        }
      }
      if (moves > movesBefore) {
        replay(scenario);
      }
    }
  }

  private void replay(Scenario scenario) {
    player.retime(time);
    player.play(scenario);
  }
}
