package org.slotwise.jobs.desk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slotwise.jobs.config.Words;

/** Writes entries as FHIR R4 Bundles. It sends nothing. */
public final class FhirBundles {
  /** What a server does when an entry fails. */
  public enum Type {
    /** It applies none of the Bundle. */
    TRANSACTION,
    /** It applies the others. */
    BATCH
  }

  private FhirBundles() {}

  /**
   * Writes one Bundle, or with {@code mostEntries} as many as are needed, one a line.
   *
   * @param groups entries that stay in one Bundle if they fit in one
   */
  public static void write(
      List<List<ObjectNode>> groups, Type type, @Nullable Integer mostEntries, Writer out)
      throws IOException {
    int most = requireNonNullElse(mostEntries, Integer.MAX_VALUE);
    List<List<ObjectNode>> bundles = new ArrayList<>();
    List<ObjectNode> open = new ArrayList<>();
    bundles.add(open);
    for (List<ObjectNode> group : groups) {
      for (int e = 0; e < group.size(); e++) {
        if (open.size() == most
            || (e == 0 && !open.isEmpty() && group.size() > most - open.size())) {
          open = new ArrayList<>();
          bundles.add(open);
        }
        open.add(group.get(e));
      }
    }
    for (List<ObjectNode> entries : bundles) {
      ObjectNode bundle =
          FhirProposals.JSON
              .createObjectNode()
              .put("resourceType", "Bundle")
              .put("type", Words.underscored(type));
      entries.forEach(entry -> bundle.withArray("entry").add(entry));
      (mostEntries == null
              ? FhirProposals.JSON.writerWithDefaultPrettyPrinter()
              : FhirProposals.JSON.writer())
          .writeValue(out, bundle);
      out.write('\n');
    }
    out.flush();
  }
}
