package dev.gltape.internal.glsl.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ShaderMathTest {
  private static final int SAMPLES = 20_000;

  private final Random random = new Random(11);

  @Test
  void agreesWithStrictMathToOneUnitInTheLastPlace() {
    for (int i = 0; i < SAMPLES; i++) {
      float x = Math.scalb(random.nextFloat() * 2 - 1, random.nextInt(-20, 7));
      float positive = Math.scalb(random.nextFloat() + 1, random.nextInt(-140, 126));
      float base = random.nextFloat() * 2;
      assertClose(ShaderMath.exp2(x), power -> StrictMath.pow(2, power), x);
      assertClose(ShaderMath.log2(positive), y -> StrictMath.log(y) / StrictMath.log(2), positive);
      assertClose(ShaderMath.pow(base, x / 8), power -> StrictMath.pow(base, power), x / 8);
    }
  }

  @Test
  void sineAndCosineAreCloseForAnglesOfAnySize() {
    double worst = 0;
    for (int i = 0; i < SAMPLES; i++) {
      float x = Math.scalb(random.nextFloat() * 2 - 1, random.nextInt(-10, 40));
      worst = Math.max(worst, Math.abs(ShaderMath.sin(x) - StrictMath.sin(x)));
      worst = Math.max(worst, Math.abs(ShaderMath.cos(x) - StrictMath.cos(x)));
    }
    assertThat(worst).isLessThan(0x1p-24);
  }

  @Test
  void specialValuesAreExact() {
    float infinity = Float.POSITIVE_INFINITY;
    assertThat(List.of(ShaderMath.cos(0), ShaderMath.exp2(10), ShaderMath.log2(0.125f)))
        .containsExactly(1f, 1024f, -3f);
    assertThat(List.of(ShaderMath.exp2(1e9f), ShaderMath.exp2(-1e9f), ShaderMath.log2(0)))
        .containsExactly(infinity, 0f, -infinity);
    assertThat(List.of(ShaderMath.pow(0, 3), ShaderMath.pow(5, 0), ShaderMath.max(Float.NaN, 0)))
        .containsExactly(0f, 1f, 0f);
  }

  @Test
  void everyHalfSurvivesARoundTripAndTiesGoToEven() {
    for (int half = 0; half <= 0x7c00; half++) {
      float value = ShaderMath.fromHalf(half);
      assertThat(ShaderMath.toHalf(-value)).isEqualTo(half | 0x8000);
      float next = half == 0x7bff ? 65536 : ShaderMath.fromHalf(half + 1);
      if (half < 0x7c00) {
        assertThat(ShaderMath.toHalf((value + next) / 2)).isEqualTo(half + (half & 1));
      }
    }
    assertThat(ShaderMath.fromHalf(0x7bff)).isEqualTo(65504);
  }

  private static void assertClose(float actual, DoubleUnaryOperator exact, float argument) {
    double expected = exact.applyAsDouble(argument);
    if (!(Math.abs(actual - expected) <= Math.ulp((float) expected))) {
      throw new AssertionError("at " + argument + ": " + actual + " instead of " + expected);
    }
  }
}
