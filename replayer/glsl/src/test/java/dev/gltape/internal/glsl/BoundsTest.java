package dev.gltape.internal.glsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.GlslException;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Text that is made to exhaust the compiler is refused, with the bound that it met. */
class BoundsTest {
  static Stream<String[]> excesses() {
    return Stream.of(
            List.of("characters in a shader", " ".repeat(Bounds.SOURCE_LENGTH + 1)),
            List.of("characters in a token", "float " + "x".repeat(2000) + ";"),
            List.of("levels of nesting", "float x = " + "(".repeat(50_000)),
            List.of("levels of nesting", "float x = " + "- ".repeat(50_000)),
            List.of("levels of nesting", "void main() " + "{".repeat(50_000)),
            List.of("levels of nesting", "float a[" + "int[".repeat(50_000)),
            List.of("levels of nesting in a directive", "#if " + "!".repeat(50_000)),
            List.of("levels of #if", "#if 1\n".repeat(1000)),
            List.of("nested macro", "#define F(x) x\n" + "F(".repeat(500) + ")".repeat(500)),
            List.of("tokens from macros", chain(40, "#define M%2$d M%1$d M%1$d\n") + "M40"),
            List.of("scalars in an array", "mat4 a[2000000000];"),
            List.of(
                "scalars in a structure",
                "struct S0 { mat4 a; };" + chain(15, "struct S%2$d { S%1$d a, b; };")),
            List.of(
                "nested structures",
                "struct S0 { int a; };" + chain(99, "struct S%2$d { S%1$d a; };")),
            List.of(
                "with calls inlined",
                "void main() { result = result" + " + result".repeat(50_000) + "; }"),
            List.of("with calls inlined", calls("", "f%1$d();", 5000)),
            List.of("steps to translate", calls("", "f%1$d(); f%1$d();", 60)),
            List.of(
                "operations in a shader",
                calls("result = sin(result + gl_FragCoord.x);", "f%1$d(); f%1$d();", 60)))
        .map(pair -> pair.toArray(String[]::new));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("excesses")
  void isRefused(String bound, String source) {
    assertThatThrownBy(() -> new Invocations("float", source))
        .isInstanceOfSatisfying(
            GlslException.class, e -> assertThat(e.kind()).isEqualTo(GlslException.Kind.LIMIT))
        .hasMessageContaining(bound);
  }

  @Test
  void theDeepestNestingAllowedFitsInHalfTheUsualStack() throws Exception {
    int functions = Bounds.INLINED_NESTING / 3 - 4;
    String source =
        calls("result = dFdx(gl_FragCoord.x);", "if (gl_FragCoord.w > 0.0) f%1$d();", functions)
            + "float unused = "
            + "sin(".repeat(Bounds.NESTING - 2)
            + "1.0"
            + ")".repeat(Bounds.NESTING - 2)
            + ";";
    FutureTask<Float> task =
        new FutureTask<>(() -> new Invocations("float", source).run(1).value(0, 0));
    new Thread(null, task, "small stack", 512 << 10).start();
    assertThat(task.get()).isEqualTo(1);
  }

  /** Functions of which each calls the one before, as {@code body} says. */
  private static String calls(String first, String body, int count) {
    return "void f0() {%s}".formatted(first)
        + chain(count, "void f%2$d() {" + body + "}")
        + "void main() { f%d(); }".formatted(count);
  }

  /** Repeats a pattern, with each number and the next. */
  private static String chain(int count, String pattern) {
    return IntStream.range(0, count)
        .mapToObj(i -> pattern.formatted(i, i + 1))
        .collect(Collectors.joining());
  }
}
