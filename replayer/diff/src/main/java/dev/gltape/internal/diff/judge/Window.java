package dev.gltape.internal.diff.judge;

import java.util.BitSet;

/** A rectangle of pixels, both ends included, in a framebuffer whose rows are this long. */
record Window(int left, int bottom, int right, int top, int rowLength) {
  interface Visitor {
    void visit(int x, int y);
  }

  void fill(BitSet pixels) {
    for (int y = bottom; y <= top && left <= right; y++) {
      pixels.set(y * rowLength + left, y * rowLength + right + 1);
    }
  }

  /** Visits those of these pixels that lie inside. */
  void visit(BitSet pixels, Visitor visitor) {
    int next = left > right || bottom > top ? -1 : pixels.nextSetBit(bottom * rowLength + left);
    while (next >= 0 && next <= top * rowLength + right) {
      int x = next % rowLength;
      int y = next / rowLength;
      if (x >= left && x <= right) {
        visitor.visit(x, y);
      }
      int from = x < left ? next - x + left : x < right ? next + 1 : (y + 1) * rowLength + left;
      next = pixels.nextSetBit(from);
    }
  }
}
