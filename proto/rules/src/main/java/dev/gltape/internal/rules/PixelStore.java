package dev.gltape.internal.rules;

import static dev.gltape.internal.rules.Sizes.add;
import static dev.gltape.internal.rules.Sizes.divideUp;
import static dev.gltape.internal.rules.Sizes.multiply;

import dev.gltape.internal.gl.GL;

/**
 * How far into memory an image reaches under the pixel storage modes (OpenGL 4.6, sections 8.4.4
 * and 8.7). The count ends with the last pixel: the last row and image have no padding.
 */
enum PixelStore {
  UNPACK(Feature.UNPACK_ROWS, Feature.UNPACK_IMAGES),
  PACK(Feature.PACK_ROWS, Feature.PACK_IMAGES);

  private final Feature rows;
  private final Feature images;

  PixelStore(Feature rows, Feature images) {
    this.rows = rows;
    this.images = images;
  }

  /** 0 when the format or type is unknown. */
  static int pixelBytes(int format, int type) {
    int components = Lookup.COMPONENTS.get(format);
    int packed = Lookup.PACKED.get(type);
    return components != 0 && packed != 0 ? packed : components * Lookup.BYTES.get(type);
  }

  long imageBytes(
      GlState state, int dimensions, int format, int type, int width, int height, int depth) {
    long bits =
        type == GL.GL_BITMAP ? Lookup.COMPONENTS.get(format) : 8L * pixelBytes(format, type);
    if (bits == 0 || width <= 0 || height <= 0 || depth <= 0) {
      return 0;
    }
    int alignment = Math.max(1, state.integer(pick(GL.GL_UNPACK_ALIGNMENT, GL.GL_PACK_ALIGNMENT)));
    long rowBytes = divideUp(multiply(rowLength(state, width), bits), 8);
    long rowStride = multiply(divideUp(rowBytes, alignment), alignment);
    long lastRow = (long) skipRows(state) + height - 1;
    if (dimensions == 3) {
      long lastImage = (long) skipImages(state) + depth - 1;
      lastRow = add(lastRow, multiply(lastImage, imageHeight(state, height)));
    }
    long lastRowBytes = divideUp(multiply((long) skipPixels(state) + width, bits), 8);
    return add(multiply(lastRow, rowStride), lastRowBytes);
  }

  /** The storage modes apply to a compressed image only once its block size has been given. */
  long compressedBytes(
      GlState state, int dimensions, long imageSize, int width, int height, int depth) {
    int size = block(state, GL.GL_UNPACK_COMPRESSED_BLOCK_SIZE, GL.GL_PACK_COMPRESSED_BLOCK_SIZE);
    if (size <= 0 || imageSize <= 0 || width <= 0 || height <= 0 || depth <= 0) {
      return imageSize;
    }
    int across =
        block(state, GL.GL_UNPACK_COMPRESSED_BLOCK_WIDTH, GL.GL_PACK_COMPRESSED_BLOCK_WIDTH);
    int down =
        block(state, GL.GL_UNPACK_COMPRESSED_BLOCK_HEIGHT, GL.GL_PACK_COMPRESSED_BLOCK_HEIGHT);
    int deep = block(state, GL.GL_UNPACK_COMPRESSED_BLOCK_DEPTH, GL.GL_PACK_COMPRESSED_BLOCK_DEPTH);
    if (across <= 0) {
      return imageSize;
    }
    long rowBytes = multiply(divideUp(width, across), size);
    boolean hasRows = dimensions > 1 && down > 0;
    // Without a block height, the image's own size tells how many rows of blocks it has.
    long rowCount = hasRows ? divideUp(height, down) : Math.max(1, imageSize / rowBytes / depth);
    long lastRow = (hasRows ? skipRows(state) / down : 0) + rowCount - 1;
    if (dimensions == 3) {
      long lastImage = deep > 0 ? skipImages(state) / deep + divideUp(depth, deep) - 1 : depth - 1;
      long imageRows = hasRows ? divideUp(imageHeight(state, height), down) : rowCount;
      lastRow = add(lastRow, multiply(lastImage, imageRows));
    }
    long rowStride = multiply(divideUp(rowLength(state, width), across), size);
    long lastRowBytes = add(multiply(skipPixels(state) / across, size), rowBytes);
    return Math.max(imageSize, add(multiply(lastRow, rowStride), lastRowBytes));
  }

  private int block(GlState state, int unpack, int pack) {
    return state.integer(Feature.COMPRESSED_BLOCKS, pick(unpack, pack));
  }

  private int rowLength(GlState state, int width) {
    int length = state.integer(rows, pick(GL.GL_UNPACK_ROW_LENGTH, GL.GL_PACK_ROW_LENGTH));
    return length > 0 ? length : width;
  }

  private int imageHeight(GlState state, int height) {
    int length = state.integer(images, pick(GL.GL_UNPACK_IMAGE_HEIGHT, GL.GL_PACK_IMAGE_HEIGHT));
    return length > 0 ? length : height;
  }

  private int skipPixels(GlState state) {
    return state.integer(rows, pick(GL.GL_UNPACK_SKIP_PIXELS, GL.GL_PACK_SKIP_PIXELS));
  }

  private int skipRows(GlState state) {
    return state.integer(rows, pick(GL.GL_UNPACK_SKIP_ROWS, GL.GL_PACK_SKIP_ROWS));
  }

  private int skipImages(GlState state) {
    return state.integer(images, pick(GL.GL_UNPACK_SKIP_IMAGES, GL.GL_PACK_SKIP_IMAGES));
  }

  private int pick(int unpack, int pack) {
    return this == UNPACK ? unpack : pack;
  }
}
