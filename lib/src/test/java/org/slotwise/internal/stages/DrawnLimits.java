package org.slotwise.internal.stages;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.Clinic;
import org.slotwise.planning.Guards;

/**
 * Draws resources, skills, caps, classes, daily courses, mixed slots and guards for a {@link Desk}.
 */
final class DrawnLimits {
  static final List<String> RESOURCES = List.of("room", "scanner", "interpreter");

  private final Random random;
  private final Guards guards;

  /** With no source of chance, nothing is drawn. */
  DrawnLimits(Random random) {
    this.random = random;
    guards =
        random == null
            ? Guards.NONE
            : new Guards(1 + random.nextInt(3), 10 + random.nextInt(40), 5 + random.nextInt(40));
  }

  boolean any() {
    return random != null;
  }

  private boolean oneIn(int odds) {
    return random != null && random.nextInt(odds) == 0;
  }

  private List<String> sometimes(int odds, String name) {
    return oneIn(odds) ? List.of(name) : List.of();
  }

  boolean capacityModel() {
    return oneIn(2);
  }

  /** Adds a session, and sometimes a row of shorter slots straight after it. */
  void lay(Session session, List<Session> sessions, List<Layout.Stretch> stretches) {
    sessions.add(session);
    if (!any()) {
      return;
    }
    int places = oneIn(6) ? 2 + random.nextInt(2) : 1;
    stretches.add(
        new Layout.Stretch(
            session.span(),
            null,
            null,
            Layout.Provision.of(
                sometimes(2, "skill"),
                Stipulations.both(sometimes(2, "room"), sometimes(8, "scanner")),
                places)));
    int minutes = session.minutes();
    if (places == 1 && oneIn(4)) {
      sessions.add(new Session(session.end(), session.end().plusMinutes(40), 20));
      minutes += 40;
    }
    if (oneIn(3)) {
      stretches.add(
          new Layout.Stretch(
              new Slot(session.start(), minutes),
              null,
              null,
              Layout.Provision.capping(
                  Map.of(oneIn(2) ? "first" : "follow_up", random.nextInt(3)))));
    }
  }

  Needs stipulating(Needs needs, LocalDate today) {
    if (!any()) {
      return needs;
    }
    LocalDate away = today.plusDays(random.nextInt(10));
    Stipulations asked =
        Stipulations.of(
            sometimes(6, "skill"),
            sometimes(8, "north"),
            Stipulations.both(sometimes(5, "interpreter"), sometimes(15, "scanner")));
    return needs
        .taking(
            needs.minutes(), oneIn(12) ? Needs.Course.daily(2 + random.nextInt(2)) : needs.course())
        .with(oneIn(8) ? asked.away(away, away.plusDays(random.nextInt(6))) : asked);
  }

  BookingRules guarding(BookingRules rules) {
    return new BookingRules(
        rules.firstVisitShare(),
        rules.priorityRule(),
        rules.overbookable(),
        rules.onGrid(),
        rules.lateStarts(),
        rules.limits(),
        guards);
  }

  /** Each resource's mornings. Some are closed, and some have room for two. */
  Map<String, Levels> hours() {
    Map<String, Levels> open = new HashMap<>();
    for (String name : RESOURCES) {
      Levels.Sum hours = new Levels.Sum();
      for (int day = 0; day < 19; day++) {
        hours.add(
            new Slot(Clinic.at(day, oneIn(5) ? "09:30" : "09:00"), 180),
            oneIn(6) ? random.nextInt(3) : 1);
      }
      open.put(name, hours.levels());
    }
    return open;
  }
}
