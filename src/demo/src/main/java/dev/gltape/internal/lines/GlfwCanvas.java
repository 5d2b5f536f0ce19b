package dev.gltape.internal.lines;

import static org.lwjgl.system.MemoryUtil.NULL;

import org.lwjgl.glfw.GLFW;

/** A hidden window, for systems without EGL. */
final class GlfwCanvas implements Canvas {
  private final long window;

  GlfwCanvas(int width, int height) {
    if (!GLFW.glfwInit()) {
      throw new IllegalStateException("GLFW has no display");
    }
    GLFW.glfwWindowHint(GLFW.GLFW_VISIBLE, GLFW.GLFW_FALSE);
    window = GLFW.glfwCreateWindow(width, height, "gltape demo", NULL, NULL);
    if (window == NULL) {
      throw new IllegalStateException("GLFW has no OpenGL window");
    }
    GLFW.glfwMakeContextCurrent(window);
  }

  @Override
  public void swap() {
    GLFW.glfwSwapBuffers(window);
  }

  @Override
  public void close() {
    GLFW.glfwTerminate();
  }
}
