package dev.gltape.internal.spec.fragment;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.stage.Arithmetic.roundSmall;
import static dev.gltape.internal.spec.stage.Arithmetic.saturate;

import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.stage.FragmentBatch;
import org.jspecify.annotations.Nullable;

/** {@link ColorWriter} for the usual case: four bytes a texel, and blending by alpha or none. */
public final class ByteWriter {
  /** Blending works in fixed point, with this many bits below a byte's last. */
  private static final int BITS = 14;

  private static final int ONE = 1 << BITS;

  private final int[] words;
  private final int firstPixel;
  private final int width;
  private final int sampleCount;
  private final @Nullable Blending blending;
  private final int writeMask;
  private final int absentAlpha;
  private final boolean masks;

  ByteWriter(Plane plane, @Nullable Blending blending, int writeMask) {
    words = plane.texels().words;
    width = plane.texels().width;
    sampleCount = plane.texels().samples;
    firstPixel = plane.index(0, 0) / sampleCount;
    this.blending = blending;
    this.writeMask = writeMask;
    absentAlpha = plane.format().bits(3) == 0 ? 0xFF000000 : 0;
    masks = (writeMask | absentAlpha) != -1;
  }

  void write(FragmentBatch batch, int output, int[] samples) {
    float[] reds = batch.colors[4 * output];
    float[] greens = batch.colors[4 * output + 1];
    float[] blues = batch.colors[4 * output + 2];
    float[] alphas = batch.colors[4 * output + 3];
    if (blending == null) {
      replace(batch, reds, greens, blues, alphas, samples);
    } else {
      blend(blending, batch, reds, greens, blues, alphas, samples);
    }
  }

  private void replace(
      FragmentBatch batch,
      float[] reds,
      float[] greens,
      float[] blues,
      float[] alphas,
      int[] samples) {
    long live = batch.live;
    int[] xs = batch.x;
    int[] ys = batch.y;
    for (int lane = 0; lane < batch.count; lane++) {
      if (((live >>> lane) & 1) == 0) {
        continue;
      }
      int word = pack(reds[lane], greens[lane], blues[lane], alphas[lane]);
      int pixel = firstPixel + ys[lane] * width + xs[lane];
      if (sampleCount == 1) {
        store(pixel, word);
        continue;
      }
      for (int rest = samples[lane]; rest != 0; rest &= rest - 1) {
        store(pixel * sampleCount + Integer.numberOfTrailingZeros(rest), word);
      }
    }
  }

  public static int pack(float red, float green, float blue, float alpha) {
    return toByte(red) | (toByte(green) << 8) | (toByte(blue) << 16) | (toByte(alpha) << 24);
  }

  private static int toByte(float value) {
    int rounded = roundSmall(value * 255);
    return (rounded & ~0xFF) == 0 ? rounded : value > 0 ? 0xFF : 0;
  }

  /** The index of a row's first pixel, where each has one sample. */
  public int rowStart(int y) {
    return firstPixel + y * width;
  }

  /** Writes a packed colour, without blending. */
  public void store(int index, int word) {
    // Without a mask the old value is not needed, and waiting for it is most of the cost.
    words[index] = masks ? (word & writeMask) | (words[index] & ~writeMask) : word | absentAlpha;
  }

  private void blend(
      Blending factors,
      FragmentBatch batch,
      float[] reds,
      float[] greens,
      float[] blues,
      float[] alphas,
      int[] samples) {
    for (long live = batch.live; live != 0; live &= live - 1) {
      int lane = Long.numberOfTrailingZeros(live);
      float alpha = saturate(alphas[lane]);
      float scale = 255 * ONE * factor(factors.sourceRgb, alpha);
      int r = roundSmall(saturate(reds[lane]) * scale);
      int g = roundSmall(saturate(greens[lane]) * scale);
      int b = roundSmall(saturate(blues[lane]) * scale);
      int a = roundSmall(alpha * (255 * ONE * factor(factors.sourceAlpha, alpha)));
      int keep = roundSmall(ONE * factor(factors.destinationRgb, alpha));
      int keepAlpha = roundSmall(ONE * factor(factors.destinationAlpha, alpha));
      int first = (firstPixel + batch.y[lane] * width + batch.x[lane]) * sampleCount;
      int rest = samples[lane];
      do {
        int index = first + Integer.numberOfTrailingZeros(rest);
        int old = words[index];
        store(
            index,
            mix(r, old, 0, keep)
                | mix(g, old, 8, keep)
                | mix(b, old, 16, keep)
                | mix(a, old, 24, keepAlpha));
        rest &= rest - 1;
      } while (rest != 0);
    }
  }

  private static float factor(int factor, float alpha) {
    return factor == GL_SRC_ALPHA
        ? alpha
        : factor == GL_ONE_MINUS_SRC_ALPHA ? 1 - alpha : factor == GL_ONE ? 1 : 0;
  }

  private static int mix(int source, int old, int shift, int keep) {
    return Math.min((source + ((old >>> shift) & 0xFF) * keep + ONE / 2) >> BITS, 0xFF) << shift;
  }
}
