package dev.gltape.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.schema.CallResult;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.format.Traces;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What queries answer where llvmpipe cannot be the reference, worked out from the specification.
 */
class AnswersTest {
  /** The groups are those of the state tables of OpenGL 3.3, compatibility profile. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          CURRENT => glColor3f(0, 0, 0) => CURRENT_COLOR => 1
          CURRENT => glEdgeFlag(0) => EDGE_FLAG => 1
          FOG => glEnable(GL_COLOR_SUM) => COLOR_SUM => 0
          ENABLE => glEnable(GL_LIGHT3) => LIGHT3 => 0
          LIGHTING => glLightModelfv(GL_LIGHT_MODEL_AMBIENT, {1, 1, 1, 1}) => LIGHT_MODEL_AMBIENT => 0.2
          LIGHTING => glProvokingVertex(GL_FIRST_VERTEX_CONVENTION) => PROVOKING_VERTEX => 36430
          COLOR_BUFFER => glBlendEquationSeparate(GL_FUNC_ADD, GL_MIN) => BLEND_EQUATION_ALPHA => 32774
          HINT => glHint(GL_GENERATE_MIPMAP_HINT, GL_NICEST) => GENERATE_MIPMAP_HINT => 4352
          LINE => glPixelTransferf(GL_INDEX_SHIFT, 0.75) => INDEX_SHIFT => 1
          """)
  void popRestoresItsOwnGroup(String group, String change, String variable, float expected) {
    String calls = "glPushAttrib(GL_%s_BIT); %s; glPopAttrib(); glGetFloatv(GL_%s, _)";

    assertThat(output(calls.formatted(group, change, variable)).getFloat(0)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"GL_FILL, GL_FRONT, 0", "GL_FILL, GL_BACK, 1", "GL_LINE, GL_BACK, 1"})
  void aPolygonIsSelectedUnlessItIsCulled(String mode, String culled, int hits) {
    String calls =
        """
        glSelectBuffer(8, _); glRenderMode(GL_SELECT); glPolygonMode(GL_FRONT_AND_BACK, %s)
        glEnable(GL_CULL_FACE); glCullFace(%s); glEdgeFlag(0); glRectf(0, 0, 1, 1); glRenderMode(GL_RENDER)
        """;

    assertThat(lastResult(calls.formatted(mode, culled)).getValue()).isEqualTo(hits);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          Data(1, GL_RG8, GL_RGBA, GL_FLOAT, float{1, 0.2, 0, 0}) => 33FF33FF
          SubData(1, GL_R16UI, 2, 2, GL_RED_INTEGER, GL_UNSIGNED_BYTE, ubyte{9}) => 00090707
          SubData(1, GL_R8, 1, 2, GL_RED, GL_UNSIGNED_BYTE, NULL) => 07000007
          """)
  void aBufferIsClearedInItsInternalFormat(String clear, String word) {
    String calls =
        """
        glCreateBuffers(1, {1}); glNamedBufferData(1, 4, ubyte{7} * 4, GL_STATIC_DRAW)
        glClearNamedBuffer%s; glGetNamedBufferSubData(1, 0, 4, _)
        """;

    assertThat(output(calls.formatted(clear)).getInt(0)).isEqualTo(Integer.parseInt(word, 16));
  }

  private static ByteBuffer output(String calls) {
    return Memory.wrap(lastResult(calls).getOutputs(0).getData().toByteArray());
  }

  private static CallResult lastResult(String calls) {
    Plan plan = Plan.newBuilder().setResults(true).setErrors(true).build();
    List<Observation> seen =
        Observations.all(LocalTarget.of(Backends.choose("spec")), Traces.text(calls), plan);
    assertThat(seen).noneMatch(o -> o.hasFailure() || o.hasGlError());
    return seen.stream()
        .filter(Observation::hasResult)
        .reduce((a, b) -> b)
        .orElseThrow()
        .getResult();
  }
}
