package dev.gltape.internal.diff.judge;

/** Some pixels of a framebuffer, kept in tiles so that those of a small box are quickly found. */
final class PixelSet {
  /** A tile's 64 pixels are the bits of a long, row by row. */
  private static final int SIDE = 8;

  private final int width;
  private final int tilesAcross;
  private final long[] tiles;

  PixelSet(int width, int height) {
    this.width = width;
    tilesAcross = (width + SIDE - 1) / SIDE;
    tiles = new long[tilesAcross * ((height + SIDE - 1) / SIDE)];
  }

  void add(int pixel) {
    tiles[tile(pixel)] |= bit(pixel);
  }

  boolean contains(int pixel) {
    return (tiles[tile(pixel)] & bit(pixel)) != 0;
  }

  private int tile(int pixel) {
    return pixel / width / SIDE * tilesAcross + pixel % width / SIDE;
  }

  private long bit(int pixel) {
    return 1L << (pixel / width % SIDE * SIDE + pixel % width % SIDE);
  }

  /** Visits those that lie in a box, and tells whether there were any. */
  boolean visit(Window box, Window.Visitor visitor) {
    boolean hasAny = false;
    for (int row = box.bottom() / SIDE; !box.isEmpty() && row <= box.top() / SIDE; row++) {
      for (int column = box.left() / SIDE; column <= box.right() / SIDE; column++) {
        for (long rest = tiles[row * tilesAcross + column]; rest != 0; rest &= rest - 1) {
          int bit = Long.numberOfTrailingZeros(rest);
          int x = column * SIDE + bit % SIDE;
          int y = row * SIDE + bit / SIDE;
          if (x >= box.left() && x <= box.right() && y >= box.bottom() && y <= box.top()) {
            hasAny = true;
            visitor.visit(x, y);
          }
        }
      }
    }
    return hasAny;
  }
}
