package dev.gltape.internal.diff.judge;

import java.util.BitSet;

/** A rectangle of pixels, both ends included, in a framebuffer whose rows are this long. */
record Window(int left, int bottom, int right, int top, int rowLength) {
  interface Visitor {
    void visit(int x, int y);
  }

  boolean isEmpty() {
    return left > right || bottom > top;
  }

  void fill(BitSet pixels) {
    for (int y = bottom; y <= top && left <= right; y++) {
      pixels.set(y * rowLength + left, y * rowLength + right + 1);
    }
  }

  void visit(Visitor visitor) {
    for (int y = bottom; y <= top; y++) {
      for (int x = left; x <= right; x++) {
        visitor.visit(x, y);
      }
    }
  }
}
