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
 */
public record Lineup(double minutes, List<Attendee> attendees, SessionRules rules)
    implements Serializable {

  public Lineup {
    Require.positive("length", minutes);
    attendees = List.copyOf(attendees);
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
