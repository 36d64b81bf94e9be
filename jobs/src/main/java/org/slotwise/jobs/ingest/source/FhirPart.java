package org.slotwise.jobs.ingest.source;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slotwise.clinic.BadInputException;
import org.slotwise.jobs.config.InputSettings;

/**
 * FHIR resources in a split of an NDJSON file, or in a whole file of Bundles. Each becomes a row
 * whose text is its JSON and whose note is its type.
 *
 * @param layout null, like {@code split}, for a file that is not one resource a line
 * @param contents the whole file's, on its first part only
 */
record FhirPart(
    SourceFile file,
    TextScan.@Nullable Layout layout,
    TextScan.@Nullable Split split,
    Header header,
    FhirExport contents)
    implements Part {
  private static final int MOST_BYTES = 100 << 20;
  private static final Pattern DELETED_URL =
      Pattern.compile("(?:.*/)?(Appointment|Slot|Schedule)/([\\w.-]+)(?:/_history/(.*))?");

  /** The status that stands for a resource's deletion. */
  static final String DELETED = "entered-in-error";

  /** It is a {@code match} unless a search only included it. */
  private record Entry(long line, String fullUrl, JsonNode resource, boolean match) {}

  static List<Part> survey(SourceFile file, InputSettings settings, Header header)
      throws IOException {
    byte[] head = file.head(TextScan.LONGEST_ROW);
    Optional<String> first =
        new String(head, TextScan.declared(head, settings).orElse(StandardCharsets.UTF_8))
            .replace("\ufeff", "")
            .lines()
            .filter(line -> !line.isBlank())
            .findFirst();
    FhirExport contents = new FhirExport();
    if (first.isPresent()
        && JsonLinesPart.parse(first.get())
            .filter(json -> json.has("resourceType") && !isBundle(json))
            .isEmpty()) {
      document(file, contents).forEach(entry -> contents.add(entry.resource()));
      return List.of(new FhirPart(file, null, null, header, contents));
    }
    TextScan.Layout layout = TextScan.of(file, -1, settings);
    try (BufferedReader in = new BufferedReader(layout.open(new TextScan.Split(0, -1, 1)))) {
      boolean whole = true;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        Optional<JsonNode> json = JsonLinesPart.parse(line);
        if (json.filter(FhirPart::isBundle).isPresent()) {
          throw new BadInputException(
              "it has Bundles among its other lines. Give the Bundles a file of their own.");
        }
        json.ifPresent(contents::add);
        whole = line.isBlank() ? whole : json.isPresent();
      }
      if (!whole) {
        throw new BadInputException(
            "its last line is not a whole resource, so it looks cut short. Export it again; the"
                + " published plan stays as it is.");
      }
    }
    return layout.splits().stream()
        .<Part>map(
            split ->
                new FhirPart(
                    file, layout, split, header, split.offset() == 0 ? contents : new FhirExport()))
        .toList();
  }

  private static boolean isBundle(JsonNode json) {
    return json.path("resourceType").asText().equals("Bundle");
  }

  /** The resources of a file of Bundles, lone resources or lists of them, or a manifest. */
  private static List<Entry> document(SourceFile file, FhirExport contents) throws IOException {
    byte[] bytes = file.head(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw new BadInputException(
          "it is larger than the limit of 100 MB for a file of Bundles. Export it in pages, or as"
              + " NDJSON.");
    }
    List<Entry> entries = new ArrayList<>();
    try (JsonParser parser = new ObjectMapper().createParser(bytes)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          entries.addAll(root(parser, contents));
        } else if (!token.isStructStart() && !token.isStructEnd()) {
          throw new BadInputException(
              "it holds JSON that is no FHIR resource. Move it out of the export's folder.");
        }
      }
    } catch (JsonProcessingException e) {
      // The parser's own message may quote a patient's data.
      throw new BadInputException(
          "it stops being JSON at line "
              + (e.getLocation() == null ? 1 : e.getLocation().getLineNr())
              + ". It may be cut short, or be no part of the export. Export it again, or move it"
              + " out of the folder.");
    }
    return entries;
  }

  /** Entries are read one by one, to learn their lines. */
  private static List<Entry> root(JsonParser parser, FhirExport contents) throws IOException {
    long line = parser.currentTokenLocation().getLineNr();
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    List<Entry> entries = new ArrayList<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("entry")) {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          unpack(
              parser.currentTokenLocation().getLineNr(),
              parser.readValueAsTree(),
              entries,
              contents);
        }
      } else {
        root.set(name, parser.readValueAsTree());
      }
    }
    if (!isBundle(root)) {
      return List.of(new Entry(line, "", root, false));
    }
    contents.add(page(root, entries));
    resolve(entries);
    return entries;
  }

  /** A batch's response holds a Bundle for each search in it. */
  private static void unpack(long line, JsonNode entry, List<Entry> entries, FhirExport contents) {
    JsonNode resource = entry.path("resource");
    if (isBundle(resource)) {
      List<Entry> inner = new ArrayList<>();
      resource.path("entry").forEach(one -> unpack(line, one, inner, contents));
      contents.add(page(resource, inner));
      inner.forEach(one -> entries.add(new Entry(line, one.fullUrl(), one.resource(), false)));
    } else if (resource.isObject()) {
      boolean match =
          entry.at("/search/mode").asText("match").equals("match")
              && !resource.path("resourceType").asText().equals("OperationOutcome");
      entries.add(new Entry(line, entry.path("fullUrl").asText(), resource, match));
    } else if (entry.at("/request/method").asText().equals("DELETE")) {
      deletion(entry).ifPresent(gone -> entries.add(new Entry(line, "", gone, false)));
    }
  }

  private static FhirPages.Page page(JsonNode bundle, List<Entry> entries) {
    return FhirPages.Page.of(
        bundle,
        entries.stream()
            .filter(Entry::match)
            .map(entry -> entry.resource().path("resourceType").asText())
            .toList());
  }

  /** A history records a deletion as a version without a resource. */
  private static Optional<JsonNode> deletion(JsonNode entry) {
    Matcher url = DELETED_URL.matcher(entry.at("/request/url").asText());
    if (!url.matches()) {
      return Optional.empty();
    }
    ObjectNode gone =
        JsonNodeFactory.instance
            .objectNode()
            .put("resourceType", url.group(1))
            .put("id", url.group(2))
            .put("status", DELETED);
    gone.putObject("meta")
        .put(
            "versionId",
            requireNonNullElse(
                url.group(3), entry.at("/response/etag").asText().replaceAll("^W/|\"", "")))
        .put("lastUpdated", entry.at("/response/lastModified").asText());
    return Optional.of(gone);
  }

  /** Gives each entry an id, and turns references to an entry's fullUrl into Type/id. */
  private static void resolve(List<Entry> entries) {
    Map<String, String> targets = new HashMap<>();
    for (Entry entry : entries) {
      ObjectNode resource = (ObjectNode) entry.resource();
      if (!entry.fullUrl().isEmpty()) {
        resource.putIfAbsent("id", resource.textNode(Reference.idIn(entry.fullUrl())));
        targets.put(
            entry.fullUrl(),
            resource.path("resourceType").asText() + "/" + resource.path("id").asText());
      }
    }
    for (Entry entry : entries) {
      for (JsonNode holder : entry.resource().findParents("reference")) {
        String target = targets.get(holder.path("reference").asText());
        if (target != null) {
          ((ObjectNode) holder).put("reference", target);
        }
      }
    }
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public String detected() {
    return RawTable.FHIR + (layout == null ? " JSON" : " NDJSON");
  }

  @Override
  public Cursor open() throws IOException {
    if (layout != null && split != null) {
      return JsonLinesPart.lines(layout, split, this::row);
    }
    Iterator<Entry> entries = document(file, new FhirExport()).iterator();
    return new Cursor() {
      @Override
      public @Nullable RawRow next() {
        Entry entry = entries.hasNext() ? entries.next() : null;
        return entry == null
            ? null
            : row(entry.line(), entry.resource().toString(), entry.resource());
      }

      @Override
      public void close() {}
    };
  }

  private RawRow row(long line, String text, JsonNode resource) {
    return RawRow.of(RawRow.Kind.DATA, name(), line, text, resource.path("resourceType").asText());
  }
}
