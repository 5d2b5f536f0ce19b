package dev.gltape.internal.glsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values worked out from the equations of the GLSL 3.30 and ES 3.00 specifications. */
class ExpressionTest {
  /** Each expression is 1 times itself, with a 1 that is known at different times. */
  private static final List<String> ONES = List.of("1.0", "uniformOne", "gl_FragCoord.w");

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          one + 2.0 * 3.0 - 8.0 / 4.0 => 5
          7 / -(2 * I) * 10 + 7 % (4 * I) => -27
          (0xfffffffeu * U) / 0x7fffffffu + (0xffffffffu * U) % 10u => 7
          (-8 * I >> 1) + int(0x80000000u * U >> 28) + (I << 3) + (~I & 6 | 1 ^ 9) => 26
          0x80000000u * U > 1u && -I < 0 ^^ false => 1
          float(0xffffff00u * U) => 4294967040
          uint(3e9 * one) / 1000000u => 3000
          int(-2.9 * one) => -2
          (mat2x3(one, 2, 3, 4, 5, 6) * vec2(1, 10)).z => 63
          (vec3(1, 10, 100) * mat2x3(one, 2, 3, 4, 5, 6)).y => 654
          (mat2(one, 2, 3, 4) * mat2(5, 6, 7, 8))[1][0] => 31
          mat3(mat2(one, 2, 3, 4))[2][2] + mat3(mat2(one, 2, 3, 4))[1][0] + mat2(5.0 * one)[0][1] => 4
          transpose(mat2x3(one, 2, 3, 4, 5, 6))[2].x + outerProduct(vec2(one, 2), vec3(3, 4, 5))[2].y => 13
          determinant(mat3(2, 0, one, 1, 3, 2, 1, 1, 4)) => 18
          inverse(mat2(one, 2, 3, 4))[1][0] => 1.5
          inverse(mat4(2, 0, 0, 0, 0, 4, 0, 0, 0, 0, one, 0, 6, 8, 0, 1))[3].y => -2
          vec4(1, 2, 3, 4).wzyx.yzx[I] + float[](5.0, 6.0, 7.0)[2 * I] => 9
          vec3(one, 2, 3) == vec3(1, 2, 3) && ivec2(I) != ivec2(1, 2) => 1
          degrees(atan(one, -1.0)) + degrees(asin(0.5 * one)) + degrees(acos(-one)) => 345
          sin(radians(30.0 * one)) + cos(radians(120.0 * one)) + tan(radians(45.0 * one)) => 1
          sinh(one) + cosh(one) => 2.7182818
          atanh(tanh(0.5 * one)) + asinh(sinh(-2.0 * one)) + acosh(cosh(3.0 * one)) + tanh(1e9 * one) => 2.5
          pow(9.0 * one, 1.5) + exp2(3.0 * one) + log2(32.0 * one) + log(exp(one)) => 41
          pow(-3.0 * one, 2.0) + sqrt(16.0 * one) + inversesqrt(4.0 * one) => 13.5
          floor(-1.5 * one) + 10.0 * ceil(1.2 * one) + 100.0 * trunc(-1.7 * one) => -82
          roundEven(2.5 * one) + roundEven(3.5 * one) + fract(-0.25 * one) + mod(-one, 3.0) => 8.75
          sign(-3.0 * one) + abs(-2 * I) + clamp(9 * I, 2, 5) + max(0x80000000u * U, 1u) / 0x40000000u => 8
          mix(2.0, 6.0, 0.25 * one) + mix(10.0, 20.0, one > 0.0) + step(one, 1.0) => 24
          smoothstep(one, 5.0, 2.0) => 0.15625
          length(vec3(2, 3, 6) * one) + distance(vec2(one), vec2(4, 5)) + normalize(vec2(3, 4) * one).x => 12.6
          dot(cross(vec3(one, 2, 3), vec3(4, 5, 6)), vec3(1, 10, 100)) => -243
          reflect(vec2(one, -1), vec2(0, 1)).y + faceforward(vec2(2), vec2(one), vec2(1)).x => -1
          refract(vec2(0.6, -0.8) * one, vec2(0, 1), 0.5).x + refract(vec2(0.8, -0.6), vec2(0, one), 2.0).x => 0.3
          any(lessThan(vec2(one, 3), vec2(2))) && !all(not(equal(ivec2(I, 2), ivec2(1)))) => 1
          isinf(one / 0.0) && isnan(sqrt(-one)) && !isnan(one) => 1
          floatBitsToInt(one) == 0x3f800000 && uintBitsToFloat(0xc0000000u * U) == -2.0 => 1
          packHalf2x16(vec2(one, -2)) == 0xc0003c00u && unpackHalf2x16(U).x == exp2(-24.0) => 1
          packSnorm2x16(vec2(-2, 0.5) * one) == 0x40008001u && packUnorm4x8(vec4(one, 0, 0.2, 9)) == 0xff3300ffu => 1
          unpackSnorm4x8(0x80u * U).x + unpackUnorm2x16(0xffff0000u * U).y * 3.0 => 2
          """)
  void hasOneValueAsAConstantAUniformAndAnInput(String expression, double expected) {
    List<Integer> results = new ArrayList<>();
    for (String one : ONES) {
      String source =
          """
          #extension GL_ARB_shading_language_packing : require
          #define one %s
          #define I int(one)
          #define U uint(one)
          uniform float uniformOne = 0.0;
          void main() { %s float value = float(%s); result = value; }
          """
              .formatted(one, one.equals("1.0") ? "const" : "", expression);
      Invocations run =
          new Invocations("float", source).uniform("uniformOne", Float.floatToIntBits(1)).run(1);
      assertThat((double) run.value(0, 0)).isCloseTo(expected, within(Math.abs(expected) * 1e-5));
      results.add(run.bits(0, 0));
    }
    assertThat(Set.copyOf(results)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          int a = n; result = a++ * 10 + ++a; => 35
          ivec2 v = ivec2(n, 5); v = v.yx; v.yx += ivec2(1, 2); result = v.x * 10 + v.y; => 74
          int a[4] = int[](1, 2, 3, 4); int i = n - 2; a[i++] += 10; result = a[1] * 10 + i; => 122
          int a[2] = int[](4, 5); result = a[n] * 10 + a[-n]; a[n] = 0; result += a[0]; => 59
          S s[2]; s[n - 2].v[n - 1] = 7.0; s[1].i = 2; result = int(s[1].v.z) * 10 + s[n - 2].i; => 72
          int a = 0; bool b = n > 5 && ++a > 0; b = n > 0 || ++a > 0; result = n > 0 ? a : ++a; => 0
          int a = 1, b = 2; swap(a, b); result = a * 10 + b; => 21
          float f; seven(f); result = int(f * 1.5); => 10
          result = firstSquareAbove(n * 10); => 36
          result = 0; switch (n) { case 1: result += 1; default: result += 10; case 2: result += 100; break; case 4: result = -1; } => 110
          switch (n) { case 0: int x = 5; case 3: x += 2; result = x; } => 2
          result = 0; int i = 0; do { if (++i == 2) continue; result += i; } while (i < n + 1); => 8
          result = 0; for (int i = 0; bool go = i < n; i += int(go)) result += 2; => 6
          float whole; result = int(modf(-1.25 * float(n), whole) * 4.0 + whole * 10.0); => -33
          result = n / (n - 3) + n % (n - 3); => 0
          """)
  void statementsHaveTheirEffects(String body, int expected) {
    String source =
        """
        struct S { int i; vec3 v; };
        void swap(inout int a, inout int b) { int kept = a; a = b; b = kept; }
        void seven(out int a) { a = 7; }
        int firstSquareAbove(int n) { for (int i = 0; ; i++) if (i * i > n) return i * i; }
        void main() { int n = int(gl_FragCoord.z); %s }
        """
            .formatted(body);
    assertThat(new Invocations("int", source).run(-1).bits(0, 3)).isEqualTo(expected);
  }
}
