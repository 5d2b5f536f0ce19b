package dev.gltape;

import dev.gltape.internal.report.Png;
import dev.gltape.internal.schema.Image;
import java.util.Objects;

/** The picture at the end of one frame. */
public final class Frame {
  private static final int CHANNELS = 4;

  private final long number;
  private final Image image;

  Frame(long number, Image image) {
    this.number = number;
    this.image = image;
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

  /** A pixel as {@code 0xAARRGGBB}. As in OpenGL, {@code y} counts up from the bottom row. */
  public int argb(int x, int y) {
    int pixel = Objects.checkIndex(y, height()) * width() + Objects.checkIndex(x, width());
    int rgba = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
      rgba =
          (rgba << Byte.SIZE)
              | Byte.toUnsignedInt(image.getPixels().byteAt(CHANNELS * pixel + channel));
    }
    return Integer.rotateRight(rgba, Byte.SIZE);
  }

  /** The content of a PNG file, without alpha, as a window would show it. */
  public byte[] toPng() {
    return Png.encode(image);
  }
}
