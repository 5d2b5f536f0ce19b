package dev.gltape.internal.programs;

import static org.lwjgl.opengles.GLES20.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengles.GLES20.GL_ELEMENT_ARRAY_BUFFER;
import static org.lwjgl.opengles.GLES20.GL_FLOAT;
import static org.lwjgl.opengles.GLES20.GL_FRAGMENT_SHADER;
import static org.lwjgl.opengles.GLES20.GL_RGBA;
import static org.lwjgl.opengles.GLES20.GL_STATIC_DRAW;
import static org.lwjgl.opengles.GLES20.GL_TRIANGLES;
import static org.lwjgl.opengles.GLES20.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengles.GLES20.GL_UNSIGNED_SHORT;
import static org.lwjgl.opengles.GLES20.GL_VERTEX_SHADER;
import static org.lwjgl.opengles.GLES20.glAttachShader;
import static org.lwjgl.opengles.GLES20.glBindAttribLocation;
import static org.lwjgl.opengles.GLES20.glBindBuffer;
import static org.lwjgl.opengles.GLES20.glBufferData;
import static org.lwjgl.opengles.GLES20.glClear;
import static org.lwjgl.opengles.GLES20.glCompileShader;
import static org.lwjgl.opengles.GLES20.glCreateProgram;
import static org.lwjgl.opengles.GLES20.glCreateShader;
import static org.lwjgl.opengles.GLES20.glDrawElements;
import static org.lwjgl.opengles.GLES20.glEnableVertexAttribArray;
import static org.lwjgl.opengles.GLES20.glGenBuffers;
import static org.lwjgl.opengles.GLES20.glGetError;
import static org.lwjgl.opengles.GLES20.glGetUniformLocation;
import static org.lwjgl.opengles.GLES20.glLinkProgram;
import static org.lwjgl.opengles.GLES20.glReadPixels;
import static org.lwjgl.opengles.GLES20.glShaderSource;
import static org.lwjgl.opengles.GLES20.glUniform4fv;
import static org.lwjgl.opengles.GLES20.glUseProgram;
import static org.lwjgl.opengles.GLES20.glVertexAttribPointer;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import org.lwjgl.BufferUtils;

/**
 * A triangle through the GL ES binding, from a client array and buffered indices, which ES has no
 * plain way to read back.
 */
final class EsScene {
  private static final int SIZE = 32;

  /** Not a local, which could be collected while the driver still has its address. */
  private static final FloatBuffer CORNERS = BufferUtils.createFloatBuffer(8);

  private EsScene() {}

  static void draw(Frames frames) {
    try (Pbuffer surface = Pbuffer.es(SIZE)) {
      int program = glCreateProgram();
      attach(program, GL_VERTEX_SHADER, "attribute vec4 p; void main() { gl_Position = p; }");
      attach(program, GL_FRAGMENT_SHADER, "uniform lowp vec4 c; void main() { gl_FragColor = c; }");
      glBindAttribLocation(program, 0, "p");
      glLinkProgram(program);
      glUseProgram(program);
      glUniform4fv(glGetUniformLocation(program, "c"), new float[] {1, 0.5f, 0, 1});
      CORNERS.put(2, new float[] {-0.9f, -0.8f, 0.8f, -0.3f, 0.1f, 0.9f});
      glVertexAttribPointer(0, 2, GL_FLOAT, false, 0, CORNERS);
      glEnableVertexAttribArray(0);
      glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, glGenBuffers());
      glBufferData(GL_ELEMENT_ARRAY_BUFFER, new short[] {1, 2, 3}, GL_STATIC_DRAW);
      glClear(GL_COLOR_BUFFER_BIT);
      glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, 0L);
      ByteBuffer pixels = BufferUtils.createByteBuffer(4 * SIZE * SIZE);
      glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
      frames.save(SIZE, SIZE, pixels);
      surface.swap();
      System.out.println("error " + glGetError());
    }
  }

  private static void attach(int program, int stage, String source) {
    int shader = glCreateShader(stage);
    glShaderSource(shader, source);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }
}
