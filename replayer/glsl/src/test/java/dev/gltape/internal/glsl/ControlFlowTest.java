package dev.gltape.internal.glsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lanes that take different paths, and what they see of each other. */
class ControlFlowTest {
  private static final int VARIABLES = 4;

  /** How a statement ends. */
  private enum Flow {
    NEXT,
    BREAK,
    CONTINUE,
    RETURN
  }

  /** A statement as GLSL, and as Java that does the same to the variables. */
  private record Piece(String glsl, Function<int[], Flow> java) {}

  @Test
  void randomProgramsAgreeWithJavaInEveryLane() {
    Random random = new Random(5);
    for (int program = 0; program < 60; program++) {
      Piece body = block(random, 4, false);
      String source =
          """
          int v[%d];
          void body() { %s }
          void main() {
            for (int i = 0; i < v.length(); i++) v[i] = int(gl_FragCoord.z) * (i + 1) + i;
            body();
            result = ivec4(v[0], v[1], v[2], v[3]);
          }
          """
              .formatted(VARIABLES, body.glsl());
      long wanted = random.nextLong();
      Invocations run = new Invocations("ivec4", source).run(wanted);
      for (int lane : BitSet.valueOf(new long[] {wanted}).stream().toArray()) {
        int[] expected = IntStream.range(0, VARIABLES).map(i -> lane * (i + 1) + i).toArray();
        assertThat(body.java().apply(expected)).isIn(Flow.NEXT, Flow.RETURN);
        assertThat(IntStream.range(0, VARIABLES).map(i -> run.bits(i, lane)).toArray())
            .as("lane %d of %s", lane, source)
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void derivativesAreDifferencesWithinTheQuad() {
    Invocations run =
        new Invocations(
                "vec3",
                """
                void main() {
                  float f = gl_FragCoord.x * gl_FragCoord.x + 5.0 * gl_FragCoord.x * gl_FragCoord.y;
                  result = vec3(dFdx(f), dFdy(f), fwidth(-f));
                }
                """)
            .run(1L << 7);
    // The quad has x = 2 and 3; f is 4 and 9 in its lower row, 14 and 24 in its upper one.
    assertThat(List.of(run.value(0, 7), run.value(1, 7), run.value(2, 7)))
        .containsExactly(10f, 15f, 25f);
  }

  @Test
  void aValueFromBeforeABranchKeepsItsDerivativeInside() {
    Invocations run =
        new Invocations(
                "vec2",
                """
                void main() {
                  float before = 3.0 * gl_FragCoord.x;
                  if (gl_FragCoord.z == 5.0) result = vec2(dFdx(before), dFdx(before * before));
                }
                """)
            .run(-1);
    assertThat(List.of(run.value(0, 5), run.value(1, 5))).containsExactly(3f, 0f);
  }

  @Test
  void aDiscardedFragmentStillServesItsNeighborsButEntersNoLoop() {
    Invocations run =
        new Invocations(
                "float",
                """
                void main() {
                  if (gl_FragCoord.z == 0.0) discard;
                  result = dFdx(gl_FragCoord.x * 2.0);
                  for (float z = gl_FragCoord.z; z < 9.0; z *= 2.0) {}
                }
                """)
            .run(3);
    assertThat(List.of(run.discarded(0), run.discarded(1), run.wasCutShort(0)))
        .containsExactly(true, false, false);
    assertThat(run.value(0, 1)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "result += dFdx(result) + sin(result) * length(gl_FragCoord * result);"})
  void anEndlessLoopIsCutShortInItsOwnLane(String body) {
    String source = "void main() { while (gl_FragCoord.z == 1.0) { " + body + " } }";
    Invocations run = new Invocations("float", source).run(3);
    assertThat(List.of(run.wasCutShort(0), run.wasCutShort(1))).containsExactly(false, true);
  }

  @Test
  void aLoopLargerThanAnyJvmMethodRuns() {
    String source =
        "void main() { int x = int(gl_FragCoord.z); for (int i = 0; i < x % 3 + 1; i++) { int y = i;"
            + "y = y * 31 + x;".repeat(6000)
            + "result = y; } }";
    int expected = 2;
    for (int i = 0; i < 6000; i++) {
      expected = expected * 31 + 8;
    }
    assertThat(new Invocations("int", source).run(-1).bits(0, 8)).isEqualTo(expected);
  }

  private static Piece block(Random random, int depth, boolean inLoop) {
    List<Piece> pieces =
        Stream.generate(() -> statement(random, depth, inLoop))
            .limit(1 + random.nextInt(4))
            .toList();
    return new Piece(
        pieces.stream().map(Piece::glsl).collect(Collectors.joining("\n", "{", "}")),
        v -> {
          for (Piece piece : pieces) {
            Flow flow = piece.java().apply(v);
            if (flow != Flow.NEXT) {
              return flow;
            }
          }
          return Flow.NEXT;
        });
  }

  private static Piece statement(Random random, int depth, boolean inLoop) {
    int a = random.nextInt(VARIABLES);
    int b = random.nextInt(VARIABLES);
    int bit = 1 << random.nextInt(4);
    String test = "if ((v[%d] & %d) != 0) ".formatted(a, bit);
    return switch (random.nextInt(depth == 0 ? 4 : 8)) {
      case 0 ->
          action("v[%d] = v[%d] * 3 + v[%d];".formatted(a, a, b), v -> v[a] = v[a] * 3 + v[b]);
      case 1 -> action("v[v[%d] & 3] ^= v[%d] + 1;".formatted(a, b), v -> v[v[a] & 3] ^= v[b] + 1);
      // The derivative, which is 1 here, puts the control flow around it under lane masks.
      case 2 -> action("v[%d] += int(dFdx(gl_FragCoord.x));".formatted(a), v -> v[a]++);
      case 3 -> {
        Flow jump = inLoop ? Flow.values()[1 + random.nextInt(3)] : Flow.RETURN;
        yield new Piece(
            test + jump.name().toLowerCase(Locale.ROOT) + ";",
            v -> (v[a] & bit) != 0 ? jump : Flow.NEXT);
      }
      case 4, 5 -> {
        Piece yes = block(random, depth - 1, inLoop);
        Piece no = block(random, depth - 1, inLoop);
        yield new Piece(
            test + yes.glsl() + " else " + no.glsl(),
            v -> ((v[a] & bit) != 0 ? yes : no).java().apply(v));
      }
      default -> loop(a, block(random, depth - 1, true));
    };
  }

  private static Piece loop(int counted, Piece body) {
    return new Piece(
        "for (int i = v[%d] & 3; i > 0; i--) %s".formatted(counted, body.glsl()),
        v -> {
          for (int i = v[counted] & 3; i > 0; i--) {
            Flow flow = body.java().apply(v);
            if (flow == Flow.BREAK || flow == Flow.RETURN) {
              return flow == Flow.BREAK ? Flow.NEXT : flow;
            }
          }
          return Flow.NEXT;
        });
  }

  private static Piece action(String glsl, Consumer<int[]> java) {
    return new Piece(
        glsl,
        v -> {
          java.accept(v);
          return Flow.NEXT;
        });
  }
}
