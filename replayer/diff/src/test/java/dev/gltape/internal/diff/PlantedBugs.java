package dev.gltape.internal.diff;

import static dev.gltape.internal.diff.Fixtures.draw;
import static dev.gltape.internal.diff.Verdict.DIFFERENT;
import static dev.gltape.internal.diff.Verdict.VIOLATION;

import dev.gltape.internal.diff.FaultyDriver.Bug;
import dev.gltape.internal.diff.FaultyDriver.CallBug;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.trace.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Driver bugs, each with a scene that shows it and what a diff has to say of it. */
final class PlantedBugs {
  private static final String X_MAJOR = draw("LINES", 8.3, 20.2, 50.7, 31.6);
  private static final String Y_MAJOR = draw("LINES", 20.2, 8.3, 31.6, 50.7);
  private static final String STRIP = draw("LINE_STRIP", 5.5, 20.5, 25.5, 24.5, 55.5, 22.5);
  private static final String STIPPLE = "glEnable(GL_LINE_STIPPLE); glLineStipple(3, 0x0f0f)\n";
  private static final String BLEND = Scenes.BLEND;
  private static final String LEFT = Scenes.TRIANGLE;
  private static final String RIGHT = draw("TRIANGLES", 14, 10, 58, 8, 36, 46);

  /**
   * @param first the command whose last call in the scene is where the bug first shows
   * @param cause the same for its cause; empty if no call's state is responsible
   */
  record Case(
      String name,
      Bug bug,
      String scene,
      Verdict verdict,
      String rule,
      String first,
      String cause) {
    @Override
    public String toString() {
      return name;
    }
  }

  private PlantedBugs() {}

  static List<Case> all() {
    List<Case> all = new ArrayList<>(widths());
    all.addAll(segments());
    all.addAll(otherPrimitives());
    all.addAll(fragmentOperations());
    all.addAll(textures());
    all.addAll(stateAndErrors());
    all.addAll(BugsNearFreedoms.all());
    all.addAll(LostParameters.all());
    return all;
  }

  static Case drawn(String name, Bug bug, String scene, String rule, String cause) {
    return new Case(name, bug, scene, VIOLATION, rule, "glEnd", cause);
  }

  static Case doubted(String name, Bug bug, String scene, String rule, String cause) {
    return new Case(name, bug, scene, DIFFERENT, rule, "glEnd", cause);
  }

  /** Changes state for the draws that are made while a variable has a value. */
  static Bug when(int variable, float value, String changes) {
    return (gl, mode, v) -> gl.get(variable) == value && gl.drawWith(changes, mode, v);
  }

  private static boolean isYMajor(double[] v) {
    return Math.abs(v[3] - v[1]) > Math.abs(v[2] - v[0]);
  }

  static double[] moved(double[] v, double dx, double dy) {
    return IntStream.range(0, v.length).mapToDouble(i -> v[i] + (i % 2 == 0 ? dx : dy)).toArray();
  }

  private static List<Case> widths() {
    String wide = "glLineWidth(4)\n";

    Bug wider = when(GL.GL_LINE_WIDTH, 4, "glLineWidth(5)");
    return List.of(
        drawn("one too wide", wider, wide + X_MAJOR, "line-width", "glLineWidth"),
        drawn(
            "one too narrow",
            when(GL.GL_LINE_WIDTH, 4, "glLineWidth(3)"),
            "glEnable(GL_DEPTH_TEST)\n" + wide + X_MAJOR,
            "line-width",
            "glLineWidth"),
        drawn(
            "one too wide, for y-major only",
            (gl, mode, v) -> isYMajor(v) && wider.draw(gl, mode, v),
            wide + draw("LINES", 36.3, 40.2, 60.7, 44.6) + Y_MAJOR,
            "line-width",
            "glLineWidth"),
        drawn(
            "truncating instead of rounding",
            when(GL.GL_LINE_WIDTH, 2.75f, "glLineWidth(2)"),
            "glLineWidth(2.75)\n" + X_MAJOR,
            "line-width",
            "glLineWidth"),
        drawn(
            "width ignored",
            when(GL.GL_LINE_WIDTH, 4, "glLineWidth(1)"),
            wide + Y_MAJOR,
            "line-width",
            "glLineWidth"),
        drawn(
            "widened along the major axis",
            (gl, mode, v) ->
                gl.get(GL.GL_LINE_WIDTH) == 5
                    && IntStream.rangeClosed(-2, 2)
                        .allMatch(dx -> gl.drawWith("glLineWidth(1)", mode, moved(v, dx, 0))),
            "glLineWidth(5)\n" + draw("LINES", 8.3, 10.2, 50.7, 41.6),
            "line-(width|column)",
            "glLineWidth"),
        drawn(
            "too wide in a framebuffer object that is never shown",
            wider,
            Scenes.OFFSCREEN + wide + X_MAJOR + Scenes.ONSCREEN,
            "line-width",
            "glLineWidth"),
        drawn(
            "too wide over a triangle",
            wider,
            LEFT + "glColor3f(1, 0, 0)\n" + wide + X_MAJOR,
            "line-width",
            "glLineWidth"));
  }

  private static List<Case> segments() {
    Bug apart =
        (gl, mode, v) ->
            mode.equals("LINE_STRIP")
                && gl.drawWith("", "LINES", v[0], v[1], v[2], v[3], v[2], v[3], v[4], v[5]);
    return List.of(
        drawn(
            "stipple ignored",
            when(GL.GL_LINE_STIPPLE, 1, "glDisable(GL_LINE_STIPPLE)"),
            STIPPLE + X_MAJOR,
            "line-stipple",
            "glLineStipple"),
        drawn(
            "stipple factor ignored",
            when(GL.GL_LINE_STIPPLE, 1, "glLineStipple(1, 0x0f0f)"),
            STIPPLE + Y_MAJOR,
            "line-stipple",
            "glLineStipple"),
        new Case(
            "stipple counter reset along a strip",
            apart,
            STIPPLE + STRIP,
            DIFFERENT,
            "line-stipple",
            "glEnd",
            "glLineStipple"),
        drawn(
            "a dropped segment",
            (gl, mode, v) -> mode.equals("LINE_LOOP") && gl.drawWith("", "LINE_STRIP", v),
            draw("LINE_LOOP", 5.5, 5.5, 45.5, 10.5, 30.5, 40.5),
            "line-count",
            ""),
        drawn("a gap at a joint", endingFirstSegment(-1), STRIP, "line-joint", ""),
        drawn(
            "a joint drawn twice",
            endingFirstSegment(1),
            BLEND + "glColor4f(1, 1, 1, 0.5)\n" + STRIP,
            "line-joint",
            ""),
        drawn(
            "a line three pixels short",
            (gl, mode, v) -> v[0] == 5.5 && gl.drawWith("", mode, v[0], v[1], v[2] - 3, v[3]),
            draw("LINES", 5.5, 20.5, 45.5, 20.5),
            "line-count",
            ""),
        drawn(
            "a line three pixels off",
            (gl, mode, v) -> v[0] == 5.5 && gl.drawWith("", mode, moved(v, 0, 3)),
            draw("LINES", 5.5, 20.5, 45.5, 20.5),
            "line-count",
            ""),
        new Case(
            "coverage ignored",
            when(GL.GL_LINE_SMOOTH, 1, "glDisable(GL_BLEND)"),
            BLEND + "glEnable(GL_LINE_SMOOTH)\n" + X_MAJOR,
            DIFFERENT,
            "coverage",
            "glEnd",
            "glEnable"),
        new Case(
            "smoothing ignored",
            when(GL.GL_LINE_SMOOTH, 1, "glDisable(GL_LINE_SMOOTH)"),
            BLEND + "glEnable(GL_LINE_SMOOTH)\n" + X_MAJOR,
            DIFFERENT,
            "coverage",
            "glEnd",
            "glEnable"),
        new Case(
            "a smooth line one too wide",
            when(GL.GL_LINE_SMOOTH, 1, "glLineWidth(4)"),
            BLEND + "glEnable(GL_LINE_SMOOTH); glLineWidth(3)\n" + X_MAJOR,
            DIFFERENT,
            "coverage|stray-pixel",
            "glEnd",
            "glEnable"));
  }

  /** Draws a strip of two segments with the first one ending this far from the joint. */
  private static Bug endingFirstSegment(double dx) {
    return (gl, mode, v) ->
        mode.equals("LINE_STRIP")
            && gl.drawWith("", "LINES", v[0], v[1], v[2] + dx, v[3], v[2], v[3], v[4], v[5]);
  }

  private static List<Case> otherPrimitives() {
    String first = draw("TRIANGLES", 10.5, 10.5, 40.5, 40.5, 10.5, 40.5);
    String second = draw("TRIANGLES", 10.5, 10.5, 40.5, 10.5, 40.5, 40.5);
    Bug cracked =
        (gl, mode, v) ->
            mode.equals("TRIANGLES")
                && IntStream.range(0, v.length / 6)
                    .mapToObj(i -> Arrays.copyOfRange(v, 6 * i, 6 * i + 6))
                    .allMatch(
                        t ->
                            gl.drawWith(
                                "", mode, moved(t, t[3] == 40.5 ? -1 / 256.0 : 1 / 256.0, 0)));
    return List.of(
        drawn(
            "a point one too small",
            when(GL.GL_POINT_SIZE, 5, "glPointSize(4)"),
            "glPointSize(5)\n" + draw("POINTS", 20.3, 20.6),
            "point-size",
            "glPointSize"),
        drawn(
            "attenuation ignored",
            when(
                GL.GL_POINT_SIZE,
                50,
                "glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, {100, 0, 0})"),
            "glPointSize(50); glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, {100, 0, 1})\n"
                + draw("POINTS", 20.3, 20.6),
            "stray-pixel",
            "glPointParameterfv"),
        drawn(
            "a point on a pixel's corner dropped",
            (gl, mode, v) -> mode.equals("POINTS"),
            "glPointSize(1)\n" + draw("POINTS", 20, 20),
            "point-size",
            "glPointSize"),
        drawn(
            "a triangle an eighth of a pixel off",
            (gl, mode, v) -> mode.equals("TRIANGLES") && gl.drawWith("", mode, moved(v, 0.125, 0)),
            LEFT,
            "stray-pixel|missing-pixel",
            ""),
        drawn(
            "a crack along a shared edge",
            cracked,
            first.replace("glEnd()\n", "") + second.replaceFirst(".*\n", ""),
            "edge-ownership",
            ""),
        drawn("a crack between two draws", cracked, first + second, "edge-ownership", ""),
        drawn(
            "the wrong colour in a rectangle",
            (gl, mode, v) -> mode.equals("QUADS") && gl.drawWith("glColor3f(1, 0.9, 1)", mode, v),
            draw("QUADS", 5, 5, 40, 5, 40, 30, 5, 30),
            "color-value",
            ""),
        drawn(
            "the wrong colour",
            (gl, mode, v) ->
                mode.equals("TRIANGLES") && gl.drawWith("glColor3f(1, 0.9, 1)", mode, v),
            LEFT,
            "color-value",
            ""));
  }

  private static List<Case> fragmentOperations() {
    String red = "glColor3f(1, 0, 0)\n";
    String depth = "glEnable(GL_DEPTH_TEST); glDepthFunc(GL_LESS); glTranslatef(0, 0, 0.25)\n";
    String stencil =
        "glEnable(GL_STENCIL_TEST); glStencilOp(GL_KEEP, GL_KEEP, GL_INCR)\n%sglStencilFunc(GL_EQUAL, 1, 255)\n";
    return List.of(
        drawn(
            "the depth test always passes",
            when(GL.GL_DEPTH_TEST, 1, "glDepthFunc(GL_ALWAYS)"),
            depth + LEFT + red + "glTranslatef(0, 0, 0.25)\n" + RIGHT,
            "depth-test",
            "glDepthFunc"),
        doubted(
            "GL_LESS taken as GL_LEQUAL",
            when(GL.GL_DEPTH_TEST, 1, "glDepthFunc(GL_LEQUAL)"),
            depth + LEFT + red + RIGHT,
            "depth-test",
            "glDepthFunc"),
        doubted(
            "GL_LESS taken as GL_LEQUAL, for lines",
            when(GL.GL_DEPTH_TEST, 1, "glDepthFunc(GL_LEQUAL)"),
            depth + X_MAJOR + red + X_MAJOR,
            "depth-test",
            "glDepthFunc"),
        drawn(
            "the depth mask ignored",
            when(GL.GL_DEPTH_WRITEMASK, 0, "glDepthMask(true)"),
            depth + "glDepthMask(false)\n" + LEFT,
            "depth-value",
            "glDepthMask"),
        drawn(
            "the wrong blend function",
            when(GL.GL_BLEND, 1, "glBlendFunc(GL_SRC_ALPHA, GL_ONE)"),
            LEFT + BLEND + "glColor4f(1, 0, 0, 0.5)\n" + RIGHT,
            "color-value",
            "glBlendFunc"),
        drawn(
            "the wrong blend function, for lines",
            when(GL.GL_BLEND, 1, "glBlendFunc(GL_ONE, GL_ZERO)"),
            BLEND + "glColor4f(1, 0, 0, 0.5)\n" + X_MAJOR,
            "color-value",
            "glBlendFunc"),
        drawn(
            "the scissor test ignored",
            when(GL.GL_SCISSOR_TEST, 1, "glDisable(GL_SCISSOR_TEST)"),
            "glEnable(GL_SCISSOR_TEST); glScissor(0, 0, 30, 64)\n" + X_MAJOR,
            "scissor-test",
            "glScissor"),
        drawn(
            "the colour mask ignored",
            when(GL.GL_COLOR_WRITEMASK, 0, "glColorMask(true, true, true, true)"),
            "glColorMask(false, true, true, true)\n" + LEFT,
            "color-mask",
            "glColorMask"),
        drawn(
            "the alpha test ignored",
            when(GL.GL_ALPHA_TEST, 1, "glDisable(GL_ALPHA_TEST)"),
            "glEnable(GL_ALPHA_TEST); glAlphaFunc(GL_GREATER, 0.6); glColor4f(1, 1, 1, 0.5)\n"
                + LEFT,
            "alpha-test",
            "glAlphaFunc"),
        drawn(
            "the wrong stencil function",
            when(GL.GL_STENCIL_REF, 1, "glStencilFunc(GL_GEQUAL, 1, 255)"),
            stencil.formatted(LEFT) + red + RIGHT,
            "stencil-test",
            "glStencilFunc"));
  }

  private static List<Case> textures() {
    String scene =
        """
        glBindTexture(GL_TEXTURE_2D, 1); glEnable(GL_TEXTURE_2D); glEnable(GL_TEXTURE_GEN_S); glEnable(GL_TEXTURE_GEN_T)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, uint{0xff0000ff, 0xff00ff00, 0xffff0000, 0xffffffff})
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)
        glTexGenfv(GL_S, GL_EYE_PLANE, {%s, 0, 0, 0}); glTexGenfv(GL_T, GL_EYE_PLANE, {0, %<s, 0, 0})
        """;
    String nearest = "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST)";
    String clamped = "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE)";
    String shifted = "glTexGenfv(GL_S, GL_EYE_PLANE, {0.5, 0, 0, 0.25})";
    return List.of(
        doubted(
            "nearest instead of linear",
            when(GL.GL_TEXTURE_2D, 1, nearest),
            scene.formatted(0.05) + LEFT,
            "color-value",
            "glBindTexture"),
        doubted(
            "clamping instead of repeating",
            when(GL.GL_TEXTURE_2D, 1, clamped),
            scene.formatted(0.05) + LEFT,
            "color-value",
            "glBindTexture"),
        doubted(
            "a texture half a texel off",
            when(GL.GL_TEXTURE_2D, 1, shifted),
            scene.formatted(0.5) + LEFT,
            "color-value",
            "glTexGenfv#first"));
  }

  static boolean is(Call call, String command) {
    return call.command().name().equals(command);
  }

  private static List<Case> stateAndErrors() {
    CallBug clampedQuery =
        (gl, call) -> {
          if (!is(call, "glGetFloatv") || call.intValue(0) != GL.GL_LINE_WIDTH) {
            return false;
          }
          call.memory(1).putFloat(0, Math.min(255, gl.get(GL.GL_LINE_WIDTH)));
          return true;
        };
    CallBug zeroWidth = (gl, call) -> is(call, "glLineWidth") && call.floatValue(0) == 0;
    CallBug refusedWidth =
        (gl, call) ->
            is(call, "glLineWidth") && call.floatValue(0) == 3 && gl.run("glLineWidth(0)");
    CallBug insideBegin = (gl, call) -> is(call, "glLineWidth") && gl.isInsideBegin();
    CallBug forgetfulPop =
        (gl, call) -> is(call, "glPopAttrib") && gl.run("glPopAttrib(); glLineWidth(6)");
    CallBug swappedClear =
        (gl, call) ->
            is(call, "glClear")
                && gl.get(GL.GL_COLOR_CLEAR_VALUE) == 1
                && gl.run(
                    "glClearColor(0, 0, 1, 1); glClear(GL_COLOR_BUFFER_BIT); glClearColor(1, 0, 0, 1)");
    return List.of(
        new Case(
            "a query returning the clamped width",
            clampedQuery,
            "glLineWidth(1000); glGetFloatv(GL_LINE_WIDTH, _); glLineWidth(1)\n",
            VIOLATION,
            "result",
            "glGetFloatv",
            "glLineWidth#first"),
        new Case(
            "a missing error",
            zeroWidth,
            "glLineWidth(0); glGetError()\n",
            VIOLATION,
            "gl-error",
            "glLineWidth",
            ""),
        new Case(
            "a missing error after glBegin",
            insideBegin,
            "glBegin(GL_LINES); glLineWidth(2); glEnd()\n",
            VIOLATION,
            "gl-error",
            "glLineWidth",
            ""),
        new Case(
            "an error for a legal width",
            refusedWidth,
            "glLineWidth(3)\n" + X_MAJOR,
            VIOLATION,
            "gl-error",
            "glLineWidth",
            ""),
        drawn(
            "glPopAttrib leaving the width",
            forgetfulPop,
            "glLineWidth(2); glPushAttrib(GL_LINE_BIT); glLineWidth(6); glPopAttrib()\n"
                + X_MAJOR
                + "glFlush()\n",
            "line-width",
            "glLineWidth#first"),
        new Case(
            "red and blue swapped in a clear",
            swappedClear,
            "glClearColor(1, 0, 0, 1); glClear(GL_COLOR_BUFFER_BIT)\n",
            VIOLATION,
            "color-value",
            "glClear",
            "glClearColor"));
  }
}
