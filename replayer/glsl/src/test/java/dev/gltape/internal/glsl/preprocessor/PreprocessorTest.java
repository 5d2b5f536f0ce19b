package dev.gltape.internal.glsl.preprocessor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.Stage;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the sources, "|" stands for a line break. The macro rules are those of C++. */
class PreprocessorTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          `#define A B|#define B A|A B` => A B
          `#define F(x) x + F(x)|F(F(1))` => 1 + F ( 1 ) + F ( 1 + F ( 1 ) )
          `#define F(x, y) y x|F((a, b), |c) F` => c ( a , b ) F
          `#define G F|#define F(x) [x]|G(1) G (G)` => [ 1 ] [ F ]
          `#define F (x)|F` => ( x )
          `#define N 4|#define CAT(a, b) a ## b|#define X(a, b) CAT(a, b)|CAT(vec, N) X(vec, N) CAT(, z)` => vecN vec4 z
          `#define F(x) x|F(|#ifdef F|yes|#else|no|#endif|)` => yes
          `#define A 1|A|#undef A|A` => 1 A
          `#if 0|#if 1 / 0|$ '|#else|a|#endif|#elif defined B + 2 * 3 == 6 && !defined(B)|b|#else|c|#endif` => b
          `#if 0 && 1 / 0|a|#elif (1 << 4) - 0x10 + 010 == 8|b|#endif` => b
          `a/* one|two */b // c \\|d|__LINE__ spl\\|it` => a b 4 split
          `#version 300 es|__VERSION__ GL_ES|#line 20 3|__LINE__ __FILE__` => 300 1 20 3
          `#extension GL_NO_such : warn|#pragma debug(on)|#|GL_ARB_draw_instanced` => 1
          `1.e+3f 0xE+1 .5<<=a+++b` => 1.e+3f 0xE + 1 .5 <<= a ++ + b
          """)
  void givesTheTokens(String source, String expected) {
    List<Token> tokens =
        Preprocessor.run(source.replace("|", "\r\n"), Stage.VERTEX, Environment.Api.CORE).tokens();
    assertThat(tokens.stream().map(Token::text).collect(Collectors.joining(" ")).strip())
        .isEqualTo(expected);
  }
}
