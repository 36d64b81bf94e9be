package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;
import org.slotwise.jobs.config.Words;
import org.slotwise.scenario.Streams;

/** What a bulk export's manifests list, beside what its files hold. Files merge. */
final class FhirManifest implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final List<String> READ =
      List.of("Appointment", "Slot", "Schedule", "Patient", "PractitionerRole");

  private final HashMap<String, Long> promised = new HashMap<>();
  private final HashMap<String, Long> listedFiles = new HashMap<>();
  private final HashSet<String> uncounted = new HashSet<>();

  /** By type, each file's count under a digest of its resources, so a second copy adds nothing. */
  private final HashMap<String, Map<Long, Long>> files = new HashMap<>();

  /** By type, the count and the digest of the file that this was read from. */
  private final HashMap<String, long[]> own = new HashMap<>();

  private boolean errors;

  void add(JsonNode resource) {
    String type = resource.path("resourceType").asText();
    if (READ.contains(type)) {
      long[] seen = own.computeIfAbsent(type, none -> new long[2]);
      seen[0]++;
      seen[1] = Streams.derive(seen[1], resource.hashCode());
    } else if (type.isEmpty() && resource.has("transactionTime")) {
      errors |= !resource.path("error").isEmpty();
      resource.path("output").forEach(this::list);
    }
  }

  private void list(JsonNode file) {
    String type = file.path("type").asText();
    long count = file.path("count").asLong(1);
    promised.merge(type, count, Long::sum);
    listedFiles.merge(type, Math.min(1, count), Long::sum);
    if (!file.hasNonNull("count")) {
      uncounted.add(type);
    }
  }

  void plus(FhirManifest file) {
    file.promised.forEach((type, count) -> promised.merge(type, count, Long::sum));
    file.listedFiles.forEach((type, count) -> listedFiles.merge(type, count, Long::sum));
    file.own.forEach(
        (type, seen) -> files.computeIfAbsent(type, none -> new HashMap<>()).put(seen[1], seen[0]));
    uncounted.addAll(file.uncounted);
    errors |= file.errors;
  }

  /** Refuses an export that lacks something, and gives any warnings. */
  List<String> check(InputSettings settings) {
    String remedy =
        "\nDownload every file that it lists, and set "
            + settings.key("path")
            + " to their folder.";
    for (String type : READ) {
      Collection<Long> counts = files.getOrDefault(type, Map.of()).values();
      long here = counts.stream().mapToLong(Long::longValue).sum();
      long listed = listedFiles.getOrDefault(type, 0L);
      if (uncounted.contains(type) && counts.size() < listed) {
        throw new BadInputException(
            settings.input().key()
                + ": the export's manifest lists "
                + Words.counted(listed, "{file|files}")
                + " of "
                + type
                + " resources, and "
                + Words.counted(counts.size(), "{is|are}")
                + " there."
                + remedy
                + " If you joined the files, leave the manifest out.");
      }
      if (here < promised.getOrDefault(type, 0L)) {
        throw new BadInputException(
            settings.input().key()
                + ": the export's manifest lists more "
                + type
                + " resources than the "
                + here
                + " that are there."
                + remedy);
      }
    }
    return errors
        ? List.of("the export's manifest lists errors, so it may not be whole." + FhirPages.DANGER)
        : List.of();
  }
}
