package dev.gltape.internal.programs;

import static org.lwjgl.glfw.GLFW.glfwInit;
import static org.lwjgl.opengl.GL11.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL11.glClear;
import static org.lwjgl.opengl.GL11.glRectf;
import static org.lwjgl.system.MemoryUtil.memAddress;

import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.GL;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryUtil;

/**
 * Draws in a context that, like one of AWT's, no method of LWJGL has made. Argument: a folder for
 * the frame.
 */
public final class UnseenWindow {
  private static final int WIDTH = 40;
  private static final int HEIGHT = 24;

  private UnseenWindow() {}

  public static void main(String[] args) {
    if (!glfwInit()) {
      throw new IllegalStateException("GLFW cannot start");
    }
    long title = memAddress(MemoryUtil.memASCII("test"));
    long window = JNI.invokePPPP(WIDTH, HEIGHT, title, 0L, 0L, GLFW.Functions.CreateWindow);
    JNI.invokePV(window, GLFW.Functions.MakeContextCurrent);
    GL.createCapabilities();
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-0.5f, -0.5f, 0.25f, 0.75f);
    new Frames(args[0]).read(WIDTH, HEIGHT);
  }
}
