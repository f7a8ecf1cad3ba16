package dev.whittle.job.report;

import static dev.whittle.job.report.Night.LOOP;
import static dev.whittle.job.report.Night.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.whittle.core.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput.ScrollOrigin;

/** Drives the page. No test may cause an error in the console, or a request for anything else. */
class BrowserTest {
  private static final String MARKUP = "</script><!--<img src=x onerror=\"alert(1)\">&amp;";
  private static final String ROADS = "roads/of/the/north/and/all/the/islands/a.gr";
  private static final int WIDE = 1280;
  private static final int NARROW = 360;

  @TempDir static Path directory;
  private static Chromium browser;
  private static Path page;

  @BeforeAll
  static void writeTheReport() throws IOException {
    page = directory.resolve("report.html");
    Report.write(
        new Night(directory)
            .polygon("tile-10", 1)
            .layeredPolygon("tile-9", 3)
            .cloud("tile-9")
            .add("tile-9", "polyhedron", Status.OPTIMAL, 0.25, Night.SPIRE)
            .add(MARKUP, "curve", Status.FEASIBLE, 2, shape(LOOP, null))
            .cloud(MARKUP)
            .add("line", "polygon", Status.NONE, 0, null)
            .cycle(ROADS, List.of("<b>u</b>", "v", "w"))
            .rejection("x.xyz", "x.xyz: line 1: '<i>' is not a number")
            .rejection("y.xyz", "y.xyz: line 5: 'b' is not a number")
            .rejection("z.las", "<img src=z> is cut short")
            .end()
            .path());
  }

  @BeforeEach
  void startTheBrowser() {
    if (browser == null) {
      browser = Chromium.start();
    }
  }

  @AfterEach
  void nothingWentWrong() throws IOException {
    if (browser != null) {
      assertThat(browser.errors()).isEmpty();
      assertThat(browser.requests()).singleElement().asString().matches("file:.*/report\\.html");
    }
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void itCountsFiltersAndSorts() {
    browser.open(page, WIDE);
    assertThat(texts(".tile[data-status] strong")).containsExactly("4", "1", "1", "3");
    assertThat(ids())
        .containsExactly(
            MARKUP, "line", ROADS, "tile-9", "tile-9", "tile-10", "x.xyz", "y.xyz", "z.las");

    assertThat(texts("#causes .sources")).containsExactly("x.xyz, y.xyz", "z.las");
    assertThat(find("#map").isDisplayed()).as("a map of unrelated shapes").isFalse();
    find("#causes button").click();
    assertThat(ids()).containsExactly("x.xyz", "y.xyz");
    find(".tile[data-status=optimal]").click();
    find("th.value button").click();
    assertThat(texts("td.value")).containsExactly("-2.5", "0.250 sr", "57.30°", "171.89°");
    find("th.value button").click();
    find("#problem").sendKeys("polygon");
    assertThat(texts("td.value")).containsExactly("171.89°", "57.30°");
    find("#search").sendKeys("TILE 10");
    assertThat(ids()).containsExactly("tile-10");
    find("#search").sendKeys("x");
    assertThat(find("#count").getText()).isEqualTo("Nothing matches.");
  }

  @Test
  void aCurveWithMarkupInItsIdTurnsAndZooms() {
    browser.open(page, WIDE);
    find("#slowest button").click();
    assertThat(find("#detail-id").getText()).isEqualTo("tile-9");
    find("tbody tr").click();
    assertThat(find("#detail-id").getText()).isEqualTo(MARKUP);
    assertThat(find("#hint").getText()).doesNotContain("WebGL");
    WebElement stage = find("#stage");
    assertRedrawn("#solid", () -> new Actions(browser).dragAndDropBy(stage, 60, 20).perform());
    assertRedrawn(
        "#solid",
        () ->
            new Actions(browser)
                .scrollFromOrigin(ScrollOrigin.fromElement(stage), 0, -200)
                .perform());
    assertRedrawn("#solid", () -> stage.sendKeys(Keys.ARROW_LEFT));
    assertRedrawn("#solid", () -> browser.prefer("dark"));
    browser.prefer("light");
    assertThat(browser.findElements(By.cssSelector("img, i"))).isEmpty();
  }

  @Test
  void itStillTurnsWithoutWebGl() {
    String noWebGl =
        """
        const real = HTMLCanvasElement.prototype.getContext;
        HTMLCanvasElement.prototype.getContext =
            function (kind) { return kind === "2d" ? real.call(this, kind) : null; };
        """;
    Map<String, Object> script =
        browser.executeCdpCommand(
            "Page.addScriptToEvaluateOnNewDocument", Map.of("source", noWebGl));
    browser.open(page, WIDE);
    browser.executeCdpCommand("Page.removeScriptToEvaluateOnNewDocument", script);
    find("#problem").sendKeys("polyhedron");
    assertThat(find("#hint").getText()).contains("no WebGL");
    assertThat(shareInked("overlay")).isGreaterThan(0.02);
    assertRedrawn("#overlay", () -> find("#stage").sendKeys(Keys.ARROW_UP));
  }

  @Test
  void theKeyboardAloneOpensResultsInANarrowWindow() {
    browser.open(page, NARROW);
    assertThat(isCut("tbody tr:nth-child(3) .path > :first-child")).as("the folders").isTrue();
    assertThat(isCut("tbody tr:nth-child(3) .path > :last-child")).as("a name").isFalse();
    assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
    assertThat(find("#detail").isDisplayed()).isFalse();

    find("tbody button").sendKeys(Keys.ARROW_DOWN, Keys.ARROW_DOWN);
    press(Keys.ENTER);
    assertThat(texts("#diagram text")).contains("<b>u</b>", "v", "w");
    assertThat(texts("#diagram text.marked")).containsExactly("-2.5");
    press(Keys.ESCAPE, Keys.ARROW_DOWN, Keys.ENTER);
    assertThat(find("#detail-line").getText()).contains("polygon", "171.89°");
    assertThat(browser.findElements(By.cssSelector("#layers circle"))).hasSize(3);
    assertThat(shareInked("overlay")).isGreaterThan(0.02);
  }

  @Test
  void theMapAndTheProfileChooseRowsAcrossThe180thMeridian(@TempDir Path forest)
      throws IOException {
    Report.write(
        new Night(forest)
            .slice("a", "0.5", -3, 1, "it leans")
            .slice("a", "1", -3, 0.5, "it leans")
            .slice(MARKUP, "0.5", -0.5, 1)
            .slice("c", "0.5", 2, 1)
            .rejection("d", "it is cut short")
            .end()
            .path());
    browser.open(forest.resolve("report.html"), WIDE);
    assertThat(texts("th.measure")).containsExactly("Area", "Diameter", "Perimeter");
    assertThat(texts("#map-low, #map-high")).containsExactly("0.25 m²", "1 m²");

    find("#search").sendKeys("#");
    find("tbody tr:nth-child(2)").click();
    assertThat(texts("#profile circle title"))
        .containsExactly("1.273 at 0.5, 90.00°", "0.6366 at 1, 90.00°");
    find("#profile circle:last-of-type").click();
    assertThat(find("#detail-id").getText()).isEqualTo("a#1");
    assertRedrawn("#map-stage canvas", () -> find("#map-stage").sendKeys("-"));
    find("#map-stage").click();
    assertThat(find("#detail-id").getText()).isEqualTo(MARKUP + "#0.5");
    assertThat(texts("tr.selected .path")).containsExactly(MARKUP + "#0.5");
    assertThat(find("#profile").isDisplayed()).isFalse();
    find("#map-file").click();
    assertThat(find("#map-title").getText()).contains("1 shape · </script>");

    find("#map-measure").sendKeys("Longest");
    assertThat(texts("td.first")).startsWith("1 m", "1 m", "0.5 m");
    find("#warnings button").click();
    assertThat(ids()).containsExactly("a#0.5", "a#1");
    assertThat(browser.findElements(By.cssSelector("img"))).isEmpty();
  }

  @Test
  void eachRingHasARowAndAPicture(@TempDir Path plot) throws IOException {
    Report.write(new Night(plot).rings("a").cloud("a").end().path());
    browser.open(plot.resolve("report.html"), WIDE);
    assertThat(texts("td.value")).containsExactly("114.59°", "57.30°");
    assertThat(find("#map-title").getText()).isEqualTo("rings · 2 shapes · a");
    assertRedrawn("#overlay", () -> find("tbody tr:nth-child(2)").click());
    assertThat(find("#detail-line").getText()).contains("ring 2");
    assertThat(find("#facts").getText())
        .containsPattern("Perimeter\\s+12\\s")
        .contains("at 14, 0, 0");
  }

  @Test
  void aHundredThousandResultsMakeABoundedPage(@TempDir Path large) throws IOException {
    Night night = new Night(large);
    for (int i = 0; i < 100_000; i++) {
      night.polygon("tile-" + i, 1 + (i * 7919 % 100_000) / 1e5);
    }
    Report.write(night.end().path());
    assertThat(Files.size(large.resolve("report.html"))).isLessThan(16_000_000);

    browser.open(large.resolve("report.html"), WIDE);
    assertThat(find("#notices").getText()).contains("leaves out 97,000 pictures");
    assertThat(find("#map-title").getText()).isEqualTo("polygon · 100,000 shapes");
    // All the shapes lie on each other, so a frame that outlined each would take minutes.
    String outlinesOfAFrame =
        """
        const done = arguments[0];
        const pen = document.querySelector("#map-stage canvas").getContext("2d");
        let outlines = 0;
        pen.stroke = () => outlines++;
        document.getElementById("map-stage").ondblclick();
        requestAnimationFrame(() => done(outlines));
        """;
    assertThat((Long) browser.executeAsyncScript(outlinesOfAFrame)).isBetween(100L, 20_000L);
    find("#next").click();
    assertThat(find("#count").getText()).isEqualTo("49–96 of 100,000");
    find("th.value button").click();
    assertThat(ids()).hasSize(48).startsWith("tile-0", "tile-17679");
    find("#as-gallery").click();
    find("#search").sendKeys("99999");
    assertThat(texts("#gallery .path")).containsExactly("tile-99999");
  }

  private static void assertRedrawn(String canvas, Runnable action) {
    String pixels = "return document.querySelector(arguments[0]).toDataURL()";
    Object before = browser.executeScript(pixels, canvas);
    action.run();
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInSameThread()
        .until(() -> !browser.executeScript(pixels, canvas).equals(before));
  }

  private static double shareInked(String canvas) {
    String script =
        """
        const c = document.getElementById(arguments[0]);
        const bytes = c.getContext("2d").getImageData(0, 0, c.width, c.height).data;
        return bytes.filter((byte, i) => i % 4 === 3 && byte > 0).length / c.width / c.height;
        """;
    return ((Number) browser.executeScript(script, canvas)).doubleValue();
  }

  private static boolean isCut(String selector) {
    String script = "return arguments[0].scrollWidth > arguments[0].clientWidth";
    return (Boolean) browser.executeScript(script, find(selector));
  }

  private static void press(CharSequence... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<String> ids() {
    return texts("td.id .path");
  }

  private static List<String> texts(String selector) {
    String script = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
    return ((List<?>) browser.executeScript(script, selector))
        .stream().map(Object::toString).toList();
  }
}
