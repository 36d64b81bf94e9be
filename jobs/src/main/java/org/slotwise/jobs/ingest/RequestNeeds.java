package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.FollowOn;
import org.slotwise.internal.model.Needs;
import org.slotwise.internal.model.Offers;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.TargetSettings;
import org.slotwise.jobs.config.Words;

/** Reads a request's length, type, priority, course and the visit that it follows. */
public final class RequestNeeds {
  /** Also the longest gap to a visit that may follow another on any later day. */
  public static final int LONGEST_COURSE_DAYS = 730;

  private static final int MOST_VISITS = 100;
  private static final int MOST_DAYS = 366;

  private static final Pattern DAYS =
      Pattern.compile("(\\d{1,3})(?:\\.0+)?(?:\\s*(?:-|–|to)\\s*(\\d{1,3}))?");

  private record Days(int least, int most) {}

  private RequestNeeds() {}

  static Needs read(
      RowReader row,
      LocalDate requested,
      boolean urgent,
      @Nullable LocalDate target,
      TargetSettings targets) {
    double minutes = minutes(row);
    String said = row.text("priority");
    Optional<String> priority = targets.priority(said, urgent);
    if (said != null && priority.isEmpty() && !targets.days().isEmpty()) {
      row.note(
          "a priority that is not under targets.days or targets.codes, so it has no target. "
              + row.switchOff("priority"));
    }
    return prioritised(said, urgent, requested, target, targets)
        .taking(Double.isNaN(minutes) ? 0 : (int) Math.ceil(minutes), course(row))
        .after(Offers.at(row.optional(() -> row.flag("short_notice"))));
  }

  /**
   * A priority, and the target that it sets.
   *
   * @param said the priority as written
   * @param target the request's own, which overrules the priority's
   */
  public static Needs prioritised(
      @Nullable String said,
      boolean urgent,
      LocalDate requested,
      @Nullable LocalDate target,
      TargetSettings targets) {
    Optional<String> priority = targets.priority(said, urgent);
    return of(
        said,
        priority.orElse(said),
        target != null
            ? target
            : priority
                .map(name -> requested.plusDays(requireNonNull(targets.days().get(name))))
                .orElse(null));
  }

  /** For one slot, with a priority as it was written and as it is named. */
  public static Needs of(
      @Nullable String said, @Nullable String priority, @Nullable LocalDate target) {
    return new Needs(
        null,
        0,
        said == null && priority == null
            ? Set.of()
            : Stream.of(said, priority)
                .filter(Objects::nonNull)
                .map(Words::folded)
                .collect(Collectors.toUnmodifiableSet()),
        priority,
        target,
        Needs.Course.ONE_VISIT,
        Offers.NONE,
        null,
        Stipulations.NONE);
  }

  /** A length of more than a day rejects the row, since one slot would surely not do. */
  private static double minutes(RowReader row) {
    double minutes = row.optional(() -> row.minutes("duration_minutes"));
    if (minutes > 1440) {
      row.fault(
          "duration_minutes",
          "duration_minutes is more than a day. Correct it, or if it is in seconds, divide it in "
              + row.conventions().settings().key("columns.duration_minutes.sql")
              + ".");
      return Double.NaN;
    }
    return minutes;
  }

  private static Needs.Course course(RowReader row) {
    double visits = row.optional(() -> row.number("series_visits", 0, 100_000));
    if (!(visits > 1)) {
      return Needs.Course.ONE_VISIT;
    }
    row.require("series_gap_days");
    boolean daily = Words.folded(Objects.toString(row.text("series_gap_days"), "")).equals("daily");
    Days gap = daily ? new Days(1, Needs.Course.MOST_DAILY_GAP) : days(row, "series_gap_days");
    if (visits > MOST_VISITS
        || visits != Math.rint(visits)
        || (gap != null && (visits - 1) * gap.most() > LONGEST_COURSE_DAYS)) {
      row.fault(
          "series_visits",
          "series_visits is not a whole number up to "
              + MOST_VISITS
              + " that fits in two years. Split the course.");
    }
    return gap == null
        ? Needs.Course.ONE_VISIT
        : new Needs.Course((int) visits, gap.least(), gap.most(), 0, daily);
  }

  /** Without {@code after_days}, any later day will do. */
  static FollowOn.@Nullable After after(RowReader row) {
    String request = row.id("after_request");
    if (request == null) {
      return null;
    }
    Days days = requireNonNullElse(days(row, "after_days"), new Days(1, LONGEST_COURSE_DAYS));
    return new FollowOn.After(request, days.least(), days.most());
  }

  private static @Nullable Days days(RowReader row, String column) {
    return row.read(
        column,
        text -> {
          Matcher found = DAYS.matcher(text);
          if (!found.matches()) {
            return null;
          }
          int least = Integer.parseInt(found.group(1));
          int most = found.group(2) == null ? least : Integer.parseInt(found.group(2));
          return least >= 1 && least <= most && most <= MOST_DAYS ? new Days(least, most) : null;
        },
        "days from 1 to "
            + MOST_DAYS
            + ". Write 7, or a range such as 5-9"
            + (column.equals("series_gap_days") ? ", or daily." : "."));
  }

  /**
   * One patient's rows, with each rejected that follows itself or ends too long a chain. The
   * request that a row follows may have left the list.
   */
  static List<Parsed<Waiting>> linked(Iterable<Parsed<Waiting>> rows) {
    Map<String, Waiting> byId = new HashMap<>();
    rows.forEach(
        row -> Stream.ofNullable(row.value()).forEach(one -> byId.put(one.request().id(), one)));
    List<Parsed<Waiting>> checked = new ArrayList<>();
    for (Parsed<Waiting> row : rows) {
      Set<String> seen = new HashSet<>();
      Waiting link = row.value();
      String fault = null;
      while (link != null && link.after() != null && fault == null) {
        String earlier = link.after().request();
        link = byId.get(earlier);
        if (!seen.add(earlier)) {
          fault =
              "after_request leads round in a circle. Clear it on the request that comes first.";
        } else if (seen.size() > FollowOn.MOST_LINKS) {
          fault =
              "after_request makes a chain of more than "
                  + FollowOn.MOST_LINKS
                  + " links. List this request once the first visits are booked, or make them a"
                  + " course.";
        }
      }
      checked.add(
          fault == null
              ? row
              : row.reject(
                  Input.WAITING_LIST,
                  "after_request",
                  fault,
                  false,
                  requireNonNull(row.value()).request().id()));
    }
    return checked;
  }
}
