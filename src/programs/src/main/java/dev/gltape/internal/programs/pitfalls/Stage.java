package dev.gltape.internal.programs.pitfalls;

import static org.lwjgl.opengl.GL11.GL_ALL_ATTRIB_BITS;
import static org.lwjgl.opengl.GL11.GL_CLIENT_ALL_ATTRIB_BITS;
import static org.lwjgl.opengl.GL11.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL11.GL_NO_ERROR;
import static org.lwjgl.opengl.GL11.glClear;
import static org.lwjgl.opengl.GL11.glGetError;
import static org.lwjgl.opengl.GL11.glPopAttrib;
import static org.lwjgl.opengl.GL11.glPopClientAttrib;
import static org.lwjgl.opengl.GL11.glPushAttrib;
import static org.lwjgl.opengl.GL11.glPushClientAttrib;
import static org.lwjgl.opengl.GL20.GL_FRAGMENT_SHADER;
import static org.lwjgl.opengl.GL20.GL_LINK_STATUS;
import static org.lwjgl.opengl.GL20.GL_VERTEX_SHADER;
import static org.lwjgl.opengl.GL20.glAttachShader;
import static org.lwjgl.opengl.GL20.glCompileShader;
import static org.lwjgl.opengl.GL20.glCreateProgram;
import static org.lwjgl.opengl.GL20.glCreateShader;
import static org.lwjgl.opengl.GL20.glGetProgrami;
import static org.lwjgl.opengl.GL20.glLinkProgram;
import static org.lwjgl.opengl.GL20.glShaderSource;
import static org.lwjgl.opengl.GL20.glUseProgram;

import dev.gltape.internal.programs.Frames;
import dev.gltape.internal.programs.Libc;
import dev.gltape.internal.programs.Pbuffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import org.lwjgl.system.MemoryUtil;

/** Runs each case as a frame, and checks the colours of its left and right halves. */
final class Stage {
  static final int SIZE = 32;
  static final int BLACK = 0x000000;
  static final int RED = 0xff0000;
  static final int GREEN = 0x00ff00;
  static final int BLUE = 0x0000ff;

  /** The corners of the left and of the right half, in the order of a triangle fan. */
  static final float[] LEFT = {-1, -1, 0, -1, 0, 1, -1, 1};

  static final float[] RIGHT = {0, -1, 1, -1, 1, 1, 0, 1};

  private static final int PAGE = 4096;

  final Pbuffer surface = Pbuffer.desktop(SIZE, null);
  private final Frames frames;

  Stage(Frames frames) {
    this.frames = frames;
  }

  void play(String name, int left, int right, Runnable drawing) {
    glClear(GL_COLOR_BUFFER_BIT);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    drawing.run();
    glUseProgram(0);
    glPopClientAttrib();
    glPopAttrib();
    expect(name + ": error", glGetError(), GL_NO_ERROR);
    read(name, left, right);
    surface.swap();
  }

  /** Reads the frame that the caller is about to swap. */
  void read(String name, int left, int right) {
    ByteBuffer pixels = frames.read(SIZE, SIZE);
    expect(name + ": left", color(pixels, SIZE / 4), left);
    expect(name + ": right", color(pixels, 3 * SIZE / 4), right);
    System.out.println(name);
  }

  static void expect(String what, long actual, long expected) {
    if (actual != expected) {
      throw new IllegalStateException("%s is %x, not %x".formatted(what, actual, expected));
    }
  }

  /** Zeroed memory whose last byte is followed by a page that cannot be read. */
  static ByteBuffer beforeUnreadablePage(int size) {
    int pages = size / PAGE + 1;
    long start = Libc.call("aligned_alloc", PAGE, (pages + 1L) * PAGE, 0);
    long end = start + (long) pages * PAGE;
    expect("mprotect", Libc.call("mprotect", end, PAGE, 0), 0);
    MemoryUtil.memSet(end - size, 0, size);
    return MemoryUtil.memByteBuffer(end - size, size);
  }

  /** The arrays end to end, {@link #beforeUnreadablePage}. */
  static FloatBuffer floats(float[]... arrays) {
    int count = 0;
    for (float[] array : arrays) {
      count += array.length;
    }
    FloatBuffer floats = beforeUnreadablePage(Float.BYTES * count).asFloatBuffer();
    for (float[] array : arrays) {
      floats.put(array);
    }
    return floats.flip();
  }

  static ByteBuffer bytes(int... values) {
    ByteBuffer bytes = beforeUnreadablePage(values.length);
    for (int value : values) {
      bytes.put((byte) value);
    }
    return bytes.flip();
  }

  /** Links and uses a program of two GLSL 3.30 shaders. */
  static int program(String vertex, String fragment) {
    int program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER, vertex);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(program);
    expect("link status", glGetProgrami(program, GL_LINK_STATUS), 1);
    glUseProgram(program);
    return program;
  }

  private static void attach(int program, int stage, String source) {
    int shader = glCreateShader(stage);
    // LWJGL gives each string with its length and no NUL.
    glShaderSource(shader, "#version 330 compatibility\n", source);
    glCompileShader(shader);
    glAttachShader(program, shader);
  }

  private static int color(ByteBuffer pixels, int x) {
    return Integer.reverseBytes(pixels.getInt(4 * (SIZE / 2 * SIZE + x))) >>> 8;
  }
}
