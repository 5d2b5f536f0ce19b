package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.schema.CallResult.Dependence;
import dev.gltape.internal.schema.Observation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces whose names, locations and addresses are no back end's own give what they recorded. */
class RemappingTest {
  private static final String BROKEN_SHADER =
      """
      glCreateShader(GL_FRAGMENT_SHADER) = 1
      glShaderSource(1, 1, "void main() { gl_FragColor = nonsense; }", NULL)
      glCompileShader(1)
      glGetShaderiv(1, GL_COMPILE_STATUS, {%s})
      glCreateProgram() = 2
      glAttachShader(2, 1)
      glLinkProgram(2)
      glUseProgram(2)
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "names-objects",
        "names-lists",
        "names-omitted",
        "names-program",
        "threads",
        "memory-arrays",
        "memory-maps"
      })
  void bothBackEndsGiveTheRecordedAnswers(String trace) throws IOException {
    for (String target : List.of("gpu", "spec")) {
      Replays.assertAsRecorded(target, Replays.resource(trace), Replays.RESULTS);
      // The program's glGetError sees the same whether or not the player looks for errors.
      Replays.assertAsRecorded(
          target, Replays.resource(trace), Replays.RESULTS.toBuilder().setErrors(false).build());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpu-only", "gpu-es1"})
  void theDriverGivesTheRecordedAnswers(String trace) throws IOException {
    Replays.assertAsRecorded("gpu", Replays.resource(trace), Replays.RESULTS);
  }

  /** A model of which texture has which width, under names that are generated, chosen and freed. */
  @ParameterizedTest
  @ValueSource(strings = {"gpu", "spec"})
  void randomNamesNeverMeetEachOther(String target) {
    Random random = new Random(7);
    int[] widths = new int[24];
    List<String> calls = new ArrayList<>();
    for (int step = 0; step < 1500; step++) {
      int name = 1 + random.nextInt(widths.length - 1);
      int choice = random.nextInt(4);
      if (choice == 0) {
        calls.add("glDeleteTextures(1, {%d})".formatted(name));
        widths[name] = 0;
      } else if (choice == 1) {
        calls.add("glIsTexture(%d) = %b".formatted(name, widths[name] > 0));
      } else {
        if (choice == 2 && widths[name] == 0) {
          calls.add("glGenTextures(1, {%d})".formatted(name));
        }
        calls.add("glBindTexture(GL_TEXTURE_2D, %d)".formatted(name));
        calls.add("glGetIntegerv(GL_TEXTURE_BINDING_2D, {%d})".formatted(name));
        calls.add(
            "glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, {%d})"
                .formatted(widths[name]));
        widths[name] = 1 + random.nextInt(100);
        calls.add(
            "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, %d, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)"
                .formatted(widths[name]));
      }
    }
    Replays.assertAsRecorded(target, String.join("\n", calls), Replays.RESULTS);
  }

  @Test
  void anAnswerIsTheBackEndsAndNotTheTraces() {
    List<Observation> seen =
        Replays.play("gpu", "glGetIntegerv(GL_LIST_BASE, {9})", Replays.RESULTS);
    assertThat(seen)
        .filteredOn(Observation::hasResult)
        .singleElement()
        .satisfies(o -> assertThat(o.getResult().getOutputs(0).getData()).containsOnly((byte) 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpu", "spec"})
  void aShaderThatFailsOnlyHereIsReportedOnceAtItsCompile(String target) {
    assertThat(Replays.play(target, BROKEN_SHADER.formatted("true"), Replays.RESULTS))
        .isSortedAccordingTo((a, b) -> Long.compare(a.getCalls(), b.getCalls()))
        .filteredOn(Observation::hasBuildFailure)
        .singleElement()
        .satisfies(
            failure -> {
              assertThat(failure.getFunction()).isEqualTo("glCompileShader");
              assertThat(failure.getBuildFailure()).contains("nonsense");
            });
    assertThat(Replays.play(target, BROKEN_SHADER.formatted("false"), Replays.RESULTS))
        .noneMatch(Observation::hasBuildFailure);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpu", "recorded"})
  void answersSayWhatTheyDependOn(String target) {
    String trace =
        """
        @context version=3.3
        glGenQueries(2, {1, 2})
        glQueryCounter(1, GL_TIMESTAMP)
        glBeginQuery(GL_SAMPLES_PASSED, 2)
        glEndQuery(GL_SAMPLES_PASSED)
        glGetQueryObjectui64v(1, GL_QUERY_RESULT, {5})
        glGetQueryObjectuiv(2, GL_QUERY_RESULT_AVAILABLE, {0})
        glGetQueryObjectuiv(2, GL_QUERY_RESULT, {0})
        glGetString(GL_VENDOR) = "x"
        glGetIntegerv(GL_MAX_COMPUTE_UNIFORM_BLOCKS, {1})
        glGetFloatv(GL_ALIASED_LINE_WIDTH_RANGE, {1, 1})
        glGetFloatv(GL_LINE_WIDTH, {1})
        """;
    assertThat(Replays.play(target, trace, Replays.RESULTS))
        .filteredOn(Observation::hasResult)
        .extracting(o -> o.getResult().getDependence())
        .containsExactly(
            Dependence.NONE,
            Dependence.TIMING,
            Dependence.TIMING,
            Dependence.NONE,
            Dependence.DEVICE,
            Dependence.DEVICE,
            Dependence.DEVICE,
            Dependence.NONE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpu", "spec"})
  void anErrorIsReportedAtItsCallAndStillReachesTheProgram(String target) {
    String trace = "glLineWidth(-1)\nglLineWidth(2)\nglGetError() = GL_INVALID_VALUE";
    Replays.assertAsRecorded(target, trace, Replays.RESULTS);
    assertThat(Replays.play(target, trace, Replays.RESULTS))
        .filteredOn(Observation::hasGlError)
        .extracting(o -> o.getCalls() + " " + o.getGlError())
        .containsExactly("1 " + GL.GL_INVALID_VALUE);
  }
}
