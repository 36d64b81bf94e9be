package org.slotwise.internal.rules;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.slotwise.internal.calendar.Opening;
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
    if (!concerns(placement.member())
        || !(placement.demand().requirements().stipulations().resources().contains(resource)
            || team.layout(placement.member()).resourcesAt(placement.span()).contains(resource))) {
      return null;
    }
    return key(placement.member(), placement.opening());
  }

  /** What a visit that used the resource then would compete for. */
  public Object key(int member, Opening opening) {
    return new Key(stock(member).common() ? -1 : member, byDay ? opening.date().toEpochDay() : 0);
  }

  public Stock stock(int member) {
    return requireNonNull(team.member(member).stocks().get(resource));
  }

  @Override
  public Levels room(Placement placement) {
    return stock(placement.member()).levels();
  }
}
