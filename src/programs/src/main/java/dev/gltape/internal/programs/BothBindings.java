package dev.gltape.internal.programs;

import static org.lwjgl.glfw.GLFW.glfwSwapBuffers;
import static org.lwjgl.glfw.GLFW.glfwTerminate;
import static org.lwjgl.opengl.GL11.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL11.glClear;
import static org.lwjgl.opengl.GL11.glClearColor;
import static org.lwjgl.opengl.GL11.glColor4fv;
import static org.lwjgl.opengl.GL11.glRectd;

import org.lwjgl.opengl.GL;

/**
 * A frame through GLFW and desktop GL, by both of LWJGL's ways into a driver, and then one through
 * EGL and GL ES. Argument: a folder for the frames.
 */
public final class BothBindings {
  private static final int SIZE = 32;

  private BothBindings() {}

  public static void main(String[] args) {
    Frames frames = new Frames(args[0]);
    long window = Windows.open(SIZE, SIZE, 0);
    glClearColor(0, 0.2f, 0.4f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor4fv(new float[] {1, 1, 0, 1});
    glRectd(-0.5, -0.25, 0.75, 0.5);
    frames.read(SIZE, SIZE);
    glfwSwapBuffers(window);
    glfwTerminate();
    GL.setCapabilities(null);
    GL.destroy();
    EsScene.draw(frames);
  }
}
