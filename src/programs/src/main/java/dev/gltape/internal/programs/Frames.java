package dev.gltape.internal.programs;

import static org.lwjgl.opengl.GL11.GL_RGBA;
import static org.lwjgl.opengl.GL11.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL11.glReadPixels;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.lwjgl.BufferUtils;

/**
 * Keeps the pictures that a program reads back, for a test to hold a replay against. File {@code
 * N.rgba} has frame N's width and height as big-endian ints, and then its rows from the bottom up.
 */
public final class Frames {
  private final Path folder;
  private int count;

  public Frames(String folder) {
    this.folder = Path.of(folder);
  }

  public int count() {
    return count;
  }

  /** Reads the frame that is about to be swapped, through desktop GL. */
  public ByteBuffer read(int width, int height) {
    ByteBuffer pixels = BufferUtils.createByteBuffer(4 * width * height);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    save(width, height, pixels);
    return pixels;
  }

  public void save(int width, int height, ByteBuffer pixels) {
    ByteBuffer file = ByteBuffer.allocate(2 * Integer.BYTES + pixels.remaining());
    file.putInt(width).putInt(height).put(pixels.duplicate());
    try {
      Files.write(Files.createDirectories(folder).resolve(count++ + ".rgba"), file.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
