package org.slotwise.jobs.ingest;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads which resources a row names.
 *
 * @param given whether the clinic has a resources input. Without one, the column may well mean
 *     something else.
 * @param listed the resources whose hours are known
 */
record ResourceNames(boolean given, Set<String> listed) implements Serializable {
  static final String UNLISTED =
      "a name in resources that the resources input does not list. It is taken to be always there,"
          + " for one visit at a time. Correct its spelling, or list it";

  private static final String DEVICE = "device/";
  private static final String LOCATION = "location/";

  /** FHIR's Devices always count. Its Locations are mostly sites, and count only if listed. */
  List<String> read(RowReader row) {
    if (row.text("resources") == null) {
      return List.of();
    }
    List<String> names = new ArrayList<>();
    for (String written : row.optional(() -> row.names("resources"))) {
      String name = plain(written);
      if (listed.contains(name)) {
        names.add(name);
      } else if (written.startsWith(DEVICE) || (given && !written.startsWith(LOCATION))) {
        row.note(UNLISTED);
        names.add(name);
      } else if (!written.startsWith(LOCATION)) {
        row.note(
            "resources that are not kept to, since there is no resources input. Set"
                + " inputs.resources.path. "
                + row.switchOff("resources"));
      }
    }
    return names.stream().distinct().sorted().toList();
  }

  static String plain(String name) {
    return name.replaceFirst("^(" + DEVICE + "|" + LOCATION + ")", "");
  }

  ResourceNames alsoListing(Set<String> more) {
    return new ResourceNames(
        given, Stream.concat(listed.stream(), more.stream()).collect(Collectors.toSet()));
  }
}
