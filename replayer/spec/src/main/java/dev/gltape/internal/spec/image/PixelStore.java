package dev.gltape.internal.spec.image;

/** The pixel storage modes, for packing or for unpacking. */
public record PixelStore(
    boolean swapBytes,
    boolean lsbFirst,
    int rowLength,
    int imageHeight,
    int skipPixels,
    int skipRows,
    int skipImages,
    int alignment) {

  public static final PixelStore TIGHT = new PixelStore(false, false, 0, 0, 0, 0, 0, 1);
}
