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

  /** A factor that is {@code base + slope * alpha}. */
  private record Factor(float base, float slope) {
    static Factor of(int name) {
      return switch (name) {
        case GL_SRC_ALPHA -> new Factor(0, 1);
        case GL_ONE_MINUS_SRC_ALPHA -> new Factor(1, -1);
        default -> new Factor(name == GL_ONE ? 1 : 0, 0);
      };
    }

    float at(float alpha) {
      return base + slope * alpha;
    }
  }

  private record Factors(Factor rgb, Factor alpha, Factor keptRgb, Factor keptAlpha) {
    /** Whether, at an alpha, the source and the destination have these weights. */
    boolean are(float at, float source, float kept) {
      return rgb.at(at) == source
          && alpha.at(at) * at == source * at
          && keptRgb.at(at) == kept
          && keptAlpha.at(at) == kept;
    }
  }

  private final int[] words;
  private final int firstPixel;
  private final int width;
  private final int sampleCount;
  private final @Nullable Factors factors;
  private final boolean opaqueReplaces;
  private final boolean clearKeeps;
  private final int writeMask;
  private final int absentAlpha;
  private final boolean masks;

  ByteWriter(Plane plane, @Nullable Blending blending, int writeMask) {
    words = plane.texels().words;
    width = plane.texels().width;
    sampleCount = plane.texels().samples;
    firstPixel = plane.index(0, 0) / sampleCount;
    factors =
        blending == null
            ? null
            : new Factors(
                Factor.of(blending.sourceRgb),
                Factor.of(blending.sourceAlpha),
                Factor.of(blending.destinationRgb),
                Factor.of(blending.destinationAlpha));
    opaqueReplaces = factors != null && factors.are(1, 1, 0);
    clearKeeps = factors != null && factors.are(0, 0, 1);
    this.writeMask = writeMask;
    absentAlpha = plane.format().bits(3) == 0 ? 0xFF000000 : 0;
    masks = (writeMask | absentAlpha) != -1;
  }

  void write(FragmentBatch batch, int output, int[] samples) {
    if (factors == null) {
      replace(batch, 4 * output, samples);
    } else {
      blend(factors, batch, 4 * output, samples);
    }
  }

  private void replace(FragmentBatch batch, int firstRow, int[] samples) {
    float[] reds = batch.colors[firstRow];
    float[] greens = batch.colors[firstRow + 1];
    float[] blues = batch.colors[firstRow + 2];
    float[] alphas = batch.colors[firstRow + 3];
    int[] xs = batch.x;
    int[] ys = batch.y;
    long live = batch.live;
    for (int lane = 0, count = batch.count; lane < count; lane++) {
      if (((live >>> lane) & 1) != 0) {
        int word = pack(reds[lane], greens[lane], blues[lane], alphas[lane]);
        storeSamples(index(xs[lane], ys[lane]), samples[lane], word);
      }
    }
  }

  private void storeSamples(int pixel, int samples, int word) {
    if (sampleCount == 1) {
      store(pixel, word);
      return;
    }
    for (int rest = samples; rest != 0; rest &= rest - 1) {
      store(pixel * sampleCount + Integer.numberOfTrailingZeros(rest), word);
    }
  }

  public static int pack(float red, float green, float blue, float alpha) {
    int r = roundSmall(red * 255);
    int g = roundSmall(green * 255);
    int b = roundSmall(blue * 255);
    int a = roundSmall(alpha * 255);
    if (((r | g | b | a) & ~0xFF) != 0) {
      r = limited(r, red);
      g = limited(g, green);
      b = limited(b, blue);
      a = limited(a, alpha);
    }
    return r | (g << 8) | (b << 16) | (a << 24);
  }

  private static int limited(int rounded, float value) {
    return (rounded & ~0xFF) == 0 ? rounded : value > 0 ? 0xFF : 0;
  }

  /** The position of a pixel; where each has one sample, that is also the position of its word. */
  public int index(int x, int y) {
    return firstPixel + y * width + x;
  }

  /** Writes a packed colour, without blending. */
  public void store(int index, int word) {
    // Without a mask the old value is not needed, and waiting for it is most of the cost.
    words[index] = masks ? (word & writeMask) | (words[index] & ~writeMask) : word | absentAlpha;
  }

  private void blend(Factors by, FragmentBatch batch, int firstRow, int[] samples) {
    float[] reds = batch.colors[firstRow];
    float[] greens = batch.colors[firstRow + 1];
    float[] blues = batch.colors[firstRow + 2];
    float[] alphas = batch.colors[firstRow + 3];
    int[] xs = batch.x;
    int[] ys = batch.y;
    long live = batch.live;
    // What depends on alpha alone is kept from lane to lane, since it seldom changes.
    float lastAlpha = -1;
    float scale = 0;
    int a = 0;
    int keep = 0;
    int keepAlpha = 0;
    for (int lane = 0, count = batch.count; lane < count; lane++) {
      float alpha = saturate(alphas[lane]);
      if (((live >>> lane) & 1) == 0 || (clearKeeps && alpha == 0)) {
        continue;
      }
      int pixel = index(xs[lane], ys[lane]);
      if (opaqueReplaces && alpha == 1) {
        storeSamples(pixel, samples[lane], pack(reds[lane], greens[lane], blues[lane], 1));
        continue;
      }
      if (alpha != lastAlpha) {
        lastAlpha = alpha;
        scale = 255 * ONE * by.rgb.at(alpha);
        a = roundSmall(alpha * (255 * ONE * by.alpha.at(alpha)));
        keep = roundSmall(ONE * by.keptRgb.at(alpha));
        keepAlpha = roundSmall(ONE * by.keptAlpha.at(alpha));
      }
      int r = roundSmall(saturate(reds[lane]) * scale);
      int g = roundSmall(saturate(greens[lane]) * scale);
      int b = roundSmall(saturate(blues[lane]) * scale);
      if (sampleCount == 1) {
        store(pixel, mix(r, g, b, a, words[pixel], keep, keepAlpha));
        continue;
      }
      for (int rest = samples[lane]; rest != 0; rest &= rest - 1) {
        int index = pixel * sampleCount + Integer.numberOfTrailingZeros(rest);
        store(index, mix(r, g, b, a, words[index], keep, keepAlpha));
      }
    }
  }

  private static int mix(int r, int g, int b, int a, int old, int keep, int keepAlpha) {
    return mix(r, old, 0, keep)
        | mix(g, old, 8, keep)
        | mix(b, old, 16, keep)
        | mix(a, old, 24, keepAlpha);
  }

  private static int mix(int source, int old, int shift, int keep) {
    return Math.min((source + ((old >>> shift) & 0xFF) * keep + ONE / 2) >> BITS, 0xFF) << shift;
  }
}
