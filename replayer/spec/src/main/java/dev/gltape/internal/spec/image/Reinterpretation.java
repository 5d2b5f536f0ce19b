package dev.gltape.internal.spec.image;

import static dev.gltape.internal.spec.call.GlError.checkOperation;

import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Reads the bits of a texel of one format as a texel of another. */
public final class Reinterpretation {
  private Reinterpretation() {}

  /** Changes a texel in place. Raises GL_INVALID_OPERATION unless the formats have one size. */
  public static Consumer<double[]> between(Format from, Format to) {
    if (from == to) {
      return texel -> {};
    }
    checkOperation(from.isColor() && to.isColor());
    PixelLayout written = PixelLayout.matching(from);
    PixelLayout read = PixelLayout.matching(to);
    checkOperation(written.pixelBytes == read.pixelBytes);
    ByteBuffer bits = Memory.allocate(read.pixelBytes);
    return texel -> {
      written.write(bits, 0, texel, 0);
      read.read(bits, 0, texel, 0);
    };
  }
}
