package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;

/** Tells whether the saved pages of every search are all there. */
final class FhirPages {
  static final String DANGER = " Missing Appointments would leave taken slots on offer.";

  /** What servers put in the address of a page that is not the first. */
  private static final Pattern PAGING =
      Pattern.compile(
          "(?i).*(?:^|[?&])[\\w-]*(?:pages?|offset|cursor|token|skip|after|startindex|ct|-context)(?:id)?=(?!0(?:&|$)).*");

  /**
   * One Bundle. A part that it does not give is empty.
   *
   * @param type of the resources that were searched for
   * @param total of all the search's pages, or 0
   */
  record Page(String type, String self, String next, boolean hasPrevious, long matches, long total)
      implements Serializable {
    /** {@code matches} are the types of its entries, without those that were only included. */
    static Page of(JsonNode bundle, List<String> matches) {
      Map<String, String> links = new HashMap<>();
      bundle
          .path("link")
          .forEach(link -> links.put(link.path("relation").asText(), link.path("url").asText()));
      String type = matches.isEmpty() ? "" : matches.get(0);
      return new Page(
          type,
          plain(links.getOrDefault("self", "")),
          plain(links.getOrDefault("next", "")),
          links.containsKey("previous") || links.containsKey("prev"),
          matches.stream().filter(type::equals).count(),
          bundle.path("type").asText().equals("searchset") ? bundle.path("total").asLong() : 0);
    }

    /** A proxy may change the host, and a server the order and the escaping of the parameters. */
    private static String plain(String url) {
      return Stream.of(url.replaceFirst("^\\w+://[^/?]*", "").split("/?[?&]", -1))
          .map(
              part ->
                  URLDecoder.decode(
                      part.replaceAll("%(?![0-9A-Fa-f]{2})", "%25"), StandardCharsets.UTF_8))
          .sorted()
          .collect(Collectors.joining("&"));
    }
  }

  private FhirPages() {}

  /** Refuses searches that lack a page, and warns where that cannot be told. */
  static List<String> check(List<Page> pages, InputSettings settings) {
    Map<String, Long> selves =
        pages.stream().collect(Collectors.groupingBy(Page::self, Collectors.counting()));
    Set<String> linked =
        pages.stream().map(Page::next).filter(next -> !next.isEmpty()).collect(Collectors.toSet());
    List<String> warnings = new ArrayList<>();
    for (String type :
        pages.stream()
            .map(Page::type)
            .filter(type -> !type.isEmpty())
            .distinct()
            .sorted()
            .toList()) {
      // An empty page may belong to any search.
      List<Page> own =
          pages.stream().filter(page -> page.type().equals(type) || page.type().isEmpty()).toList();
      long loose = count(own, page -> !page.next().isEmpty() && !selves.containsKey(page.next()));
      // Not every server gives a page the address that led to it.
      long unplaced =
          count(
              own,
              page ->
                  !linked.contains(page.self())
                      && (page.hasPrevious()
                          || page.self().isEmpty()
                          || selves.getOrDefault(page.self(), 0L) > 1
                          || PAGING.matcher(page.self()).matches()));
      if (loose > Math.min(unplaced, own.size() - 1)) {
        throw notWhole(
            "a Bundle of " + type + " resources links to a next page that is not there", settings);
      }
      if (count(own, Page::hasPrevious) > count(own, page -> !page.next().isEmpty())) {
        throw notWhole(
            "a Bundle of " + type + " resources links to a previous page that is not there",
            settings);
      }
      long total =
          own.stream()
              .filter(page -> !page.type().isEmpty())
              .mapToLong(Page::total)
              .max()
              .orElse(0);
      long here = own.stream().mapToLong(Page::matches).sum();
      String fewer =
          "a search found " + total + " " + type + " resources, and " + here + " are there";
      if (here < total && (loose > 0 || linked.isEmpty())) {
        throw notWhole(fewer, settings);
      } else if (here < total) {
        // Its links are whole, and a total may be an estimate or change between pages.
        warnings.add(fewer + "." + DANGER);
      } else if (loose > 0 && total == 0) {
        warnings.add("a Bundle links to a next page that does not seem to be there." + DANGER);
      }
    }
    return warnings;
  }

  private static long count(List<Page> pages, Predicate<Page> wanted) {
    return pages.stream().filter(wanted).count();
  }

  private static BadInputException notWhole(String sign, InputSettings settings) {
    return new BadInputException(
        settings.input().key()
            + ": "
            + sign
            + ", so the search is not whole."
            + DANGER
            + "\nSave all its pages in one folder, and set "
            + settings.key("path")
            + " to it.");
  }
}
