package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.gltape.internal.remote.ReplayHost;
import dev.gltape.internal.target.DefaultTargets;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code test} and {@code merge}. Most runs use a host in this process, which spares workers. */
class LibraryTest {
  private static ReplayHost host;

  @TempDir Path folder;
  private Path library;

  @BeforeAll
  static void startHost() {
    host = ReplayHost.onLoopback(DefaultTargets.INSTANCE::open);
  }

  @AfterAll
  static void stopHost() {
    host.close();
  }

  @BeforeEach
  void placeLibrary() {
    library = folder.resolve("library");
  }

  private static String line(double width) {
    return """
        @context size=16x16
        glClear(GL_COLOR_BUFFER_BIT)
        glLineWidth(%s)
        glBegin(GL_LINES); glVertex2f(-0.9375, 0.0625); glVertex2f(0.9375, 0.0625); glEnd()
        @frame
        """
        .formatted(width);
  }

  private Path put(String name, String text) throws IOException {
    Path file = library.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Run test(Object... options) {
    return Gltape.run("test", library, "--on", host.url("spec"), List.of(options));
  }

  private static Map<String, String> field(Run run, String name) {
    Map<String, String> values = new TreeMap<>();
    for (JsonElement element : run.json().getAsJsonArray("results")) {
      JsonObject result = element.getAsJsonObject();
      String key = result.get("trace").getAsString() + " " + result.get("device").getAsString();
      assertThat(values.put(key, result.get(name).getAsString())).isNull();
    }
    return values;
  }

  private static String xpath(Path xml, String query) throws Exception {
    return XPathFactory.newInstance()
        .newXPath()
        .evaluate(
            query, DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml.toFile()));
  }

  /** The files that a page links to. */
  private static List<Path> links(Path page) throws IOException {
    return Pattern.compile("href=\"([^\"]*)\"")
        .matcher(Files.readString(page))
        .results()
        .map(link -> Path.of(page.toUri().resolve(URI.create(link.group(1)))))
        .toList();
  }

  @Test
  void anExpectationIsStoredPerDeviceAndThenHeldAgainstEachRun() throws IOException {
    put("lines/wide.gls", line(3));
    List<String> llvmpipe = List.of("--on", host.url("gpu:llvmpipe"));
    assertThat(test().expect(1).out()).contains("no-expectation", "--update");

    test(llvmpipe, "--update").expect(0);
    Path stored = library.resolve("expected/llvmpipe/lines/wide.gls.txt");
    assertThat(Files.readAllLines(stored))
        .contains("frame 0 GL_LINE_WIDTH = 3")
        .hasSizeLessThan(20);
    Path picture = library.resolve("expected/spec/lines/wide.gls.0.png");
    assertThat(ImageIO.read(picture.toFile()).getRGB(8, 5, 1, 5, null, 0, 1))
        .containsExactly(0xff000000, -1, -1, -1, 0xff000000);
    assertThat(field(test(llvmpipe, "--update", "--json"), "status").values()).containsOnly("pass");

    // Expectations belong to the device, however it is reached and however git checks them out.
    Files.writeString(stored, "\ufeff" + Files.readString(stored).replace("\n", "\r\n"));
    assertThat(Gltape.run("test", library, "--on", "gpu:llvmpipe").expect(0).out())
        .isEqualToIgnoringNewLines("passed: 1 trace on 1 device: 1 pass");
    Gltape.run("test", library, "--on", "other=" + host.url("spec")).expect(1);

    put("lines/wide.gls", line(5));
    Path page = folder.resolve("out/matrix.html");
    assertThat(test("--html", page).expect(1).out())
        .contains("frame 0 GL_LINE_WIDTH: expected 3, got 5");
    assertThat(links(page))
        .singleElement()
        .satisfies(
            report ->
                assertThat(report)
                    .content()
                    .contains("frame 0 color: expected", "alt=\"difference\""));
  }

  @Test
  void everyKindOfChangeFails() throws IOException {
    String offscreen =
        """
        @context size=4x4 version=3.0
        glGenRenderbuffers(1, {1}); glGenFramebuffers(1, {1})
        glBindRenderbuffer(GL_RENDERBUFFER, 1); glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 2, 2)
        glBindFramebuffer(GL_FRAMEBUFFER, 1)
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1)
        glClearBufferfv(GL_COLOR, 0, {0.%s, 0, 0, 1})
        glBindFramebuffer(GL_FRAMEBUFFER, 0)
        @frame
        """;
    String query = "glLineWidth(%s); glGetFloatv(GL_LINE_WIDTH, _); glLineWidth(1)";
    Map<String, String> templates =
        Map.of(
            "color", "glRectf(0, 0, 1, 0.%s); @frame",
            "depth",
                "glEnable(GL_DEPTH_TEST); glBegin(GL_POINTS); glVertex3f(0, 0, 0.%s); glEnd(); @frame",
            "GL_POINT_SIZE", "@frame; glPointSize(%s)",
            "error", "glDepthFunc(0x20%s)",
            "glGetFloatv", query,
            "other results", "glGetError();".repeat(100) + query,
            "offscreen", offscreen);
    for (int value : new int[] {1, 8}) {
      for (Map.Entry<String, String> kind : templates.entrySet()) {
        put(kind.getKey() + ".gls", kind.getValue().formatted(value));
      }
      if (value == 1) {
        test("--update").expect(0);
      }
    }
    assertThat(field(test("--json").expect(1), "message"))
        .hasSameSizeAs(templates)
        .allSatisfy(
            (trace, message) -> assertThat(message).contains(trace.replace(".gls spec", "")));
  }

  @Test
  void marksExcuseOnlyWhatTheySayAndOneBadTraceStopsNothing() throws Exception {
    String wrong = "glLineWidth(2)\nglGetFloatv(GL_LINE_WIDTH, {3})\n";
    for (String name : List.of("failing", "known", "flaky-failing", "skipped")) {
      put(name + ".gls", wrong);
    }
    for (String name : List.of("good", "mended", "flaky-good")) {
      put(name + ".gls", wrong.replace("{3}", "{2}"));
    }
    put("known-typo.gls", "glLineWidht(2)\n");
    put("nothing-recorded.gls", line(1));
    put("empty.gltape", "");
    put(".hidden/ignored.gls", wrong);
    put(
        "gltape.manifest",
        """
        expect = recorded
        [known*]
        known-failure = bug 1
        [mended.gls]
        known-failure = bug 2
        [flaky*]
        flaky = bug 3
        [skipped.gls]
        skip = too slow
        [good.gls]
        on = softpipe
        skip = not here
        [goood.gls]
        skip = mistyped
        """);
    Path junit = folder.resolve("junit.xml");
    Run run = test("--json", "--junit", junit).expect(1);
    assertThat(field(run, "status"))
        .isEqualTo(
            Map.of(
                "good.gls spec", "pass",
                "failing.gls spec", "fail",
                "known.gls spec", "known-failure",
                "known-typo.gls spec", "error",
                "mended.gls spec", "unexpected-pass",
                "flaky-good.gls spec", "pass",
                "flaky-failing.gls spec", "fail",
                "skipped.gls spec", "skipped",
                "nothing-recorded.gls spec", "no-expectation",
                "empty.gltape spec", "error"));
    assertThat(run.err())
        .contains("gltape.manifest:13: no trace matches goood.gls; did you mean good.gls?");
    assertThat(
            xpath(
                junit,
                "concat(//testsuite/@tests, ' ', count(//failure), ' ', count(//error), ' ', count(//skipped))"))
        .isEqualTo("10 4 2 2");
    assertThat(xpath(junit, "//testcase[@name='skipped.gls']/skipped/@message"))
        .isEqualTo("too slow");
    test("--only", "good.gls", "--only", "known.gls", "--only", "skipped.gls").expect(0);
  }

  @Test
  void aFlakyTraceIsTriedAgainAndAKnownFailureIsNeverStored() throws IOException {
    put("flaky.gls", line(1));
    put("known.gls", line(1));
    put("gltape.manifest", "[flaky.gls]\nflaky = a race\n[known.gls]\nknown-failure = bug 1\n");
    test("--update").expect(1);
    assertThat(library.resolve("expected/spec/known.gls.txt")).doesNotExist();
    try (ReplayHost unsteady =
        ReplayHost.onLoopback(name -> new WrongOnce(DefaultTargets.INSTANCE.open(name), 2))) {
      Run run = Gltape.run("test", library, "--on", unsteady.url("spec"), "--only", "flaky.gls");
      assertThat(run.expect(0).out()).contains("passed at attempt 2 (a race)", "1 flaky");
    }
  }

  @Test
  void conformingToSpecNeedsNoFilesAndAFailureLinksToItsDiffReport() throws Exception {
    String hostile = "<img src=x onerror=alert(1)> & \"50%\" #1?\033[2J.gls";
    put("thin.gls", line(1));
    put(hostile, line(5));
    put("gltape.manifest", "expect = spec");
    Path page = folder.resolve("matrix.html");
    Path junit = folder.resolve("junit.xml");
    Run run =
        Gltape.run(
            "test", library, "--on", host.url("spec:minimal"), "--html", page, "--junit", junit);
    assertThat(run.expect(1).out())
        .contains("on spec-minimal", "device-limit", "1 pass, 1 fail")
        .doesNotContain("\033");
    assertThat(library.resolve("expected")).doesNotExist();
    assertThat(page).content().doesNotContain("<img");
    assertThat(links(page))
        .singleElement()
        .satisfies(report -> assertThat(report).content().contains("glLineWidth"));
    assertThat(xpath(junit, "//testcase[failure]/@name"))
        .isEqualTo(hostile.replace("\033", "\\x1b"));
  }

  @Test
  void shardsMergeIntoTheWholeAndAMissingOneIsNoticed() throws Exception {
    for (int i = 0; i < 12; i++) {
      put("trace-" + i + ".gls", line(1 + i));
    }
    test("--update").expect(0);
    put("trace-5.gls", line(1));
    Path made = folder.resolve("made");
    for (int k = 1; k <= 3; k++) {
      test("--shard", k + "/3", "--results", made.resolve(k + ".json"));
    }
    Path moved = Files.move(made, folder.resolve("moved"));
    List<Path> shards =
        List.of(moved.resolve("1.json"), moved.resolve("2.json"), moved.resolve("3.json"));
    Path page = folder.resolve("merged/report.html");
    assertThat(field(Gltape.run("merge", shards, "--json", "--html", page).expect(1), "status"))
        .hasSize(12)
        .isEqualTo(field(test("--json"), "status"));
    assertThat(links(page)).singleElement().satisfies(report -> assertThat(report).exists());

    for (int k = 1; k <= 3; k++) {
      List<Path> others = new ArrayList<>(shards);
      others.remove(k - 1);
      Path junit = folder.resolve("junit.xml");
      assertThat(Gltape.run("merge", others, "--junit", junit).expect(1).out())
          .contains("missing shard of spec: " + k + "/3");
      assertThat(xpath(junit, "//error/@message")).contains("missing shard");
    }
    assertThat(Gltape.run("merge", shards, shards.get(0)).expect(2).err())
        .contains("both hold shard 1/3");
    test("--shard", "1/2", "--results", made.resolve("half.json"));
    assertThat(Gltape.run("merge", shards, made.resolve("half.json")).expect(2).err())
        .contains("split spec into 3");
    put("later.gls", line(1));
    test("--shard", "3/3", "--results", shards.get(2));
    assertThat(Gltape.run("merge", shards).expect(2).err()).contains("different sets of traces");
    String whole = Files.readString(shards.get(0));
    for (String damaged :
        List.of("", "[]", "{}", whole.substring(0, 200), whole.replace("\"pass\"", "null"))) {
      Files.writeString(shards.get(0), damaged);
      assertThat(Gltape.run("merge", shards).expect(2).err())
          .contains("1.json is not a whole file");
    }
  }

  @Test
  void aTraceThatEndsEarlyIsCheckedAsFarAsItGoesAndSaysSo() throws IOException {
    put("crash.gls", line(1) + "@end failure=\"killed by SIGSEGV\"");
    test("--update").expect(0);
    assertThat(test().expect(0).out())
        .contains("crash.gls on spec: the trace is incomplete: killed by SIGSEGV");
  }

  @Test
  void aTraceThatHasGoneIsNoticed() throws IOException {
    put("kept.gls", line(1));
    Path gone = put("gone.gls", line(1));
    test("--update").expect(0);
    Files.delete(gone);
    assertThat(test().expect(0).err()).contains("gone.gls.txt has no trace");
  }

  @Test
  void anUnavailableTargetIsReportedAndTheOthersStillRun() throws IOException {
    put("a.gls", line(1));
    String refused = host.url("nonsense");
    Run run = test("--update", "--on", refused).expect(3);
    assertThat(run.out())
        .contains(refused + " is unavailable", "1 updated, 1 error")
        .containsOnlyOnce("unknown target");
  }

  @Test
  void badUsageIsRefusedBeforeAnyReplay() throws IOException {
    assertThat(test().expect(2).err()).contains("no such folder");
    put("notes.txt", "");
    assertThat(test().expect(2).err()).contains("holds no traces");
    put("a.gls", line(1));
    assertThat(test("--only", "b.gls").expect(2).err()).contains("did you mean a.gls?");
    assertThat(test("--junit", library).expect(2).err()).contains("it is a folder");
    assertThat(test("--junit", library.resolve("a.gls")).expect(2).err()).contains("trace's name");
    Path twice = folder.resolve("out");
    assertThat(test("--junit", twice, "--html", twice).expect(2).err()).contains("two outputs");
    assertThat(test("--on", "recorded").expect(2).err()).contains("expect = recorded");
    assertThat(test("--on", "../x=spec").expect(2).err()).contains("unknown target");
  }
}
