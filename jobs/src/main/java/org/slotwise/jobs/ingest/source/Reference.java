package org.slotwise.jobs.ingest.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a FHIR reference points to. A part that it does not give is empty. */
record Reference(String type, String id) implements Serializable {
  private static final Pattern LITERAL = Pattern.compile("(?:.*/)?([A-Z]\\w+)(?:/[^/]+|\\?.*)");

  /** It may be a URL, a search, a logical identifier, or name a resource within {@code owner}. */
  static Reference of(JsonNode reference, JsonNode owner) {
    String text = reference.path("reference").asText().replaceFirst("/_history/.*", "");
    for (JsonNode contained : owner.path("contained")) {
      if (text.equals("#" + contained.path("id").asText())) {
        // Its id means nothing outside its owner.
        return new Reference(
            contained.path("resourceType").asText(), contained.at("/identifier/0/value").asText());
      }
    }
    Matcher literal = LITERAL.matcher(text);
    return new Reference(
        literal.matches() ? literal.group(1) : idIn(reference.path("type").asText()),
        text.isEmpty() ? reference.at("/identifier/value").asText() : idIn(text));
  }

  /** The same reference as JSON that means the same outside its owner. */
  static String portable(JsonNode reference, JsonNode owner) {
    Reference target = of(reference, owner);
    String text = reference.path("reference").asText().replaceFirst("/_history/.*", "");
    ObjectNode portable = JsonNodeFactory.instance.objectNode();
    if (LITERAL.matcher(text).matches()) {
      return portable.put("reference", text).toString();
    }
    JsonNode identifier = reference.path("identifier");
    for (JsonNode contained : owner.path("contained")) {
      identifier =
          text.equals("#" + contained.path("id").asText())
              ? contained.at("/identifier/0")
              : identifier;
    }
    if (!target.type().isEmpty()) {
      portable.put("type", target.type());
    }
    return portable
        .set(
            "identifier",
            identifier.isObject() ? identifier : portable.objectNode().put("value", target.id()))
        .toString();
  }

  /** The last part of a URL, a URN or a search by identifier. */
  static String idIn(String url) {
    return url.replaceFirst("/_history/.*", "").replaceFirst("^.*[/:|=]", "");
  }
}
