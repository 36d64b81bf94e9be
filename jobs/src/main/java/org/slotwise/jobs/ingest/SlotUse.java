package org.slotwise.jobs.ingest;

import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.Slot;
import org.slotwise.clinic.VisitType;
import org.slotwise.internal.calendar.Layout;
import org.slotwise.internal.model.Stipulations;
import org.slotwise.jobs.config.IngestSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.jobs.ingest.values.Spellings;

/**
 * Whom a row of the calendar is kept for, where it is held, and what it offers.
 *
 * @param releaseDays it opens to anyone when it is at most this many days off; negative for never
 * @param caps by kind of visit, for the whole session of which the row is a part
 */
record SlotUse(
    @Nullable String keptFor,
    int releaseDays,
    @Nullable String site,
    Layout.Provision provision,
    Map<String, Integer> caps)
    implements Serializable {
  static final SlotUse OPEN = new SlotUse(null, -1, null, Layout.Provision.PLAIN, Map.of());
  private static final int MOST_PLACES = 500;
  private static final Pattern CAP = Pattern.compile("([^:=]+)[:=]\\s*(\\d{1,4})");
  private static final Set<String> ANYONE =
      Set.of("any", "anyone", "all", "open", "general", "standard", "normal");

  static SlotUse read(RowReader row, IngestSettings inputs, ResourceNames resources) {
    String word = row.text("slot_type");
    double release = row.optional(() -> row.number("release_days", 0, 366));
    String site = row.text("site");
    return new SlotUse(
        word == null ? null : kinds(word, inputs),
        Double.isNaN(release) ? -1 : (int) release,
        site == null ? null : Words.name(site),
        new Layout.Provision(
            word == null ? List.of() : types(word, inputs),
            row.optional(() -> row.names("skills")),
            resources.read(row),
            row.optional(() -> places(row)),
            Map.of(),
            -1),
        requireNonNullElse(
            row.optional(
                () ->
                    row.read(
                        "caps",
                        text -> caps(text, inputs),
                        "a list of kinds and numbers. Write it as first:3; minor_op:2.")),
            Map.of()));
  }

  private static int places(RowReader row) {
    double places = row.number("places", 1, MOST_PLACES);
    if (places > 0 && places != Math.rint(places)) {
      row.fault("places", "places is not a whole number. Correct it, or leave it blank.");
      return 1;
    }
    return Double.isNaN(places) ? 1 : (int) places;
  }

  private static @Nullable Map<String, Integer> caps(String text, IngestSettings inputs) {
    Map<String, Integer> caps = new HashMap<>();
    for (String part :
        Stream.of(text.split(";")).map(String::strip).filter(one -> !one.isEmpty()).toList()) {
      Matcher cap = CAP.matcher(part);
      String kind = cap.matches() ? kind(cap.group(1), inputs) : null;
      if (kind == null || kind.isEmpty()) {
        return null;
      }
      caps.merge(kind, Integer.parseInt(cap.group(2)), Math::min);
    }
    return caps;
  }

  /** The words that name a visit type in the clinic's own way. */
  private static List<String> types(String words, IngestSettings inputs) {
    return Stream.of(words.split(";"))
        .filter(
            word ->
                !Words.folded(word)
                    .equals(Words.folded(requireNonNullElse(kind(word, inputs), word))))
        .map(Words::folded)
        .distinct()
        .sorted()
        .toList();
  }

  private static @Nullable String kinds(String words, IngestSettings inputs) {
    List<@Nullable String> kinds =
        Stream.of(words.split(";"))
            .filter(word -> !Words.folded(word).isEmpty())
            .<@Nullable String>map(word -> kind(word, inputs))
            .toList();
    return kinds.isEmpty() || kinds.contains(null)
        ? null
        : kinds.stream().distinct().sorted().collect(Collectors.joining(";"));
  }

  private static @Nullable String kind(String word, IngestSettings inputs) {
    String folded = Words.folded(word);
    VisitType type =
        inputs.visitTypes().containsKey(folded)
            ? inputs.visitTypes().get(folded)
            : Spellings.visitType(word);
    return type != null ? Words.underscored(type) : ANYONE.contains(folded) ? null : folded;
  }

  /** What it says of a time tonight, if anything, with some more skills. */
  Optional<Layout.Stretch> over(Slot span, LocalDate today, List<String> skills) {
    String kept = span.date().isAfter(today.plusDays(releaseDays)) ? keptFor : null;
    Layout.Provision offered =
        new Layout.Provision(
            provision.types(),
            Stipulations.both(provision.skills(), skills),
            provision.resources(),
            provision.places(),
            Map.of(),
            kept == null ? -1 : releaseDays);
    return kept == null && site == null && offered.equals(Layout.Provision.PLAIN)
        ? Optional.empty()
        : Optional.of(new Layout.Stretch(span, kept, site, offered));
  }
}
