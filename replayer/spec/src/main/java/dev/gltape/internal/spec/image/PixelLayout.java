package dev.gltape.internal.spec.image;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.checkEnum;
import static dev.gltape.internal.spec.call.GlError.checkOperation;
import static dev.gltape.internal.spec.stage.Arithmetic.clamp;

import dev.gltape.internal.glsl.runtime.ShaderMath;
import dev.gltape.internal.spec.call.GlError;
import java.nio.ByteBuffer;

/**
 * How one pixel lies in a program's memory: a format and a type. Pixels pass in and out as {@link
 * Texels} have them, with a colour index first.
 */
public final class PixelLayout {
  private static final int[] NOT_PACKED = {};

  public final int format;
  public final int type;

  /** 0 for {@code GL_BITMAP}. */
  public final int pixelBytes;

  private final int[] channels;

  /** The widths of a packed type's fields, first component first. */
  private final int[] fields;

  private final int elementBytes;
  private final boolean reversed;
  private final boolean normalized;

  /** Raises the GL error of a bad format or type. */
  public PixelLayout(int format, int type) {
    this.format = format;
    this.type = type == GL_HALF_FLOAT_OES ? GL_HALF_FLOAT : type;
    channels = channels(format);
    fields = fields(type);
    elementBytes = elementBytes(this.type);
    reversed = isReversed(type);
    normalized = !isInteger() && !isIndex();
    boolean floating = this.type == GL_FLOAT || this.type == GL_HALF_FLOAT;
    boolean packedFloat =
        type == GL_UNSIGNED_INT_10F_11F_11F_REV || type == GL_UNSIGNED_INT_5_9_9_9_REV;
    checkEnum(type != GL_BITMAP || isIndex());
    checkEnum(format != GL_DEPTH_STENCIL || fields.length == 2);
    checkOperation(fields.length == 0 || fields.length == channels.length);
    checkOperation(fields.length != 2 || format == GL_DEPTH_STENCIL);
    checkOperation(fields.length != 3 || channels[0] == 0);
    checkOperation(!isInteger() || !(floating || packedFloat));
    pixelBytes = fields.length > 0 ? elementBytes : elementBytes * channels.length;
  }

  /** The layout with just the components of a format, each as the format stores it. */
  public static PixelLayout matching(Format format) {
    int unsignedType =
        switch (Math.max(format.bits(0), format.bits(3))) {
          case 8 -> GL_UNSIGNED_BYTE;
          case 16 -> GL_UNSIGNED_SHORT;
          default -> GL_UNSIGNED_INT;
        };
    int type =
        switch (format.kind) {
          case FLOAT -> unsignedType == GL_UNSIGNED_SHORT ? GL_HALF_FLOAT : GL_FLOAT;
          // Each signed type's constant comes just before the unsigned one's.
          case INT, SNORM -> unsignedType - 1;
          case UINT, UNORM -> unsignedType;
        };
    boolean integer = format.isInteger();
    int pixelFormat =
        switch (format.base) {
          case GL_RED -> integer ? GL_RED_INTEGER : GL_RED;
          case GL_RG -> integer ? GL_RG_INTEGER : GL_RG;
          case GL_RGB -> integer ? GL_RGB_INTEGER : GL_RGB;
          case GL_RGBA -> integer ? GL_RGBA_INTEGER : GL_RGBA;
          case GL_INTENSITY -> GL_RED;
          default -> format.base;
        };
    return new PixelLayout(pixelFormat, type);
  }

  public boolean isInteger() {
    return format == GL_RG_INTEGER
        || (format >= GL_RED_INTEGER && format <= GL_LUMINANCE_ALPHA_INTEGER_EXT);
  }

  public boolean isIndex() {
    return format == GL_COLOR_INDEX || format == GL_STENCIL_INDEX;
  }

  public boolean hasDepth() {
    return format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL;
  }

  public boolean hasStencil() {
    return format == GL_STENCIL_INDEX || format == GL_DEPTH_STENCIL;
  }

  public boolean isColor() {
    return !hasDepth() && !hasStencil();
  }

  public boolean isLuminance() {
    return format == GL_LUMINANCE || format == GL_LUMINANCE_ALPHA;
  }

  /** Whether a pixel is three or four bytes of colour, which need no conversion. */
  public boolean isBytes() {
    return type == GL_UNSIGNED_BYTE && normalized && channels.length >= 3;
  }

  /**
   * Whether a pixel is bytes of colour in the order of its format, as little-endian memory has it.
   */
  boolean holdsBytes(boolean swapped) {
    return normalized
        && isColor()
        && (type == GL_UNSIGNED_BYTE || (type == GL_UNSIGNED_INT_8_8_8_8_REV && !swapped));
  }

  /** Reads a pixel that {@link #holdsBytes}, as red, green, blue and alpha from the low byte up. */
  int readPacked(ByteBuffer bytes, int offset) {
    int word = 0;
    int opaque = 0xFF000000;
    for (int i = 0; i < channels.length; i++) {
      word |= (bytes.get(offset + i) & 0xFF) << (8 * channels[i]);
      opaque = channels[i] == 3 ? 0 : opaque;
    }
    return (isLuminance() ? word | ((word & 0xFF) * 0x10100) : word) | opaque;
  }

  void writePacked(ByteBuffer bytes, int offset, int word) {
    for (int i = 0; i < channels.length; i++) {
      bytes.put(offset + i, (byte) (word >>> (8 * channels[i])));
    }
  }

  /** Reads a pixel, in the buffer's byte order. */
  public void read(ByteBuffer bytes, int offset, double[] pixel, int at) {
    pixel[at] = 0;
    pixel[at + 1] = 0;
    pixel[at + 2] = 0;
    pixel[at + 3] = 1;
    if (type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV) {
      pixel[at] = bytes.getFloat(offset);
      pixel[at + 1] = bytes.getInt(offset + 4) & 0xFF;
    } else if (type == GL_UNSIGNED_INT_5_9_9_9_REV) {
      SmallFloats.fromShared(bytes.getInt(offset), pixel, at);
    } else if (fields.length > 0) {
      long word = unsigned(bytes, offset);
      for (int i = 0; i < fields.length; i++) {
        int largest = (1 << fields[i]) - 1;
        int field = (int) (word >>> shift(i)) & largest;
        pixel[at + channels[i]] =
            type == GL_UNSIGNED_INT_10F_11F_11F_REV
                ? SmallFloats.fromUnsigned(field, fields[i] - 5)
                : isNormalized(i) ? field / (double) largest : field;
      }
    } else {
      for (int i = 0; i < channels.length; i++) {
        pixel[at + channels[i]] =
            type == GL_UNSIGNED_BYTE && normalized
                ? Texels.ofByte(bytes.get(offset + i))
                : readElement(bytes, offset + i * elementBytes);
      }
      if (isLuminance()) {
        pixel[at + 1] = pixel[at];
        pixel[at + 2] = pixel[at];
      }
    }
  }

  /** Writes a pixel, whose luminance is its red. */
  public void write(ByteBuffer bytes, int offset, double[] pixel, int at) {
    if (type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV) {
      bytes.putFloat(offset, (float) pixel[at]).putInt(offset + 4, (int) pixel[at + 1] & 0xFF);
    } else if (type == GL_UNSIGNED_INT_5_9_9_9_REV) {
      bytes.putInt(offset, SmallFloats.toShared(pixel, at));
    } else if (fields.length > 0) {
      long word = 0;
      for (int i = 0; i < fields.length; i++) {
        double value = pixel[at + channels[i]];
        int largest = (1 << fields[i]) - 1;
        long field =
            type == GL_UNSIGNED_INT_10F_11F_11F_REV
                ? SmallFloats.toUnsigned((float) value, fields[i] - 5)
                : Math.round(clamp(isNormalized(i) ? value * largest : value, 0, largest));
        word |= field << shift(i);
      }
      put(bytes, offset, word);
    } else {
      for (int i = 0; i < channels.length; i++) {
        put(bytes, offset + i * elementBytes, encodeElement(pixel[at + channels[i]]));
      }
    }
  }

  private boolean isNormalized(int component) {
    return normalized && !(format == GL_DEPTH_STENCIL && component == 1);
  }

  private int shift(int component) {
    int before = 0;
    for (int i = 0; i < component; i++) {
      before += fields[i];
    }
    return reversed ? before : 8 * elementBytes - before - fields[component];
  }

  private boolean isSigned() {
    return type == GL_BYTE || type == GL_SHORT || type == GL_INT;
  }

  private double largestElement() {
    return (double) ((1L << (8 * elementBytes - (isSigned() ? 1 : 0))) - 1);
  }

  private double readElement(ByteBuffer bytes, int offset) {
    long bits = unsigned(bytes, offset);
    if (type == GL_FLOAT || type == GL_HALF_FLOAT) {
      return type == GL_FLOAT ? Float.intBitsToFloat((int) bits) : ShaderMath.fromHalf((int) bits);
    }
    int unused = Long.SIZE - 8 * elementBytes;
    double value = (double) (isSigned() ? (bits << unused) >> unused : bits);
    return normalized ? Math.max(value / largestElement(), -1) : value;
  }

  private long encodeElement(double value) {
    if (type == GL_FLOAT || type == GL_HALF_FLOAT) {
      return type == GL_FLOAT
          ? Float.floatToRawIntBits((float) value)
          : ShaderMath.toHalf((float) value);
    }
    double largest = largestElement();
    if (isIndex()) {
      return (long) value & (long) largest;
    }
    double least = !isSigned() ? 0 : normalized ? -largest : -largest - 1;
    return Math.round(clamp(normalized ? value * largest : value, least, largest));
  }

  private long unsigned(ByteBuffer bytes, int offset) {
    return switch (elementBytes) {
      case 1 -> bytes.get(offset) & 0xFF;
      case 2 -> bytes.getChar(offset);
      default -> Integer.toUnsignedLong(bytes.getInt(offset));
    };
  }

  private void put(ByteBuffer bytes, int offset, long bits) {
    switch (elementBytes) {
      case 1 -> bytes.put(offset, (byte) bits);
      case 2 -> bytes.putShort(offset, (short) bits);
      default -> bytes.putInt(offset, (int) bits);
    }
  }

  private static int[] channels(int format) {
    return switch (format) {
      case GL_RED, GL_RED_INTEGER, GL_LUMINANCE, GL_COLOR_INDEX, GL_DEPTH_COMPONENT ->
          new int[] {0};
      case GL_GREEN, GL_GREEN_INTEGER, GL_STENCIL_INDEX -> new int[] {1};
      case GL_BLUE, GL_BLUE_INTEGER -> new int[] {2};
      case GL_ALPHA, GL_ALPHA_INTEGER -> new int[] {3};
      case GL_RG, GL_RG_INTEGER, GL_DEPTH_STENCIL -> new int[] {0, 1};
      case GL_LUMINANCE_ALPHA -> new int[] {0, 3};
      case GL_RGB, GL_RGB_INTEGER -> new int[] {0, 1, 2};
      case GL_BGR, GL_BGR_INTEGER -> new int[] {2, 1, 0};
      case GL_RGBA, GL_RGBA_INTEGER -> new int[] {0, 1, 2, 3};
      case GL_BGRA, GL_BGRA_INTEGER -> new int[] {2, 1, 0, 3};
      case GL_ABGR_EXT -> new int[] {3, 2, 1, 0};
      default -> throw GlError.invalidEnum();
    };
  }

  private static int[] fields(int type) {
    return switch (type) {
      case GL_UNSIGNED_BYTE_3_3_2, GL_UNSIGNED_BYTE_2_3_3_REV -> new int[] {3, 3, 2};
      case GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_5_6_5_REV -> new int[] {5, 6, 5};
      case GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_4_4_4_4_REV -> new int[] {4, 4, 4, 4};
      case GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_SHORT_1_5_5_5_REV -> new int[] {5, 5, 5, 1};
      case GL_UNSIGNED_INT_8_8_8_8, GL_UNSIGNED_INT_8_8_8_8_REV -> new int[] {8, 8, 8, 8};
      case GL_UNSIGNED_INT_10_10_10_2, GL_UNSIGNED_INT_2_10_10_10_REV -> new int[] {10, 10, 10, 2};
      case GL_UNSIGNED_INT_10F_11F_11F_REV -> new int[] {11, 11, 10};
      case GL_UNSIGNED_INT_5_9_9_9_REV -> new int[] {9, 9, 9};
      case GL_UNSIGNED_INT_24_8, GL_FLOAT_32_UNSIGNED_INT_24_8_REV -> new int[] {24, 8};
      default -> NOT_PACKED;
    };
  }

  private static boolean isReversed(int type) {
    return switch (type) {
      case GL_UNSIGNED_BYTE_2_3_3_REV,
          GL_UNSIGNED_SHORT_5_6_5_REV,
          GL_UNSIGNED_SHORT_4_4_4_4_REV,
          GL_UNSIGNED_SHORT_1_5_5_5_REV,
          GL_UNSIGNED_INT_8_8_8_8_REV,
          GL_UNSIGNED_INT_2_10_10_10_REV,
          GL_UNSIGNED_INT_10F_11F_11F_REV ->
          true;
      default -> false;
    };
  }

  private static int elementBytes(int type) {
    return switch (type) {
      case GL_BITMAP -> 0;
      case GL_BYTE, GL_UNSIGNED_BYTE -> 1;
      case GL_SHORT, GL_UNSIGNED_SHORT, GL_HALF_FLOAT -> 2;
      case GL_INT, GL_UNSIGNED_INT, GL_FLOAT, GL_UNSIGNED_INT_5_9_9_9_REV -> 4;
      case GL_FLOAT_32_UNSIGNED_INT_24_8_REV -> 8;
      default -> {
        int bits = 0;
        for (int field : fields(type)) {
          bits += field;
        }
        checkEnum(bits > 0);
        yield bits / 8;
      }
    };
  }
}
