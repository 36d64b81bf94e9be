package org.slotwise.internal.calendar;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Session;
import org.slotwise.clinic.Slot;

/** What a practitioner's calendar says beyond its sessions: kept slots, sites and later weeks. */
public final class Layout implements Serializable {
  public static final Layout PLAIN = new Layout(List.of(), List.of(), 0);
  private static final long serialVersionUID = 1L;

  /**
   * Part of a session.
   *
   * @param keptFor {@code urgent}, {@code first}, {@code follow_up}, or one of a request's words,
   *     with semicolons between several; null if it is open to anyone tonight
   */
  public record Stretch(Slot span, @Nullable String keptFor, @Nullable String site)
      implements Serializable {
    /** Empty if it is open to anyone. */
    public List<String> kinds() {
      return keptFor == null ? List.of() : List.of(keptFor.split(";"));
    }
  }

  private final HashMap<LocalDate, List<Stretch>> byDate = new HashMap<>();
  private final List<Stretch> stretches;
  private final List<Session> later;
  private final int travelMinutes;

  /**
   * Lays out one calendar.
   *
   * @param later the sessions after the last day planned, which only a course may use
   * @param travelMinutes between any two sites
   */
  public Layout(List<Stretch> stretches, List<Session> later, int travelMinutes) {
    this.stretches = List.copyOf(stretches);
    this.later = List.copyOf(later);
    this.travelMinutes = travelMinutes;
    for (Stretch stretch : stretches) {
      Slot span = stretch.span();
      span.start()
          .minusMinutes(travelMinutes)
          .toLocalDate()
          .datesUntil(span.end().plusMinutes(travelMinutes).toLocalDate().plusDays(1))
          .forEach(date -> byDate.computeIfAbsent(date, unseen -> new ArrayList<>()).add(stretch));
    }
  }

  public List<Stretch> stretches() {
    return stretches;
  }

  /** Those on the day, or within travelling time of it. */
  public List<Stretch> near(LocalDate day) {
    return byDate.isEmpty() ? List.of() : byDate.getOrDefault(day, List.of());
  }

  /** Whom a slot is kept for, if anyone. */
  public Optional<String> keptFor(Slot slot) {
    return near(slot.date()).stream()
        .filter(one -> one.span().overlaps(slot))
        .flatMap(one -> Stream.ofNullable(one.keptFor()))
        .findFirst();
  }

  public List<Session> later() {
    return later;
  }

  public int travelMinutes() {
    return travelMinutes;
  }

  /** The time with its site, where that is known and travel takes time. */
  public Optional<AtSite> locate(Slot slot) {
    for (Stretch stretch : travelMinutes == 0 ? List.<Stretch>of() : near(slot.date())) {
      if (stretch.site() != null && stretch.span().overlaps(new Slot(slot.start(), 1))) {
        return Optional.of(new AtSite(slot, stretch.site()));
      }
    }
    return Optional.empty();
  }

  /** Whether nobody could be at both in time. */
  public boolean tooFar(AtSite one, AtSite other) {
    Slot padded =
        new Slot(
            one.slot().start().minusMinutes(travelMinutes),
            one.slot().minutes() + 2 * travelMinutes);
    return !one.site().equals(other.site()) && padded.overlaps(other.slot());
  }

  public Layout with(List<Stretch> more) {
    return more.isEmpty()
        ? this
        : new Layout(
            Stream.concat(stretches.stream(), more.stream()).toList(), later, travelMinutes);
  }
}
