package org.slotwise.internal.futures;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What could be done for one group of requests, as a series of moves. The first each change one
 * week's template, and every later one adds a session like those of the group's home.
 */
final class Remedy {
  /** More than this would stand nearly empty, and no manager would hold them. */
  static final double MOST_SESSIONS_A_BREACH = 2;

  /** So many sessions a week give every working day one. */
  private static final int AMPLE_A_WEEK = 5;

  /** For each practitioner, no week gets more than another's full time. */
  private static final int MOST_MINUTES_A_WEEK = 40 * 60;

  /** Slots of another kind that become the group's in one week. */
  record Conversion(int donor, int week, int slots, List<Vacancies.Change> changes) {}

  final int group;

  /** In the order of their weeks. */
  final List<Conversion> conversions;

  /** The resource that leaves too little time for more sessions, if one does. */
  final List<String> scarce = new ArrayList<>();

  private final PlayedList played;
  private final int home;
  private final Lane lane;
  private final int minutes;
  private final int slotsASession;
  private final int firstWeek;
  private final int[] weekdays;
  private final double[] queue;
  private final int ample;
  private final int worthHolding;
  private final int[] mostAWeek;

  Remedy(PlayedList played, int group, Lateness asItStands, List<Conversion> conversions) {
    this.conversions = conversions;
    worthHolding = (int) Math.ceil(MOST_SESSIONS_A_BREACH * asItStands.helpable(group));
    this.played = played;
    this.group = group;
    home = group / 2;
    lane = played.lanes.lane(home);
    minutes = played.lanes.usualMinutes(home);
    slotsASession = Math.max(1, minutes / lane.slotMinutes()) * lane.places();
    firstWeek = played.asked.leadWeeks();
    weekdays = played.lanes.usualWeekdays(home);
    queue = asItStands.longestQueue(group);
    mostAWeek = new int[queue.length];
    ample =
        AMPLE_A_WEEK
            + (int)
                Math.ceil(
                    (queue[queue.length - 1] + asItStands.slots(group) / queue.length)
                        / slotsASession);
    int staffed =
        Math.max(1, MOST_MINUTES_A_WEEK * (shared() ? played.list.members().size() : 1) / minutes);
    for (int week = firstWeek; week < mostAWeek.length; week++) {
      mostAWeek[week] = Math.min(ample, staffed);
      for (String name : lane.resources()) {
        double spare =
            played
                .list
                .supply()
                .spare(name, played.lanes.midnight(7 * week), played.lanes.midnight(7 * week + 7));
        int room = (int) Math.min(ample, spare / minutes / lane.places());
        if (room < mostAWeek[week] && !scarce.contains(name)) {
          scarce.add(name);
        }
        mostAWeek[week] = Math.min(mostAWeek[week], room);
      }
    }
  }

  private boolean shared() {
    return Route.shared(group);
  }

  int weeks() {
    return Math.max(0, mostAWeek.length - firstWeek);
  }

  int slotsASession() {
    return slotsASession;
  }

  /** The sessions that its longest queue would fill. */
  double toClearTheQueue() {
    return queue[queue.length - 1] / slotsASession;
  }

  /** Every move that could be made, and might be worth making. */
  int most() {
    return conversions.size() + Math.min(worthHolding, possible());
  }

  private int possible() {
    return IntStream.of(mostAWeek).sum();
  }

  /** Whether more sessions could be held than its late requests are worth. */
  boolean dear() {
    return worthHolding < possible();
  }

  /** Every move for which there are staff and resources. */
  List<Vacancies.Change> atAnyPrice() {
    return changes(conversions.size() + possible(), 1);
  }

  List<Conversion> conversions(int moves) {
    return conversions.subList(0, Math.min(moves, conversions.size()));
  }

  /**
   * By week, the sessions among so many moves. Each comes as soon as there is a queue to fill it,
   * and any that no queue calls for are dealt round the weeks.
   *
   * @param spread over at least so many weeks, as far as there are sessions
   */
  int[] sessions(int moves, int spread) {
    int left = Math.max(0, Math.min(moves - conversions.size(), possible()));
    int pace = (left + spread - 1) / spread;
    int[] sessions = new int[mostAWeek.length];
    int given = 0;
    for (int week = firstWeek; week < sessions.length; week++) {
      int filled = (int) Math.round(queue[week] / slotsASession);
      sessions[week] =
          Math.max(0, Math.min(Math.min(left, pace), Math.min(filled - given, mostAWeek[week])));
      given += sessions[week];
      left -= sessions[week];
    }
    for (int level = 1; left > 0; level++) {
      for (int week = firstWeek; week < sessions.length && left > 0; week++) {
        if (sessions[week] < Math.min(level, mostAWeek[week])) {
          sessions[week]++;
          left--;
        }
      }
    }
    return sessions;
  }

  List<Vacancies.Change> changes(int moves, int spread) {
    List<Vacancies.Change> changes = new ArrayList<>();
    conversions(moves).forEach(one -> changes.addAll(one.changes()));
    return adding(sessions(moves, spread), changes);
  }

  /** Whether staff or resources allow fewer sessions than could be filled. */
  boolean limited() {
    return possible() < ample * weeks();
  }

  /** Ample sessions, whether or not there are staff and resources for them. */
  List<Vacancies.Change> withoutLimits() {
    return adding(IntStream.of(mostAWeek).map(any -> ample).toArray(), new ArrayList<>());
  }

  private List<Vacancies.Change> adding(int[] sessions, List<Vacancies.Change> changes) {
    int turn = 0;
    for (int week = firstWeek; week < sessions.length; week++) {
      for (int session = 0; session < sessions[week]; session++) {
        changes.add(
            new Vacancies.Change(
                home, 7 * week + weekdays[turn++ % weekdays.length], slotsASession, true));
      }
    }
    return changes;
  }

  /** The sessions that it adds, or with another lane's practitioner, those that it changes. */
  ListFuture.Sessions like(@Nullable Lane donor) {
    return new ListFuture.Sessions(
        lane.slotType(),
        donor == null && shared()
            ? null
            : played.list.members().get(requireNonNullElse(donor, lane).member()).id(),
        requireNonNullElse(donor, lane).site(),
        lane.skills(),
        minutes);
  }
}
