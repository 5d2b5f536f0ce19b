package dev.gltape.internal.diff.judge;

import dev.gltape.internal.schema.Image;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Reads the values of one buffer. Pixels are numbered row by row from the bottom left. */
public final class Plane {
  private static final int DEPTH_BITS = 24;
  private static final double HALF_FLOAT_STEP = 1.0 / 1024;

  private final Image image;
  private final Image.Format format;
  private final int pixelSize;
  private final ByteBuffer bytes;

  public Plane(Image image) {
    this.image = image;
    this.format = image.getFormat();
    this.pixelSize = bytesPerPixel(format);
    this.bytes = image.getPixels().asReadOnlyByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int bytesPerPixel(Image.Format format) {
    return switch (format) {
      case RGBA8, DEPTH32F -> 4;
      case STENCIL8 -> 1;
      case RGBA32F, RGBA32I -> 16;
      case UNRECOGNIZED -> -1;
    };
  }

  public Image image() {
    return image;
  }

  public int channels() {
    return format == Image.Format.DEPTH32F || format == Image.Format.STENCIL8 ? 1 : Rgba.CHANNELS;
  }

  /** From 0 to 1 for fixed-point colour and for depth; otherwise as stored. */
  public double value(int pixel, int channel) {
    return switch (format) {
      case RGBA8 -> Byte.toUnsignedInt(bytes.get(4 * pixel + channel)) / 255.0;
      case DEPTH32F -> bytes.getFloat(4 * pixel);
      case RGBA32F -> bytes.getFloat(16 * pixel + 4 * channel);
      case RGBA32I -> bytes.getInt(16 * pixel + 4 * channel);
      case STENCIL8, UNRECOGNIZED -> Byte.toUnsignedInt(bytes.get(pixel));
    };
  }

  public boolean hasShapeOf(Plane other) {
    return format == other.format
        && image.getWidth() == other.image.getWidth()
        && image.getHeight() == other.image.getHeight();
  }

  /** The pixels whose bytes differ. The shapes must be the same. */
  public BitSet differingPixels(Plane other) {
    return differingPixels(other, row -> true);
  }

  BitSet differingPixels(Plane other, IntPredicate isWantedRow) {
    int width = image.getWidth();
    long[] words = new long[(width * image.getHeight() + Long.SIZE - 1) / Long.SIZE];
    for (int y = 0; y < image.getHeight(); y++) {
      if (isSameInRow(y, other) || !isWantedRow.test(y)) {
        continue;
      }
      for (int pixel = y * width; pixel < (y + 1) * width; pixel++) {
        if (!isSameAt(pixel, other)) {
          words[pixel / Long.SIZE] |= 1L << pixel;
        }
      }
    }
    return BitSet.valueOf(words);
  }

  /** As {@link #isSameAt} for a whole row, and far quicker. */
  boolean isSameInRow(int y, @Nullable Plane other) {
    int row = pixelSize * image.getWidth();
    return other != null && bytes.slice(y * row, row).equals(other.bytes.slice(y * row, row));
  }

  /** Whether a plane of the same shape is there, and has the same bytes in a pixel. */
  boolean isSameAt(int pixel, @Nullable Plane other) {
    if (other == null) {
      return false;
    }
    int at = pixel * pixelSize;
    return switch (pixelSize) {
      case 1 -> bytes.get(at) == other.bytes.get(at);
      case Integer.BYTES -> bytes.getInt(at) == other.bytes.getInt(at);
      default ->
          bytes.getLong(at) == other.bytes.getLong(at)
              && bytes.getLong(at + Long.BYTES) == other.bytes.getLong(at + Long.BYTES);
    };
  }

  /** The largest difference in any channel; of floating-point colours above 1, relative. */
  public double distance(Plane other, int pixel) {
    double largest = 0;
    for (int channel = 0; channel < channels(); channel++) {
      double mine = value(pixel, channel);
      double theirs = other.value(pixel, channel);
      if (Double.compare(mine, theirs) != 0) {
        double scale = format == Image.Format.RGBA32F ? Math.max(1, Math.abs(mine)) : 1;
        double apart = Math.abs(mine - theirs) / scale;
        largest = Math.max(largest, Double.isNaN(apart) ? Double.POSITIVE_INFINITY : apart);
      }
    }
    return largest;
  }

  /** The distance between neighbouring values of the buffer that was read. */
  double step() {
    int bits = image.getBits();
    return switch (format) {
      case RGBA8 -> 1.0 / ((1 << (bits >= 4 && bits < 8 ? bits : 8)) - 1);
      case DEPTH32F -> Math.scalb(1.0, -(bits >= 16 && bits < DEPTH_BITS ? bits : DEPTH_BITS));
      case RGBA32F -> HALF_FLOAT_STEP;
      default -> 0;
    };
  }

  /** The largest distance that rounding alone explains. */
  double roundingDistance(Plane other) {
    double steps = (Thresholds.COLOR_STEPS + 0.5) * Math.max(step(), other.step());
    return format == Image.Format.DEPTH32F ? steps + Thresholds.FLOAT_PRECISION : steps;
  }

  /** A pixel's value as people read it: {@code (255, 0, 0, 255)}. */
  String describe(int pixel) {
    StringBuilder text = new StringBuilder();
    for (int channel = 0; channel < channels(); channel++) {
      double value = value(pixel, channel);
      text.append(channel == 0 ? "" : ", ");
      text.append(Numbers.text(format == Image.Format.RGBA8 ? Math.round(value * 255) : value));
    }
    return channels() == 1 ? text.toString() : "(" + text + ")";
  }
}
