package org.slotwise.internal.holding;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.slotwise.clinic.Session;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.demand.Newcomer;
import org.slotwise.internal.demand.RequestKind;
import org.slotwise.internal.model.Needs;

/**
 * The requests to come that may need time kept for them, by priority. The urgent ones come first,
 * and then the shorter targets.
 *
 * @param slotsAWeek that the list's calendar usually offers
 * @param slotMinutes the usual length of those
 */
public record ExpectedRequests(
    List<ExpectedRequests.Priority> priorities, double slotsAWeek, int slotMinutes)
    implements Serializable {
  public static final ExpectedRequests NONE = new ExpectedRequests(List.of(), 0, 1);

  /** For a clinic that sets no target for urgent requests. */
  static final int USUAL_TARGET_DAYS = 7;

  /** Before a list shows its own rate, a priority is guessed to need this share of its time. */
  private static final double GUESSED_SHARE = 0.1;

  /** That guess counts as much as so many requests. */
  private static final double WEIGHT_OF_THE_GUESS = 2;

  /**
   * Requests that have much the same target.
   *
   * @param name what the slots that are kept for them are called
   * @param targetDays the middle one's
   * @param error of their rate, as a share of it
   * @param dispersion as in {@link Arrivals.Flow}, the greatest of theirs
   */
  public record Priority(
      String name,
      boolean urgent,
      int targetDays,
      double error,
      double dispersion,
      List<Kind> kinds)
      implements Serializable {}

  /**
   * Requests that are alike.
   *
   * @param aWeek counting those that are asked for again after a no-show
   */
  public record Kind(Newcomer like, double aWeek) implements Serializable {}

  /** One flow's kinds of one priority, and the standard error of their rate. */
  private record Part(List<Kind> kinds, double error, double dispersion) {}

  private record Name(boolean urgent, String word) {}

  /**
   * Takes a list's arrivals, the flows that too little history shows among them.
   *
   * @param names the clinic's priorities, folded
   * @param urgent what an urgent request is taken to be, while the history is too short to show any
   */
  public static ExpectedRequests of(
      Arrivals arrivals,
      double slotsAWeek,
      List<Session> sessions,
      Set<String> names,
      Newcomer urgent) {
    int slot =
        sessions.stream()
            .mapToInt(Session::slotMinutes)
            .sorted()
            .skip(sessions.size() / 2)
            .findFirst()
            .orElse(1);
    Map<Name, List<Part>> byName =
        new TreeMap<>(Comparator.comparing(Name::urgent).thenComparing(Name::word));
    for (Arrivals.Flow learnt : arrivals.flows()) {
      Arrivals.Flow flow =
          learnt.source() == Arrivals.Source.UNKNOWN
              ? learnt.guessed(guess(learnt, arrivals, slotsAWeek, slot), WEIGHT_OF_THE_GUESS)
              : learnt;
      Map<Name, List<Kind>> own = new HashMap<>();
      for (int k = 0; k < flow.mix().size() && flow.aWeek() > 0; k++) {
        Newcomer like = flow.mix().get(k);
        if (like.kind().urgent() || (like.targetDays() != null && !like.kind().review())) {
          own.computeIfAbsent(name(like.kind(), names), none -> new ArrayList<>())
              .add(
                  new Kind(
                      like, flow.aWeek() * flow.shares()[k] / arrivals.attendance().settled()));
        }
      }
      own.forEach(
          (name, kinds) ->
              byName
                  .computeIfAbsent(name, none -> new ArrayList<>())
                  .add(new Part(kinds, flow.error() * aWeek(kinds), flow.dispersion())));
    }
    if (!arrivals.known()
        && byName.keySet().stream().noneMatch(Name::urgent)
        && arrivals.urgentAWeek() == null) {
      byName.put(name(urgent.kind(), names), List.of(unseen(urgent, arrivals, slotsAWeek, slot)));
    }
    return new ExpectedRequests(
        byName.entrySet().stream()
            .map(one -> priority(one.getKey(), one.getValue()))
            .sorted(
                Comparator.comparing((Priority one) -> !one.urgent())
                    .thenComparingInt(Priority::targetDays))
            .toList(),
        slotsAWeek,
        slot);
  }

  /**
   * That no urgent request is on a new list says little, since a desk books them at once. They are
   * taken to be single visits, of the list's middle length.
   */
  private static Part unseen(Newcomer urgent, Arrivals others, double slotsAWeek, int slot) {
    int slots =
        others.flows().stream()
            .flatMap(flow -> flow.mix().stream())
            .map(one -> one.kind().size().slots(slot))
            .sorted()
            .skip(others.flows().stream().mapToLong(flow -> flow.mix().size()).sum() / 2)
            .findFirst()
            .orElse(1);
    return new Part(
        List.of(
            new Kind(
                urgent.as(
                    urgent
                        .kind()
                        .taking(
                            new RequestKind.Size(
                                slots == 1 ? 0 : slots * slot, false, Needs.Course.ONE_VISIT))),
                GUESSED_SHARE * slotsAWeek / slots)),
        0,
        1);
  }

  /** In requests a week. The flows of one priority share its time. */
  private static double guess(Arrivals.Flow flow, Arrivals all, double slotsAWeek, int slot) {
    double slots = 0;
    for (int k = 0; k < flow.mix().size(); k++) {
      RequestKind.Size size = flow.mix().get(k).kind().size();
      slots += flow.shares()[k] * size.slots(slot) * size.course().visits();
    }
    long alike =
        all.flows().stream()
            .filter(other -> other.urgent() == flow.urgent())
            .filter(
                other -> other.mix().get(0).kind().words().equals(flow.mix().get(0).kind().words()))
            .count();
    return GUESSED_SHARE * slotsAWeek * all.attendance().settled() / slots / alike;
  }

  private static Name name(RequestKind kind, Set<String> names) {
    return new Name(
        kind.urgent(),
        kind.words().stream()
            .filter(names::contains)
            .min(Comparator.naturalOrder())
            .orElse(kind.urgent() ? "urgent" : "due"));
  }

  private static double aWeek(List<Kind> kinds) {
    return kinds.stream().mapToDouble(Kind::aWeek).sum();
  }

  static int targetDays(Newcomer like) {
    return Math.max(0, requireNonNullElse(like.targetDays(), USUAL_TARGET_DAYS));
  }

  private static Priority priority(Name name, List<Part> parts) {
    List<Kind> kinds =
        parts.stream()
            .flatMap(part -> part.kinds().stream())
            .sorted(Comparator.comparingInt(kind -> targetDays(kind.like())))
            .toList();
    double left = aWeek(kinds) / 2;
    int middle = 0;
    while (left > kinds.get(middle).aWeek()) {
      left -= kinds.get(middle++).aWeek();
    }
    return new Priority(
        name.urgent() ? "urgent" : name.word(),
        name.urgent(),
        targetDays(kinds.get(middle).like()),
        Math.sqrt(parts.stream().mapToDouble(part -> part.error() * part.error()).sum())
            / aWeek(kinds),
        parts.stream().mapToDouble(Part::dispersion).max().orElse(1),
        kinds);
  }

  public boolean anyUrgent() {
    return priorities.stream().anyMatch(Priority::urgent);
  }

  public ExpectedRequests onlyUrgent() {
    return new ExpectedRequests(
        priorities.stream().filter(Priority::urgent).toList(), slotsAWeek, slotMinutes);
  }

  /** Of one visit, in whole slots of the usual length. */
  int minutes(Kind kind) {
    return slotMinutes * kind.like().kind().size().slots(slotMinutes);
  }
}
