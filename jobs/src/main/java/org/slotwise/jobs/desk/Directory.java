package org.slotwise.jobs.desk;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.Calendar;

/** Who belongs to which pool, specialty and site, so that each desk can be given its own rows. */
public final class Directory implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Names as the calendar first writes them. */
  public record Groups(List<String> pools, List<String> specialties, List<String> sites)
      implements Serializable {
    static final Groups NONE = new Groups(List.of(), List.of(), List.of());

    private Groups and(Groups other) {
      return new Groups(
          pools,
          Stipulations.both(specialties, other.specialties),
          Stipulations.both(sites, other.sites));
    }
  }

  private final LinkedHashMap<String, Groups> practitioners = new LinkedHashMap<>();
  private final HashMap<String, Groups> pools = new HashMap<>();
  private final HashMap<String, String> firstMembers = new HashMap<>();
  private final HashMap<String, String> sites = new HashMap<>();

  public Directory(List<Calendar> calendars) {
    Map<String, String> poolNames = new HashMap<>();
    Map<String, String> specialtyNames = new HashMap<>();
    Function<@Nullable String, String> key = name -> Words.name(Objects.toString(name, ""));
    for (Calendar calendar :
        calendars.stream()
            .sorted(
                Comparator.comparing((Calendar one) -> key.apply(one.specialty()))
                    .thenComparing(one -> key.apply(one.pool())))
            .toList()) {
      Groups own =
          new Groups(
              spelt(calendar.posts().pools(), poolNames),
              spelt(Stream.ofNullable(calendar.specialty()).toList(), specialtyNames),
              spelt(calendar.posts().sites(), sites));
      practitioners.put(calendar.practitionerId(), own);
      for (String pool : own.pools()) {
        pools.merge(
            Words.name(pool),
            new Groups(List.of(pool), own.specialties(), own.sites()),
            Groups::and);
        firstMembers.putIfAbsent(Words.name(pool), calendar.practitionerId());
      }
    }
  }

  private static List<String> spelt(List<String> names, Map<String, String> spellings) {
    return names.stream()
        .map(name -> spellings.computeIfAbsent(Words.name(name), first -> listed(name)))
        .distinct()
        .toList();
  }

  /** A name as it stands in a cell of several, where a semicolon would part it. */
  static String listed(String name) {
    return name.replace(';', ',');
  }

  /** By specialty, then pool, then id. */
  public List<String> practitioners() {
    return List.copyOf(practitioners.keySet());
  }

  /**
   * Whose a row is. A request that names a pool belongs to all its members' specialties, and a row
   * that names no known site belongs to every site at which it could be.
   */
  public Groups of(@Nullable String practitioner, @Nullable String pool, List<String> ownSites) {
    Groups groups =
        practitioner != null
            ? practitioners.getOrDefault(practitioner, Groups.NONE)
            : pools.getOrDefault(Words.name(Objects.toString(pool, "")), Groups.NONE);
    List<String> known = ownSites.stream().map(sites::get).filter(Objects::nonNull).toList();
    return known.isEmpty() ? groups : new Groups(groups.pools(), groups.specialties(), known);
  }

  /** The practitioner, or the pool's first member. Null if the calendar has neither. */
  public @Nullable String keeper(@Nullable String practitioner, @Nullable String pool) {
    if (practitioner != null) {
      return practitioners.containsKey(practitioner) ? practitioner : null;
    }
    return firstMembers.get(Words.name(Objects.toString(pool, "")));
  }

  /** A site in the clinic's own spelling. */
  public @Nullable String site(@Nullable String name) {
    return name == null ? null : sites.getOrDefault(name, name);
  }
}
