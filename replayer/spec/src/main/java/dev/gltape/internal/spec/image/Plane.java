package dev.gltape.internal.spec.image;

/** One layer of an image: what a framebuffer draws into or reads from. */
public record Plane(Texels texels, int layer) {
  public Format format() {
    return texels.format;
  }

  /** The position of a pixel's first sample. */
  public int index(int x, int y) {
    return texels.index(x, y, layer);
  }

  /** Reads a pixel. Samples are averaged, but for integers, depth and stencil the first stands. */
  public void resolve(int x, int y, double[] texel, int at) {
    int first = index(x, y);
    int samples = texels.samples;
    if (samples == 1 || format().isInteger() || !format().isColor()) {
      texels.get(first, texel, at);
      return;
    }
    double red = 0;
    double green = 0;
    double blue = 0;
    double alpha = 0;
    for (int sample = 0; sample < samples; sample++) {
      texels.get(first + sample, texel, at);
      red += texel[at];
      green += texel[at + 1];
      blue += texel[at + 2];
      alpha += texel[at + 3];
    }
    texel[at] = red / samples;
    texel[at + 1] = green / samples;
    texel[at + 2] = blue / samples;
    texel[at + 3] = alpha / samples;
  }

  /** Writes a colour to each sample of a pixel, through a mask with a byte for each channel. */
  public void setChannels(int x, int y, double[] color, int mask, double[] scratch) {
    for (int index = index(x, y); index < index(x + 1, y); index++) {
      texels.get(index, scratch, 0);
      for (int c = 0; c < 4; c++) {
        scratch[c] = ((mask >> (8 * c)) & 1) != 0 ? color[c] : scratch[c];
      }
      texels.set(index, scratch, 0);
    }
  }

  /** As {@link #resolve}, for a packed format. */
  public int resolvePacked(int x, int y) {
    int first = index(x, y);
    int samples = texels.samples;
    if (samples == 1) {
      return texels.words[first];
    }
    int redBlue = 0x10001 * (samples / 2);
    int greenAlpha = redBlue;
    for (int sample = 0; sample < samples; sample++) {
      redBlue += texels.words[first + sample] & 0xFF00FF;
      greenAlpha += (texels.words[first + sample] >>> 8) & 0xFF00FF;
    }
    int shift = Integer.numberOfTrailingZeros(samples);
    return ((redBlue >>> shift) & 0xFF00FF) | (((greenAlpha >>> shift) & 0xFF00FF) << 8);
  }
}
