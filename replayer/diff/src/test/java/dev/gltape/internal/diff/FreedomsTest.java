package dev.gltape.internal.diff;

import static dev.gltape.internal.diff.Fixtures.CLEAR;
import static dev.gltape.internal.diff.Fixtures.WINDOW;
import static dev.gltape.internal.diff.Fixtures.compare;
import static dev.gltape.internal.diff.Fixtures.draw;
import static dev.gltape.internal.diff.Fixtures.target;
import static dev.gltape.internal.diff.PlantedBugs.is;
import static dev.gltape.internal.diff.PlantedBugs.moved;
import static dev.gltape.internal.diff.PlantedBugs.when;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.diff.FaultyDriver.Bug;
import dev.gltape.internal.diff.FaultyDriver.CallBug;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.trace.format.Traces;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Drivers that differ from spec as the specification lets them. {@link BugsNearFreedoms} go
 * further.
 */
class FreedomsTest {
  private static final Bug LINES_ONE_HIGHER =
      (gl, mode, v) -> mode.equals("LINES") && gl.drawWith("", mode, moved(v, 0, 1));
  private static final String LINE = draw("LINES", 5.3, 20.4, 58.7, 23.6);

  private static void assertTolerated(String scene, Bug variation, String rule) {
    Comparison comparison =
        compare(
            Traces.text(WINDOW + CLEAR + scene),
            target("spec"),
            FaultyDriver.target("spec", variation));
    assertTolerated(comparison, rule);
  }

  private static void assertTolerated(Comparison comparison, String rule) {
    assertThat(comparison.verdict()).as(comparison.reason()).isEqualTo(Verdict.TOLERATED);
    assertThat(comparison.findings()).extracting(Finding::rule).contains(rule);
  }

  @Test
  void aDashMayBeLongerIfAnotherIsShorter() {
    assertTolerated(
        "glEnable(GL_LINE_STIPPLE); glLineStipple(1, 0x0f0f)\n" + LINE,
        when(GL.GL_LINE_STIPPLE, 1, "glLineStipple(1, 0x071f)"),
        "line-rules");
  }

  @Test
  void aDriverMaySampleSmoothPointsOnceInEachPixel() {
    Random random = new Random(5);
    StringBuilder gls = new StringBuilder(WINDOW + CLEAR + Scenes.SMOOTH_POINTS);
    for (double size : new double[] {1, 1.5, 2, 3, 6}) {
      gls.append("glPointSize(" + size + ")\n");
      gls.append(draw("POINTS", random.doubles(30, 4, 60).toArray()));
    }
    assertTolerated(compare(gls.toString(), "spec", "gpu"), "coverage");
  }

  @Test
  void aThinOutlineAlongTheWindowsEdgeMayFallOutside() {
    String gls =
        WINDOW
            + CLEAR
            + "glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)\n"
            + draw("TRIANGLES", 30.5, 30.5, 90, 5, 90, 55);
    assertTolerated(compare(gls, "spec", "gpu"), "line-rules");
  }

  @Test
  void aConcavePolygonMayFillItsHull() {
    Bug hull = (gl, mode, v) -> gl.drawWith("", "TRIANGLES", v[0], v[1], v[2], v[3], v[6], v[7]);
    Bug dart = (gl, mode, v) -> gl.drawWith("", "TRIANGLE_FAN", v);
    Comparison comparison =
        compare(
            Traces.text(WINDOW + CLEAR + Scenes.DART),
            FaultyDriver.target("spec", hull),
            FaultyDriver.target("spec", dart));
    assertTolerated(comparison, "polygon-not-convex");
  }

  @Test
  void aTexturedQuadrilateralMayBeSplitEitherWay() {
    String gls =
        Scenes.STRIPES
            + """
            glDisable(GL_TEXTURE_GEN_S); glBegin(GL_%s)
            glTexCoord1f(0); glVertex3f(5, 5, 0); glTexCoord1f(1); glVertex3f(60, 5, 0)
            glVertex3f(40, 55, 0); glTexCoord1f(0); glVertex3f(25, 55, 0); glEnd()
            """;
    for (String[] modes : new String[][] {{"QUADS", "POLYGON"}, {"POLYGON", "QUADS"}}) {
      CallBug otherSplit =
          (gl, call) -> is(call, "glBegin") ? gl.run("glBegin(GL_" + modes[1] + ")") : gl.run(call);
      assertTolerated(gls.formatted(modes[0]), otherSplit, "shading");
    }
  }

  @Test
  void snappingMayTurnASliverOver() {
    Bug turned = (gl, mode, v) -> gl.drawWith("", mode, v[0], 20.504, v[2], 20.496, v[4], 20.504);
    assertTolerated(
        "glEnable(GL_CULL_FACE)\n" + draw("TRIANGLES", 5, 20.5, 30, 20.501, 55, 20.5),
        turned,
        "polygon-edge");
  }

  @Test
  void aClipPlaneMayLeaveASliverOfAnEdgeThatLiesInIt() {
    assertTolerated(
        Scenes.CUT_OFF,
        (gl, mode, v) ->
            gl.drawWith(
                "glClipPlane(GL_CLIP_PLANE0, {0, -1, 0, 20.504})", mode, moved(v, 0, -0.004)),
        "polygon-edge");
  }

  @Test
  void theScaleFactorMayBeApproximated() {
    for (double levels : new double[] {-0.45, 0.95}) {
      Bug biased = when(GL.GL_TEXTURE_2D, 1, Scenes.lodBias(levels));
      assertTolerated(Scenes.MIPMAP + Scenes.TRIANGLE, biased, "shading");
    }
  }

  @Test
  void aTextureMayHaveAsFewBitsAsItAskedFor() {
    assertTolerated(
        Scenes.FIVE_BITS + Scenes.TRIANGLE,
        when(GL.GL_TEXTURE_2D, 1, "glColor3f(0.948, 0.948, 0.948)"),
        "shading");
  }

  @Test
  void aPointIsHeldToItsSizeWithinTheProgramsBounds() {
    String scene =
        "glPointSize(9); glPointParameterf(GL_POINT_SIZE_MAX, 3)\n" + draw("POINTS", 20, 20);
    assertTolerated(
        scene, (gl, mode, v) -> gl.drawWith("", mode, moved(v, -0.004, -0.004)), "point-position");
  }

  @Test
  void anAnisotropicFilterMayTakeAnyTexelsOfThePixel() {
    assertTolerated(
        Scenes.STRIPES + Scenes.ANISOTROPIC + Scenes.TRIANGLE,
        when(GL.GL_TEXTURE_2D, 1, Scenes.stripesMoved(0.9)),
        "shading");
  }

  @Test
  void aBitmapAtAWholePositionMayRoundDown() {
    CallBug below =
        (gl, call) ->
            is(call, "glBitmap")
                && gl.run("glBitmap(8, 5, 1, 0, 0, 0, ubyte{0x80, 0x80, 0xf8, 0x80, 0xff})");
    assertTolerated(Scenes.LETTER.formatted(10), below, "raster-position");
  }

  @Test
  void aPixelRectangleAtAPixelsCentreMayRoundUp() {
    String image = "glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, uint{0xff0000ff, 0xff00ff00})";
    String nudge = "glBitmap(0, 0, 0, 0, %s, 0, NULL)\n";
    CallBug above =
        (gl, call) ->
            is(call, "glDrawPixels")
                && gl.run(nudge.formatted(0.25) + image + "\n" + nudge.formatted(-0.25));
    assertTolerated("glRasterPos2f(10.5, 20)\n" + image, above, "raster-position");
  }

  @Test
  void aBlitMayCopyWhatWasTolerated() {
    for (String blit :
        new String[] {
          Scenes.blit("0, 0, 64, 64, 0, 0, 64, 64", "GL_NEAREST"),
          Scenes.blit("0, 10, 40, 40, 64, 0, 0, 64", "GL_LINEAR")
        }) {
      assertTolerated(Scenes.OFFSCREEN + LINE + blit, LINES_ONE_HIGHER, "blit");
    }
  }

  @Test
  void aSecondAttachmentHasTheFreedomsOfTheFirst() {
    String scene = Scenes.OFFSCREEN + "glDrawBuffers(2, {GL_NONE, GL_COLOR_ATTACHMENT1})\n";
    assertTolerated(scene + LINE + Scenes.ONSCREEN, LINES_ONE_HIGHER, "line-rules");
  }

  @Test
  void aStippledPolygonHasTheFreedomsOfAnother() {
    String stipple = "glEnable(GL_POLYGON_STIPPLE); glPolygonStipple(ubyte{0xf3} * 128)\n";
    assertTolerated(
        stipple + draw("TRIANGLES", 10.5, 10.5, 40.5, 40.5, 10.5, 40.5),
        (gl, mode, v) -> gl.drawWith("", mode, moved(v, 1 / 256.0, 0)),
        "polygon-edge");
  }
}
