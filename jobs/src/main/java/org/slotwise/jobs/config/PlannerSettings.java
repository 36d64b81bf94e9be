package org.slotwise.jobs.config;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.slotwise.booking.PriorityRule;
import org.slotwise.clinic.BadInputException;
import org.slotwise.clinic.Limits;
import org.slotwise.internal.model.InpatientSlots;
import org.slotwise.planning.BookingRules;
import org.slotwise.planning.Guards;
import org.slotwise.planning.OverbookableSlot;
import org.slotwise.planning.PlannerName;
import org.slotwise.planning.PlannerOptions;
import org.slotwise.spacing.Sequence;
import org.slotwise.spacing.SpacingProblem;

/**
 * The {@code planner} block.
 *
 * @param from the first day planned
 * @param until the last day planned
 * @param noticeFrom the first day that gives a routine request fair notice
 * @param leastGain what moving an earlier proposal must gain; null if proposals are not kept
 */
public record PlannerSettings(
    PlannerSettings.Chosen chosen,
    LocalDate from,
    LocalDate until,
    LocalDate noticeFrom,
    BookingRules rules,
    PlannerOptions options,
    PlannerSettings.Effort effort,
    @Nullable Double leastGain,
    int travelMinutes,
    InpatientSlots inpatients,
    DemandSettings demand,
    PlannerSettings.DueDates due)
    implements Serializable {
  /** Who gets which planner. The maps are keyed by {@link Words#name}. */
  public record Chosen(
      PlannerName name,
      Map<String, PlannerName> bySpecialty,
      Map<String, PlannerName> byPractitioner)
      implements Serializable {

    public boolean uses(PlannerName planner) {
      return name == planner
          || bySpecialty.containsValue(planner)
          || byPractitioner.containsValue(planner);
    }

    /** The most specific choice wins. */
    public PlannerName nameFor(String practitioner, @Nullable String specialty) {
      return byPractitioner.getOrDefault(
          Words.name(practitioner),
          specialty == null ? name : bySpecialty.getOrDefault(Words.name(specialty), name));
    }
  }

  /** The budget of work for one practitioner or pool, and the number of tasks if that is set. */
  public record Effort(long mostSteps, @Nullable Integer partitions) implements Serializable {}

  /** What is done about requests that are near their dates, or past them. */
  public record DueDates(boolean bookOverdue, int dueDaysEarly, boolean offerSooner)
      implements Serializable {}

  private static final int LONGEST_HORIZON_DAYS = 366;
  private static final List<String> KEYS =
      List.of(
          "name",
          "by_specialty",
          "by_practitioner",
          "from",
          "until",
          "notice_days",
          "first_visit_share",
          "priority_rule",
          "overbookable",
          "max_show_sum",
          "partitions",
          "max_choices",
          "max_work",
          "step_minutes",
          "scenarios",
          "patients_per_session",
          "spacing",
          "joint",
          "stability",
          "hold_for_urgent",
          "requests_a_week",
          "urgent_a_week",
          "overdue",
          "travel_minutes",
          "inpatients",
          "due_days_early",
          "offer_sooner",
          "most_at_once",
          "most_wait_minutes",
          "most_overtime_minutes");

  private enum Overdue {
    BOOK,
    LEAVE
  }

  static PlannerSettings read(Fields planner, LocalDate runDate) {
    planner.only(KEYS);
    Fields joint =
        planner
            .get("joint")
            .only("on_grid", "late_starts", "limits", "day_waited_price", "leave_room");
    Fields stability = planner.get("stability").only("enabled", "least_gain");
    double leastGain = stability.get("least_gain").nonNegative();
    Fields spacing = planner.get("spacing").only("waiting", "order", "capacity");
    LocalDate from = day(planner.get("from"), runDate);
    Optional<LocalDate> notice =
        planner
            .find("notice_days")
            .map(days -> runDate.plusDays(days.between(0, LONGEST_HORIZON_DAYS - 14)))
            .filter(from::isBefore);
    LocalDate until =
        planner
            .find("until")
            .map(field -> day(field, runDate))
            .orElse(
                notice
                    .orElse(runDate)
                    .with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY))
                    .plusWeeks(1));
    if (until.isBefore(from)) {
      throw new BadInputException(
          "planner.until ("
              + until
              + ") is before planner.from ("
              + from
              + "). Set a later planner.until.");
    }
    if (notice.filter(until::isBefore).isPresent()) {
      throw new BadInputException(
          "planner.notice_days reaches past planner.until ("
              + until
              + "), so no routine request could be booked. Set a later planner.until.");
    }
    double cap = planner.get("max_show_sum").nonNegative();
    return new PlannerSettings(
        new Chosen(
            planner.get("name").choice(PlannerName.class),
            choices(planner.get("by_specialty")),
            choices(planner.get("by_practitioner"))),
        from,
        until,
        notice.orElse(from),
        new BookingRules(
            planner.get("first_visit_share").probability(),
            planner.get("priority_rule").choice(PriorityRule.class),
            planner.get("overbookable").oneOrMore().stream()
                .map(slot -> overbookable(slot, cap))
                .toList(),
            joint.get("on_grid").flag(),
            joint.get("late_starts").flag(),
            limits(joint.get("limits")),
            guards(planner)),
        new PlannerOptions(
            planner.get("max_choices").between(1, Integer.MAX_VALUE),
            planner.get("step_minutes").between(1, 120),
            planner.get("scenarios").between(10, 100_000),
            planner.find("patients_per_session").map(count -> count.between(1, 200)).orElse(null),
            spacing.get("waiting").choice(SpacingProblem.Waiting.class),
            spacing.get("order").choice(Sequence.class),
            spacing.get("capacity").flag()),
        new Effort(
            1_000_000L * planner.get("max_work").between(1, Integer.MAX_VALUE),
            planner.find("partitions").map(count -> count.between(1, 1_000_000)).orElse(null)),
        stability.get("enabled").flag() ? leastGain : null,
        planner.get("travel_minutes").between(0, 720),
        inpatients(planner.get("inpatients").only("place", "slots")),
        DemandSettings.read(planner),
        new DueDates(
            planner.get("overdue").choice(Overdue.class) == Overdue.BOOK,
            planner.get("due_days_early").between(0, LONGEST_HORIZON_DAYS),
            planner.get("offer_sooner").flag()));
  }

  private static Guards guards(Fields planner) {
    ToDoubleFunction<String> minutes =
        name -> planner.find(name).map(Fields::nonNegative).orElse(Limits.UNLIMITED);
    return new Guards(
        planner
            .find("most_at_once")
            .map(most -> (double) most.between(1, 1000))
            .orElse(Limits.UNLIMITED),
        minutes.applyAsDouble("most_wait_minutes"),
        minutes.applyAsDouble("most_overtime_minutes"));
  }

  private static InpatientSlots inpatients(Fields block) {
    return new InpatientSlots(
        block.get("place").choice(InpatientSlots.Place.class), block.get("slots").between(1, 1440));
  }

  private static Limits limits(Fields limits) {
    limits.only(
        "mean_wait_minutes",
        "mean_overtime_minutes",
        "overtime_minutes",
        "overtime_chance",
        "group_wait_minutes",
        "group_wait_ratio");
    ToDoubleFunction<String> limit =
        name -> limits.find(name).map(Fields::nonNegative).orElse(Limits.UNLIMITED);
    return limits.build(
        () ->
            new Limits(
                limit.applyAsDouble("mean_wait_minutes"),
                limit.applyAsDouble("mean_overtime_minutes"),
                limits.get("overtime_minutes").nonNegative(),
                limits.find("overtime_chance").map(Fields::probability).orElse(1.0),
                limit.applyAsDouble("group_wait_minutes"),
                limit.applyAsDouble("group_wait_ratio")));
  }

  private static LocalDate day(Fields field, LocalDate runDate) {
    LocalDate day =
        field.text().matches("-?\\d+")
            ? runDate.plusDays(field.between(0, LONGEST_HORIZON_DAYS))
            : field.date();
    if (day.isBefore(runDate) || day.isAfter(runDate.plusDays(LONGEST_HORIZON_DAYS))) {
      throw field.mistake("a day from the run date, " + runDate + ", to a year after it");
    }
    return day;
  }

  private static Map<String, PlannerName> choices(Fields block) {
    Map<String, PlannerName> choices = new TreeMap<>();
    block
        .names()
        .forEach(name -> choices.put(Words.name(name), block.get(name).choice(PlannerName.class)));
    return choices;
  }

  private static OverbookableSlot overbookable(Fields slot, double cap) {
    if (!slot.isObject()) {
      return new OverbookableSlot(null, slot.time(), null, cap);
    }
    slot.only("weekday", "time", "position", "max_show_sum");
    return new OverbookableSlot(
        slot.find("weekday")
            .map(
                day ->
                    Weekdays.named(day.text())
                        .orElseThrow(() -> day.mistake("a weekday, such as Mon")))
            .orElse(null),
        slot.find("time").map(Fields::time).orElse(null),
        slot.find("position").map(position -> position.between(1, 1440)).orElse(null),
        slot.find("max_show_sum").map(Fields::nonNegative).orElse(cap));
  }
}
