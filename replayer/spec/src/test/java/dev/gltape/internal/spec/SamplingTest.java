package dev.gltape.internal.spec;

import static dev.gltape.internal.gl.GL.GL_TEXTURE_CUBE_MAP_POSITIVE_X;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {
  private static final String[] WRAPS = {
    "REPEAT", "CLAMP", "CLAMP_TO_EDGE", "CLAMP_TO_BORDER", "MIRRORED_REPEAT"
  };
  private static final String[] FILTERS = {
    "NEAREST", "LINEAR", "LINEAR_MIPMAP_NEAREST", "LINEAR_MIPMAP_LINEAR"
  };

  private final Random random = new Random(6);

  /** Bytes and halves take a faster way. 16 bits are filtered by the equations as they stand. */
  @ParameterizedTest
  @ValueSource(strings = {"1D", "2D", "RECTANGLE", "CUBE_MAP"})
  void smallTexelsAreFilteredAsWiderOnesAre(String kind) {
    for (int round = 0; round < 15; round++) {
      String scene = texture(kind) + triangle(kind.equals("RECTANGLE") ? 4 : 1);
      ByteString bytes =
          pixels(scene.replace("FORMAT", round % 3 == 0 ? "GL_RGBA16F" : "GL_RGBA8"));
      ByteString wider = pixels(scene.replace("FORMAT", "GL_RGBA16"));

      int worst = 0;
      for (int i = 0; i < bytes.size(); i++) {
        worst = Math.max(worst, Math.abs((bytes.byteAt(i) & 0xFF) - (wider.byteAt(i) & 0xFF)));
      }
      assertThat(worst).as(scene).isLessThanOrEqualTo(1);
    }
  }

  @Test
  void aWholeCoordinateOfARectangleIsInTheTexelThatStartsThere() {
    StringBuilder calls =
        new StringBuilder(
            """
            glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_R8, 11, 1, 0, GL_RED, GL_UNSIGNED_BYTE, ubyte{255, 0} * 6)
            glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_MAG_FILTER, GL_NEAREST); glEnable(GL_TEXTURE_RECTANGLE)
            """);
    for (int x = 0; x < 11; x++) {
      calls.append("glTexCoord2i(%d, 0); glRecti(%1$d, 0, %d, 6)\n".formatted(x, x + 1));
    }

    assertThat(Pictures.draw(calls.toString())).isEqualTo("#.#.#.#.#.#.\n".repeat(6));
  }

  private static ByteString pixels(String calls) {
    return Pictures.image("spec", "", calls).getPixels();
  }

  private String texture(String kind) {
    boolean rectangle = kind.equals("RECTANGLE");
    StringBuilder calls = new StringBuilder();
    for (int face = 0; face < (kind.equals("CUBE_MAP") ? 6 : 1); face++) {
      String target =
          kind.equals("CUBE_MAP")
              ? "0x%x".formatted(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face)
              : "TARGET";
      for (int level = 0; level < (rectangle ? 1 : 3); level++) {
        byte[] texels = new byte[64];
        random.nextBytes(texels);
        calls.append(
            (kind.equals("1D")
                    ? "glTexImage1D(%s, %d, FORMAT, %d"
                    : "glTexImage2D(%s, %d, FORMAT, %d, %<d")
                .formatted(target, level, 4 >> level));
        calls.append(
            ", 0, GL_RGBA, GL_UNSIGNED_BYTE, hex\"%s\")\n"
                .formatted(HexFormat.of().formatHex(texels)));
      }
    }
    calls.append(
        """
        glTexParameteri(TARGET, GL_TEXTURE_WRAP_S, GL_%s); glTexParameteri(TARGET, GL_TEXTURE_WRAP_T, GL_%s)
        glTexParameteri(TARGET, GL_TEXTURE_MIN_FILTER, GL_%s); glTexParameteri(TARGET, GL_TEXTURE_SWIZZLE_G, GL_%s)
        gl%s(GL_TEXTURE_CUBE_MAP_SEAMLESS); glEnable(TARGET)
        """
            .formatted(
                WRAPS[rectangle ? random.nextInt(1, 4) : random.nextInt(5)],
                WRAPS[rectangle ? random.nextInt(1, 4) : random.nextInt(5)],
                FILTERS[random.nextInt(rectangle ? 2 : 4)],
                random.nextBoolean() ? "GREEN" : "ALPHA",
                random.nextBoolean() ? "Enable" : "Disable"));
    return calls.toString().replace("TARGET", "GL_TEXTURE_" + kind);
  }

  /** Covers the surface, in perspective so that the level of detail varies. */
  private String triangle(int scale) {
    StringBuilder calls = new StringBuilder("glBegin(GL_TRIANGLES)\n");
    for (String position : new String[] {"0, 0, 0, 1", "72, 0, 0, 3", "0, 6, 0, 0.5"}) {
      float[] at = new float[3];
      for (int axis = 0; axis < 3; axis++) {
        at[axis] = scale * random.nextFloat(-3, 4);
      }
      calls.append(
          "glTexCoord3f(%s, %s, %s); glVertex4f(%s)\n".formatted(at[0], at[1], at[2], position));
    }
    return calls + "glEnd()";
  }
}
