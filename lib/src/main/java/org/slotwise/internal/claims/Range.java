package org.slotwise.internal.claims;

import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalInt;
import org.slotwise.internal.diary.Place;
import org.slotwise.internal.diary.Places;
import org.slotwise.internal.model.Needs;

/** The places, by number, at which a visit might start: from one, and before another. */
record Range(Places places, int from, int until, OptionalInt member) {
  /** Where the visit could start while the rest of its course stays put. */
  static Range of(Claimant.Visit visit, Places places) {
    return around(visit, visit.owner.visits, places);
  }

  /** Where it could start, wherever the rest of its course went. */
  static Range widest(Claimant.Visit visit, Places places) {
    return around(visit, List.of(), places);
  }

  private static Range around(Claimant.Visit visit, List<Claimant.Visit> staying, Places places) {
    Claimant owner = visit.owner;
    Needs.Course course = owner.demand.course();
    long first = owner.firstDay + (long) visit.number * course.leastGap();
    long last = owner.lastDay + (long) visit.number * course.mostGap();
    OptionalInt member = owner.demand.shape().member();
    for (Claimant.Visit other : staying) {
      if (other != visit && other.at != null) {
        long steps = (long) visit.number - other.number;
        first =
            Math.max(
                first, other.at.day + steps * (steps > 0 ? course.leastGap() : course.mostGap()));
        last =
            Math.min(
                last, other.at.day + steps * (steps > 0 ? course.mostGap() : course.leastGap()));
        member = OptionalInt.of(other.at.member);
        // The visits between two are held to their own days, so only the nearest need be asked.
        if (course.daily() && nearest(visit, other, staying)) {
          OptionalInt day =
              places.workingDay(other.at.member, other.at.day, (int) steps, course.mostGap());
          first = Math.max(first, day.orElse(Integer.MAX_VALUE));
          last = Math.min(last, day.orElse(Integer.MIN_VALUE));
        }
      }
    }
    Range range = new Range(places, places.firstFrom(first), places.firstFrom(last + 1), member);
    if (!owner.asShown) {
      return range;
    }
    Place only = owner.shown.get(visit.number);
    return new Range(places, only.index(), only.index() + (range.has(only) ? 1 : 0), member);
  }

  private static boolean nearest(
      Claimant.Visit visit, Claimant.Visit other, List<Claimant.Visit> staying) {
    int step = Integer.signum(visit.number - other.number);
    for (int n = other.number + step; n != visit.number; n += step) {
      if (staying.get(n).at != null) {
        return false;
      }
    }
    return true;
  }

  boolean has(Place place) {
    return place.index() >= from
        && place.index() < until
        && member.orElse(place.member) == place.member;
  }

  /**
   * Its places that are among some, in order, less those that are known not to suit the visit. The
   * caller may take some away between one and the next.
   */
  Iterable<Place> among(BitSet some, Claimant.Visit visit) {
    BitSet left = some.get(0, Math.max(from, until));
    left.andNot(visit.suitability().barred());
    member.ifPresent(one -> left.and(places.ofMember(one)));
    return () ->
        new Iterator<>() {
          private int next = left.nextSetBit(from);

          @Override
          public boolean hasNext() {
            while (next >= 0 && !some.get(next)) {
              next = left.nextSetBit(next + 1);
            }
            return next >= 0;
          }

          @Override
          public Place next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            Place place = places.get(next);
            next = left.nextSetBit(next + 1);
            return place;
          }
        };
  }
}
