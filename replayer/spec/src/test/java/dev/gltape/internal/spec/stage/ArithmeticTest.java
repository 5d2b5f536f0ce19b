package dev.gltape.internal.spec.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  @Test
  void logarithmsAndPowersAreWithinTheStatedError() {
    new Random(3)
        .doubles(2000, -60, 60)
        .forEach(
            x -> {
              assertThat(Arithmetic.exp2(x) / StrictMath.pow(2, x)).isCloseTo(1, within(1e-7));
              assertThat(Arithmetic.log2(StrictMath.pow(2, x))).isCloseTo(x, within(1e-7));
            });
  }

  @Test
  void powersOfTwoHaveExactLogarithmsSoThatTheyPickOneMipmap() {
    for (int n = -20; n <= 20; n++) {
      assertThat(Arithmetic.log2(Math.scalb(1.0, n))).isEqualTo(n);
    }
  }
}
