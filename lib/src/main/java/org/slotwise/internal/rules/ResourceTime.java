package org.slotwise.internal.rules;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.calendar.Opening;
import org.slotwise.internal.model.Levels;
import org.slotwise.internal.model.Placement;
import org.slotwise.internal.model.Stock;
import org.slotwise.internal.model.TeamCase;

/** A room, machine or interpreter has no more visits at once than its stock. */
public final class ResourceTime implements Capacity {
  /** The member is below zero for a stock that all draw on. */
  private record Key(int member, long day) {}

  private final TeamCase team;
  private final String resource;
  private final boolean byDay;

  /** The members who have a stock of it, and those of them who have a session that uses it. */
  private final BitSet stocked = new BitSet();

  private final BitSet supplied = new BitSet();

  /**
   * Takes one resource.
   *
   * @param byDay whether no session crosses midnight, so that only one day's visits can meet
   */
  public ResourceTime(TeamCase team, String resource, boolean byDay) {
    this.team = team;
    this.resource = resource;
    this.byDay = byDay;
    for (int m = 0; m < team.members().size(); m++) {
      stocked.set(m, team.member(m).stocks().containsKey(resource));
      supplied.set(m, team.layout(m).resources().contains(resource));
    }
  }

  public String resource() {
    return resource;
  }

  @Override
  public boolean concerns(int member) {
    return stocked.get(member);
  }

  @Override
  public @Nullable Object uses(Placement placement) {
    if (!concerns(placement.member())
        || !(placement.demand().requirements().stipulations().resources().contains(resource)
            || (supplied.get(placement.member())
                && team.layout(placement.member())
                    .resourcesAt(placement.span())
                    .contains(resource)))) {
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
