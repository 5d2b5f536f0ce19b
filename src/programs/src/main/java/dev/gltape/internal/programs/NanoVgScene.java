package dev.gltape.internal.programs;

import static org.lwjgl.nanovg.NanoVG.NVG_CW;
import static org.lwjgl.nanovg.NanoVG.NVG_IMAGE_REPEATX;
import static org.lwjgl.nanovg.NanoVG.NVG_IMAGE_REPEATY;
import static org.lwjgl.nanovg.NanoVG.nvgArc;
import static org.lwjgl.nanovg.NanoVG.nvgBeginFrame;
import static org.lwjgl.nanovg.NanoVG.nvgBeginPath;
import static org.lwjgl.nanovg.NanoVG.nvgBezierTo;
import static org.lwjgl.nanovg.NanoVG.nvgCircle;
import static org.lwjgl.nanovg.NanoVG.nvgCreateImageRGBA;
import static org.lwjgl.nanovg.NanoVG.nvgEndFrame;
import static org.lwjgl.nanovg.NanoVG.nvgFill;
import static org.lwjgl.nanovg.NanoVG.nvgFillColor;
import static org.lwjgl.nanovg.NanoVG.nvgFillPaint;
import static org.lwjgl.nanovg.NanoVG.nvgImagePattern;
import static org.lwjgl.nanovg.NanoVG.nvgLineTo;
import static org.lwjgl.nanovg.NanoVG.nvgLinearGradient;
import static org.lwjgl.nanovg.NanoVG.nvgMoveTo;
import static org.lwjgl.nanovg.NanoVG.nvgRGBAf;
import static org.lwjgl.nanovg.NanoVG.nvgRoundedRect;
import static org.lwjgl.nanovg.NanoVG.nvgStroke;
import static org.lwjgl.nanovg.NanoVG.nvgStrokeColor;
import static org.lwjgl.nanovg.NanoVG.nvgStrokeWidth;
import static org.lwjgl.nanovg.NanoVGGL3.NVG_ANTIALIAS;
import static org.lwjgl.nanovg.NanoVGGL3.NVG_STENCIL_STROKES;
import static org.lwjgl.nanovg.NanoVGGL3.nvgCreate;
import static org.lwjgl.nanovg.NanoVGGL3.nvgDelete;
import static org.lwjgl.opengl.GL11.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL11.GL_STENCIL_BUFFER_BIT;
import static org.lwjgl.opengl.GL11.glClear;
import static org.lwjgl.opengl.GL11.glClearColor;

import java.nio.ByteBuffer;
import org.lwjgl.BufferUtils;
import org.lwjgl.nanovg.NVGColor;
import org.lwjgl.nanovg.NVGPaint;

/**
 * Vector shapes by NanoVG, whose GL calls come from native code. Arguments: a folder, and a number
 * of frames.
 */
public final class NanoVgScene {
  private static final int SIZE = 256;

  private NanoVgScene() {}

  public static void main(String[] args) {
    Frames frames = new Frames(args[0]);
    try (Pbuffer surface = Pbuffer.desktop(SIZE, null)) {
      long vg = nvgCreate(NVG_ANTIALIAS | NVG_STENCIL_STROKES);
      ByteBuffer texels = BufferUtils.createByteBuffer(16);
      texels.asIntBuffer().put(new int[] {0xff2060f0, 0xffffffff, 0xffffffff, 0xff20a040});
      int image = nvgCreateImageRGBA(vg, 2, 2, NVG_IMAGE_REPEATX | NVG_IMAGE_REPEATY, texels);
      while (frames.count() < Integer.parseInt(args[1])) {
        glClearColor(0.1f, 0.1f, 0.14f, 1);
        glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        nvgBeginFrame(vg, SIZE, SIZE, 1);
        draw(vg, image, frames.count());
        nvgEndFrame(vg);
        frames.read(SIZE, SIZE);
        surface.swap();
      }
      nvgDelete(vg);
    }
  }

  private static void draw(long vg, int image, int frame) {
    nvgBeginPath(vg);
    nvgRoundedRect(vg, 16, 16, 224, 80, 18);
    NVGColor from = color(0.9f, 0.3f, 0.4f);
    NVGColor to = color(0.2f, 0.5f, 1);
    nvgFillPaint(vg, nvgLinearGradient(vg, 16, 16, 240, 96, from, to, NVGPaint.create()));
    nvgFill(vg);

    nvgBeginPath(vg);
    nvgCircle(vg, 64, 160, 44);
    nvgFillPaint(vg, nvgImagePattern(vg, 0, 0, 24, 24, 0.3f * frame, image, 1, NVGPaint.create()));
    nvgFill(vg);

    // A star is concave, so it is filled through the stencil buffer.
    nvgBeginPath(vg);
    nvgMoveTo(vg, 228, 160);
    for (int point = 1; point < 10; point++) {
      double angle = 0.2 * Math.PI * point;
      int radius = point % 2 == 0 ? 48 : 20;
      nvgLineTo(
          vg, (float) (180 + radius * Math.cos(angle)), (float) (160 + radius * Math.sin(angle)));
    }
    nvgFillColor(vg, color(1, 0.8f, 0.2f));
    nvgFill(vg);

    nvgBeginPath(vg);
    nvgMoveTo(vg, 16, 236);
    nvgBezierTo(vg, 80, 190 + 5 * frame, 150, 270, 200, 226);
    nvgArc(vg, 220, 226, 16, 3, 6 + 0.5f * frame, NVG_CW);
    nvgStrokeColor(vg, color(0.5f, 1, 0.7f));
    nvgStrokeWidth(vg, 5);
    nvgStroke(vg);
  }

  private static NVGColor color(float red, float green, float blue) {
    return nvgRGBAf(red, green, blue, 0.9f, NVGColor.create());
  }
}
