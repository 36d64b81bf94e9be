package org.slotwise.jobs.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slotwise.jobs.TestClinic;
import org.slotwise.jobs.config.Input;
import org.slotwise.jobs.config.InputSettings;

/** Whether an export's manifest and pages show it to be whole. */
class FhirWholenessTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private InputSettings settings;

  @BeforeEach
  void write(@TempDir Path folder) throws IOException {
    settings = new TestClinic(folder).settings().source(Input.VISITS);
  }

  /**
   * A page is its type, self, next, previous and total, with a dash for none. Each has two matches.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A /A?x=1 /A?x=1&page=2 - 4; A http://proxy/A?page=2&x=%31 - /A?x=1 4 | whole
          A /A /A?page=2 - 0; S /S - - 0 | next page that is not there
          A /A?dr=1 /A?dr=1&page=2 - 0; A /A?dr=2 - - 0 | next page that is not there
          A /A /A?page=2 - 0; A /A?page=3 - /A?page=2 6 | found 6
          A /A?page=2 - /A 0 | previous page that is not there
          A /A - - 3 | found 3
          A - /A?page=2 - 0; A - - - 0 | warning
          A /A /A?ct=1 - 4; A /A - - 4 | whole
          A /A http://host?_getpagesoffset=2 - 4; A http://host?_getpagesoffset=2 - /A 4 | whole
          A /A /A?page=2 - 5; A /A?page=2 - /A 5 | warning
          """)
  void aMissingPageStopsTheRunEvenIfAnotherSearchIsWhole(String saved, String verdict) {
    List<FhirPages.Page> pages =
        Stream.of(saved.split("; ")).map(page -> page(page.split(" "))).toList();

    if (verdict.matches("whole|warning")) {
      assertThat(FhirPages.check(pages, settings)).hasSize(verdict.equals("whole") ? 0 : 1);
    } else {
      assertThatThrownBy(() -> FhirPages.check(pages, settings)).hasMessageContaining(verdict);
    }
  }

  private static FhirPages.Page page(String[] parts) {
    ObjectNode bundle =
        JSON.createObjectNode().put("type", "searchset").put("total", Integer.parseInt(parts[4]));
    List<String> relations = List.of("self", "next", "previous");
    for (int r = 0; r < relations.size(); r++) {
      if (!parts[r + 1].equals("-")) {
        bundle
            .withArray("link")
            .addObject()
            .put("relation", relations.get(r))
            .put("url", parts[r + 1]);
      }
    }
    return FhirPages.Page.of(bundle, List.of(parts[0], parts[0]));
  }

  @Test
  void aManifestWithoutCountsNeedsEachOfItsFilesAndACopyIsNone() throws IOException {
    FhirManifest export = new FhirManifest();
    String slot = "{'resourceType':'Slot','id':'1'}";
    for (String file :
        List.of("{'transactionTime':'x','output':[{'type':'Slot'},{'type':'Slot'}]}", slot, slot)) {
      export.plus(file(file));
    }
    assertThatThrownBy(() -> export.check(settings))
        .hasMessageContaining("lists 2 files of Slot resources, and 1 is there");

    export.plus(file(slot.replace('1', '2')));
    assertThat(export.check(settings)).isEmpty();
  }

  private static FhirManifest file(String json) throws IOException {
    FhirManifest file = new FhirManifest();
    file.add(JSON.readTree(json.replace('\'', '"')));
    return file;
  }
}
