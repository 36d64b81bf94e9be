package org.slotwise.internal.claims;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.diary.Place;
import org.slotwise.internal.diary.Places;
import org.slotwise.internal.model.Demand;
import org.slotwise.internal.model.Placement;

/** A demand on the board: the days that it has been granted, and where its visits are. */
final class Claimant {
  /** The places that are known to suit a visit, and those that are known not to. */
  record Suitability(BitSet suited, BitSet barred) {
    Suitability() {
      this(new BitSet(), new BitSet());
    }
  }

  /** What has been learnt about demands that could always exchange their times. */
  static final class Kind {
    final Suitability firstVisit = new Suitability();
    final Suitability laterVisits = new Suitability();

    /** No further one can start before this day. */
    int noMoreBefore = Integer.MIN_VALUE;

    /** One that starts on this day or after cannot be brought before it. */
    int noSoonerThan = Integer.MIN_VALUE;
  }

  /** One of the claimant's visits. */
  static final class Visit {
    final Claimant owner;
    final int number;

    /** The part of the board to which it has been proved confined. */
    int zone;

    @Nullable Place at;
    @Nullable Placement placement;

    private Visit(Claimant owner, int number) {
      this.owner = owner;
      this.number = number;
    }

    Place place() {
      return requireNonNull(at);
    }

    Suitability suitability() {
      return number == 0 ? owner.kind.firstVisit : owner.kind.laterVisits;
    }
  }

  final Demand demand;
  final Claim claim;
  final int rank;
  final List<Demand> ofPatient;
  final boolean alone;
  final long weeksWaited;
  final Kind kind;
  final List<Visit> visits = new ArrayList<>(1);

  /** Where it was before this search, in order of time. */
  final List<Place> shown = new ArrayList<>(0);

  @Nullable Placement shownAs;

  /** The days between which its first visit must fall. */
  int firstDay;

  int lastDay;

  /** Whether only the times in {@link #shown} will do. */
  boolean asShown;

  /** Whether no search may move it. */
  boolean fixed;

  Claimant(Claims.Entry entry, Kind kind, Places places) {
    this.kind = kind;
    demand = entry.demand();
    claim = entry.claim();
    rank = entry.rank();
    ofPatient = entry.ofPatient();
    alone = entry.alone();
    weeksWaited = entry.weeksWaited();
    firstDay = places.firstDay();
    lastDay = demand.course().booked() > 0 ? places.lastDay() : places.lastDayPlanned();
    for (int n = 0; n < demand.course().visits(); n++) {
      visits.add(new Visit(this, n));
    }
  }

  Visit first() {
    return visits.get(0);
  }

  boolean booked() {
    return first().at != null;
  }

  int day() {
    return first().place().day;
  }

  boolean routineSingle() {
    return demand.single() && !claim.pressing();
  }

  /** Whether it had a time for every visit. */
  boolean shownWhole() {
    return shown.size() == visits.size();
  }

  boolean unmoved() {
    return shownWhole() && visits.stream().allMatch(one -> one.at == shown.get(one.number));
  }
}
