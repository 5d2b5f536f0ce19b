package dev.gltape.internal.spec.image;

import static dev.gltape.internal.gl.GL.GL_RGB9_E5;
import static dev.gltape.internal.gl.GL.GL_RGBA;
import static dev.gltape.internal.spec.stage.Arithmetic.clamp;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.spec.stage.Arithmetic;
import java.util.Arrays;

/**
 * The storage of a texture image, renderbuffer or surface buffer. A texel passes in and out as four
 * doubles, which hold any component exactly: RGBA as a shader sees it, or depth and stencil.
 */
public final class Texels {
  /** The largest image: 1 GiB. */
  public static final int MAX_WORDS = 1 << 28;

  private static final double[] UNIT_BYTES = new double[256];

  static {
    for (int i = 0; i < UNIT_BYTES.length; i++) {
      UNIT_BYTES[i] = i / 255.0;
    }
  }

  public final Format format;
  public final int width;
  public final int height;
  public final int depth;

  /** 1 when not multisampled. A pixel's samples are adjacent. */
  public final int samples;

  /** Per sample: one word of depth or packed colour, else four words of floats or integers. */
  public final int[] words;

  public final int wordsPerSample;
  public final byte[] stencil;

  /** The word of the farthest fixed-point depth; 0 when depths are floats. */
  public final double depthScale;

  private final boolean packed;
  private final boolean inBytes;
  private final boolean inFloats;

  /** The given channel from which each is stored, or -1 where the format has none. */
  private final int[] sources = new int[4];

  public Texels(Format format, int width, int height, int depth, int samples) {
    this.format = format;
    this.width = width;
    this.height = height;
    this.depth = depth;
    this.samples = samples;
    packed = format.isPacked();
    boolean bytes = packed;
    for (int c = 0; c < 4; c++) {
      int bits = format.bits(format.sourceOf(c));
      sources[c] = bits == 0 ? -1 : format.sourceOf(c);
      bytes &= bits == 0 || bits == Byte.SIZE;
    }
    inBytes = bytes;
    inFloats = format.isColor() && !packed && !format.isInteger();
    depthScale = format.kind == Format.Kind.FLOAT ? 0 : (1 << format.depthBits) - 1;
    long count = (long) width * height * depth * samples;
    wordsPerSample = packed || !format.isColor() ? 1 : 4;
    if (count * wordsPerSample > MAX_WORDS) {
      throw new TargetException(
          Failure.Kind.LIMIT,
          "an image of " + width + "x" + height + "x" + depth + " needs more than 1 GiB");
    }
    words = new int[(int) count * wordsPerSample];
    stencil = new byte[format.stencilBits > 0 ? (int) count : 0];
    if (format.isColor() && format.bits(3) == 0 && count > 0) {
      set(0, new double[4], 0);
      repeat(0, 0, (int) count);
    }
  }

  /** The value from 0 to 1 that the low byte stands for. */
  static double ofByte(int bits) {
    return UNIT_BYTES[bits & 0xFF];
  }

  /** Whether each channel that it stores is a byte, so that {@link #fromRgba} can make a texel. */
  public boolean isInBytes() {
    return inBytes;
  }

  /** The texel for a colour of four bytes. */
  public int fromRgba(int rgba) {
    if (format.base == GL_RGBA) {
      return rgba;
    }
    return channel(rgba, 0) | channel(rgba, 1) | channel(rgba, 2) | channel(rgba, 3);
  }

  private int channel(int rgba, int c) {
    int source = sources[c];
    return (source < 0 ? (c == 3 ? 0xFF : 0) : (rgba >>> (8 * source)) & 0xFF) << (8 * c);
  }

  /** The position of a pixel's first sample. */
  public int index(int x, int y, int z) {
    return ((z * height + y) * width + x) * samples;
  }

  /** The word that stands for a depth in 0..1. Words compare as their depths do. */
  public int encodeDepth(double z) {
    return depthScale == 0 ? Float.floatToRawIntBits((float) z) : Arithmetic.round(z * depthScale);
  }

  public double depthAt(int index) {
    return depthScale == 0 ? Float.intBitsToFloat(words[index]) : words[index] / depthScale;
  }

  public void get(int index, double[] texel, int at) {
    if (packed) {
      for (int c = 0; c < 4; c++) {
        texel[at + c] = ofByte(words[index] >>> (8 * c));
      }
    } else if (inFloats) {
      for (int c = 0; c < 4; c++) {
        texel[at + c] = Float.intBitsToFloat(words[4 * index + c]);
      }
    } else if (format.isColor()) {
      for (int c = 0; c < 4; c++) {
        int word = words[4 * index + c];
        texel[at + c] =
            format.kind == Format.Kind.INT ? word : (double) Integer.toUnsignedLong(word);
      }
    } else {
      texel[at] = format.depthBits > 0 ? depthAt(index) : 0;
      texel[at + 1] = format.stencilBits > 0 ? stencil[index] & 0xFF : 0;
    }
  }

  /** Stores the components that the format has, at its precision. May change the texel given. */
  public void set(int index, double[] texel, int at) {
    if (inBytes) {
      words[index] =
          fromRgba(
              toByte(texel[at])
                  | (toByte(texel[at + 1]) << 8)
                  | (toByte(texel[at + 2]) << 16)
                  | (toByte(texel[at + 3]) << 24));
      return;
    }
    if (!format.isColor()) {
      words[index] = encodeDepth(clamp(texel[at], 0, 1));
      if (format.stencilBits > 0) {
        stencil[index] = (byte) (long) texel[at + 1];
      }
      return;
    }
    if (format.internalFormat == GL_RGB9_E5) {
      SmallFloats.fromShared(SmallFloats.toShared(texel, at), texel, at);
    }
    int word = 0;
    for (int c = 0; c < 4; c++) {
      int source = sources[c];
      double value =
          source < 0 ? (c == 3 ? 1 : 0) : quantize(texel[at + source], format.bits(source));
      if (packed) {
        word |= (int) (value * 255 + 0.5) << (8 * c);
      } else {
        words[4 * index + c] =
            inFloats ? Float.floatToRawIntBits((float) value) : (int) (long) value;
      }
    }
    if (packed) {
      words[index] = word;
    }
  }

  /** Copies the colour at an index to those from a start up to an end. */
  public void repeat(int index, int start, int end) {
    if (packed) {
      Arrays.fill(words, start, end, words[index]);
      return;
    }
    for (int i = 4 * start; i < 4 * end; i++) {
      words[i] = words[4 * index + (i & 3)];
    }
  }

  private static int toByte(double value) {
    return (int) (clamp(value, 0, 1) * 255 + 0.5);
  }

  private double quantize(double value, int bits) {
    if (format.kind == Format.Kind.FLOAT) {
      return SmallFloats.round((float) value, bits);
    }
    double unsignedMax = (double) ((1L << bits) - 1);
    double signedMax = (double) ((1L << (bits - 1)) - 1);
    return switch (format.kind) {
      case UNORM -> (int) (clamp(value, 0, 1) * unsignedMax + 0.5) / unsignedMax;
      case SNORM -> Math.rint(clamp(value, -1, 1) * signedMax) / signedMax;
      case UINT -> clamp(value, 0, unsignedMax);
      default -> clamp(value, -signedMax - 1, signedMax);
    };
  }
}
