package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffReportTest {
  /** Width 3 lights rows 7 to 9, from column 2 to 11; width 1 lights row 8. */
  private static final String WIDE_LINE =
      """
      glClear(GL_COLOR_BUFFER_BIT); glLineWidth(3); glColor4ub(255, 128, 0, 64)
      glBegin(GL_LINES); glVertex2f(2.5, 8.5); glVertex2f(12.5, 8.5); glEnd()
      @frame
      """;

  private static final String WINDOW = "@context size=16x16\nglOrtho(0, 16, 0, 16, -1, 1)\n";

  @TempDir static Path folder;
  private static Chromium browser;

  @BeforeAll
  static void startBrowser() throws IOException {
    browser =
        new Chromium(
            Files.createTempDirectory(Gltape.ROOT.resolve("src/tests/target"), "chromium"));
  }

  @AfterAll
  static void stopBrowser() {
    browser.close();
  }

  private static Path open(String name, String gls, String a, String b, int exit)
      throws IOException {
    Path trace = Files.writeString(folder.resolve(name), gls);
    Path page = Files.createTempFile(folder, "report", ".html");
    Gltape.run("diff", trace, "--a", a, "--b", b, "--html", page).expect(exit);
    browser.open(page);
    return page;
  }

  private static void assertSelfContained(Path page) {
    assertThat(browser.events("Network.requestWillBeSent"))
        .extracting(event -> event.getAsJsonObject("request").get("url").getAsString())
        .filteredOn(url -> !url.startsWith("data:"))
        .containsExactly(page.toUri().toString());
    assertThat(browser.events("Runtime.exceptionThrown")).isEmpty();
    assertThat(browser.events("Log.entryAdded"))
        .noneMatch(
            event -> event.getAsJsonObject("entry").get("level").getAsString().equals("error"));
  }

  @Test
  void showsTheFindingAndWorksByKeyboard() throws IOException {
    Path page = open("wide.gls", WINDOW + WIDE_LINE, "spec", "spec:minimal", 1);
    assertThat(browser.text("body")).startsWith("device-limit");
    assertThat(browser.text(".sentence"))
        .contains("call 7 glEnd", "Call 2 glLineWidth(3) exceeds B's range 1-1");
    assertThat(browser.text("#calls .cause")).contains("glLineWidth(3)");
    assertThat(browser.text("#calls .first")).contains("glEnd()");
    assertThat(browser.text("#state")).contains("GL_LINE_WIDTH").doesNotContain("GL_DEPTH_FUNC");

    for (int tabs = 0; !browser.evaluate("document.activeElement.id").equals("panes"); tabs++) {
      assertThat(tabs).as("presses of Tab before the pictures").isLessThan(20);
      browser.press("Tab");
    }
    browser.press("n");
    assertThat(browser.text("#readout")).isEqualTo("(2, 7)   A: 255, 128, 0, 64   B: 0, 0, 0, 0");
    browser.press("ArrowUp", "ArrowRight");
    assertThat(browser.text("#readout"))
        .isEqualTo("(3, 8)   A: 255, 128, 0, 64   B: 255, 128, 0, 64");
    browser.press("+", "+", "+");
    assertThat(browser.text("#zoom")).isEqualTo("64\u00d7");
    browser.press("0", "s", "]");
    assertThat(browser.text("#view-title")).isEqualTo("Frame 0");
    assertThat(List.of(swipeColor(5.5), swipeColor(10.5)))
        .containsExactly("255,128,0,255", "0,0,0,255");
    assertSelfContained(page);
  }

  /** What the swipe pane shows of row 9 in a column: A left of the middle, B right of it. */
  private static String swipeColor(double column) {
    return browser.evaluate(
        """
        (c => {
          const zoom = Math.min(c.height, document.querySelector('#pane-difference canvas').width) / 16;
          return c.getContext('2d').getImageData(c.width / 2 + (%s - 8) * zoom, c.height / 2 - 1.5 * zoom, 1, 1).data;
        })(document.querySelector('#pane-swipe canvas'))
        """
            .formatted(column));
  }

  @Test
  void followsTheSystemsThemeUntilTold() throws IOException {
    open("same.gls", WINDOW + WIDE_LINE, "spec", "spec", 0);
    String background = "getComputedStyle(document.body).backgroundColor";
    String light = browser.evaluate(background);
    browser.send(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
    assertThat(browser.evaluate(background)).isNotEqualTo(light);
    browser.press("Tab", "Enter");
    assertThat(browser.evaluate(background)).isEqualTo(light);
    browser.send("Emulation.setEmulatedMedia", Map.of("features", List.of()));
  }

  @Test
  void textFromATraceStaysText() throws IOException {
    String markup = "</title></script><img src=x onerror=alert(1)><b id=planted>";
    String gls =
        "%s@device renderer=\"%s\"\n@warning \"%<s\"\nglGetString(GL_VENDOR) = \"%<s\"\nglGetFloatv(GL_LINE_WIDTH, {2})"
            .formatted(WINDOW, markup);
    Path page = open("<b id=planted>.gls", gls, "recorded", "spec", 1);
    assertThat(browser.evaluate("document.getElementById('planted')")).isEqualTo("null");
    assertThat(browser.text(".sides")).contains(markup, "<b id=planted>.gls");
    assertThat(browser.text("#calls")).contains(markup);
    assertSelfContained(page);
  }

  @Test
  void staysSmallForAThousandFrames() throws IOException {
    String plain = "glClear(GL_COLOR_BUFFER_BIT)\n@frame\n";
    Path page =
        open("long.gls", WINDOW + (plain + WIDE_LINE).repeat(500), "spec", "spec:minimal", 1);
    assertThat(Files.size(page)).isLessThan(150_000);
    assertThat(browser.text("main"))
        .contains("compared 1000 of 1000 frames", "differ in 500 frames");
    assertSelfContained(page);
  }
}
