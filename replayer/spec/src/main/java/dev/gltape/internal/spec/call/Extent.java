package dev.gltape.internal.spec.call;

/** The size of an image, and how many axes the command gave. The others are 1. */
public record Extent(int width, int height, int depth, int axes) {
  public boolean isEmpty() {
    return width == 0 || height == 0 || depth == 0;
  }

  public boolean isNegative() {
    return width < 0 || height < 0 || depth < 0;
  }
}
