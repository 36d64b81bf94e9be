package org.slotwise.jobs.page;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.print.PrintOptions;
import org.slotwise.jobs.Programs;

/** Headless Chromium at a tablet's width, on a report that it opens from disk. */
final class Browser implements AutoCloseable {
  private static final int TABLET = 768;

  private final ChromeDriver driver;
  private final Path scratch;

  Browser(Path scratch) {
    this.scratch = scratch;
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--user-data-dir=" + scratch.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", TABLET, "height", 1024, "deviceScaleFactor", 1, "mobile", false));
  }

  private static File onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError("Install " + program));
  }

  /** Takes the address's keys and values in turn. */
  Browser open(Path page, String... view) {
    String address =
        IntStream.range(0, view.length / 2)
            .mapToObj(
                pair ->
                    view[2 * pair]
                        + "="
                        + URLEncoder.encode(view[2 * pair + 1], StandardCharsets.UTF_8))
            .collect(Collectors.joining("&"));
    driver.get(page.toUri() + "#" + address);
    return settled();
  }

  /** A script that fails leaves the page unready, so this then times out. */
  private Browser settled() {
    driver.executeAsyncScript(
        "const look = () => setTimeout(document.body.dataset.ready === 'true' ? arguments[0] :"
            + " look, 20); setTimeout(look, 50);");
    return this;
  }

  Browser type(String selector, CharSequence... keys) {
    driver.findElement(By.cssSelector(selector)).sendKeys(keys);
    return settled();
  }

  Browser back() {
    driver.navigate().back();
    return settled();
  }

  Browser reload() {
    driver.navigate().refresh();
    return settled();
  }

  Browser showAll() {
    driver.executeScript(
        "document.querySelectorAll('button.more').forEach(button => button.offsetParent &&"
            + " button.click())");
    return this;
  }

  /** What a reader sees of each match, with single spaces. */
  List<String> texts(String selector) {
    return strings(
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].filter(one =>"
                + " one.offsetParent).map(one => one.innerText)",
            selector));
  }

  String text(String selector) {
    return String.join(" ", texts(selector));
  }

  /** The result of a script that ends by calling its last argument with a list of texts. */
  List<String> ask(String script, Object... arguments) {
    return strings(driver.executeAsyncScript(script, arguments));
  }

  private static List<String> strings(Object list) {
    return ((List<?>) list)
        .stream().map(text -> StringUtils.normalizeSpace(text.toString())).toList();
  }

  /** What sticks out of the window or of its own box, and any id that is broken across lines. */
  List<String> misfits() {
    return ask(
        """
        const page = document.documentElement;
        arguments[0]([
          ...page.scrollWidth > page.clientWidth ? ['the page'] : [],
          ...[...document.querySelectorAll('.id:not(.endless)')].filter(id => id.getClientRects().length > 1).map(id => id.innerText),
          ...[...document.querySelectorAll('.entry, td')].filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.innerText),
        ]);
        """);
  }

  List<String> axeFindings() throws IOException {
    try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
      driver.executeScript(new String(axe.readAllBytes(), StandardCharsets.UTF_8));
    }
    return ask(
        "axe.run().then(({ violations, passes }) => arguments[0](passes.length < 20 ? ['too few"
            + " checks ran'] : violations.map(one => one.id + ' ' + one.nodes[0].target)))");
  }

  /** The text of each printed page. */
  List<String> printed() throws IOException, InterruptedException {
    Files.write(
        scratch.resolve("printed.pdf"),
        Base64.getDecoder().decode(driver.print(new PrintOptions()).getContent()));
    return Stream.of(
            Programs.run(scratch, Map.of(), List.of("pdftotext", "-raw", "printed.pdf", "-"))
                .succeeded()
                .out()
                .split("\f"))
        .map(StringUtils::normalizeSpace)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
