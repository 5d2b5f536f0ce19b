package dev.gltape.internal.spec.raster;

/** The pixels from (left, bottom) up to, and without, (right, top). */
public record Box(int left, int bottom, int right, int top) {
  public static final Box EMPTY = new Box(0, 0, 0, 0);

  /** From a corner and a size, as GL commands give them. */
  public static Box ofSize(int x, int y, int width, int height) {
    return new Box(x, y, saturatedSum(x, width), saturatedSum(y, height));
  }

  private static int saturatedSum(int start, int size) {
    return (int) Math.min((long) start + size, Integer.MAX_VALUE);
  }

  public Box intersect(Box other) {
    Box common =
        new Box(
            Math.max(left, other.left),
            Math.max(bottom, other.bottom),
            Math.min(right, other.right),
            Math.min(top, other.top));
    return common.isEmpty() ? EMPTY : common;
  }

  /** Lets a loop keep the box that it has, rather than make one for each primitive. */
  public boolean isIntersection(Box a, Box b) {
    return left == Math.max(a.left, b.left)
        && bottom == Math.max(a.bottom, b.bottom)
        && right == Math.min(a.right, b.right)
        && top == Math.min(a.top, b.top);
  }

  /** What {@link #forEach} does. */
  public interface PixelAction {
    void run(int x, int y);
  }

  public void forEach(PixelAction action) {
    for (int y = bottom; y < top; y++) {
      for (int x = left; x < right; x++) {
        action.run(x, y);
      }
    }
  }

  public boolean isEmpty() {
    return left >= right || bottom >= top;
  }

  public boolean contains(int x, int y) {
    return x >= left && x < right && y >= bottom && y < top;
  }
}
