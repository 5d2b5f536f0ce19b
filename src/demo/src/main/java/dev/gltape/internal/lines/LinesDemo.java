package dev.gltape.internal.lines;

import org.lwjgl.opengl.GL;

/** Draws a few frames of {@link LinesScene} and exits. */
public final class LinesDemo {
  /** The exit code when the machine has no OpenGL driver. */
  public static final int NO_DRIVER = 69;

  private static final int FRAMES = 3;

  private LinesDemo() {}

  public static void main(String[] args) {
    try (Canvas canvas = openCanvas()) {
      GL.createCapabilities();
      LinesScene.setUp();
      for (int frame = 0; frame < FRAMES; frame++) {
        LinesScene.draw(frame);
        canvas.swap();
      }
    }
  }

  private static Canvas openCanvas() {
    try {
      return new EglCanvas(LinesScene.WIDTH, LinesScene.HEIGHT);
    } catch (IllegalStateException | LinkageError noEgl) {
      try {
        return new GlfwCanvas(LinesScene.WIDTH, LinesScene.HEIGHT);
      } catch (IllegalStateException | LinkageError noGlfw) {
        System.exit(NO_DRIVER);
        throw noGlfw;
      }
    }
  }
}
