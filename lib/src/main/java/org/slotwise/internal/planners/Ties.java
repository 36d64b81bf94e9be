package org.slotwise.internal.planners;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.slotwise.booking.BookingProblem;
import org.slotwise.booking.BookingSolution;
import org.slotwise.booking.PriorityRule;
import org.slotwise.clinic.Request;
import org.slotwise.clinic.Slot;

/**
 * Chooses among weekly bookings of equal value: the stronger claim is booked, and sooner, and a
 * session's last slot is the last of its day to be used. A day on which the patient is already
 * coming goes first.
 */
final class Ties {
  private static final double SAME = 1e-9;
  private static final int NONE = BookingSolution.NONE;

  private final List<Request> requests;
  private final List<BookingProblem.Candidate> candidates;
  private final List<WeekSlots.Place> places;
  private final int[] openingOf;
  private final int[] load;
  private final int[] rank;
  private final boolean strict;

  /** The requests are in order of claim. A place may be listed once for each of its seats. */
  Ties(
      List<Request> requests,
      List<BookingProblem.Candidate> candidates,
      List<WeekSlots.Place> places,
      int[] openingOf,
      PriorityRule rule) {
    strict = rule == PriorityRule.STRICT;
    this.requests = requests;
    this.candidates = candidates;
    this.places = places;
    this.openingOf = openingOf.clone();
    load = new int[places.size()];
    boolean[] shared = new boolean[places.size()];
    Set<Slot> seen = new HashSet<>();
    for (int s = 0; s < load.length; s++) {
      shared[s] = !seen.add(places.get(s).slot) || places.get(s).occupants() > 0;
    }
    IntStream.of(openingOf).filter(s -> s != NONE).forEach(s -> load[s]++);
    List<Integer> order =
        IntStream.range(0, load.length)
            .boxed()
            .sorted(
                Comparator.comparing((Integer s) -> shared[s])
                    .thenComparing(s -> places.get(s).opening.date())
                    .thenComparing(s -> places.get(s).opening.last())
                    .thenComparing(s -> places.get(s).slot.start()))
            .toList();
    rank = new int[load.length];
    IntStream.range(0, rank.length).forEach(r -> rank[order.get(r)] = r);
  }

  /** Each request's place, or {@link BookingSolution#NONE}. */
  int[] broken() {
    for (int i = 0; i < openingOf.length; i++) {
      for (int j = openingOf.length - 1; j > i; j--) {
        if (openingOf[j] != NONE && rankOf(j) < rankOf(i) && canSwap(i, j)) {
          int place = openingOf[i];
          openingOf[i] = openingOf[j];
          openingOf[j] = place;
        }
      }
      for (int s = 0; s < load.length && openingOf[i] != NONE; s++) {
        int from = openingOf[i];
        if (load[s] == 0
            && places.get(s).occupants() == 0
            && rank(i, s) < rank(i, from)
            && show(i, s) >= show(i, from) - SAME
            && apart(i, s)) {
          load[from]--;
          load[s]++;
          openingOf[i] = s;
        }
      }
    }
    return openingOf;
  }

  private int rank(int i, int s) {
    LocalDate day = places.get(s).opening.date();
    boolean coming = requests.get(i).busy().stream().anyMatch(other -> other.date().equals(day));
    return rank[s] - (coming ? rank.length : 0);
  }

  private int rankOf(int i) {
    return openingOf[i] == NONE ? Integer.MAX_VALUE : rank[openingOf[i]];
  }

  private boolean canSwap(int i, int j) {
    int mine = openingOf[i];
    int theirs = openingOf[j];
    if (mine == NONE) {
      BookingProblem.Candidate in = candidates.get(i);
      BookingProblem.Candidate out = candidates.get(j);
      // Second places can meet the priority floor and still leave the strict order broken.
      if (strict && in.highPriority() && !out.highPriority() && !out.firstVisit()) {
        return !Double.isNaN(gain(i, j, theirs)) && apart(i, theirs);
      }
      return in.firstVisit() == out.firstVisit()
          && (in.highPriority() || !out.highPriority())
          && gain(i, j, theirs) >= -SAME
          && apart(i, theirs);
    }
    return gain(i, j, theirs) + gain(j, i, mine) >= -SAME && apart(i, theirs) && apart(j, mine);
  }

  /** From putting one in the other's place. NaN if they cannot take it, or might pass its cap. */
  private double gain(int in, int out, int s) {
    boolean shared = load[s] > 1 || places.get(s).occupants() > 0;
    return shared && Math.abs(show(in, s) - show(out, s)) > SAME
        ? Double.NaN
        : candidates.get(in).fee() * show(in, s) - candidates.get(out).fee() * show(out, s);
  }

  private double show(int i, int s) {
    return candidates.get(i).show()[s];
  }

  /** Whether none of the patient's other requests is in that slot. */
  private boolean apart(int i, int s) {
    for (int k = 0; k < openingOf.length; k++) {
      if (k != i
          && openingOf[k] != NONE
          && places.get(openingOf[k]) == places.get(s)
          && requests.get(k).patientId().equals(requests.get(i).patientId())) {
        return false;
      }
    }
    return true;
  }
}
