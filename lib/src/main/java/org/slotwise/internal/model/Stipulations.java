package org.slotwise.internal.model;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whom, where and what each of a request's visits needs, and when its patient is away. The lists
 * are sorted.
 *
 * @param sites any one will do; empty if every site will
 * @param awayFrom the first day away, and {@code awayUntil} the last. One alone has no other end.
 * @param ownSlotsFirst whether it keeps out of the slots that are named for another appointment
 *     type, since its own type has some
 */
public record Stipulations(
    List<String> skills,
    List<String> sites,
    List<String> resources,
    @Nullable LocalDate awayFrom,
    @Nullable LocalDate awayUntil,
    boolean ownSlotsFirst)
    implements Serializable {
  public static final Stipulations NONE = of(List.of(), List.of(), List.of());

  public static Stipulations of(List<String> skills, List<String> sites, List<String> resources) {
    return new Stipulations(skills, sites, resources, null, null, false);
  }

  public Stipulations away(@Nullable LocalDate from, @Nullable LocalDate until) {
    return new Stipulations(skills, sites, resources, from, until, ownSlotsFirst);
  }

  public Stipulations keepingToOwnSlots(boolean first) {
    return new Stipulations(skills, sites, resources, awayFrom, awayUntil, first);
  }

  public Stipulations alsoNeeding(String skill) {
    return new Stipulations(
        both(skills, List.of(skill)), sites, resources, awayFrom, awayUntil, ownSlotsFirst);
  }

  public Stipulations alsoUsing(List<String> more) {
    return new Stipulations(
        skills, sites, both(resources, more), awayFrom, awayUntil, ownSlotsFirst);
  }

  /** The names in either list, sorted. */
  public static List<String> both(List<String> some, List<String> more) {
    return more.isEmpty()
        ? some
        : Stream.concat(some.stream(), more.stream()).distinct().sorted().toList();
  }
}
