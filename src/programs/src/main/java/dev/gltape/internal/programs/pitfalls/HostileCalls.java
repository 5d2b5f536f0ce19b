package dev.gltape.internal.programs.pitfalls;

import static dev.gltape.internal.programs.pitfalls.Stage.SIZE;
import static dev.gltape.internal.programs.pitfalls.Stage.beforeUnreadablePage;
import static org.lwjgl.opengl.GL11.GL_COEFF;
import static org.lwjgl.opengl.GL11.GL_FLOAT;
import static org.lwjgl.opengl.GL11.GL_LIGHT0;
import static org.lwjgl.opengl.GL11.GL_LINE;
import static org.lwjgl.opengl.GL11.GL_MODELVIEW_MATRIX;
import static org.lwjgl.opengl.GL11.GL_RGBA;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL11.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL11.glEnable;
import static org.lwjgl.opengl.GL11.glGetError;
import static org.lwjgl.opengl.GL11.nglDrawElements;
import static org.lwjgl.opengl.GL11.nglGetMapfv;
import static org.lwjgl.opengl.GL11.nglGetPixelMapfv;
import static org.lwjgl.opengl.GL11.nglGetTexImage;
import static org.lwjgl.opengl.GL11.nglLightfv;
import static org.lwjgl.opengl.GL11.nglTexImage2D;
import static org.lwjgl.opengl.GL13.nglGetCompressedTexImage;
import static org.lwjgl.opengl.GL15.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL15.GL_STATIC_DRAW;
import static org.lwjgl.opengl.GL15.glUnmapBuffer;
import static org.lwjgl.opengl.GL15.nglBufferData;
import static org.lwjgl.opengl.GL20.glCreateProgram;
import static org.lwjgl.opengl.GL20.nglGetUniformfv;
import static org.lwjgl.opengl.GL20.nglUniform4fv;
import static org.lwjgl.opengl.GL31.GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES;
import static org.lwjgl.opengl.GL31.nglGetActiveUniformBlockiv;
import static org.lwjgl.opengl.GL43.GL_DEBUG_OUTPUT;
import static org.lwjgl.opengl.GL43.GL_DEBUG_OUTPUT_SYNCHRONOUS;
import static org.lwjgl.opengl.GL43.glDebugMessageCallback;
import static org.lwjgl.opengl.GL45.nglGetTextureImage;
import static org.lwjgl.system.MemoryUtil.memAddress;

import dev.gltape.internal.programs.Pbuffer;
import org.lwjgl.opengl.GLDebugMessageCallback;

/**
 * Makes calls that are errors, with pointers that the driver never follows, and prints each error
 * and debug message. A recorder must neither crash on them nor add to them.
 */
public final class HostileCalls {
  private static final int NO_SUCH_NAME = 4711;

  private HostileCalls() {}

  public static void main(String[] args) {
    try (Pbuffer surface = Pbuffer.desktop(SIZE, null)) {
      glEnable(GL_DEBUG_OUTPUT);
      glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
      glDebugMessageCallback(
          (source, type, id, severity, length, message, user) ->
              System.out.println(GLDebugMessageCallback.getMessage(length, message)),
          0);
      long end = memAddress(beforeUnreadablePage(16));
      int most = 1 << 15;
      report(() -> nglTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, most, most, 0, GL_RGBA, GL_FLOAT, end));
      report(() -> nglTexImage2D(GL_TEXTURE_2D, -1, GL_RGBA, 64, 64, 0, GL_RGBA, GL_FLOAT, end));
      report(() -> nglTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, -4, -4, 0, GL_RGBA, GL_FLOAT, end));
      report(() -> nglBufferData(GL_ARRAY_BUFFER, 1 << 20, end, GL_STATIC_DRAW));
      report(() -> nglLightfv(GL_LIGHT0, GL_MODELVIEW_MATRIX, end));
      report(() -> nglUniform4fv(0, -1, end));
      report(() -> nglDrawElements(-1, 100, GL_UNSIGNED_INT, 1 << 20));
      report(() -> nglGetTexImage(GL_TEXTURE_2D, 99, GL_RGBA, GL_FLOAT, end));
      report(() -> nglGetTexImage(GL_LINE, 0, GL_RGBA, GL_FLOAT, end));
      report(() -> nglGetTextureImage(NO_SUCH_NAME, 0, GL_RGBA, GL_FLOAT, 16, end));
      report(() -> nglGetCompressedTexImage(GL_TEXTURE_2D, 0, end));
      report(() -> nglGetUniformfv(NO_SUCH_NAME, 0, end));
      report(
          () ->
              nglGetActiveUniformBlockiv(
                  glCreateProgram(), 9, GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES, end));
      report(() -> nglGetMapfv(GL_RGBA, GL_COEFF, end));
      report(() -> nglGetPixelMapfv(GL_RGBA, end));
      report(() -> glUnmapBuffer(GL_LINE));
      surface.swap();
    }
  }

  private static void report(Runnable call) {
    call.run();
    System.out.println("error " + Integer.toHexString(glGetError()));
  }
}
