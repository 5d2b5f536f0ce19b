package dev.gltape.internal.trace.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.RandomTraces;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/samples");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, t.gltape", "2, t.gltape", "1, t.gls", "2, t.gls", "3, t.GLS"})
  void everyCommandAndEventSurvivesBothForms(long seed, String name) {
    MemoryTrace trace = RandomTraces.of(seed, ApiTable.size());
    Traces.write(folder.resolve(name), trace::readAll);
    assertThat(Transcript.of(Traces.file(folder.resolve(name)))).isEqualTo(Transcript.of(trace));
  }

  @Test
  void textIsPrintableAsciiWhateverTheTraceHolds() throws IOException {
    Traces.write(folder.resolve("t.gls"), RandomTraces.of(4, 1500)::readAll);
    assertThat(Files.readString(folder.resolve("t.gls"), US_ASCII).replaceAll("[ -~\n\t]", ""))
        .isEmpty();
  }

  /** The samples were written by the first release and must never be written again. */
  @Test
  void theSamplesOfVersion1OpenWhole() {
    TraceSummary summary = TraceSummary.of(Traces.file(SAMPLES.resolve("version-1.gltape")));
    assertThat(summary.calls()).isEqualTo(16);
    assertThat(summary.end().getExitCode()).isEqualTo(139);
    assertThat(Transcript.of(Traces.file(SAMPLES.resolve("version-1.gltape"))))
        .isEqualTo(Transcript.of(Traces.file(SAMPLES.resolve("version-1.gls"))));
  }

  @Test
  void aFailedWriteLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("t.gls"), "glFlush()\n");
    assertThatThrownBy(() -> Traces.write(file, Traces.text("glFinish()\nglNope()")::readAll))
        .isInstanceOf(BadInputException.class);
    assertThat(file).hasContent("glFlush()");
    assertThat(folder.toFile().list()).containsExactly("t.gls");
  }

  @Test
  void aFileCanBeRewrittenFromItself() throws IOException {
    Path file =
        Files.writeString(folder.resolve("t.gls"), "@context size=8x8;glLineWidth( 2.50f )");
    Traces.write(file, Traces.file(file)::readAll);
    assertThat(file).hasContent("@context size=8x8 profile=compat version=2.1\nglLineWidth(2.5)");
  }

  @Test
  void whatIsNoTraceIsRefusedByName() {
    byte[] noise = new byte[4000];
    new Random(1).nextBytes(noise);
    assertThatThrownBy(() -> Traces.bytes(noise, "noise").open())
        .hasMessageStartingWith("noise is not a trace");
    assertThatThrownBy(() -> Traces.bytes(new byte[0], "void").open()).hasMessage("void is empty");
    assertThatThrownBy(() -> Traces.file(folder)).hasMessageEndingWith("is a folder, not a trace");
    assertThatThrownBy(() -> Traces.create(folder.resolve("t.txt"))).hasMessageContaining(".gls");
  }
}
