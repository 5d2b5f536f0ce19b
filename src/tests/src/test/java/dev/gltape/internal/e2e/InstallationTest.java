package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.cli.Main;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ways in for a new user: the archive, and a fresh checkout. */
class InstallationTest {
  @TempDir Path folder;

  private Run run(Path jdk, Path launcher, Object... args) {
    ProcessBuilder process = Gltape.program(launcher, List.of(args)).directory(folder.toFile());
    process.environment().put("JAVA_HOME", jdk.toString());
    process.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    Run run = Gltape.finish(args[0].equals("record") ? Xvfb.on(process) : process).expect(0);
    assertThat(run.out() + run.err()).doesNotContain("WARNING", "[warning]", "VM warning");
    return run;
  }

  private void assertDoesTheMainJobs(Path jdk, Path launcher) {
    assertThat(run(jdk, launcher, "demo").out())
        .contains("its replay on gpu: identical", "glLineWidth", "device-limit", "report.html");
    assertThat(folder.resolve("gltape-demo/report.html")).content().contains("device-limit");
    run(jdk, launcher, "record", "-o", "gears.gltape", "--frames", 2, "--", "glxgears");
    assertThat(Gltape.run("info", "--json", folder.resolve("gears.gltape")).json().get("frames"))
        .hasToString("2");
  }

  @Test
  void theArchiveWorksAnywhereOnEveryJdk() throws IOException {
    String name = "gltape-" + Main.VERSION;
    Path elsewhere = Files.createDirectory(folder.resolve("some where"));
    Path archive = Gltape.ROOT.resolve("src/dist/target/" + name + ".tar.gz");
    Gltape.finish(Gltape.program("tar", "-xf", archive, "-C", elsewhere)).expect(0);
    Path home = elsewhere.resolve(name);
    assertThat(home.resolve("bin/gltape.cmd")).isNotEmptyFile();
    assertThat(String.join(" ", home.resolve("lib").toFile().list()))
        .contains("natives-linux.jar", "natives-windows.jar", "natives-macos-arm64.jar");
    assertThat(Gltape.finish(Gltape.program("grep", "-rlF", Gltape.ROOT + "/", home)).out())
        .as("files that name the checkout")
        .isEmpty();

    Path link = Files.createSymbolicLink(folder.resolve("gltape"), home.resolve("bin/gltape"));
    for (Path jdk : Jdks.homes()) {
      assertDoesTheMainJobs(jdk, link);
    }
    assertThat(programsCalls(folder.resolve("gltape-demo/demo.gltape")))
        .as("the bundled trace must be recorded again when the demo's scene changes")
        .isEqualTo(programsCalls(DemoTest.BUNDLED));
    assertThat(run(Jdks.homes().get(0), link, "doctor").out())
        .containsPattern("(?s)works +spec.*works +gpu:zink.*works +JVM tap.*works +native tap")
        .doesNotContain("no GPU device");
  }

  /** Without LWJGL's own queries, which depend on the driver. */
  private static List<String> programsCalls(Path trace) {
    return Gltape.run("dump", trace, "--grep", "^(?!glGet)")
        .out()
        .lines()
        .map(line -> line.substring(line.indexOf(' ')))
        .toList();
  }

  @Test
  void aFreshCheckoutBuildsItselfAndAgainWhenASourceIsNewer() throws IOException {
    Path checkout = copySources();
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("checkout", "gltape"));
    Path jdk = Jdks.homes().get(0);
    Run first = run(jdk, link, "--version");
    assertThat(first.out()).isEqualTo("gltape " + Main.VERSION + "\n");
    assertThat(first.err()).contains("building");
    assertDoesTheMainJobs(jdk, link);
    assertThat(run(jdk, link, "--version").err()).isEmpty();

    // A broken pom shows that a build is tried, without waiting for a whole one.
    Path pom = Files.writeString(checkout.resolve("pom.xml"), "broken");
    Files.setLastModifiedTime(pom, FileTime.from(Instant.now().plusSeconds(60)));
    Run stale = Gltape.finish(Gltape.program(link, "--version")).expect(3);
    assertThat(stale.out()).isEmpty();
    assertThat(stale.err()).contains("the build failed");
  }

  /**
   * What a clone would have, with any changes that are not committed yet. Another process copies,
   * since a script cannot run while a child that this JVM is starting has it open for writing.
   */
  private Path copySources() throws IOException {
    Path checkout = Files.createDirectory(folder.resolve("checkout"));
    List<Path> files = sourcesIn(Gltape.ROOT).map(Gltape.ROOT::relativize).toList();
    ProcessBuilder copy = Gltape.program("cp", "-p", "--parents", "--", files, checkout);
    Gltape.finish(copy.directory(Gltape.ROOT.toFile())).expect(0);
    return checkout;
  }

  /** Keeps out of the build's folders, in which files come and go as other tests run. */
  private static Stream<Path> sourcesIn(Path path) {
    boolean isBuilt = path.endsWith("target") && Files.exists(path.resolveSibling("pom.xml"));
    if (isBuilt || path.endsWith(".git")) {
      return Stream.empty();
    }
    File[] entries = path.toFile().listFiles();
    return entries == null
        ? Stream.of(path)
        : Stream.of(entries).flatMap(entry -> sourcesIn(entry.toPath()));
  }
}
