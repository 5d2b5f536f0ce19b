package dev.gltape.internal.spec.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  @Test
  void roundingByAdditionIsRoundingToNearest() {
    new Random(3)
        .doubles(2000, -4e6, 4e6)
        .forEach(
            x -> {
              assertThat(Arithmetic.round(500 * x)).isEqualTo((int) Math.rint(500 * x));
              assertThat(Arithmetic.roundSmall((float) x)).isEqualTo((int) Math.rint((float) x));
            });
  }

  @Test
  void valuesTooLargeToRoundNeverLookLikeAByte() {
    for (float x :
        new float[] {1e7f, -1e7f, -2e7f, 3e38f, -3e38f, Float.NaN, Float.NEGATIVE_INFINITY}) {
      assertThat(Arithmetic.roundSmall(x) & ~0xFF).as("%s", x).isNotZero();
    }
  }

  @Test
  void powersAreAsLightingDefinesThem() {
    assertThat(Arithmetic.pow(0, 0)).isOne();
    assertThat(Arithmetic.pow(-0.5f, 2)).isZero();
    assertThat(Arithmetic.pow(0.5f, 3)).isEqualTo(0.125f);
  }
}
