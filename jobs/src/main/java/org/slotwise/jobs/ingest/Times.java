package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.ingest.source.RawRow;
import org.slotwise.jobs.ingest.values.ClockEvidence;
import org.slotwise.jobs.ingest.values.Placeholders;
import org.slotwise.jobs.ingest.values.Stamp;
import org.slotwise.jobs.ingest.values.StampText;
import org.slotwise.jobs.ingest.values.TimeRange;

/** Reads an input's dates and times by its columns' habits, and puts them on the clinic's clock. */
record Times(Conventions conventions) {

  private static final Pattern AM = Pattern.compile("(?i)\\d\\s*a\\.?m?\\.?(?![a-z])");

  /** Columns in which the last of all days may mean "never" as well as "none". */
  private static final Set<String> OPENINGS = Set.of("earliest_date", "due_date");

  /**
   * A value before any zone is applied.
   *
   * @param until its end, if it is a range
   */
  record Written(Stamp stamp, @Nullable LocalTime until) {

    /** Null for a time alone, or for one beside a date that only pads it. */
    @Nullable LocalDate date() {
      LocalDate date = stamp.date();
      return date == null || !date.isAfter(Placeholders.FLOOR) ? null : date;
    }

    /** The end of a range, or else the value itself. */
    Written last() {
      LocalDate date = date();
      return until == null
          ? this
          : new Written(
              new Stamp(
                  date != null && until.isBefore(requireNonNull(stamp.time()))
                      ? date.plusDays(1)
                      : date,
                  until,
                  null),
              null);
    }
  }

  /** Null if the text cannot be read. */
  @Nullable Written written(String column, String text) {
    Conventions.DateColumn habits = conventions.habits(column);
    int joint = text.indexOf(RawRow.JOINT);
    boolean clock = joint >= 0 || Input.CLOCKS.contains(column);
    LocalDate placeholder = Placeholders.spelt(text);
    if (placeholder != null) {
      return new Written(new Stamp(placeholder, null, null), null);
    }
    String last = text.substring(joint + 1);
    TimeRange range = TimeRange.of(last);
    range = range != null && (habits.ranges() || range.offset() == null) ? range : null;
    last =
        range != null
            ? range.start()
            : clock && habits.seconds() ? ClockEvidence.fromSeconds(last) : last;
    int latestYear = conventions.runDate().getYear() + (column.equals("birth_date") ? 0 : 20);
    Stamp stamp =
        joint >= 0
            ? joined(
                StampText.stamp(text.substring(0, joint), habits.order(), latestYear),
                StampText.timed(last))
            : clock
                ? timeOfDay(StampText.dateOrTime(last, habits.order(), latestYear))
                : StampText.stamp(last, habits.order(), latestYear);
    if (stamp == null) {
      return null;
    }
    InputSettings settings = conventions.settings();
    boolean twelve = Objects.equals(settings.times().twelveHour(), true) && !saysAm(text);
    ZoneOffset offset = settings.times().ignoreZone() ? null : stamp.offset();
    return new Written(
        new Stamp(
            stamp.date(),
            twelve && offset == null ? afternoon(stamp.time()) : stamp.time(),
            offset),
        range == null ? null : twelve ? afternoon(range.until()) : range.until());
  }

  static boolean saysAm(String text) {
    return AM.matcher(text).find();
  }

  private static @Nullable LocalTime afternoon(@Nullable LocalTime time) {
    return time != null && time.getHour() >= 1 && time.getHour() <= 6 ? time.plusHours(12) : time;
  }

  private boolean placeholder(String column, LocalDate date, Consumer<String> notes) {
    LocalDate today = conventions.runDate();
    if (!Placeholders.tooLate(date, today)
        && (column.equals("birth_date") || !Placeholders.tooEarly(date, today))) {
      return false;
    }
    if (date.getYear() < Placeholders.CEILING.getYear() || OPENINGS.contains(column)) {
      notes.accept(
          "a placeholder such as 1970-01-01 or 9999-12-31 in "
              + column
              + ", read as no date. If it means something else, say so in "
              + conventions.settings().key("columns." + column + ".sql"));
    }
    return true;
  }

  private @Nullable Stamp joined(@Nullable Stamp date, @Nullable Stamp time) {
    if (date == null || time == null) {
      return null;
    }
    Stamp clock = local(time);
    return new Stamp((date.atMidnight() ? date : local(date)).date(), clock.time(), clock.offset());
  }

  /** A SQL time reaches many exports as that time on the first day of 1970, or of 1900. */
  private @Nullable Stamp timeOfDay(@Nullable Stamp stamp) {
    return stamp == null
            || stamp.date() == null
            || stamp.date().isAfter(LocalDate.EPOCH)
            || stamp.atMidnight()
        ? stamp
        : new Stamp(null, local(stamp).time(), null);
  }

  private Stamp local(Stamp stamp) {
    return conventions.settings().times().ignoreZone() ? stamp : stamp.in(conventions.written());
  }

  /**
   * Null for a placeholder.
   *
   * @param near the appointment, whose day a time alone is on
   * @param notes is given any warning
   */
  @Nullable Moment moment(
      String column, Written written, @Nullable Moment near, Consumer<String> notes) {
    Conventions.DateColumn habits = conventions.habits(column);
    Stamp stamp = written.stamp();
    ZoneId zone = conventions.zone();
    ZoneId from = stamp.offset() == null ? conventions.written() : stamp.offset();
    LocalDate date =
        stamp.date() == null && near != null
            ? near.time().withZoneSameInstant(near.timed() ? from : zone).toLocalDate()
            : written.date();
    if (date == null || placeholder(column, date, notes)) {
      return null;
    }
    if (stamp.time() == null || (habits.asWritten() && stamp.date() != null)) {
      return new Moment(date.atStartOfDay(zone), false);
    }
    LocalDateTime local = date.atTime(stamp.time());
    int readings = from.getRules().getValidOffsets(local).size();
    if (readings != 1 && !habits.datesOnly()) {
      notes.accept(
          "a "
              + column
              + " in the hour that daylight saving "
              + (readings == 0
                  ? "skips, moved forward by it"
                  : "repeats, and were read as the first of the two"));
    }
    if (stamp.offset() != null
        && !stamp.offset().equals(ZoneOffset.UTC)
        && zone.normalized().equals(ZoneOffset.UTC)) {
      notes.accept(
          "a "
              + column
              + " with an offset, converted to UTC. If the clinic is not on UTC, set timezone");
    }
    ZonedDateTime time = local.atZone(from).withZoneSameInstant(zone);
    if (stamp.date() == null && near != null && near.timed()) {
      // Midnight may fall between the appointment and the time.
      time = time.minusDays(Math.round(Duration.between(near.time(), time).toMinutes() / 1440.0));
    }
    return habits.datesOnly() && near == null
        ? new Moment(time.toLocalDate().atStartOfDay(zone), false)
        : new Moment(time, true);
  }
}
