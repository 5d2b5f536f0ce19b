package dev.gltape.internal.drain;

import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The taps of an installation, and how they get into a program. */
public final class Taps {
  private final Path agent;
  private final Path library;

  /** The taps of the installation in this folder. */
  public Taps(Path home) {
    agent = home.resolve("taps/gltape-agent.jar").toAbsolutePath().normalize();
    library = home.resolve("taps/libgltape-tap.so").toAbsolutePath().normalize();
  }

  /** Those of the installation that the property {@code gltape.home} names, or else of this one. */
  public static Taps installed() {
    String home = System.getProperty("gltape.home");
    if (home != null) {
      return new Taps(Path.of(home));
    }
    try {
      Path jar = Path.of(Taps.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return new Taps(jar.resolveSibling(".."));
    } catch (URISyntaxException e) {
      throw new BadInputException("cannot find gltape's installation; set -Dgltape.home", e);
    }
  }

  /** Why the JVM tap cannot be used here, and how to mend that. */
  public Optional<String> jvmProblem() {
    return Files.isRegularFile(agent)
        ? Optional.empty()
        : Optional.of("the JVM tap is missing: there is no " + agent + "; install gltape again");
  }

  /** Why the native tap cannot be used here, and how to mend that. */
  public Optional<String> nativeProblem() {
    if (!System.getProperty("os.name").equals("Linux")) {
      return Optional.of("the native tap works only on Linux");
    }
    return Files.isRegularFile(library)
        ? Optional.empty()
        : Optional.of(
            "the native tap is missing: there is no "
                + library
                + "; install a C compiler (Debian: apt install gcc libc6-dev) and build gltape"
                + " again");
  }

  /** The taps to use, as a sum of {@code Layout.TAP_*}. */
  int choose(Tap tap) {
    int jvm = tap != Tap.NATIVE && jvmProblem().isEmpty() ? Layout.TAP_JVM : 0;
    int preloaded = tap != Tap.JVM && nativeProblem().isEmpty() ? Layout.TAP_NATIVE : 0;
    if (jvm + preloaded == 0) {
      throw new BadInputException(
          (tap == Tap.NATIVE ? nativeProblem() : jvmProblem()).orElseThrow());
    }
    return jvm + preloaded;
  }

  /** Puts the taps into the program and all that it starts. */
  void install(int taps, Path session, ProcessBuilder program) {
    Map<String, String> environment = program.environment();
    environment.put(Layout.SESSION_VARIABLE, session.toString());
    if ((taps & Layout.TAP_JVM) != 0) {
      String option = "-javaagent:" + avoiding("=\"", agent, session);
      String quoted = option.matches("[^\\s']*") ? option : '"' + option + '"';
      environment.merge("JAVA_TOOL_OPTIONS", quoted, (theirs, ours) -> theirs + " " + ours);
    }
    if ((taps & Layout.TAP_NATIVE) != 0) {
      // Last, so that what another preloaded library draws, such as an overlay, is recorded too.
      String preload = avoiding(" :$", library, session).toString();
      environment.merge("LD_PRELOAD", preload, (theirs, ours) -> theirs + ":" + ours);
      // AddressSanitizer would refuse to start behind a preloaded library.
      environment.merge(
          "ASAN_OPTIONS", "verify_asan_link_order=0", (theirs, ours) -> ours + ":" + theirs);
    }
  }

  /** The file, or a link to it where its path has characters that a variable cannot carry. */
  private static Path avoiding(String characters, Path file, Path session) {
    if (file.toString().chars().noneMatch(c -> characters.indexOf(c) >= 0)) {
      return file;
    }
    try {
      return Files.createSymbolicLink(session.resolve(file.getFileName()), file);
    } catch (IOException e) {
      throw FileErrors.cannot("link to", file, e);
    }
  }
}
