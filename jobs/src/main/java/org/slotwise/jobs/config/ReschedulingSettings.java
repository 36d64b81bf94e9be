package org.slotwise.jobs.config;

import java.io.Serializable;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.planners.Postponing;
import org.slotwise.rescheduling.MovingCost;

/**
 * The {@code rescheduling} block.
 *
 * @param optedIn practitioners and specialties by {@link Words#name}, or {@code all}
 */
public record ReschedulingSettings(Set<String> optedIn, Postponing terms) implements Serializable {

  static ReschedulingSettings read(Fields block) {
    block.only("for", "notice_minutes", "curve", "decay", "min_probability");
    if (block.get("min_probability").probability() < 0.001) {
      throw block.get("min_probability").mistake("at least 0.001, or the table grows past any use");
    }
    return new ReschedulingSettings(
        block.get("for").oneOrMore().stream()
            .map(name -> Words.name(name.text()))
            .collect(Collectors.toUnmodifiableSet()),
        new Postponing(
            block.get("notice_minutes").between(0, 1440),
            block.get("curve").choice(MovingCost.Curve.class),
            block.get("decay").nonNegative(),
            block.get("min_probability").probability()));
  }

  public boolean covers(String practitioner, @Nullable String specialty) {
    return optedIn.contains("all")
        || optedIn.contains(Words.name(practitioner))
        || (specialty != null && optedIn.contains(Words.name(specialty)));
  }
}
