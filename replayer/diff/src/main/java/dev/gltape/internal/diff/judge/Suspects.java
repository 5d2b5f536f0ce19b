package dev.gltape.internal.diff.judge;

import java.util.BitSet;
import java.util.List;

/**
 * Sorts the pixels in which two sides differ after a step, leaving out those that it changed on
 * neither.
 *
 * @param pixels those that differ by more than rounding
 * @param rounded one that differs only by rounding, or -1
 * @param inColor those of {@code pixels} that differ in colour
 */
record Suspects(BitSet pixels, int rounded, BitSet inColor) {
  static Suspects of(Witness a, Witness b) {
    BitSet pixels = new BitSet();
    BitSet inColor = new BitSet();
    int rounded = -1;
    for (String name : a.after().names()) {
      Plane mine = a.after().plane(name);
      Plane theirs = b.after().plane(name);
      if (mine == null || theirs == null) {
        continue;
      }
      BitSet kind = name.equals(Buffers.COLOR) ? inColor : pixels;
      double rounding = mine.roundingDistance(theirs);

      Plane mineBefore = a.earlier(name);
      Plane theirsBefore = b.earlier(name);
      BitSet differing =
          mine.differingPixels(
              theirs,
              y -> !mine.isSameInRow(y, mineBefore) || !theirs.isSameInRow(y, theirsBefore));
      for (int at = differing.nextSetBit(0); at >= 0; at = differing.nextSetBit(at + 1)) {
        if (mine.isSameAt(at, mineBefore) && theirs.isSameAt(at, theirsBefore)) {
          continue;
        }
        double distance = mine.distance(theirs, at);
        if (distance > rounding) {
          kind.set(at);
        } else if (distance > 0 && rounded < 0) {
          rounded = at;
        }
      }
    }
    pixels.or(inColor);
    return new Suspects(pixels, rounded, inColor);
  }

  /** At most so many of these, as many whose colour the step changed, and as many of all pixels. */
  Suspects withOthers(Witness a, Witness b, int most) {
    BitSet changed = a.changes(Buffers.COLOR);
    changed.or(b.changes(Buffers.COLOR));
    BitSet all = new BitSet();
    all.set(0, a.after().width() * a.after().height());
    BitSet chosen = new BitSet();
    for (BitSet some : List.of(pixels, changed, all)) {
      chosen.or(sample(some, most));
    }
    return new Suspects(chosen, rounded, chosen);
  }

  /** At most this many of some pixels, evenly spread. */
  static BitSet sample(BitSet pixels, int most) {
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
