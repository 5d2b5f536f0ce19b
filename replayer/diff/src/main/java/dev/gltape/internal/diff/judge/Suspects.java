package dev.gltape.internal.diff.judge;

import java.util.BitSet;

/**
 * Sorts the pixels in which two sides differ after a step, leaving out those that it changed on
 * neither.
 *
 * @param pixels those that differ by more than rounding
 * @param rounded one that differs only by rounding, or -1
 * @param inColor those of {@code pixels} that differ in colour
 * @param inFurtherBuffers those that differ in a further colour attachment
 */
record Suspects(BitSet pixels, int rounded, BitSet inColor, BitSet inFurtherBuffers) {
  static Suspects of(Witness a, Witness b) {
    BitSet pixels = new BitSet();
    BitSet color = new BitSet();
    BitSet further = new BitSet();
    int rounded = -1;
    for (String name : a.after().names()) {
      Plane mine = a.after().plane(name);
      Plane theirs = b.after().plane(name);
      if (mine == null || theirs == null) {
        continue;
      }
      BitSet kind =
          name.equals(Buffers.COLOR) ? color : name.startsWith(Buffers.COLOR) ? further : pixels;
      double rounding = mine.roundingDistance(theirs);
      BitSet changed = a.changes(name);
      changed.or(b.changes(name));
      for (int pixel = changed.nextSetBit(0); pixel >= 0; pixel = changed.nextSetBit(pixel + 1)) {
        double distance = mine.distance(theirs, pixel);
        if (distance > rounding) {
          pixels.set(pixel);
          kind.set(pixel);
        } else if (distance > 0 && rounded < 0) {
          rounded = pixel;
        }
      }
    }
    return new Suspects(pixels, rounded, color, further);
  }

  /** At most this many of the pixels, evenly spread. */
  BitSet sample(int most) {
    int stride = (pixels.cardinality() + most - 1) / most;
    if (stride <= 1) {
      return pixels;
    }
    BitSet sample = new BitSet();
    int index = 0;
    for (int pixel = pixels.nextSetBit(0); pixel >= 0; pixel = pixels.nextSetBit(pixel + 1)) {
      sample.set(pixel, index++ % stride == 0);
    }
    return sample;
  }
}
