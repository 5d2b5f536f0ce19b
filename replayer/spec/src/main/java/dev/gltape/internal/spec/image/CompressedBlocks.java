package dev.gltape.internal.spec.image;

import static dev.gltape.internal.gl.GL.GL_COMPRESSED_RED_RGTC1;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_RGBA_S3TC_DXT1_EXT;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_RGBA_S3TC_DXT3_EXT;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_RG_RGTC2;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_SIGNED_RED_RGTC1;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_SIGNED_RG_RGTC2;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT;
import static dev.gltape.internal.gl.GL.GL_COMPRESSED_SRGB_S3TC_DXT1_EXT;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Decodes the blocks of S3TC and RGTC, and through {@link EtcBlocks} those of ETC2 and EAC. */
public final class CompressedBlocks {
  static final int TEXELS = 16;
  static final int ALPHA = 3;

  private CompressedBlocks() {}

  /** Fills in 4 by 4 texels, row by row, each as RGBA. sRGB colours stay encoded. */
  public static void decode(Format format, ByteBuffer data, int offset, double[] rgba) {
    for (int i = 0; i < 4 * TEXELS; i++) {
      rgba[i] = i % 4 == ALPHA ? 1 : 0;
    }
    long first = littleEndian(data, offset);
    long last = littleEndian(data, offset + format.blockBytes - Long.BYTES);
    boolean signed = format.kind == Format.Kind.SNORM;
    switch (format.internalFormat) {
      case GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
          GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,
          GL_COMPRESSED_SRGB_S3TC_DXT1_EXT,
          GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT ->
          colors(first, true, format.bits(ALPHA) > 0, rgba);
      case GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT -> {
        colors(last, false, false, rgba);
        for (int texel = 0; texel < TEXELS; texel++) {
          rgba[4 * texel + ALPHA] = bits(first, 4 * texel, 4) / 15.0;
        }
      }
      case GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT -> {
        colors(last, false, false, rgba);
        ramp(first, false, rgba, ALPHA);
      }
      case GL_COMPRESSED_RED_RGTC1, GL_COMPRESSED_SIGNED_RED_RGTC1 -> ramp(first, signed, rgba, 0);
      case GL_COMPRESSED_RG_RGTC2, GL_COMPRESSED_SIGNED_RG_RGTC2 -> {
        ramp(first, signed, rgba, 0);
        ramp(last, signed, rgba, 1);
      }
      default -> EtcBlocks.decode(format, Long.reverseBytes(first), Long.reverseBytes(last), rgba);
    }
  }

  static int bits(long block, int lowest, int count) {
    return (int) (block >>> lowest) & ((1 << count) - 1);
  }

  private static long littleEndian(ByteBuffer data, int offset) {
    long word = data.getLong(offset);
    return data.order() == ByteOrder.LITTLE_ENDIAN ? word : Long.reverseBytes(word);
  }

  /** Two colours and two between; in DXT1 perhaps one between and black, which may be clear. */
  private static void colors(long block, boolean dxt1, boolean hasAlpha, double[] rgba) {
    int first = bits(block, 0, 16);
    int second = bits(block, 16, 16);
    boolean hasBlack = dxt1 && first <= second;
    for (int texel = 0; texel < TEXELS; texel++) {
      int code = bits(block, 32 + 2 * texel, 2);
      if (hasBlack && code == 3) {
        rgba[4 * texel + ALPHA] = hasAlpha ? 0 : 1;
        continue;
      }
      double weight = code < 2 ? code : hasBlack ? 0.5 : (code - 1) / 3.0;
      for (int c = 0; c < 3; c++) {
        rgba[4 * texel + c] = (1 - weight) * of565(first, c) + weight * of565(second, c);
      }
    }
  }

  private static double of565(int color, int channel) {
    return channel == 1 ? bits(color, 5, 6) / 63.0 : bits(color, channel == 0 ? 11 : 0, 5) / 31.0;
  }

  /** Two values and six between, or four between and both extremes. */
  private static void ramp(long block, boolean signed, double[] rgba, int channel) {
    int first = signed ? (byte) block : bits(block, 0, 8);
    int second = signed ? (byte) (block >> 8) : bits(block, 8, 8);
    double from = Math.max(first / (signed ? 127.0 : 255.0), -1);
    double to = Math.max(second / (signed ? 127.0 : 255.0), -1);
    int steps = first > second ? 7 : 5;
    for (int texel = 0; texel < TEXELS; texel++) {
      int code = bits(block, 16 + 3 * texel, 3);
      double weight = code < 2 ? code : (code - 1.0) / steps;
      double extreme = code == 7 ? 1 : signed ? -1 : 0;
      rgba[4 * texel + channel] = code > steps ? extreme : (1 - weight) * from + weight * to;
    }
  }
}
