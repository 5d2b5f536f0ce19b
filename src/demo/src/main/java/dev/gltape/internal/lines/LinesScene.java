package dev.gltape.internal.lines;

import static org.lwjgl.opengl.GL11.GL_BLEND;
import static org.lwjgl.opengl.GL11.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL11.GL_DITHER;
import static org.lwjgl.opengl.GL11.GL_LINES;
import static org.lwjgl.opengl.GL11.GL_LINE_BIT;
import static org.lwjgl.opengl.GL11.GL_LINE_SMOOTH;
import static org.lwjgl.opengl.GL11.GL_LINE_STIPPLE;
import static org.lwjgl.opengl.GL11.GL_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.opengl.GL11.GL_PROJECTION;
import static org.lwjgl.opengl.GL11.GL_SRC_ALPHA;
import static org.lwjgl.opengl.GL11.glBegin;
import static org.lwjgl.opengl.GL11.glBlendFunc;
import static org.lwjgl.opengl.GL11.glClear;
import static org.lwjgl.opengl.GL11.glClearColor;
import static org.lwjgl.opengl.GL11.glColor3ub;
import static org.lwjgl.opengl.GL11.glDisable;
import static org.lwjgl.opengl.GL11.glEnable;
import static org.lwjgl.opengl.GL11.glEnd;
import static org.lwjgl.opengl.GL11.glLineStipple;
import static org.lwjgl.opengl.GL11.glLineWidth;
import static org.lwjgl.opengl.GL11.glMatrixMode;
import static org.lwjgl.opengl.GL11.glOrtho;
import static org.lwjgl.opengl.GL11.glPopAttrib;
import static org.lwjgl.opengl.GL11.glPushAttrib;
import static org.lwjgl.opengl.GL11.glVertex2f;

/**
 * A sunset: thin lines for the ground, wide for the sun, stippled for its rays, smooth for hills.
 */
final class LinesScene {
  static final int WIDTH = 640;
  static final int HEIGHT = 400;

  private static final int HORIZON = 140;
  private static final int MIDDLE = WIDTH / 2;
  private static final int SUN_Y = 232;
  private static final int SUN_RADIUS = 78;

  /** The corners of each ridge, as x and height above the horizon. */
  private static final int[][] RIDGES = {
    {8, 6, 52, 58, 84, 30, 128, 84, 176, 28, 204, 44, 250, 6},
    {390, 6, 432, 40, 462, 24, 516, 76, 556, 34, 588, 54, 632, 6}
  };

  private LinesScene() {}

  static void setUp() {
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
    glDisable(GL_DITHER);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glClearColor(16 / 255f, 12 / 255f, 40 / 255f, 1);
  }

  static void draw(int frame) {
    glClear(GL_COLOR_BUFFER_BIT);
    drawGround(frame);
    glPushAttrib(GL_LINE_BIT);
    drawSun();
    drawRays(frame);
    drawHills();
    glPopAttrib();
  }

  private static void drawGround(int frame) {
    glBegin(GL_LINES);
    color(0x2EC4E6);
    for (int lane = -12; lane <= 12; lane++) {
      // Each lane spreads to three times its distance, and stops where it would leave the picture.
      double far = lane * 24;
      double reach = Math.min(1, (MIDDLE - 8 - Math.abs(far)) / Math.abs(2 * far));
      segment(
          MIDDLE + far, HORIZON, MIDDLE + far + 2 * far * reach, HORIZON - reach * (HORIZON - 8));
    }
    for (int row = 0; row < 9; row++) {
      double near = (row + frame / 3.0) / 9;
      double y = centred(HORIZON - (HORIZON - 8) * near * near);
      segment(8, y, WIDTH - 8, y);
    }
    glEnd();
  }

  private static void drawSun() {
    for (int band = 0; band < 13; band++) {
      double height = (band - 6) * 12;
      double half = Math.sqrt(SUN_RADIUS * SUN_RADIUS - height * height);
      glLineWidth(Math.min(11, 5 + band));
      glBegin(GL_LINES);
      color(0xFF0000 | ((0x3C + band * 14) << 8) | (0x96 - band * 7));
      segment(MIDDLE - half, SUN_Y + height + 0.25, MIDDLE + half, SUN_Y + height + 0.25);
      glEnd();
    }
  }

  private static void drawRays(int frame) {
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, (short) (0x0F0F << frame));
    glLineWidth(2);
    glBegin(GL_LINES);
    color(0xFFB86B);
    for (int degrees = 12; degrees <= 168; degrees += 13) {
      double cos = StrictMath.cos(Math.toRadians(degrees));
      double sin = StrictMath.sin(Math.toRadians(degrees));
      segment(
          centred(MIDDLE + 94 * cos),
          centred(SUN_Y + 94 * sin),
          centred(MIDDLE + 156 * cos),
          centred(SUN_Y + 156 * sin));
    }
    glEnd();
    glDisable(GL_LINE_STIPPLE);
  }

  private static void drawHills() {
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glLineWidth(2.5f);
    glBegin(GL_LINES);
    color(0xB98CFF);
    for (int[] ridge : RIDGES) {
      for (int i = 0; i + 3 < ridge.length; i += 2) {
        segment(ridge[i], HORIZON + ridge[i + 1], ridge[i + 2], HORIZON + ridge[i + 3]);
      }
    }
    glEnd();
    glDisable(GL_BLEND);
  }

  /** From a pixel's centre, drivers agree on the length of a dash. */
  private static double centred(double coordinate) {
    return Math.floor(coordinate) + 0.5;
  }

  private static void color(int rgb) {
    glColor3ub((byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb);
  }

  private static void segment(double x0, double y0, double x1, double y1) {
    glVertex2f((float) x0, (float) y0);
    glVertex2f((float) x1, (float) y1);
  }
}
