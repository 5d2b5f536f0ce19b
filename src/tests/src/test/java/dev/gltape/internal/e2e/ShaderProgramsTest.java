package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.schema.Watch;
import dev.gltape.internal.spec.SpecBackend;
import dev.gltape.internal.spec.device.Imitation;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs with shaders, recorded on llvmpipe, show the same on spec. */
class ShaderProgramsTest {
  private static final double PIGLIT_TOLERANCE = 0.01;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void javaScenesLookTheSame(JavaScene scene) {
    assertLooksTheSame(scene.trace());
  }

  @Test
  void theNumberOfThreadsChangesNoPixel() {
    assertThat(frames(1)).hasSize(JavaScene.FRAMES_READ).isEqualTo(frames(3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"glmark2 -b jellyfish", "glmark2-es2 -b shadow"})
  void glmark2LooksTheSame(String command) {
    RecordingPlan plan =
        new RecordingPlan(folder.resolve("t.gltape"), Tap.AUTO, 2, Checkpoints.ALL);
    ProcessBuilder program = Gltape.program(List.of(command.split(" ")), "--size", "240x180");
    assertLooksTheSame(Recorded.of(plan, SteadyClock.on(Xvfb.on(program))).expect(0).file());
  }

  /** A handful of what piglit_shader_sweep.py draws from. */
  @ParameterizedTest
  @CsvSource({
    "shader_runner, generated_tests/spec/glsl-1.10/execution/variable-indexing/vs-varying-array-mat3-index-col-row-wr",
    "shader_runner, generated_tests/spec/glsl-1.30/execution/built-in-functions/fs-op-assign-rshift-ivec3-uint",
    "shader_runner, tests/spec/glsl-1.30/execution/fs-texture-sampler2dshadow-10",
    "shader_runner, tests/spec/glsl-1.30/execution/clipping/vs-clip-based-on-position-homogeneity",
    "shader_runner_gles3, generated_tests/spec/glsl-es-3.00/execution/built-in-functions/fs-unpackSnorm2x16"
  })
  void piglitReadsBackTheSame(String runner, String test) {
    ProcessBuilder program =
        Gltape.program(
            Piglit.program(runner), Piglit.HOME.resolve(test + ".shader_test"), "-auto", "-fbo");
    Recorded run = Recorded.of(folder.resolve("t.gltape"), Xvfb.on(program)).expect(0);
    assertThat(run.output()).contains("\"result\": \"pass\"");
    assertThat(ProbeComparison.difference(run.file(), PIGLIT_TOLERANCE)).isEmpty();
  }

  private static List<Sight> frames(int threads) {
    Watch.Builder watch =
        Watch.newBuilder()
            .setCheckpoints(true)
            .setDetail(Detail.newBuilder().setColor(Detail.Images.HASHES));
    Target spec = new LocalTarget("spec", () -> new SpecBackend(Imitation.NONE, threads));
    TraceSource trace = Traces.file(JavaScene.NANOVG.trace());
    return Observations.all(spec, trace, Plan.newBuilder().addWatches(watch).build()).stream()
        .filter(Observation::hasSight)
        .map(Observation::getSight)
        .toList();
  }

  private static void assertLooksTheSame(Path trace) {
    Likeness worst = Likeness.ofWorstCheckpoint(Traces.file(trace));
    assertThat(worst.lit()).isGreaterThan(1000);
    assertThat(worst.fraction()).isLessThan(Likeness.MOST_DIFFERING);
  }
}
