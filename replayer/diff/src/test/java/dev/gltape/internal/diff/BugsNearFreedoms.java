package dev.gltape.internal.diff;

import static dev.gltape.internal.diff.Fixtures.draw;
import static dev.gltape.internal.diff.PlantedBugs.doubted;
import static dev.gltape.internal.diff.PlantedBugs.drawn;
import static dev.gltape.internal.diff.PlantedBugs.is;
import static dev.gltape.internal.diff.PlantedBugs.moved;
import static dev.gltape.internal.diff.PlantedBugs.when;
import static dev.gltape.internal.diff.Verdict.DIFFERENT;
import static dev.gltape.internal.diff.Verdict.VIOLATION;

import dev.gltape.internal.diff.FaultyDriver.Bug;
import dev.gltape.internal.diff.FaultyDriver.CallBug;
import dev.gltape.internal.diff.PlantedBugs.Case;
import dev.gltape.internal.gl.GL;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Bugs that go just past a freedom that {@link FreedomsTest} shows to be tolerated. */
final class BugsNearFreedoms {
  private BugsNearFreedoms() {}

  static List<Case> all() {
    return Stream.of(dashes(), smoothPoints(), polygons(), filtering(), pixelsAndCopies())
        .flatMap(List::stream)
        .toList();
  }

  private static Case dashes(String name, String asked, String drawn) {
    return doubted(
        name,
        when(GL.GL_LINE_STIPPLE, 1, "glLineStipple(" + drawn + ")"),
        "glEnable(GL_LINE_STIPPLE); glLineStipple(%s)\n".formatted(asked)
            + draw("LINES", 5.3, 20.4, 58.7, 23.6),
        "line-stipple",
        "glLineStipple");
  }

  private static List<Case> dashes() {
    return List.of(
        dashes("every dash one fragment too long", "1, 0x0f0f", "1, 0x1f1f"),
        dashes("dashes two fragments late", "1, 0x0f0f", "1, 0x3c3c"),
        dashes("dots drawn in pairs", "1, 0x5555", "2, 0x5555"),
        dashes("pairs drawn as dots", "2, 0x5555", "1, 0x5555"));
  }

  private static List<Case> smoothPoints() {
    String point = draw("POINTS", 20.3, 20.1);
    return List.of(
        doubted(
            "a small smooth point drawn at size 3",
            when(GL.GL_POINT_SMOOTH, 1, "glPointSize(3)"),
            Scenes.SMOOTH_POINTS + point,
            "coverage|stray-pixel",
            "glEnable"),
        doubted(
            "a smooth point drawn square",
            when(GL.GL_POINT_SMOOTH, 1, "glDisable(GL_POINT_SMOOTH)"),
            Scenes.SMOOTH_POINTS + "glPointSize(6)\n" + point,
            "coverage|stray-pixel",
            "glEnable"));
  }

  private static List<Case> polygons() {
    String quad = draw("QUADS", 5.5, 5.5, 40.5, 8.5, 44.5, 30.5, 8.5, 35.5);
    String outlines = "glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)\n";
    String culled = "glEnable(GL_CULL_FACE)\n" + draw("TRIANGLES", 5, 20, 30, 20.8, 55, 20.1);
    String stipple =
        "glEnable(GL_POLYGON_STIPPLE); glPolygonStipple(ubyte{0xf0, 0x0f, 0x33, 0x55} * 32)\n";
    Bug halved =
        (gl, mode, v) -> mode.equals("QUADS") && gl.drawWith("", "TRIANGLES", Arrays.copyOf(v, 6));
    Bug open = (gl, mode, v) -> mode.equals("QUADS") && gl.drawWith("", "LINE_STRIP", v);
    return List.of(
        drawn("half of a quadrilateral dropped", halved, quad, "missing-pixel", ""),
        drawn(
            "the edge that clipping makes dropped",
            (gl, mode, v) -> mode.equals("TRIANGLES") && gl.drawWith("", "LINE_LOOP", v),
            outlines + "glLineWidth(7)\n" + draw("TRIANGLES", 30.5, 30.5, 90, 5, 90, 55),
            "clip-edge",
            "glPolygonMode"),
        doubted("an edge of an outline dropped", open, outlines + quad, "line-count", ""),
        doubted(
            "a concave polygon outside its hull",
            (gl, mode, v) -> mode.equals("QUADS") && gl.drawWith("", mode, moved(v, -1, 0)),
            Scenes.DART,
            "stray-pixel",
            ""),
        drawn(
            "a clip plane one pixel off",
            when(GL.GL_CLIP_PLANE0, 1, "glClipPlane(GL_CLIP_PLANE0, {0, -1, 0, 21.6})"),
            Scenes.CUT_OFF,
            "stray-pixel",
            ""),
        drawn(
            "a thin back face not culled",
            when(GL.GL_CULL_FACE, 1, "glDisable(GL_CULL_FACE)"),
            culled,
            "stray-pixel",
            ""),
        drawn(
            "the polygon stipple ignored",
            when(GL.GL_POLYGON_STIPPLE, 1, "glDisable(GL_POLYGON_STIPPLE)"),
            stipple + Scenes.TRIANGLE,
            "polygon-stipple",
            "glPolygonStipple"),
        drawn(
            "the polygon stipple's bits reversed",
            when(GL.GL_POLYGON_STIPPLE, 1, "glPolygonStipple(ubyte{0x0f, 0xf0, 0xcc, 0xaa} * 32)"),
            stipple + Scenes.TRIANGLE,
            "polygon-stipple",
            "glEnable"));
  }

  private static Case textured(String name, String scene, String changes) {
    Bug bug = when(GL.GL_TEXTURE_2D, 1, changes);
    return doubted(name, bug, scene + Scenes.TRIANGLE, "color-value", "glBindTexture");
  }

  private static List<Case> filtering() {
    return List.of(
        textured("a level of detail 1.3 too coarse", Scenes.MIPMAP, Scenes.lodBias(1.3)),
        textured("a level of detail 0.8 too fine", Scenes.MIPMAP, Scenes.lodBias(-0.8)),
        textured("a 5-bit texel two steps dark", Scenes.FIVE_BITS, "glColor3f(0.87, 0.87, 0.87)"),
        textured("a texture 0.9 px off", Scenes.STRIPES, Scenes.stripesMoved(0.9)),
        textured(
            "an anisotropic texture 2 px off",
            Scenes.STRIPES + Scenes.ANISOTROPIC,
            Scenes.stripesMoved(2)));
  }

  private static CallBug replacing(String command, String calls) {
    return (gl, call) -> is(call, command) && gl.run(calls);
  }

  private static List<Case> pixelsAndCopies() {
    String nudge = "glBitmap(0, 0, 0, 0, %d, 0, NULL)";
    CallBug shifted =
        (gl, call) ->
            is(call, "glBitmap")
                && gl.run(nudge.formatted(1))
                && gl.run(call)
                && gl.run(nudge.formatted(-1));
    String torn = "glBitmap(8, 5, 1, 0, 0, 0, ubyte{0x80, 0x80, 0xf8, 0x40, 0x7f})";
    String copy =
        Scenes.OFFSCREEN
            + Scenes.TRIANGLE
            + Scenes.blit("0, 0, 64, 64, 0, 0, 64, 64", "GL_NEAREST");
    String offByOne =
        "glBlitFramebuffer(0, 0, 63, 64, 1, 0, 64, 64, GL_COLOR_BUFFER_BIT, GL_NEAREST)";
    return List.of(
        new Case(
            "a bitmap one pixel off",
            shifted,
            Scenes.LETTER.formatted(10.5),
            VIOLATION,
            "missing-pixel|stray-pixel",
            "glBitmap",
            ""),
        new Case(
            "a bitmap rounded up from a whole position",
            shifted,
            Scenes.LETTER.formatted(10),
            VIOLATION,
            "raster-position",
            "glBitmap",
            "glRasterPos2f"),
        new Case(
            "only some rows of a bitmap rounded down",
            replacing("glBitmap", torn),
            Scenes.LETTER.formatted(10),
            VIOLATION,
            "raster-position",
            "glBitmap",
            "glRasterPos2f"),
        new Case(
            "a blit one pixel off",
            replacing("glBlitFramebuffer", offByOne),
            copy,
            DIFFERENT,
            "color-value|missing-pixel",
            "glBlitFramebuffer",
            ""),
        drawn(
            "no blending in the second attachment",
            when(GL.GL_BLEND, 1, "glDisablei(GL_BLEND, 1)"),
            Scenes.OFFSCREEN
                + Scenes.BLEND
                + "glColor4f(1, 0, 0, 0.5)\n"
                + Scenes.TRIANGLE
                + Scenes.ONSCREEN,
            "color-value",
            "glBlendFunc"));
  }
}
