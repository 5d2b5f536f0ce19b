package dev.gltape.internal.spec.image;

import static dev.gltape.internal.gl.GL.GL_RGBA;
import static dev.gltape.internal.gl.GL.GL_STENCIL_INDEX;
import static dev.gltape.internal.spec.call.GlError.checkOperation;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.spec.call.Extent;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** An image in a program's memory or in a pixel buffer, known to fit there. */
public final class ClientImage {
  public final PixelLayout layout;

  private final ByteBuffer bytes;
  private final PixelStore store;
  private final int width;
  private final long rowStride;
  private final long imageStride;
  private final int skipImages;

  private ClientImage(ByteBuffer memory, PixelStore store, PixelLayout layout, Extent size) {
    this.layout = layout;
    this.store = store;
    bytes =
        memory
            .duplicate()
            .order(store.swapBytes() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    width = size.width();
    long rowBytes = bytesOf(store.rowLength() > 0 ? store.rowLength() : width);
    rowStride = (rowBytes + store.alignment() - 1) / store.alignment() * store.alignment();
    int rows = store.imageHeight() > 0 ? store.imageHeight() : size.height();
    imageStride = size.axes() == 3 ? rowStride * rows : 0;
    skipImages = store.skipImages();
  }

  /** Returns null when there is nothing to transfer: no pixels, or a null pointer. */
  public static @Nullable ClientImage of(ClientPixels pixels, PixelLayout layout, Extent size) {
    ByteBuffer memory = pixels.bytes();
    if (memory == null || size.isEmpty()) {
      return null;
    }
    ClientImage image = new ClientImage(memory, pixels.store(), layout, size);
    requireBytes(pixels, image.end(size));
    return image;
  }

  /** Checks that so many bytes lie behind a pointer. */
  public static void requireBytes(ClientPixels pixels, double needed) {
    ByteBuffer memory = pixels.bytes();
    if (memory != null && (needed < 0 || needed > memory.limit())) {
      checkOperation(!pixels.inBuffer());
      throw new TargetException(Failure.Kind.BAD_TRACE, "its image is larger than its memory");
    }
  }

  /** In floating point, since the storage modes can make it overflow a long. */
  private double end(Extent size) {
    return (double) imageStride * (skipImages + (size.depth() - 1.0))
        + (double) rowStride * (store.skipRows() + (size.height() - 1.0))
        + (double) bytesOf((long) store.skipPixels() + width);
  }

  private long bytesOf(long pixels) {
    return layout.pixelBytes == 0 ? (pixels + 7) / 8 : pixels * layout.pixelBytes;
  }

  private int rowStart(int y, int z) {
    long start = imageStride * (skipImages + z) + rowStride * (store.skipRows() + y);
    return (int) start + store.skipPixels() * layout.pixelBytes;
  }

  /** Reads a row as four numbers a pixel. */
  public void readRow(int y, int z, double[] row) {
    int start = rowStart(y, z);
    for (int x = 0; x < width; x++) {
      if (layout.pixelBytes == 0) {
        row[4 * x + indexChannel()] = bit(x, y) ? 1 : 0;
      } else {
        layout.read(bytes, start + x * layout.pixelBytes, row, 4 * x);
      }
    }
  }

  /** Writes the pixels of a row from one column up to another. */
  public void writeRow(int y, int z, double[] row, int from, int to) {
    int start = rowStart(y, z);
    for (int x = from; x < to; x++) {
      if (layout.pixelBytes == 0) {
        setBit(x, y, ((long) row[4 * x + indexChannel()] & 1) != 0);
      } else {
        layout.write(bytes, start + x * layout.pixelBytes, row, 4 * x);
      }
    }
  }

  /** Whether {@link #readPackedRow} can read it. */
  public boolean holdsBytes() {
    return layout.holdsBytes(store.swapBytes());
  }

  /** Copies a row into texels that are in bytes. */
  public void readPackedRow(int y, int z, Texels texels, int index) {
    int start = rowStart(y, z);
    if (layout.format == GL_RGBA && texels.format.base == GL_RGBA) {
      bytes
          .slice(start, Integer.BYTES * width)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asIntBuffer()
          .get(texels.words, index, width);
      return;
    }
    int last = 0;
    int texel = texels.fromRgba(last);
    for (int x = 0; x < width; x++) {
      int rgba = layout.readPacked(bytes, start + x * layout.pixelBytes);
      texel = rgba == last ? texel : texels.fromRgba(rgba);
      last = rgba;
      texels.words[index + x] = texel;
    }
  }

  /** Writes a packed texel as a pixel whose layout is bytes. */
  public void writePacked(int x, int y, int word) {
    layout.writePacked(bytes, rowStart(y, 0) + x * layout.pixelBytes, word);
  }

  /** A pixel of a bitmap. */
  public boolean bit(int x, int y) {
    return (bytes.get(byteOfBit(x, y)) & maskOfBit(x)) != 0;
  }

  public void setBit(int x, int y, boolean value) {
    int others = bytes.get(byteOfBit(x, y)) & ~maskOfBit(x);
    bytes.put(byteOfBit(x, y), (byte) (value ? others | maskOfBit(x) : others));
  }

  private int byteOfBit(int x, int y) {
    return rowStart(y, 0) + ((store.skipPixels() + x) >>> 3);
  }

  private int maskOfBit(int x) {
    int bit = (store.skipPixels() + x) & 7;
    return store.lsbFirst() ? 1 << bit : 0x80 >> bit;
  }

  private int indexChannel() {
    return layout.format == GL_STENCIL_INDEX ? 1 : 0;
  }
}
