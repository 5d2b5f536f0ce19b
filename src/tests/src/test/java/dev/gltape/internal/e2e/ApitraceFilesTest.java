package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads what the real apitrace records and repacks, and compares with its own dump. */
class ApitraceFilesTest {
  @TempDir Path folder;

  private static String apitrace(Object... args) {
    return Gltape.finish(Xvfb.on(Gltape.program("apitrace", List.of(args)))).expect(0).out();
  }

  @Test
  void everyCompressionGivesTheCallsThatApitraceLists() throws IOException {
    Path snappy = folder.resolve("snappy");
    Path zlib = folder.resolve("zlib");
    Path brotli = folder.resolve("brotli");
    apitrace("trace", "-o", snappy, "glmark2", "-s", "64x64", "-b", "ideas:nframes=3");
    apitrace("repack", "--zlib", snappy, zlib);
    apitrace("repack", "--brotli=4", snappy, brotli);
    // Debian's apitrace cannot write zstd, which later ones apply to the same stream.
    try (InputStream stream = new GZIPInputStream(Files.newInputStream(zlib))) {
      Files.copy(stream, folder.resolve("raw"));
    }
    Gltape.finish(Gltape.program("zstd", "-q", folder.resolve("raw"))).expect(0);

    List<String> expected =
        apitrace("dump", "-v", "--color=never", "--multiline=no", snappy)
            .lines()
            .filter(line -> line.matches("\\d+ gl[^X].*"))
            .map(ApitraceFilesTest::function)
            .toList();
    String dump = Gltape.run("dump", snappy).expect(0).out();
    assertThat(expected).hasSizeGreaterThan(500);
    assertThat(dump.lines().map(ApitraceFilesTest::function)).isEqualTo(expected);
    for (Path other : List.of(zlib, brotli, folder.resolve("raw.zst"))) {
      assertThat(Gltape.run("dump", other).expect(0).out()).as(other.toString()).isEqualTo(dump);
    }
  }

  private static String function(String line) {
    return line.substring(line.indexOf(' ') + 1, line.indexOf('('));
  }
}
