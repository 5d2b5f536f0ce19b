package dev.gltape.internal.e2e;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The JDKs on this machine that gltape supports, for tests that run on each. */
final class Jdks {
  private static final Pattern VERSION = Pattern.compile("JAVA_VERSION=\"(\\d+)");
  private static final int OLDEST = 17;
  private static final int NEWEST = 25;

  private static final String ADVICE =
      "install JDK %d under /usr/lib/jvm, or name its folder in JAVA%<d_HOME".formatted(NEWEST);
  private static final NavigableMap<Integer, Path> FOUND = find();

  private Jdks() {}

  /** The home of the oldest and of the newest. CI must have both ends of the supported range. */
  static List<Path> homes() {
    if (System.getenv("CI") != null && FOUND.lastKey() < NEWEST) {
      throw new AssertionError("with CI set, the tests need the newest JDK too: " + ADVICE);
    }
    return Stream.of(FOUND.firstEntry(), FOUND.lastEntry())
        .map(Map.Entry::getValue)
        .distinct()
        .toList();
  }

  private static NavigableMap<Integer, Path> find() {
    List<Path> candidates = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"))));
    File[] installed = new File("/usr/lib/jvm").listFiles();
    for (File home : installed == null ? new File[0] : installed) {
      candidates.add(home.toPath());
    }
    Optional.ofNullable(System.getenv("JAVA" + NEWEST + "_HOME"))
        .map(Path::of)
        .ifPresent(candidates::add);
    TreeMap<Integer, Path> byVersion = new TreeMap<>();
    candidates.forEach(home -> byVersion.putIfAbsent(version(home), home));
    byVersion.headMap(OLDEST).clear();
    if (byVersion.lastKey() < NEWEST) {
      System.err.println("The tests run only up to JDK " + byVersion.lastKey() + "; " + ADVICE);
    }
    return byVersion;
  }

  /** The feature version, such as 17; 0 when this is no JDK. */
  private static int version(Path home) {
    Path release = home.resolve("release");
    if (!Files.isRegularFile(release) || !Files.isExecutable(home.resolve("bin/java"))) {
      return 0;
    }
    try {
      Matcher version = VERSION.matcher(Files.readString(release));
      return version.find() ? Integer.parseInt(version.group(1)) : 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
