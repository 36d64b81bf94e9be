package org.slotwise.jobs.tables;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.demand.Arrivals;
import org.slotwise.internal.futures.ListFuture;
import org.slotwise.internal.futures.ListFuture.Action;
import org.slotwise.internal.futures.ListFuture.Step;
import org.slotwise.jobs.config.Settings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.evaluate.ListForecast;
import org.slotwise.jobs.plan.TeamOutlook;

/** What a list's forecast comes to, in a manager's sentences. */
public final class ListAdvice {

  private final ListForecast list;
  private final Settings settings;
  private final String name;
  private final List<String> sentences = new ArrayList<>();

  private ListAdvice(ListForecast list, Settings settings) {
    this.list = list;
    this.settings = settings;
    TeamOutlook outlook = list.outlook();
    name =
        outlook.practitionerId() != null
            ? outlook.practitionerId()
            : StringUtils.capitalize(Objects.toString(outlook.pool(), ""));
  }

  /** Null if no forecast was asked for. */
  public static @Nullable String of(ListForecast list, Settings settings) {
    ListAdvice advice = new ListAdvice(list, settings);
    ListFuture future = list.future();
    if (future == null) {
      return list.trouble() == null ? null : advice.name + " has no forecast. " + list.trouble();
    }
    advice.verdict(future);
    advice.caveats();
    return String.join(" ", advice.sentences);
  }

  private static String patients(double count) {
    return count < 0.5
        ? "hardly anyone"
        : "about " + Words.counted(Math.round(count), "{patient|patients}");
  }

  /** As it stands before "slots", with a space after it. */
  private static String kind(String slotType) {
    return slotType.equals("open")
        ? ""
        : Stream.of(slotType.split(";"))
                .map(one -> one.equals("first") ? "first-visit" : one.replace('_', '-'))
                .collect(Collectors.joining(" or "))
            + " ";
  }

  private static List<Step> steps(ListFuture future, Action action) {
    return future.plan().stream().filter(step -> step.action() == action).toList();
  }

  /**
   * Adds up the steps that read alike. A text has its {singular|plural} in braces, which no kind of
   * slot can hold.
   */
  private static String totals(
      List<Step> steps, Function<Step, String> what, ToIntFunction<Step> count) {
    return steps.stream()
        .collect(Collectors.groupingBy(what, LinkedHashMap::new, Collectors.summingInt(count)))
        .entrySet()
        .stream()
        .map(one -> Words.counted(one.getValue(), one.getKey()))
        .collect(Collectors.joining(" and "));
  }

  private void verdict(ListFuture future) {
    LocalDate end =
        settings.date().with(DayOfWeek.SUNDAY).plusWeeks(settings.forecast().weeks() - 1L);
    ListFuture.Breaches before = future.asItStands();
    List<Step> changes = steps(future, Action.CHANGE_TEMPLATE);
    List<Step> added = steps(future, Action.ADD_SESSIONS);
    List<Step> barred = steps(future, Action.OUT_OF_REACH);
    int pastTarget = list.outlook().list().size().pastTarget();
    List<String> needs = new ArrayList<>();
    if (!changes.isEmpty()) {
      needs.add(
          totals(
                  changes,
                  step ->
                      kind(step.like().slotType())
                          + "{slot|slots} in place of empty "
                          + kind(requireNonNull(step.from()))
                          + "ones",
                  Step::slots)
              + by(changes));
    }
    if (!added.isEmpty()) {
      needs.add(
          totals(
                  added,
                  step -> "more " + kind(step.like().slotType()) + "{session|sessions}",
                  Step::sessions)
              + by(added));
    }
    String breach = patients(before.expected()) + " will breach";
    String urgent =
        before.urgent() < 0.5
            ? "."
            : String.format(Locale.ROOT, ", %,.0f of them urgent.", before.urgent());
    if (!needs.isEmpty()) {
      boolean avoids = before.expected() - future.withPlan().expected() >= 0.5;
      sentences.add(
          name
              + " needs "
              + String.join(", and also ", needs)
              + (avoids ? ", or " + breach + urgent : ", to see those who are late already."));
      sentences.add(
          "With that, "
              + patients(future.withPlan().expected())
              + " will breach by "
              + Words.day(end)
              + ".");
      if (avoids && future.sessions() > before.expected() - future.withPlan().expected()) {
        sentences.add(
            "That is more than a session for each breach avoided, so slots kept for the requests"
                + " with short targets may do better.");
      }
    } else if (before.targeted() == 0 && pastTarget == 0) {
      double left =
          future.weeks().stream()
              .filter(week -> week.monday().plusDays(6).equals(end))
              .mapToDouble(week -> week.asItStands().waiting().mean())
              .sum();
      sentences.add(
          String.format(
              Locale.ROOT,
              "%s has no target that falls by %s, so no breach can be forecast. Its list goes from"
                  + " %,d to about %,.0f.",
              name,
              Words.day(end),
              list.outlook().list().size().waiting(),
              left));
    } else if (barred.isEmpty() && settings.forecast().leadWeeks() < settings.forecast().weeks()) {
      sentences.add(
          name
              + " needs no more sessions to keep "
              + aim(settings)
              + (list.outlook().demandKnown() ? "." : ", among those who wait now."));
      sentences.add(StringUtils.capitalize(breach) + " by " + Words.day(end) + urgent);
    } else {
      sentences.add("On " + name + "'s list, " + breach + " by " + Words.day(end) + urgent);
    }
    if (pastTarget > 0) {
      sentences.add(Words.counted(pastTarget, "{is|are} past target already."));
    }
    barred.stream()
        .collect(
            Collectors.groupingBy(
                step -> limit(step, settings), LinkedHashMap::new, Collectors.toList()))
        .forEach((limit, steps) -> sentences.add(forWhom(limit, steps)));
  }

  /** In a pool, a limit may hold only for some practitioners' own patients. */
  private String forWhom(String limit, List<Step> steps) {
    if (list.outlook().practitionerId() != null
        || steps.stream().anyMatch(step -> step.like().practitionerId() == null)) {
      return limit;
    }
    List<String> named =
        steps.stream()
            .map(step -> requireNonNull(step.like().practitionerId()))
            .distinct()
            .sorted()
            .toList();
    return "For the requests that name "
        + named.get(0)
        + (named.size() > 1 ? " or " + Words.counted(named.size() - 1, "{other|others}") : "")
        + ", "
        + StringUtils.uncapitalize(limit);
  }

  private static String by(List<Step> steps) {
    return " by " + Words.day(steps.get(steps.size() - 1).monday().plusDays(6));
  }

  /** Why no number of sessions would reach the aim. */
  static String limit(Step step, Settings settings) {
    ListFuture.Barrier barrier = requireNonNull(step.barrier());
    String aim = aim(settings);
    String none =
        "No number of " + kind(step.like().slotType()) + "sessions would bring " + aim + ", since ";
    return switch (barrier.cause()) {
      case NO_SESSION_SUITS ->
          "No session in the calendar suits some of its requests, so more of the same would not"
              + " help them.";
      case RESOURCES -> none + String.join(" or ", barrier.resources()) + " has too little time.";
      case TOO_SOON ->
          "To bring "
              + aim
              + " would take over 40 more hours of "
              + kind(step.like().slotType())
              + "sessions a week for each practitioner.";
      case TOO_DEAR ->
          "To bring "
              + aim
              + " would take over two "
              + kind(step.like().slotType())
              + "sessions for each late patient. Slots kept for them in the usual sessions may do"
              + " better.";
      case NOT_CAPACITY ->
          none + "missed appointments, notice and the patients' own dates make too many late.";
    };
  }

  private static String aim(Settings settings) {
    return BigDecimal.valueOf(settings.forecast().withinTarget())
            .movePointRight(2)
            .stripTrailingZeros()
            .toPlainString()
        + "% within target";
  }

  private void caveats() {
    TeamOutlook outlook = list.outlook();
    if (!outlook.demandKnown()) {
      sentences.add(
          "Its demand is not known, so the real figures may be worse. Set"
              + " planner.requests_a_week.");
    } else if (outlook.sources().contains(Arrivals.Source.PAST_VISITS)) {
      sentences.add(
          (outlook.sources().size() > 1 ? "Some of its" : "Its")
              + " demand is judged from past visits, for want of request dates, and may be"
              + " higher.");
    }
    if (outlook.calendarUntil() != null) {
      sentences.add("Its calendar is known only until " + Words.day(outlook.calendarUntil()) + ".");
    }
  }
}
