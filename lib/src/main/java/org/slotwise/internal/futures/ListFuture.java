package org.slotwise.internal.futures;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slotwise.scenario.Streams;

/**
 * What the futures of one list show.
 *
 * @param weeks for each kind of slot
 * @param plan in the order of weeks, changes of template first
 */
public record ListFuture(
    List<ListFuture.Dates> requests,
    List<ListFuture.Week> weeks,
    List<ListFuture.Step> plan,
    ListFuture.Breaches asItStands,
    ListFuture.Breaches withPlan)
    implements Serializable {
  /**
   * What is asked of a forecast.
   *
   * @param leadWeeks from the run date's week to the first in which the calendar can be changed
   * @param urgentWords those that keep a slot for urgent requests
   */
  public record Asked(
      int futures, double withinTarget, int leadWeeks, Set<String> urgentWords, long seed) {
    /**
     * Those that run to the horizon. A whole list's figures need fewer futures than one patient's
     * date does, so the others stop once nearly all of tonight's patients have been seen.
     */
    int wholeFutures() {
      return Math.max(Math.min(futures, 30), futures * 3 / 20);
    }
  }

  /** Why a request has no likely date. */
  public enum Gap {
    BEYOND_FORECAST,
    NO_SESSION_SUITS,
    FOLLOWS_ANOTHER,
    LATEST_DATE_PASSED
  }

  /**
   * When a patient is seen, if they are. A date is null if it lies beyond the horizon.
   *
   * @param chanceLate NaN if it has no deadline, or the futures end too soon to say
   */
  public record Dates(
      String requestId,
      String slotType,
      @Nullable LocalDate likely,
      @Nullable LocalDate early,
      @Nullable LocalDate late,
      double chanceLate,
      @Nullable Gap gap)
      implements Serializable {}

  /** A mean, and what eight futures in ten lie between. */
  public record Band(double mean, double low, double high) implements Serializable {}

  /**
   * A list at the end of a week.
   *
   * @param waiting whose first visit is to come, booked or not
   */
  public record Stock(Band waiting, Band pastTarget) implements Serializable {}

  /**
   * One kind of slot in one week.
   *
   * @param demand new requests
   * @param capacity its slots
   * @param breaches the requests whose target falls in the week and is missed
   * @param newWaitDays the mean wait of the week's new requests; NaN if too many outlast the
   *     horizon
   */
  public record Week(
      String slotType,
      LocalDate monday,
      Band demand,
      double demandSlots,
      double capacity,
      double seen,
      double emptySlots,
      double breaches,
      Band newWaitDays,
      Stock asItStands,
      Stock withPlan)
      implements Serializable {}

  /** What a step of the plan is. */
  public enum Action {
    CHANGE_TEMPLATE,
    ADD_SESSIONS,
    /** No number of sessions would reach the aim. */
    OUT_OF_REACH
  }

  /**
   * Why the aim is out of reach.
   *
   * @param resources those that are the limit
   */
  public record Barrier(Barrier.Cause cause, List<String> resources) implements Serializable {
    /** The limit. */
    public enum Cause {
      NO_SESSION_SUITS,
      RESOURCES,
      /** More is needed, and sooner, than could be staffed. */
      TOO_SOON,
      /** It would take more than two sessions for each request that is late. */
      TOO_DEAR,
      /** Missed appointments, notice and the patients' own dates. */
      NOT_CAPACITY
    }
  }

  /**
   * The sessions that a step is about.
   *
   * @param practitionerId null if anyone in the pool will do
   */
  public record Sessions(
      String slotType,
      @Nullable String practitionerId,
      @Nullable String site,
      List<String> skills,
      int minutes)
      implements Serializable {}

  /**
   * One row of the plan.
   *
   * @param from the kind of slot that a change of template takes from
   * @param barrier null unless the aim is out of reach
   */
  public record Step(
      Action action,
      LocalDate monday,
      Sessions like,
      int sessions,
      int slots,
      @Nullable String from,
      double breachesAvoided,
      @Nullable Barrier barrier)
      implements Serializable {}

  /**
   * The requests whose targets fall from tonight to the horizon.
   *
   * @param withinTarget among those that more sessions could still help; NaN if there are none
   * @param targeted how many there are in all
   */
  public record Breaches(double expected, double urgent, double targeted, double withinTarget)
      implements Serializable {}

  public ListFuture withoutRequests() {
    return new ListFuture(List.of(), weeks, plan, asItStands, withPlan);
  }

  /** All that the plan adds. */
  public int sessions() {
    return plan.stream().mapToInt(Step::sessions).sum();
  }

  /**
   * Plays the list as it stands, finds what would bring it within its targets, and plays that too.
   */
  public static ListFuture of(ListCase list, Asked asked) {
    PlayedList played = new PlayedList(list, asked);
    SeenDays days = new SeenDays(played);
    List<Future> whole = Future.draw(list, asked.seed(), asked.wholeFutures());
    Tally before = Tally.of(played, played.vacancies, whole, days::add);
    if (days.any()) {
      played.play(
          played.vacancies,
          Future.draw(list, Streams.derive(asked.seed(), "dates"), asked.futures() - whole.size()),
          days.stopEarly(),
          days::add);
    }
    CapacitySearch search = new CapacitySearch(played, whole, before);
    Tally after = search.after();
    return new ListFuture(
        days.dates(),
        before.weeks().weeks(after.weeks()),
        search.steps(),
        before.late().breaches(),
        after.late().breaches());
  }
}
