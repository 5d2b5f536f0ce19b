package dev.gltape.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.gl.GL;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PixelStoreTest {
  /** The specification's {@code n} elements of {@code s} bytes. */
  private record Layout(int format, int type, int n, int s) {}

  private static final List<Layout> LAYOUTS =
      List.of(
          new Layout(GL.GL_RED, GL.GL_UNSIGNED_BYTE, 1, 1),
          new Layout(GL.GL_BGR, GL.GL_BYTE, 3, 1),
          new Layout(GL.GL_RGB_INTEGER, GL.GL_SHORT, 3, 2),
          new Layout(GL.GL_LUMINANCE_ALPHA, GL.GL_HALF_FLOAT, 2, 2),
          new Layout(GL.GL_RGB, GL.GL_FLOAT, 3, 4),
          new Layout(GL.GL_RGB, GL.GL_UNSIGNED_SHORT_5_6_5, 1, 2),
          new Layout(GL.GL_DEPTH_STENCIL, GL.GL_FLOAT_32_UNSIGNED_INT_24_8_REV, 2, 4));

  @Test
  void anImageEndsWithTheLastByteThatTheSpecificationReads() {
    Random random = new Random(2);
    for (int round = 0; round < 2000; round++) {
      Layout layout = LAYOUTS.get(random.nextInt(LAYOUTS.size()));
      int width = random.nextInt(6);
      int height = random.nextInt(5);
      int depth = random.nextInt(4);
      int a = 1 << random.nextInt(4);
      int[] modes = random.ints(5, 0, 8).toArray();
      FakeContext context =
          new FakeContext()
              .set(GL.GL_UNPACK_ALIGNMENT, a)
              .set(GL.GL_UNPACK_ROW_LENGTH, modes[0])
              .set(GL.GL_UNPACK_IMAGE_HEIGHT, modes[1])
              .set(GL.GL_UNPACK_SKIP_PIXELS, modes[2])
              .set(GL.GL_UNPACK_SKIP_ROWS, modes[3])
              .set(GL.GL_UNPACK_SKIP_IMAGES, modes[4]);
      // OpenGL 4.6, equation 8.2, and a walk over every pixel.
      int n = layout.n();
      int s = layout.s();
      int l = modes[0] > 0 ? modes[0] : width;
      int k = s >= a ? n * l : a / s * (int) Math.ceil((double) s * n * l / a);
      int rows = modes[1] > 0 ? modes[1] : height;
      int end = 0;
      for (int pixel = 0; pixel < width * height * depth; pixel++) {
        int row = (modes[4] + pixel / width / height) * rows + modes[3] + pixel / width % height;
        end = Math.max(end, s * (row * k + (modes[2] + pixel % width + 1) * n));
      }

      TestArguments call =
          new TestArguments(
              "glTexImage3D",
              GL.GL_TEXTURE_3D,
              0,
              0,
              width,
              height,
              depth,
              0,
              layout.format(),
              layout.type(),
              0);

      assertThat(call.bytes(context)).as("round %d", round).isEqualTo(end);
    }
  }

  @Test
  void aBitmapCountsItsSkippedPixelsInBits() {
    FakeContext context =
        new FakeContext().set(GL.GL_UNPACK_ALIGNMENT, 4).set(GL.GL_UNPACK_SKIP_PIXELS, 7);

    assertThat(new TestArguments("glBitmap", 10, 3, 0, 0, 0, 0, 0).bytes(context))
        .isEqualTo(2 * 4 + 3);
  }

  @Test
  void aFlatImageIgnoresSkippedImagesAndAProxyReadsNothing() {
    FakeContext context = new FakeContext().set(GL.GL_UNPACK_SKIP_IMAGES, 9);

    for (int target : List.of(GL.GL_TEXTURE_2D, GL.GL_PROXY_TEXTURE_2D)) {
      TestArguments call =
          new TestArguments("glTexImage2D", target, 0, 0, 2, 2, 0, GL.GL_RGBA, GL.GL_BYTE, 0);
      assertThat(call.bytes(context)).isEqualTo(target == GL.GL_TEXTURE_2D ? 16 : 0);
    }
  }
}
