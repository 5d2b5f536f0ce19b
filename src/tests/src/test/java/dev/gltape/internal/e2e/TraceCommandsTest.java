package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.binary.BinaryTraceWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code info}, {@code dump} and {@code convert}. */
class TraceCommandsTest {
  private static final Path SAMPLE =
      Gltape.ROOT.resolve("proto/trace/src/test/resources/samples/version-1.gls");

  @TempDir Path folder;
  private Path trace;

  @BeforeEach
  void writeTrace() throws IOException {
    trace = folder.resolve("t.gltape");
    String text = "glLineWidth(5);glClear(0);@frame;glLineWidth(1);@frame;glFlush();glClear(0)";
    Gltape.run("convert", Files.writeString(folder.resolve("t.gls"), text), trace).expect(0);
  }

  @Test
  void infoCountsCallsAndFramesAndWarnsOfTraps() {
    JsonObject info = Gltape.run("info", trace, "--json").expect(0).json();
    assertThat(info.get("calls").getAsInt()).isEqualTo(5);
    assertThat(info.get("frames").getAsInt()).isEqualTo(3);
    assertThat(info.get("complete").getAsBoolean()).isTrue();
    assertThat(Gltape.run("info", trace).out()).contains("call 0 glLineWidth(5)");
  }

  @Test
  void aCutFileIsReportedByEveryCommand() throws IOException {
    Files.write(trace, Arrays.copyOf(Files.readAllBytes(trace), 30));
    assertThat(Gltape.run("info", trace, "--json").expect(0).json().get("complete").getAsBoolean())
        .isFalse();
    assertThat(Gltape.run("dump", trace).expect(0).err()).contains("cut at byte 30");
    assertThat(Gltape.run("convert", trace, folder.resolve("cut.gls")).expect(0).err())
        .contains("cut at byte 30");
    assertThat(Gltape.run("info", folder.resolve("cut.gls")).out()).contains("cut at byte 30");
  }

  @ParameterizedTest
  @CsvSource({
    "--calls, 1-2, 1 glClear(0)|2 glLineWidth(1)",
    "--calls, 4-, 4 glClear(0)",
    "--frames, 1, 2 glLineWidth(1)",
    "--frames, 2-9, 3 glFlush()|4 glClear(0)",
    "--grep, Width.[2-9], 0 glLineWidth(5)"
  })
  void dumpSelectsCalls(String option, String value, String lines) {
    assertThat(Gltape.run("dump", trace, option, value).expect(0).out().lines())
        .containsExactly(lines.split("\\|"));
  }

  @ParameterizedTest
  @CsvSource({"--calls, 5-1, ends before it starts", "--frames, x, 10-20", "--grep, (, --grep"})
  void dumpRefusesBadSelections(String option, String value, String advice) {
    assertThat(Gltape.run("dump", trace, option, value).expect(2).err()).contains(advice);
  }

  @Test
  void textFromATraceCannotDriveTheTerminal() throws IOException {
    String escape = "\"\\x1b[2J\"";
    Path hostile =
        Files.writeString(
            folder.resolve("hostile.gls"),
            "@warning %s;@device renderer=%1$s;glGetString(1) = %1$s;@end failure=%1$s"
                .formatted(escape));
    for (String command : List.of("info", "dump")) {
      Run run = Gltape.run(command, hostile).expect(0);
      assertThat(run.out() + run.err()).contains("\\x1b[2J").doesNotContain("\033");
    }
  }

  @Test
  void stockProtobufAndZstdDecodeATrace() {
    Gltape.run("convert", SAMPLE, trace).expect(0);
    Run read =
        Gltape.finish(
            Gltape.program(
                Gltape.ROOT.resolve("src/tests/scripts/read_trace.py"),
                Gltape.HOME.resolve("share/proto"),
                trace));
    assertThat(read.expect(0).out().lines().map(JsonParser::parseString))
        .containsSubsequence(
            List.of(
                    "{call: glLineWidth, arguments: [2.5]}",
                    "{call: glOrtho, arguments: [0, 2, 0, 1, -1, 1]}",
                    "{call: glGetIntegerv, arguments: [2978, -1]}",
                    "{call: glCreateShader, arguments: [35633], result: 1}",
                    "{call: glBufferSubData, arguments: [34962, 0, 512, '%s']}"
                        .formatted("0102".repeat(256)),
                    "{event: mapped_write, data: '0908'}",
                    "{event: swap}",
                    "{call: glDrawArrays, arguments: [1, 0, 2], unfinished: true,"
                        + " memory: [[139637976735744, '0000000000000000000000400000803f']]}",
                    "{event: end}")
                .stream()
                .map(JsonParser::parseString)
                .toList());
  }

  /** A reader that kept what it has read would need five times this heap. */
  @Test
  void aLongTraceIsReadInLittleMemory() throws IOException {
    try (BinaryTraceWriter writer =
        new BinaryTraceWriter(Files.newOutputStream(trace), ratio -> 1)) {
      Call upload = new Call(ApiTable.command("glBufferData"));
      ByteBuffer megabyte = Memory.allocate(1 << 20);
      for (int i = 0; i < 1000; i++) {
        upload.setMemory(2, megabyte.putInt(0, i));
        writer.call(upload);
      }
    }
    ProcessBuilder info = Gltape.process("info", "--json", trace);
    info.environment().put("GLTAPE_JAVA_OPTIONS", "-Xmx200m");
    assertThat(Gltape.finish(info).expect(0).json().get("calls").getAsInt()).isEqualTo(1000);
  }
}
