package dev.gltape.internal.programs.pitfalls;

import static dev.gltape.internal.programs.pitfalls.Stage.BLACK;
import static dev.gltape.internal.programs.pitfalls.Stage.GREEN;
import static dev.gltape.internal.programs.pitfalls.Stage.LEFT;
import static dev.gltape.internal.programs.pitfalls.Stage.RED;
import static dev.gltape.internal.programs.pitfalls.Stage.RIGHT;
import static org.lwjgl.opengl.GL11.GL_FLOAT;
import static org.lwjgl.opengl.GL11.GL_TRIANGLE_FAN;
import static org.lwjgl.opengl.GL11.GL_VERTEX_ARRAY;
import static org.lwjgl.opengl.GL11.glColor3f;
import static org.lwjgl.opengl.GL11.glDrawArrays;
import static org.lwjgl.opengl.GL11.glEnableClientState;
import static org.lwjgl.opengl.GL11.glFinish;
import static org.lwjgl.opengl.GL11.glGetInteger;
import static org.lwjgl.opengl.GL11.glVertexPointer;
import static org.lwjgl.opengl.GL15.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL15.GL_ARRAY_BUFFER_BINDING;
import static org.lwjgl.opengl.GL15.GL_READ_WRITE;
import static org.lwjgl.opengl.GL15.GL_STREAM_DRAW;
import static org.lwjgl.opengl.GL15.GL_WRITE_ONLY;
import static org.lwjgl.opengl.GL15.glBindBuffer;
import static org.lwjgl.opengl.GL15.glBufferData;
import static org.lwjgl.opengl.GL15.glBufferSubData;
import static org.lwjgl.opengl.GL15.glDeleteBuffers;
import static org.lwjgl.opengl.GL15.glGenBuffers;
import static org.lwjgl.opengl.GL15.glMapBuffer;
import static org.lwjgl.opengl.GL15.glUnmapBuffer;
import static org.lwjgl.opengl.GL30.GL_MAP_FLUSH_EXPLICIT_BIT;
import static org.lwjgl.opengl.GL30.GL_MAP_READ_BIT;
import static org.lwjgl.opengl.GL30.GL_MAP_WRITE_BIT;
import static org.lwjgl.opengl.GL30.glFlushMappedBufferRange;
import static org.lwjgl.opengl.GL30.glMapBufferRange;
import static org.lwjgl.opengl.GL31.glCopyBufferSubData;
import static org.lwjgl.opengl.GL42.glMemoryBarrier;
import static org.lwjgl.opengl.GL44.GL_CLIENT_MAPPED_BUFFER_BARRIER_BIT;
import static org.lwjgl.opengl.GL44.GL_MAP_COHERENT_BIT;
import static org.lwjgl.opengl.GL44.GL_MAP_PERSISTENT_BIT;
import static org.lwjgl.opengl.GL44.glBufferStorage;
import static org.lwjgl.opengl.GL45.glMapNamedBuffer;
import static org.lwjgl.opengl.GL45.glUnmapNamedBuffer;

import java.nio.FloatBuffer;
import java.util.Objects;

/**
 * Vertices written through mapped buffers. The left half is drawn red, and then the right green.
 */
final class MappingCases {
  private static final int BYTES = 1 << 20;
  private static final int OFFSET = 4096;
  private static final int QUAD_BYTES = 32;
  private static final int PERSISTENT = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT;

  private MappingCases() {}

  static void play(Stage stage) {
    stage.play("whole buffer mapped", RED, GREEN, MappingCases::whole);
    stage.play("range flushed", RED, GREEN, MappingCases::flushed);
    stage.play("coherent map, never unmapped", RED, GREEN, MappingCases::coherent);
    stage.play("persistent map, flushed at an offset", RED, GREEN, MappingCases::persistentFlushed);
    stage.play("persistent map behind a barrier", RED, GREEN, MappingCases::barrier);
    stage.play("map written by both sides", RED, GREEN, MappingCases::writtenByBoth);
    stage.play("buffer replaced or deleted while mapped", RED, BLACK, MappingCases::endedEarly);
  }

  private static void whole() {
    int buffer = bind();
    glBufferData(GL_ARRAY_BUFFER, OFFSET + QUAD_BYTES, GL_STREAM_DRAW);
    Objects.requireNonNull(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY))
        .asFloatBuffer()
        .put(OFFSET / 4, LEFT);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    draw(0, 1, 0);
    Objects.requireNonNull(glMapNamedBuffer(buffer, GL_READ_WRITE))
        .asFloatBuffer()
        .put(OFFSET / 4, RIGHT);
    glUnmapNamedBuffer(buffer);
    draw(0, 0, 1);
  }

  private static void flushed() {
    bind();
    glBufferData(GL_ARRAY_BUFFER, BYTES, GL_STREAM_DRAW);
    map(GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT).put(LEFT).put(new float[8]).put(RIGHT);
    glFlushMappedBufferRange(GL_ARRAY_BUFFER, 0, QUAD_BYTES);
    glFlushMappedBufferRange(GL_ARRAY_BUFFER, 2 * QUAD_BYTES, QUAD_BYTES);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    draw(0, 1, 0);
    draw(2, 0, 1);
  }

  private static void coherent() {
    FloatBuffer vertices = persistent(GL_MAP_COHERENT_BIT, 0).put(0, LEFT);
    draw(0, 1, 0);
    glFinish();
    vertices.put(0, RIGHT);
    draw(0, 0, 1);
  }

  private static void persistentFlushed() {
    FloatBuffer vertices = persistent(0, GL_MAP_FLUSH_EXPLICIT_BIT);
    for (int quad = 1; quad <= 2; quad++) {
      vertices.put(8 * quad, quad == 1 ? LEFT : RIGHT);
      glFlushMappedBufferRange(GL_ARRAY_BUFFER, (long) QUAD_BYTES * quad, QUAD_BYTES);
      draw(quad, 2 - quad, quad - 1);
    }
  }

  private static void barrier() {
    FloatBuffer vertices = persistent(0, 0);
    for (int quad = 1; quad <= 2; quad++) {
      vertices.put(8 * quad, quad == 1 ? LEFT : RIGHT);
      glMemoryBarrier(GL_CLIENT_MAPPED_BUFFER_BARRIER_BIT);
      draw(quad, 2 - quad, quad - 1);
    }
  }

  /** The program puts back the very bytes that the GL overwrote. */
  private static void writtenByBoth() {
    FloatBuffer vertices =
        persistent(GL_MAP_COHERENT_BIT | GL_MAP_READ_BIT, 0).put(RIGHT).put(LEFT);
    glCopyBufferSubData(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, OFFSET + QUAD_BYTES, OFFSET, QUAD_BYTES);
    glFinish();
    vertices.put(0, RIGHT);
    draw(1, 1, 0);
    draw(0, 0, 1);
  }

  private static void endedEarly() {
    persistent(GL_MAP_COHERENT_BIT, 0).put(RIGHT);
    glDeleteBuffers(glGetInteger(GL_ARRAY_BUFFER_BINDING));
    bind();
    glBufferData(GL_ARRAY_BUFFER, BYTES, GL_STREAM_DRAW);
    map(GL_MAP_WRITE_BIT).put(RIGHT);
    glBufferData(GL_ARRAY_BUFFER, 2 * OFFSET, GL_STREAM_DRAW);
    glBufferSubData(GL_ARRAY_BUFFER, OFFSET, LEFT);
    draw(0, 1, 0);
  }

  private static int bind() {
    int buffer = glGenBuffers();
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    return buffer;
  }

  private static FloatBuffer persistent(int storageFlags, int mapFlags) {
    bind();
    glBufferStorage(GL_ARRAY_BUFFER, BYTES, PERSISTENT | storageFlags);
    return map(PERSISTENT | storageFlags | mapFlags);
  }

  private static FloatBuffer map(int access) {
    return Objects.requireNonNull(glMapBufferRange(GL_ARRAY_BUFFER, OFFSET, OFFSET, access))
        .asFloatBuffer();
  }

  private static void draw(int quad, float red, float green) {
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, OFFSET);
    glColor3f(red, green, 0);
    glDrawArrays(GL_TRIANGLE_FAN, 4 * quad, 4);
  }
}
