package dev.gltape.internal.programs.pitfalls;

import static dev.gltape.internal.programs.pitfalls.Stage.expect;
import static org.lwjgl.glfw.GLFW.GLFW_SAMPLES;
import static org.lwjgl.glfw.GLFW.glfwDestroyWindow;
import static org.lwjgl.glfw.GLFW.glfwGetFramebufferSize;
import static org.lwjgl.glfw.GLFW.glfwMakeContextCurrent;
import static org.lwjgl.glfw.GLFW.glfwSetWindowSize;
import static org.lwjgl.glfw.GLFW.glfwSwapBuffers;
import static org.lwjgl.glfw.GLFW.glfwTerminate;
import static org.lwjgl.glfw.GLFW.glfwWaitEventsTimeout;
import static org.lwjgl.opengl.GL11.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL11.GL_COMPILE;
import static org.lwjgl.opengl.GL11.GL_TRIANGLES;
import static org.lwjgl.opengl.GL11.glBegin;
import static org.lwjgl.opengl.GL11.glCallList;
import static org.lwjgl.opengl.GL11.glClear;
import static org.lwjgl.opengl.GL11.glColor3f;
import static org.lwjgl.opengl.GL11.glEnd;
import static org.lwjgl.opengl.GL11.glEndList;
import static org.lwjgl.opengl.GL11.glGenLists;
import static org.lwjgl.opengl.GL11.glGetInteger;
import static org.lwjgl.opengl.GL11.glNewList;
import static org.lwjgl.opengl.GL11.glVertex2f;
import static org.lwjgl.opengl.GL11.glViewport;
import static org.lwjgl.opengl.GL13.GL_SAMPLES;

import dev.gltape.internal.programs.Frames;
import dev.gltape.internal.programs.Windows;

/**
 * Several GLFW windows: one with no glViewport, one resized, and one multisampled. Argument: a
 * folder for the frames.
 */
public final class WindowCases {
  private WindowCases() {}

  public static void main(String[] args) {
    Frames frames = new Frames(args[0]);
    long first = Windows.open(48, 32, 0);
    int list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glClear(GL_COLOR_BUFFER_BIT);
    glBegin(GL_TRIANGLES);
    glVertex2f(-0.9f, -0.8f);
    glVertex2f(0.8f, -0.3f);
    glVertex2f(0.1f, 0.9f);
    glEnd();
    glEndList();
    show(first, list, frames, 48, 32);

    long second = Windows.open(40, 40, first, GLFW_SAMPLES, 4);
    expect("samples", glGetInteger(GL_SAMPLES), 4);
    glColor3f(1, 0.5f, 0);
    show(second, list, frames, 40, 40);

    glfwMakeContextCurrent(first);
    resize(first, 70, 50);
    // Mesa keeps the old buffers until the next swap.
    show(first, list, frames, 48, 32);
    show(first, list, frames, 70, 50);

    resize(first, 20, 16);
    show(first, list, frames, 20, 16);

    glfwDestroyWindow(second);
    // The last picture is never swapped.
    glColor3f(0, 1, 1);
    glCallList(list);
    frames.read(20, 16);
    glfwTerminate();
  }

  private static void resize(long window, int width, int height) {
    glfwSetWindowSize(window, width, height);
    int[] actual = new int[1];
    while (actual[0] != width) {
      glfwWaitEventsTimeout(0.01);
      glfwGetFramebufferSize(window, actual, null);
    }
    glViewport(0, 0, width, height);
  }

  private static void show(long window, int list, Frames frames, int width, int height) {
    glCallList(list);
    frames.read(width, height);
    glfwSwapBuffers(window);
  }
}
