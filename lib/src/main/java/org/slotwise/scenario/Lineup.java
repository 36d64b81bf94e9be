package org.slotwise.scenario;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.slotwise.clinic.Require;

/**
 * Everything that decides how a session may go.
 *
 * @param attendees in any order of time. A place in this list names a random stream, so two lineups
 *     share their luck place by place; patients with equal times are seen in list order
 * @param places how many patients can be seen at one time
 */
public record Lineup(double minutes, List<Attendee> attendees, SessionRules rules, int places)
    implements Serializable {

  public Lineup {
    Require.positive("length", minutes);
    Require.positive("places", places);
    attendees = List.copyOf(attendees);
  }

  /** A session in which patients are seen one at a time. */
  public Lineup(double minutes, List<Attendee> attendees, SessionRules rules) {
    this(minutes, attendees, rules, 1);
  }

  /** The places in order of their times. */
  int[] byTime() {
    return IntStream.range(0, attendees.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> attendees.get(i).time()))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
