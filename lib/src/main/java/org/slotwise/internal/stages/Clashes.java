package org.slotwise.internal.stages;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.internal.calendar.AtSite;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.claims.Claim;
import org.slotwise.internal.model.FollowOn;

/**
 * Keeps one patient's requests in step when different teams plan them: who gives way when two want
 * the patient at once, and when a visit that follows another may be.
 */
public final class Clashes {

  /**
   * One of the patient's requests.
   *
   * @param standing whether the desk has already been shown its time
   * @param times none if it is not booked, since a replan may book it
   * @param sites those of the times whose site is known
   * @param ends the day of its last visit, whether proposed or already booked
   * @param followOn the days that it was planned within
   * @param stay null unless it has a booking that it keeps for as long as the order allows
   */
  public record Bid(
      String team,
      Claim claim,
      boolean standing,
      List<Slot> times,
      List<AtSite> sites,
      @Nullable LocalDate ends,
      FollowOn.@Nullable After after,
      FollowOn followOn,
      @Nullable Stay stay)
      implements Serializable {
    /** Among routine requests, a time that the desk has been shown goes before the longer wait. */
    boolean outranks(Bid other) {
      boolean byClaim = claim.pressing() || other.claim.pressing() || standing == other.standing;
      return byClaim ? claim.beats(other.claim) : standing;
    }
  }

  /**
   * What a request should keep clear of and within, and whether its team must plan again for it.
   */
  public record Advice(
      String team,
      String request,
      List<Slot> busy,
      List<AtSite> sites,
      FollowOn followOn,
      boolean collides)
      implements Serializable {}

  /**
   * The booking of a visit that follows one which is being planned.
   *
   * @param safe whether it is far enough off for the earlier visit to get a time on a later night
   */
  public record Stay(LocalDate day, boolean safe) implements Serializable {}

  private Clashes() {}

  /**
   * Advises on one patient's requests.
   *
   * @param lastCall whether a follow-on visit that is out of step is withdrawn, and not tried again
   */
  public static List<Advice> advise(List<Bid> bids, int travelMinutes, boolean lastCall) {
    Layout roads = new Layout(List.of(), List.of(), travelMinutes);
    List<Bid> ordered = bids.stream().sorted(Comparator.comparing(Bid::claim)).toList();
    List<Advice> advice = new ArrayList<>();
    for (Bid own : ordered) {
      List<Slot> busy = new ArrayList<>();
      List<AtSite> sites = new ArrayList<>();
      FollowOn followOn = followOn(own, ordered, lastCall);
      boolean collides = !followOn.equals(own.followOn());
      for (Bid other : ordered) {
        boolean stronger = other.outranks(own);
        boolean overlap = overlap(own, other, roads);
        if (!other.team().equals(own.team())
            && (stronger || (!own.claim().pressing() && !overlap))) {
          busy.addAll(other.times());
          sites.addAll(other.sites());
          collides |= stronger && overlap;
        }
      }
      if (collides || !busy.isEmpty()) {
        advice.add(
            new Advice(own.team(), own.claim().requestId(), busy, sites, followOn, collides));
      }
    }
    return advice;
  }

  /**
   * Advises only on the follow-on visits whose earlier visit is among the bids, which one team can
   * do without hearing from the others.
   */
  public static List<Advice> followOns(List<Bid> bids, boolean lastCall) {
    List<Advice> advice = new ArrayList<>();
    for (Bid own : bids) {
      FollowOn followOn = followOn(own, bids, lastCall);
      if (earlier(own, bids).isPresent() && !followOn.equals(own.followOn())) {
        advice.add(
            new Advice(own.team(), own.claim().requestId(), List.of(), List.of(), followOn, true));
      }
    }
    return advice;
  }

  private static Optional<Bid> earlier(Bid own, List<Bid> bids) {
    FollowOn.After after = own.after();
    return bids.stream()
        .filter(other -> after != null && other.claim().requestId().equals(after.request()))
        .findFirst();
  }

  private static FollowOn followOn(Bid own, List<Bid> bids, boolean lastCall) {
    FollowOn.After after = own.after();
    if (after == null) {
      return own.followOn();
    }
    LocalDate day = earlier(own, bids).map(Bid::ends).orElse(null);
    Stay stay = own.stay();
    if (stay != null
        && (day == null ? stay.safe() : !stay.day().isBefore(day.plusDays(after.leastDays())))) {
      return lastCall && own.followOn() != FollowOn.Unset.STANDS_AS_BOOKED
          ? FollowOn.Unset.EARLIER_VISIT_UNDATED
          : FollowOn.Unset.STANDS_AS_BOOKED;
    }
    if (day == null) {
      return FollowOn.Unset.EARLIER_VISIT_UNDATED;
    }
    FollowOn.Window right = FollowOn.Window.after(day, after.leastDays(), after.mostDays());
    if (!lastCall) {
      return right;
    }
    boolean inStep =
        own.times().stream()
            .limit(1)
            .allMatch(
                slot -> !slot.date().isBefore(right.first()) && !slot.date().isAfter(right.last()));
    return inStep && own.followOn() != FollowOn.Unset.STANDS_AS_BOOKED
        ? own.followOn()
        : FollowOn.Unset.EARLIER_VISIT_UNDATED;
  }

  private static boolean overlap(Bid one, Bid other, Layout roads) {
    return one.times().stream().anyMatch(slot -> other.times().stream().anyMatch(slot::overlaps))
        || one.sites().stream()
            .anyMatch(here -> other.sites().stream().anyMatch(there -> roads.tooFar(here, there)));
  }
}
