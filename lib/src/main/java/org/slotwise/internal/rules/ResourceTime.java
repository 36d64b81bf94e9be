package org.slotwise.internal.rules;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Stock;
import org.slotwise.internal.model.TeamCase;

/**
 * A room, machine or interpreter has no more visits at once than its stock.
 *
 * @param byDay whether no session crosses midnight, so that only one day's visits can meet
 */
public record ResourceTime(TeamCase team, String resource, boolean byDay) implements Capacity {
  /** The member is below zero for a stock that all draw on. */
  private record Key(int member, long day) {}

  @Override
  public boolean concerns(int member) {
    return team.member(member).stocks().containsKey(resource);
  }

  @Override
  public @Nullable Object uses(Placement placement) {
    Stock stock = team.member(placement.member()).stocks().get(resource);
    if (stock == null
        || !(placement.demand().requirements().stipulations().resources().contains(resource)
            || team.layout(placement.member()).resourcesAt(placement.span()).contains(resource))) {
      return null;
    }
    return new Key(
        stock.common() ? -1 : placement.member(),
        byDay ? placement.opening().date().toEpochDay() : 0);
  }

  @Override
  public Levels room(Placement placement) {
    return requireNonNull(team.member(placement.member()).stocks().get(resource)).levels();
  }
}
