package dev.gltape.internal.programs;

import static org.lwjgl.glfw.GLFW.glfwCreateWindow;
import static org.lwjgl.glfw.GLFW.glfwInit;
import static org.lwjgl.glfw.GLFW.glfwMakeContextCurrent;
import static org.lwjgl.glfw.GLFW.glfwWindowHint;

import org.lwjgl.opengl.GL;

/** Opens GLFW windows. */
public final class Windows {
  private Windows() {}

  /** Opens a window and makes its context current. The hints are pairs of name and value. */
  public static long open(int width, int height, long share, int... hints) {
    if (!glfwInit()) {
      throw new IllegalStateException("GLFW cannot start");
    }
    for (int i = 0; i < hints.length; i += 2) {
      glfwWindowHint(hints[i], hints[i + 1]);
    }
    long window = glfwCreateWindow(width, height, "test", 0, share);
    if (window == 0) {
      throw new IllegalStateException("GLFW cannot open a window");
    }
    glfwMakeContextCurrent(window);
    GL.createCapabilities();
    return window;
  }
}
