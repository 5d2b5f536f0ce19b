package dev.gltape.internal.spec.image;

import static dev.gltape.internal.gl.GL.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gltape.internal.glsl.runtime.ShaderMath;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PixelLayoutTest {
  /** The bits are from the specification's tables of packed types. */
  @ParameterizedTest
  @CsvSource({
    "RGB, UNSIGNED_BYTE_3_3_2, E3, 1, 0, 1, 1",
    "RGB, UNSIGNED_BYTE_2_3_3_REV, 3F, 1, 1, 0, 1",
    "RGB, UNSIGNED_SHORT_5_6_5, 07FF, 0, 1, 1, 1",
    "BGRA, UNSIGNED_SHORT_4_4_4_4, F305, 0, 0.2, 1, 0.33333",
    "RGBA, UNSIGNED_SHORT_1_5_5_5_REV, 801F, 1, 0, 0, 1",
    "BGRA, UNSIGNED_INT_8_8_8_8_REV, 33FF0000, 1, 0, 0, 0.2",
    "RGBA, UNSIGNED_INT_10_10_10_2, 003FF001, 0, 1, 0, 0.33333",
    "RGB, UNSIGNED_INT_10F_11F_11F_REV, 702003C0, 1, 2, 0.5, 1",
    "RGB, UNSIGNED_INT_5_9_9_9_REV, 80010100, 1, 0.5, 0, 1",
    "RG, HALF_FLOAT, C0003800, 0.5, -2, 0, 1",
    "LUMINANCE_ALPHA, BYTE, 817F, 1, 1, 1, -1",
    "RG_INTEGER, SHORT, FFFE0007, 7, -2, 0, 1",
    "DEPTH_STENCIL, UNSIGNED_INT_24_8, FFFFFF07, 1, 7, 0, 1"
  })
  void readsAndWrites(
      String format, String type, String hex, double r, double g, double b, double a) {
    PixelLayout layout = new PixelLayout(constant(format), constant(type));
    long bits = Long.parseLong(hex, 16);
    double[] pixel = new double[4];
    layout.read(Memory.allocate(8).putLong(0, bits), 0, pixel, 0);
    ByteBuffer written = Memory.allocate(8);
    layout.write(written, 0, pixel, 0);

    assertThat(pixel).containsExactly(new double[] {r, g, b, a}, within(1e-5));
    assertThat(written.getLong(0)).isEqualTo(bits);
  }

  private static int constant(String name) {
    return (int) ConstantTable.find("GL_" + name).value();
  }

  @Test
  void roundingToAHalfIsConvertingThereAndBack() {
    Random random = new Random(8);
    for (int i = 0; i < 20_000; i++) {
      // Every other one is a tie.
      float value =
          Math.scalb(
              random.nextInt(-4096, 4096) + (i % 2) * random.nextFloat(), random.nextInt(-40, 6));
      assertThat(SmallFloats.round(value, 16))
          .isEqualTo(ShaderMath.fromHalf(ShaderMath.toHalf(value)));
    }
  }

  @Test
  void srgbIsEncodedToTheNearestByte() {
    for (int step = 0; step <= 10_000; step++) {
      double linear = step / 10_000.0;
      double exact =
          linear < 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
      double[] rgb = {linear, 0, 0};
      Srgb.encode(rgb, 0);
      assertThat(rgb[0]).isCloseTo(exact, within(0.5001 / 255));
    }
  }

  @Test
  void everyUnsignedFloatSurvivesARoundTrip() {
    for (int bits = 0; bits <= 0x7C0; bits++) {
      assertThat(SmallFloats.toUnsigned(SmallFloats.fromUnsigned(bits, 6), 6)).isEqualTo(bits);
    }
    assertThat(SmallFloats.fromUnsigned(0x7BF, 6)).isEqualTo(65024);
    assertThat(SmallFloats.toUnsigned(1e9f, 6)).isEqualTo(0x7BF);
  }
}
