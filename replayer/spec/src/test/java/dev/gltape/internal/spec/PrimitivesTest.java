package dev.gltape.internal.spec;

import static dev.gltape.internal.spec.Pictures.draw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Observation;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Rules that drivers follow only loosely, so the pictures are worked out from the specification.
 */
class PrimitivesTest {
  private static final String BLEND = "glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE)\n";

  @Test
  void stippleRunsOnThroughALoopAndRestartsForEachSeparateSegment() {
    assertThat(
            draw(
                """
                glEnable(GL_LINE_STIPPLE); glLineStipple(1, 0x3333)
                glBegin(GL_LINE_LOOP); glVertex2f(0.5, 0.5); glVertex2f(5.5, 0.5); glVertex2f(5.5, 5.5); glVertex2f(0.5, 5.5); glEnd()
                glBegin(GL_LINES); glVertex2f(8.5, 0.5); glVertex2f(11.5, 0.5); glVertex2f(8.5, 2.5); glVertex2f(11.5, 2.5); glEnd()
                """))
        .isEqualTo(
            """
            ..##........
            #....#......
            #....#......
            ........##..
            ............
            ##..##..##..
            """);
  }

  @Test
  void outlinesTakeTheLineWidthAndSkipUnflaggedEdgesAndDiagonals() {
    assertThat(
            draw(
                """
                glPolygonMode(GL_FRONT, GL_LINE); glLineWidth(2); glBegin(GL_QUADS)
                glVertex2f(1.5, 1); glEdgeFlag(0); glVertex2f(9.5, 1); glEdgeFlag(1); glVertex2f(9.5, 5); glEdgeFlag(0); glVertex2f(1.5, 5)
                glEnd()
                """))
        .isEqualTo(
            """
            ..########..
            ..########..
            ............
            ............
            .########...
            .########...
            """);
  }

  @Test
  void clippingMakesABoundaryEdge() {
    assertThat(
            draw(
                """
                glPolygonMode(GL_FRONT, GL_LINE); glEnable(GL_CLIP_PLANE0); glClipPlane(GL_CLIP_PLANE0, {-1, 0, 0, 4.5})
                glBegin(GL_TRIANGLES); glEdgeFlag(0); glVertex2f(0.5, 0.5); glVertex2f(8.5, 0.5); glVertex2f(8.5, 8.5); glEnd()
                """))
        .isEqualTo("............\n".repeat(2) + "....#.......\n".repeat(4));
  }

  @Test
  void aStippledSmoothLineIsCutIntoPiecesFromItsStart() {
    assertThat(
            draw(
                BLEND
                    + """
                    glEnable(GL_LINE_SMOOTH); glEnable(GL_LINE_STIPPLE); glLineStipple(3, 0x5555); glLineWidth(2.5)
                    glBegin(GL_LINES); glVertex2f(0.5, 3); glVertex2f(8.5, 3); glEnd()
                    """))
        .isEqualTo(
            """
            ............
            1221..121...
            4##4..4#4...
            4##4..4#4...
            1221..121...
            ............
            """);
  }

  @Test
  void multisampledLinesAreRectanglesWhateverSmoothingSays() {
    assertThat(
            draw(
                "spec",
                "samples=4",
                "glLineWidth(1.5); glBegin(GL_LINES); glVertex2f(1, 2.5); glVertex2f(4.5, 2.5); glEnd()"))
        .isEqualTo(
            """
            ............
            ............
            .2222.......
            .###4.......
            .222........
            ............
            """);
  }

  @Test
  void aWideLineIsClippedByItsAxisAndAPointByItsCentre() {
    assertThat(
            draw(
                """
                glLineWidth(5); glBegin(GL_LINES); glVertex2f(0, -0.25); glVertex2f(12, -0.25); glEnd()
                glPointSize(3); glBegin(GL_POINTS); glVertex2f(-0.25, 3.5); glVertex2f(11.5, 3.5); glEnd()
                """))
        .isEqualTo("............\n" + "..........##\n".repeat(3) + "............\n".repeat(2));
  }

  @Test
  void theAccumulationBufferAveragesPasses() {
    assertThat(
            draw(
                "spec",
                "accum=16",
                """
                glRectf(0, 0, 4, 6); glAccum(GL_LOAD, 0.25); glClear(GL_COLOR_BUFFER_BIT)
                glRectf(2, 0, 6, 6); glAccum(GL_ACCUM, 0.125); glAccum(GL_RETURN, 2)
                """))
        .isEqualTo("446622......\n".repeat(6));
  }

  @Test
  void aPolygonKeepsItsFirstVertexAcrossBatches() {
    StringBuilder calls =
        new StringBuilder(
            BLEND + "glColor4f(1, 1, 1, 0.5); glBegin(GL_POLYGON); glVertex2f(2, 0)\n");
    for (int i = 0; i <= 300; i++) {
      calls.append("glVertex2f(10, ").append(i / 50f).append(")\n");
    }
    assertThat(draw(calls + "glVertex2f(2, 6); glEnd()")).isEqualTo("..44444444..\n".repeat(6));
  }

  @Test
  void testsThatPassEverythingChangeNoBit() {
    String scene =
        """
        glEnable(GL_DEPTH_TEST); glBegin(GL_TRIANGLE_STRIP)
        glColor4f(1, 0.3, 0, 0.2); glVertex4f(-3, 1, 0.5, 2); glColor4f(0, 1, 0.7, 1); glVertex4f(11, 0, -0.5, 0.7)
        glColor4f(0.1, 0, 1, 0.6); glVertex4f(9, 21, 0.9, 3); glColor4f(1, 1, 0, 0.4); glVertex4f(2, 1, -0.9, 1); glEnd()
        """;
    Image direct = Pictures.image("spec", "", scene);
    assertThat(Pictures.image("spec", "", "glEnable(GL_STENCIL_TEST)\n" + scene)).isEqualTo(direct);
    assertThat(
            Pictures.image(
                "spec", "", "glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GEQUAL, 0)\n" + scene))
        .isEqualTo(direct);
    assertThat(Pictures.image("spec", "", "")).isNotEqualTo(direct);
  }

  @Test
  void aSwapAndAClearKeepTheirPlacesAmongDraws() {
    assertThat(
            draw(
                """
                glRectf(0, 0, 3, 6)
                @frame
                glClear(GL_COLOR_BUFFER_BIT); glColor3f(0.5, 0, 0); glRectf(10, 0, 12, 6)
                glEnable(GL_SCISSOR_TEST); glScissor(0, 0, 11, 6); glClear(GL_COLOR_BUFFER_BIT)
                glReadBuffer(GL_FRONT); glWindowPos2i(4, 0); glCopyPixels(0, 0, 5, 6, GL_COLOR)
                """))
        .isEqualTo("....###....4\n".repeat(6));
  }

  @Test
  void featuresThatAreNotUsedMayBeReset() {
    assertThat(
            draw(
                """
                glBindBuffer(GL_SHADER_STORAGE_BUFFER, 0); glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 0)
                glBindTexture(GL_TEXTURE_CUBE_MAP_ARRAY, 0); glBindProgramPipeline(0)
                glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE); glRectf(0, 0, 2, 6)
                """))
        .isEqualTo("##..........\n".repeat(6));
  }

  @Test
  void aZoomedImageIsMirroredAndCutByTheScissorBox() {
    assertThat(
            draw(
                """
                glEnable(GL_SCISSOR_TEST); glScissor(2, 0, 9, 4); glWindowPos2i(10, 1); glPixelZoom(-3, 2)
                glDrawPixels(4, 2, GL_RED, GL_UNSIGNED_BYTE, ubyte{32, 64, 96, 128, 255, 0, 191, 0})
                """))
        .isEqualTo(
            "............\n".repeat(2)
                + "..66...###..\n"
                + "..33222111..\n".repeat(2)
                + "............\n");
  }

  @Test
  void aWideImageKeepsEveryColumn() {
    byte[] reds = new byte[700];
    new Random(4).nextBytes(reds);
    Image image =
        Pictures.image(
            "spec",
            "\n@context size=700x1",
            "glWindowPos2i(0, 0); glDrawPixels(700, 1, GL_RED, GL_UNSIGNED_BYTE, hex\"%s\")"
                .formatted(HexFormat.of().formatHex(reds)));

    for (int x = 0; x < reds.length; x++) {
      assertThat(image.getPixels().byteAt(4 * x)).as("column %d", x).isEqualTo(reds[x]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "glDispatchCompute(1, 1, 1) # UNSUPPORTED # call 2 glDispatchCompute",
        "glEnable(GL_FRAGMENT_PROGRAM_ARB) # UNSUPPORTED # GL_FRAGMENT_PROGRAM_ARB",
        "glBegin(GL_LINES_ADJACENCY) # UNSUPPORTED # GL_LINES_ADJACENCY",
        "glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE) # UNSUPPORTED # clip control",
        "glBindBuffer(GL_SHADER_STORAGE_BUFFER, 1) # UNSUPPORTED # GL_SHADER_STORAGE_BUFFER",
        "glDrawArrays(GL_POINTS, 0, 2000000000) # LIMIT # vertices",
        "glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 2048, 2048, 2048, 0, GL_RGBA, GL_BYTE, NULL) # LIMIT # 1 GiB"
      })
  void whatCannotBeDoneIsRefusedByName(String call, Failure.Kind kind, String words) {
    List<Observation> seen = Pictures.observe("spec", "", call);
    Observation last = seen.get(seen.size() - 1);
    assertThat(last.getFailure().getKind()).isEqualTo(kind);
    assertThat(Observations.describeFailure(last)).contains(words);
  }
}
