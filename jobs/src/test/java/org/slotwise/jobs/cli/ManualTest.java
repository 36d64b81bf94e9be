package org.slotwise.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotwise.jobs.TestClinic;

/** The manual does what it says: its commands run as written, and its links lead somewhere. */
class ManualTest {
  private static final String LAUNCHER = "bin/slotwise ";

  /** A file written with {@code cat}, or else one line without its comment. */
  private static final Pattern STEP =
      Pattern.compile("(?ms)^cat > (\\S+) <<'END'\n(.*?)^END$|^([^\n]+?)(?: +#[^\n]*)?$");

  @TempDir Path folder;

  /** What each command printed, by its text after the launcher. */
  private final Map<String, String> printed = new LinkedHashMap<>();

  private final List<String> notRun = new ArrayList<>();

  @Test
  void theReadmeRunsTheSampleNightAndThenTheReadersOwnClinic() throws IOException {
    TestClinic own = new TestClinic(folder);
    follow("README.md");

    assertThat(printed("run"))
        .contains("for 4 practitioners with joint", "Report: ")
        .containsPattern("Proposed +" + rows("export appointments").size() + " ");
    assertThat(own.warehouse().resolve("reports/2026-03-09/index.html")).exists();
    assertThat(printed("check")).contains("The inputs can be run");
    assertThat(printed("run --conf")).containsPattern("Proposed +1 ");
    // The first is running now, and YarnIT has the cluster that the second needs.
    assertThat(notRun)
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("./mvnw verify"),
            line -> assertThat(line).startsWith("bin/slotwise submit --master yarn"));
  }

  @Test
  void thePilotGoesFromAnExportToTheDesksLists() throws IOException {
    follow("docs/pilot.md");

    assertThat(notRun).isEmpty();
    assertThat(printed("check")).contains("visits: 3,000 rows").doesNotContain("Warning");
    assertThat(printed("backtest")).contains("Predicted", "Actual", "AUC", "Riskiest tenth");
    List<Map<String, String>> backtest =
        Slotwise.export(folder.resolve("pilot/warehouse"), "backtest");
    assertThat(backtest)
        .extracting(row -> row.get("dimension"))
        .containsOnly("all", "group", "lead_time", "practitioner");
    assertThat(Double.parseDouble(backtest.get(0).get("auc"))).isBetween(0.56, 0.8);
    assertThat(printed("simulate"))
        .containsPattern("routine +actual")
        .containsPattern("routine +weekly");
    assertThat(printed("run")).contains("with weekly", "Choice of slot");
    assertThat(rows("export model_metrics")).extracting(row -> row.get("period")).contains("live");
    assertThat(folder.resolve("pilot/desk.xlsx")).isNotEmptyFile();
    assertThat(Slotwise.export(folder.resolve("pilot/warehouse"), "desk_tasks")).isNotEmpty();
    assertThat(rows("export uptake")).isNotEmpty();
    assertThat(rows("export list_outlook")).hasSize(2);
    assertThat(rows("export fairness"))
        .filteredOn(row -> row.get("dimension").equals("group"))
        .allMatch(row -> Double.parseDouble(row.get("mean_wait_minutes")) > 0)
        .extracting(row -> row.get("value"))
        .containsExactlyInAnyOrder("A", "B");
  }

  @Test
  void everyLinkLeadsToAFileAndEveryAnchorToAHeading() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Slotwise.HOME.resolve("README.md")));
    try (Stream<Path> files = Files.walk(Slotwise.HOME.resolve("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    assertThat(pages).contains(Slotwise.HOME.resolve("docs/models/booking.md"));
    for (Path page : pages) {
      for (MatchResult link : matches("]\\((?!https?:)([^)#]*)#?([^)]*)\\)", prose(page))) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (!link.group(2).isEmpty()) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
    }
  }

  /** Runs the page's shell blocks in order, as if the launcher were started in the folder. */
  private void follow(String page) throws IOException {
    // A JVM cannot change its own folder, but Hadoop's can, and that resolves all but export --out.
    FileSystem local = FileSystem.getLocal(new Configuration());
    org.apache.hadoop.fs.Path before = local.getWorkingDirectory();
    local.setWorkingDirectory(new org.apache.hadoop.fs.Path(folder.toUri()));
    System.setProperty("slotwise.home", Slotwise.HOME.toString());
    try {
      String text = TestClinic.read(Slotwise.HOME.resolve(page));
      for (MatchResult block : matches("(?s)```(?:sh|bash)\n(.*?)```", text)) {
        for (MatchResult step : STEP.matcher(block.group(1)).results().toList()) {
          if (step.group(1) == null) {
            run(step.group(3));
          } else {
            Files.writeString(folder.resolve(step.group(1)), step.group(2));
          }
        }
      }
    } finally {
      System.clearProperty("slotwise.home");
      local.setWorkingDirectory(before);
    }
  }

  private void run(String line) {
    if (!line.startsWith(LAUNCHER) || line.startsWith(LAUNCHER + "submit ")) {
      notRun.add(line);
      return;
    }
    String command = line.substring(LAUNCHER.length());
    List<String> words = new ArrayList<>();
    for (MatchResult word : matches("'([^']*)'|(\\S+)", command)) {
      words.add(word.group(word.group(1) == null ? 2 : 1));
    }
    int out = words.indexOf("--out") + 1;
    if (out > 0) {
      words.set(out, folder.resolve(words.get(out)).toString());
    }
    Slotwise.Result result = Slotwise.run(words.toArray());
    assertThat(result.status()).as("%s%n%s", line, result.err()).isZero();
    printed.put(command, result.out());
  }

  /** The output of the first command that starts so. */
  private String printed(String start) {
    return printed.entrySet().stream()
        .filter(command -> command.getKey().startsWith(start))
        .findFirst()
        .orElseThrow()
        .getValue();
  }

  private List<Map<String, String>> rows(String start) {
    return Slotwise.parse(printed(start));
  }

  /** The headings' anchors, as GitHub spells them. */
  private static List<String> anchors(Path page) {
    return matches("(?m)^#+ (.*)", prose(page)).stream()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\d_ -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) {
    return TestClinic.read(page).replaceAll("(?s)```.*?```", "");
  }

  private static List<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }
}
