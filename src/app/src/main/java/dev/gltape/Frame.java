package dev.gltape;

import dev.gltape.internal.report.Png;
import dev.gltape.internal.schema.Image;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/** The picture at the end of one frame. */
public final class Frame {
  private static final int CHANNELS = 4;

  private final long number;
  private final Image image;
  private final ByteBuffer pixels;

  Frame(long number, Image image) {
    this.number = number;
    this.image = image;
    pixels = image.getPixels().asReadOnlyByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Counted from 0. */
  public long number() {
    return number;
  }

  public int width() {
    return image.getWidth();
  }

  public int height() {
    return image.getHeight();
  }

  /**
   * A pixel as {@code 0xAARRGGBB}. As in OpenGL, {@code y} counts up from the bottom row. Floats
   * are clamped to 0..1, and integers to 0..255.
   */
  public int argb(int x, int y) {
    int pixel = Objects.checkIndex(y, height()) * width() + Objects.checkIndex(x, width());
    int rgba = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
      byte sample = Png.sample(image.getFormat(), pixels, pixel, channel);
      rgba = (rgba << Byte.SIZE) | Byte.toUnsignedInt(sample);
    }
    return Integer.rotateRight(rgba, Byte.SIZE);
  }

  /** The content of a PNG file, without alpha, as a window would show it. */
  public byte[] toPng() {
    return Png.encode(image);
  }
}
