package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.trace.Call;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The faults that recorders are known for, against the native tap. Each C program checks its own
 * pixels and state, so its exit code says whether it behaved as it does unrecorded.
 */
class NativePitfallsTest {
  @TempDir Path folder;

  private Recorded record(String name, Object... arguments) {
    ProcessBuilder program = Gltape.program(CProgram.named(name), List.of(arguments));
    return Recorded.of(folder.resolve(name + ".gltape"), Xvfb.on(program));
  }

  private static Stream<Integer> uploadedBytes(List<Call> calls) {
    return calls.stream()
        .map(call -> call.memory(call.command().parameterCount() - 1))
        .map(memory -> memory == null ? 0 : memory.limit());
  }

  @Test
  void findsGlHoweverItIsLoaded() {
    Recorded run = record("loading", CProgram.named("plugin", "-shared", "-fPIC")).expect(0);

    assertThat(run.calls()).extracting(c -> c.floatValue(0)).containsExactly(1f, 2f, 3f, 4f, 5f);
    assertThat(run.notices()).singleElement().asString().contains("calls glNotInAnyTableTEST");
  }

  @Test
  void leavesErrorsBindingsAndPackStateAlone() {
    Recorded run = record("undisturbed").expectFaithfulReplay();

    Image underHalvedGreen = run.events(Event::hasCheckpoint).get(3).getCheckpoint().getImages(0);
    assertThat(underHalvedGreen.getPixels().toByteArray()).startsWith(0, 255, 0, 255);
    assertThat(run.calls("glIsEnabled")).as("none from the callback").hasSize(1);
  }

  @Test
  void survivesAPointerThatTheDriverNeverFollows() {
    Recorded run = record("undisturbed", "unread").expect(0);

    assertThat(run.calls("glTexImage2D")).singleElement().matches(Call::isIncomplete);
    assertThat(run.notices()).hasSize(3).first().asString().contains("glTexImage2D");
    assertThat(run.notices().get(2)).contains("glFlush is called without a current context");
  }

  @Test
  void keepsWritesToMappedBuffers() {
    record("mapped_buffers").expectFaithfulReplay();
  }

  @Test
  void sizesImagesToTheLastByte() {
    Recorded run = record("image_sizes").expectFaithfulReplay();

    assertThat(uploadedBytes(run.calls("glTexImage2D"))).containsExactly(87, 0, 3400 * 3400 * 3);
    assertThat(uploadedBytes(run.calls("glTexImage3D"))).containsExactly(327);
    assertThat(uploadedBytes(run.calls("glBitmap"))).containsExactly(7);
    assertThat(uploadedBytes(run.calls("glReadPixels"))).contains(25);
  }

  @Test
  void takesClientArraysAtEachDraw() {
    record("client_arrays").expectFaithfulReplay();
  }

  @Test
  void keepsWhatRemappingNeeds() {
    Recorded run = record("names").expectFaithfulReplay();

    Gltape.run("diff", "--a", "recorded", "--b", "spec", run.file()).expect(0);
  }

  @Test
  void followsThreadsAndContexts() {
    Recorded run = record("threads").expectFaithfulReplay();

    assertThat(run.summary().threads()).isEqualTo(2 + 3 * 4);
    assertThat(run.calls("glPointSize")).hasSize(3 * 4 * 200);
    assertThat(run.events(Event::hasContext))
        .extracting(event -> event.getContext().getShare())
        .containsExactly(0, 1, 0, 0, 0, 0, 0);
  }

  @Test
  void followsWindows() {
    Recorded run = record("windows").expectFaithfulReplay();

    assertThat(run.events(Event::hasSurface))
        .extracting(Event::getSurface)
        .extracting(
            Surface::getId,
            Surface::getWidth,
            Surface::getHeight,
            Surface::getSamples,
            Surface::getSingleBuffered)
        .containsExactly(
            tuple(1, 40, 30, 0, false),
            tuple(2, 24, 24, 4, false),
            tuple(1, 400, 300, 0, false),
            tuple(1, 60, 45, 0, false),
            tuple(3, 20, 20, 0, true));
    assertThat(run.summary().frames()).isEqualTo(6);
    assertThat(run.summary().checkpoints()).isEqualTo(6);
  }

  @Test
  void blamesTheCompileAndNotTheCallsAfterIt() {
    Path trace = record("modern_shader").expect(0).file();
    Run diff = Gltape.run("diff", "--json", "--b", "gpu:softpipe", trace).expect(1);

    assertThat(diff.json().getAsJsonObject("first").get("function").getAsString())
        .isEqualTo("glCompileShader");
  }

  @Test
  void makesAProgramFallBackFromItsBinary() {
    Path cache = folder.resolve("cache");
    ProcessBuilder plain = Gltape.program(CProgram.named("program_binary"), cache);
    // Mesa offers binaries only where it can keep a cache of its own.
    plain.environment().put("MESA_SHADER_CACHE_DIR", folder.toString());
    plain.environment().remove("MESA_SHADER_CACHE_DISABLE");
    Gltape.finish(plain).expect(0);
    assertThat(Gltape.finish(plain).out()).contains("from the binary");

    Recorded run = Recorded.of(folder.resolve("binary.gltape"), plain).expectFaithfulReplay();
    assertThat(run.output()).contains("from the source");
  }
}
