package dev.gltape.internal.spec.texture;

import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.image.Srgb;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureImage;
import dev.gltape.internal.spec.state.TextureTarget;
import java.util.Arrays;

/**
 * Makes each level by filtering the one above linearly: a box filter, where a size is halved
 * exactly.
 */
public final class Mipmaps {
  private Mipmaps() {}

  public static void generate(Texture texture, int face) {
    TextureImage base = texture.image(face, texture.baseLevel());
    if (base == null || base.size.isEmpty()) {
      return;
    }
    TextureTarget target = texture.target;
    TextureImage above = base;
    for (int level = texture.baseLevel() + 1; level <= texture.lastLevel(base); level++) {
      int[] sides = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        sides[axis] = texture.mipmapSize(above, axis, 1) + 2 * base.border(target, axis);
      }
      Texels texels = new Texels(base.format(), sides[0], sides[1], sides[2], 1);
      if (isPlainHalving(above.texels, texels)) {
        halveBytes(above.texels, texels);
      } else {
        filter(above.texels, texels);
      }
      above =
          new TextureImage(
              texels,
              new Extent(sides[0], sides[1], sides[2], target.axes),
              base.internalFormat,
              base.border);
      texture.setImage(face, level, above);
    }
  }

  private static boolean isPlainHalving(Texels from, Texels to) {
    return from.format.isRgba8()
        && !from.format.isSrgb
        && from.width == 2 * to.width
        && from.height == 2 * to.height
        && from.depth == 1;
  }

  private static void halveBytes(Texels from, Texels to) {
    for (int y = 0; y < to.height; y++) {
      for (int x = 0; x < to.width; x++) {
        int redBlue = 0x20002;
        int greenAlpha = redBlue;
        for (int corner = 0; corner < 4; corner++) {
          int word = from.words[from.index(2 * x + (corner & 1), 2 * y + (corner >> 1), 0)];
          redBlue += word & 0xFF00FF;
          greenAlpha += (word >>> 8) & 0xFF00FF;
        }
        to.words[to.index(x, y, 0)] =
            ((redBlue >>> 2) & 0xFF00FF) | (((greenAlpha >>> 2) & 0xFF00FF) << 8);
      }
    }
  }

  private static void filter(Texels from, Texels to) {
    double[] texel = new double[4];
    double[] sum = new double[4];
    for (int index = 0; index < to.width * to.height * to.depth; index++) {
      double u = source(index % to.width, from.width, to.width);
      double v = source(index / to.width % to.height, from.height, to.height);
      double w = source(index / to.width / to.height, from.depth, to.depth);
      Arrays.fill(sum, 0);
      for (int corner = 0; corner < 8; corner++) {
        int i = (int) u + (corner & 1);
        int j = (int) v + ((corner >> 1) & 1);
        int k = (int) w + (corner >> 2);
        double weight = (1 - Math.abs(u - i)) * (1 - Math.abs(v - j)) * (1 - Math.abs(w - k));
        if (weight > 0) {
          from.get(from.index(i, j, k), texel, 0);
          if (from.format.isSrgb) {
            Srgb.decode(texel, 0);
          }
          for (int c = 0; c < 4; c++) {
            sum[c] += weight * texel[c];
          }
        }
      }
      if (from.format.isSrgb) {
        Srgb.encode(sum, 0);
      }
      to.set(index, sum, 0);
    }
  }

  /** Where a texel's centre lies among the centres of the level above. */
  private static double source(int i, int fromSize, int toSize) {
    return Arithmetic.clamp((i + 0.5) * fromSize / toSize - 0.5, 0, fromSize - 1);
  }
}
