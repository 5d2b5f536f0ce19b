package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.rules.CommandRules;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.format.Traces;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What GL recorders commonly get wrong. The programs check their own pictures as they run. */
class JvmPitfallsTest {
  private static final int CASES = 35;

  @TempDir static Path folder;
  private static Path trace;

  @BeforeAll
  static void recordTheCases() {
    trace = recordCases(Tap.JVM);
  }

  private static Path recordCases(Tap tap) {
    Path file = folder.resolve(tap + ".gltape");
    Object program = JavaProgram.named("pitfalls.Pitfalls").command(folder.resolve(tap.name()));
    return Recorded.of(new RecordingPlan(file, tap, 0, Checkpoints.ALL), Gltape.program(program))
        .expect(0)
        .file();
  }

  @Test
  void eachCaseReplaysWithThePixelsThatItSaw() {
    TraceSummary summary = TraceSummary.of(Traces.file(trace));

    assertThat(summary.incompleteCommands()).isEmpty();
    assertThat(summary.threads()).isEqualTo(2);
    assertThat(MemoryTrace.copyOf(Traces.file(trace)).events())
        .filteredOn(Event::hasCheckpoint)
        .extracting(event -> event.getCheckpoint().getImages(0))
        .hasSize(CASES + 1)
        .filteredOn(image -> image.getFramebuffer() != 0)
        .singleElement()
        .matches(image -> hex(image.getPixels().asReadOnlyByteBuffer()).equals("{00ffffff}"));
    ReadBack.assertReplayed(trace, "gpu", folder.resolve(Tap.JVM.name()), 0);
    Gltape.run("diff", trace, "--strict").expect(0);
  }

  @Test
  void bothTapsRecordTheSameCalls() {
    MemoryTrace byNative = MemoryTrace.copyOf(Traces.file(recordCases(Tap.NATIVE)));
    MemoryTrace byJvm = MemoryTrace.copyOf(Traces.file(trace));

    assertThat(TraceSummary.of(byNative).origin().getTap()).isEqualTo("native");
    assertThat(withoutAddresses(byJvm))
        .hasSizeGreaterThan(1000)
        .isEqualTo(withoutAddresses(byNative));
    assertThat(windowEvents(byJvm)).isEqualTo(windowEvents(byNative));
  }

  @Test
  void aProgramBinaryIsWithheldSoThatTheProgramUsesItsSource() {
    List<Call> calls = MemoryTrace.copyOf(Traces.file(trace)).calls();

    assertThat(calls)
        .filteredOn(call -> call.command().name().equals("glProgramBinary"))
        .singleElement()
        .matches(call -> call.value(3) == 0 && call.memory(2).limit() == 0);
  }

  @Test
  void ofTheDriversExtensionsOnlyThoseThatImportContentsAreIncomplete() {
    List<String> extensions =
        TraceSummary.of(Traces.file(trace)).devices().get(0).getExtensionsList();

    List<String> incomplete =
        ApiTable.commands().stream()
            .filter(
                c ->
                    c.attributes().list("ext").stream()
                        .anyMatch(e -> extensions.contains("GL_" + e)))
            .filter(command -> !CommandRules.of(command).isComplete())
            .map(Command::name)
            .toList();

    assertThat(extensions).hasSizeGreaterThan(200);
    assertThat(incomplete).allMatch(name -> name.matches("glEGLImageTarget.*|gl.*StorageMem.*"));
  }

  @Test
  void windowsKeepTheirSizesSamplesAndSharing(@TempDir Path frames) {
    Path file = frames.resolve("windows.gltape");

    JavaProgram.named("pitfalls.WindowCases").recordingTo(file, "all").run(frames).expect(0);

    assertThat(TraceSummary.of(Traces.file(file)).checkpoints()).isEqualTo(6);
    ReadBack.assertReplayed(file, "gpu", frames, 0);
  }

  @Test
  void erroneousCallsGiveTheSameErrorsAndMessagesRecordedOrNot() {
    Path file = folder.resolve("hostile.gltape");
    JavaProgram program = JavaProgram.named("pitfalls.HostileCalls");

    String alone = program.run().expect(0).out();
    Run recorded = program.recordingTo(file, "all").run().expect(0);

    assertThat(alone.lines().filter(line -> line.matches("error 50[0-2]"))).hasSize(16);
    assertThat(recorded.out()).isEqualTo(alone);
    assertThat(recorded.err()).contains("glBufferData");
    assertThat(TraceSummary.of(Traces.file(file)).incompleteCommands())
        .contains("glTexImage2D", "glBufferData", "glDrawElements");
  }

  @Test
  void eachQueryIsRecordedWithAsManyValuesAsTheDriverWrote() {
    Path file = folder.resolve("queries.gltape");
    Set<String> recorded = new HashSet<>();

    Recorded run = JavaProgram.named("QueryEverything").record(file).expect(0);

    for (Call call : run.calls()) {
      int last = call.command().parameterCount() - 1;
      if (last > 0 && call.memory(last) != null) {
        long pname = call.value(Math.max(0, call.command().slotNamed("pname")));
        recorded.add(
            call.command() + " " + pname + " " + call.memory(last).limit() / Integer.BYTES);
      }
    }
    assertThat(run.output().lines().filter(line -> line.startsWith("gl")))
        .hasSizeGreaterThan(700)
        .filteredOn(line -> !recorded.contains(line))
        .isEmpty();
  }

  private static List<Event> windowEvents(MemoryTrace recording) {
    return recording.events().stream()
        .filter(e -> e.hasSurface() || e.hasContext() || e.hasMakeCurrent() || e.hasSwap())
        .toList();
  }

  /** Each call in words, without what differs from one run to the next. */
  private static List<String> withoutAddresses(MemoryTrace recording) {
    List<String> lines = new ArrayList<>();
    for (Call call : recording.calls()) {
      StringBuilder line = new StringBuilder(call.command().name());
      int slots = call.command().parameterCount() + (call.hasResult() ? 1 : 0);
      for (int slot = 0; slot < slots; slot++) {
        Parameter parameter = call.command().slot(slot);
        ByteBuffer memory = call.memory(slot);
        if (memory != null) {
          line.append(' ')
              .append(parameter.elementType() == ValueType.HANDLE ? memory.limit() : hex(memory));
        } else {
          boolean isAddress =
              parameter.passedType() == ValueType.HANDLE && call.value(slot) > 1 << 20;
          line.append(' ').append(isAddress ? "address" : call.value(slot));
        }
      }
      call.clientMemory().stream()
          .map(region -> " " + hex(region.bytes()))
          .sorted()
          .forEach(line::append);
      lines.add(line.toString());
    }
    return lines;
  }

  private static String hex(ByteBuffer memory) {
    return "{" + HexFormat.of().formatHex(Memory.toArray(memory)) + "}";
  }
}
