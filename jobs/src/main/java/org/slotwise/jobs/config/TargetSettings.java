package org.slotwise.jobs.config;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;

/**
 * The {@code targets} block.
 *
 * @param days from request to appointment, by priority
 * @param codes the priority that each of the clinic's own words stands for
 * @param urgent the priorities that make a request urgent, folded
 */
public record TargetSettings(
    Map<String, Integer> days, Map<String, String> codes, Set<String> urgent)
    implements Serializable {
  private static final int MOST_DAYS = 3650;
  private static final String URGENT = "urgent";

  static TargetSettings read(Fields targets) {
    targets.only("days", "codes", "urgent");
    Map<String, Integer> days = new TreeMap<>();
    Map<String, String> codes = new TreeMap<>();
    for (String name : targets.get("days").names()) {
      days.put(name, targets.get("days").get(name).between(0, MOST_DAYS));
      codes.put(Words.folded(name), name);
    }
    for (String name : targets.get("codes").names()) {
      Fields words = targets.get("codes").get(name);
      if (!days.containsKey(name)) {
        throw new BadInputException(
            words.path() + " is not a priority under targets.days. Add it there, or correct it.");
      }
      words.oneOrMore().forEach(word -> codes.put(Words.folded(word.text()), name));
    }
    return new TargetSettings(days, codes, urgent(targets, days));
  }

  private static Set<String> urgent(Fields targets, Map<String, Integer> days) {
    Map<String, Integer> folded = new TreeMap<>();
    days.forEach((name, count) -> folded.put(Words.folded(name), count));
    Set<String> urgent = new TreeSet<>();
    if (targets.find("urgent").isEmpty()) {
      urgent.add(URGENT);
      folded.entrySet().stream()
          .filter(one -> one.getValue() < folded.getOrDefault(URGENT, 0))
          .forEach(one -> urgent.add(one.getKey()));
      return urgent;
    }
    for (Fields name : targets.get("urgent").oneOrMore()) {
      String word = Words.folded(name.text());
      if (!word.equals(URGENT) && !folded.containsKey(word)) {
        throw name.mistake("a priority under targets.days");
      }
      urgent.add(word);
    }
    return urgent;
  }

  /** Whether a value names a priority that makes a request urgent. */
  public boolean makesUrgent(@Nullable String value) {
    return value != null && urgent.contains(Words.folded(priority(value, false).orElse(value)));
  }

  /** The words, folded, that keep a slot for urgent requests. */
  public Set<String> urgentWords() {
    return Stream.concat(
            Stream.concat(Stream.of(URGENT), urgent.stream()),
            codes.keySet().stream().filter(this::makesUrgent))
        .collect(Collectors.toSet());
  }

  /** The priorities' names, by the folded word for each. */
  public Map<String, String> byFoldedName() {
    return days.keySet().stream()
        .sorted()
        .collect(Collectors.toMap(Words::folded, name -> name, (one, alike) -> one));
  }

  /**
   * The priority that a value names. Without one, a request is {@code urgent} or {@code routine}.
   */
  public Optional<String> priority(@Nullable String value, boolean urgent) {
    return Optional.ofNullable(
        codes.get(value != null ? Words.folded(value) : urgent ? URGENT : "routine"));
  }
}
