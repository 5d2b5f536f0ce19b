package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.DrawState.SampledTexture;
import dev.gltape.internal.gl.GL;
import java.util.List;

/**
 * What the textures of a draw leave to the implementation.
 *
 * @param anisotropy the highest degree that any asks for
 * @param texelStep between the values of the coarsest format, if that asks for under 8 bits; an
 *     implementation may take it at its word or keep more
 */
record Texturing(double anisotropy, double texelStep) {
  static Texturing of(List<SampledTexture> textures) {
    int bits =
        textures.stream().mapToInt(t -> colorBits(t.internalFormat())).min().orElse(Byte.SIZE);
    return new Texturing(
        textures.stream().mapToDouble(SampledTexture::anisotropy).max().orElse(1),
        bits < Byte.SIZE ? 1.0 / ((1 << bits) - 1) : 0);
  }

  private static int colorBits(int internalFormat) {
    return switch (internalFormat) {
      case GL.GL_R3_G3_B2, GL.GL_RGBA2, GL.GL_LUMINANCE6_ALPHA2 -> 2;
      case GL.GL_RGB4,
          GL.GL_RGBA4,
          GL.GL_ALPHA4,
          GL.GL_LUMINANCE4,
          GL.GL_LUMINANCE4_ALPHA4,
          GL.GL_INTENSITY4 ->
          4;
      case GL.GL_RGB5, GL.GL_RGB565, GL.GL_RGB5_A1 -> 5;
      default -> Byte.SIZE;
    };
  }
}
