package dev.gltape.internal.glsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.linker.Linker;
import dev.gltape.internal.glsl.linker.Requests;
import dev.gltape.internal.glsl.tree.Shader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused, and what the log says. In the sources, "|" stands for a line break. */
class InfoLogTest {
  private static final Environment COMPATIBILITY = Environments.of(Environment.Api.COMPATIBILITY);

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          void main() {|  x = 1;|} => 0:2: error: 'x' is not declared
          void main() {|  float x = 1.0|} => 0:3: error: expected ';', found '}'
          float x = 1; => 0:1: error: the initializer must be float, not int
          vec3 v = vec3(1.0) * mat2(1.0); => '*' does not apply to vec3 and mat2
          float x = vec2(1.0).z; => vec2 has no components 'z'
          vec3 v = cross(vec2(1.0), vec2(1.0)); => no function matches cross(vec2, vec2); there are cross(vec3, vec3)
          uniform float u; void main() { u = 1.0; } => 'u' is read-only
          void main() { vec2 v; v.xx = v; } => this expression cannot be assigned to
          float a[2]; float x = a[2]; => index 2 is outside float[2]
          int x = 5 % 2; => GLSL 1.10 has no unsigned integers, bit operators or %
          void main() { break; } => 'break' belongs in a loop or switch
          float goto; => expected a name that is not reserved, found 'goto'
          `#version 130|in int i;` => an integer that passes between stages must be flat
          `#version 130|uniform sampler2D s; ivec2 o; vec4 c = textureOffset(s, vec2(0), o);` => must be constant
          `#version 150|vec4 c = gl_Color;` => 'gl_Color' is not declared
          `#version 100|float x;` => float needs a precision
          `#version 300 es|varying lowp float x;` => has no 'varying'
          `#version 330|#line 40 7|oops` => 7:40: error: expected a type, found 'oops'
          `#line 40|oops` => 0:41: error: expected a type
          `#version 125` => '#version 125' names no version of GLSL
          `#if 1|float x;` => #endif is missing
          `#define F(a) a|F(1, 2)` => 0:2: error: macro 'F' takes 1 arguments, not 2
          `#error bad \u001b[31m é` => #error bad ? [ 31m ?
          float x; /* no end => this comment has no end
          `void main() {|#pragma debug(on)|}` => 0:2: error: #pragma debug belongs outside functions
          `#define TEXT(a) #a` => no operator '#'
          const float one = abs(-1.0); => the initializer of 'one' must be constant
          void f(out float a[2]) {} => GLSL 1.10 has no array
          void f(int) {} => needs a name
          `#version 130|int row_major;` => not reserved, found 'row_major'
          `#version 100|precision lowp float; float f(); highp float f() { return 1.0; }` => another precision
          `#version 100|void f(); void f();` => f() has a prototype already
          """)
  void compileErrorsNameThePlaceAndTheCause(String source, String log) {
    assertThatThrownBy(() -> compile(source, Stage.FRAGMENT))
        .isInstanceOfSatisfying(
            GlslException.class, e -> assertThat(e.kind()).isEqualTo(GlslException.Kind.INVALID))
        .hasMessageContaining(log);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          `#extension GL_ARB_gpu_shader5 : require` => GL_ARB_gpu_shader5
          `#extension GL_EXT_gpu_shader4 : enable|unsigned int x;` => GL_EXT_gpu_shader4
          `#version 400|double x;` => GLSL 4.00
          """)
  void whatMayBeValidElsewhereIsRefusedByName(String source, String name) {
    assertThatThrownBy(() -> compile(source, Stage.FRAGMENT))
        .isInstanceOfSatisfying(
            GlslException.class,
            e -> assertThat(e.kind()).isEqualTo(GlslException.Kind.UNSUPPORTED))
        .hasMessageContaining(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          varying vec2 v; => varying vec3 v; void main() {} => 'v' is vec2 in one stage and vec3
          ` ` => varying vec4 v; void main() { gl_FragColor = v; } => no vertex shader output matches 'v'
          `#version 140|uniform B { mat2 m; };` => `#version 140|uniform B { layout(row_major) mat2 m; }; void main() {}` => give 'B' different qualifiers
          uniform int u; => uniform float u; void main() {} => give 'u' different types
          ` ` => void f(); void main() { f(); } => no fragment shader has a body for f()
          ` ` => void f() { f(); } void main() { f(); } => f() calls itself
          ` ` => void f() {} => no fragment shader has a body for main()
          ` ` => uniform vec4 u[5000]; void main() { gl_FragColor = u[int(gl_FragCoord.x)]; } => GL_MAX_FRAGMENT_UNIFORM_COMPONENTS
          """)
  void linkErrorsNameTheCause(String vertexGlobals, String fragment, String log) {
    List<Shader> shaders =
        List.of(
            compile(vertexGlobals + "void main() { gl_Position = gl_Vertex; }", Stage.VERTEX),
            compile(fragment, Stage.FRAGMENT));
    assertThatThrownBy(() -> Linker.link(shaders, new Requests(), COMPATIBILITY))
        .isInstanceOf(GlslException.class)
        .hasMessageContaining(log);
  }

  @Test
  void theLogHasEachErrorButNotItsConsequences() {
    String source =
        """
        uniform vec5 broken;
        struct S { float a; int a; };
        float half_of(float x) { return x / 2; }
        void main() {
          float y = true;
          y += broken.x;
          for (int i = 0; i < 1.0; i++) { break; }
          if (1) discard; else { discard; }
          break;
          gl_FragColor = vec4(half_of(sin(1.0)), missing)
        }
        int last = 1.0;
        """;

    assertThat(catchThrowable(() -> compile(source, Stage.FRAGMENT)).getMessage().lines())
        .map(line -> line.split(":", -1)[1])
        .containsExactly("1", "2", "3", "5", "7", "8", "9", "10", "12");
  }

  @Test
  void theLogEndsAfterTwentyErrors() {
    String source = "void main() {" + "1 = 2;".repeat(1000) + "}";

    assertThat(catchThrowable(() -> compile(source, Stage.FRAGMENT)).getMessage()).hasLineCount(20);
  }

  /** Each row is a version, a vertex shader, and a second shader with its stage. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          300 es => uniform int u; void main() {} => FRAGMENT => uniform int u; void main() {} => different precisions
          300 es => uniform mediump int u; void main() {} => FRAGMENT => uniform int u; void main() {} => links
          100 => uniform int u; void main() { u; } => FRAGMENT => uniform int u; void main() { u; } => different precisions
          100 => uniform int u; void main() { u; } => FRAGMENT => uniform int u; void main() {} => links
          100 => void main() {} => FRAGMENT => invariant gl_FragCoord; void main() {} => only if gl_Position is
          100 => invariant gl_Position; void main() {} => FRAGMENT => invariant gl_FragCoord; void main() {} => links
          150 => const int c = 1; void main() {} => VERTEX => const int c = 2; => give 'c' different values
          150 => const int c = 1; void main() {} => FRAGMENT => const int c = 2; void main() {} => links
          150 => uniform int u; int g = u; void main() {} => VERTEX => int g = 1; => two initializers
          150 => out gl_PerVertex { vec4 gl_Position; }; void main() {} => VERTEX => void f() { gl_PointSize = 1.0; } => in the same way
          150 => out gl_PerVertex { vec4 gl_Position; }; void main() { gl_PointSize = 1.0; } => VERTEX => int i; => left out of gl_PerVertex
          150 => out gl_PerVertex { vec4 gl_Position; }; out float gl_ClipDistance[2]; => VERTEX => int i; => outside gl_PerVertex
          150 => out gl_PerVertex { vec4 gl_Position; }; void main() { gl_Position.x = 1.0; } => VERTEX => int i; => links
          """)
  void shadersMustAgree(String version, String vertex, Stage stage, String second, String outcome) {
    String directive = "#version " + version + "|";
    Throwable failure =
        catchThrowable(
            () ->
                Linker.link(
                    List.of(
                        compile(directive + vertex, Stage.VERTEX),
                        compile(directive + second, stage)),
                    new Requests(),
                    COMPATIBILITY));

    assertThat(failure == null ? "links" : failure.getMessage()).contains(outcome);
  }

  private static Shader compile(String source, Stage stage) {
    return Glsl.compile(source.replace('|', '\n'), stage, COMPATIBILITY);
  }
}
