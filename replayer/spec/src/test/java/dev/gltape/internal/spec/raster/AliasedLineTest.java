package dev.gltape.internal.spec.raster;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AliasedLineTest {
  /** In units of ε² of a grid step, with ε = 2^-30. */
  private static final int SCALE_BITS = 60;

  private static List<String> pixels(int ax, int ay, int bx, int by, int width, Stipple stipple) {
    Fragments fragments = new Fragments(1);
    new AliasedLine()
        .set(ax, ay, bx, by, width)
        .rasterize(stipple, 0, Fragments.EVERYWHERE, fragments);
    return fragments.all.stream().map(f -> f.x() + ":" + f.y()).collect(Collectors.toList());
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 0.5, 3.5, 0.5, 1, 0:0 1:0 2:0",
    "3.5, 0.5, 0.5, 0.5, 1, 3:0 2:0 1:0",
    "0, 1, 3, 1, 1, 0:0 1:0 2:0",
    "1, 3, 1, 0, 1, 0:2 0:1 0:0",
    "0, 0.5, 3, 0.5, 1, -1:0 0:0 1:0",
    "3, 0.5, 0, 0.5, 1, 2:0 1:0 0:0",
    "0.5, 0.5, 4.5, 2.5, 1, 0:0 1:1 2:1 3:2",
    "0.5, 2.5, 4.5, 0.5, 1, 0:2 1:1 2:1 3:0",
    "0.5, 2.5, 2.5, 2.5, 2, 0:1 0:2 1:1 1:2",
    "2.5, 0.5, 2.5, 1.5, 3, 1:0 2:0 3:0",
    "0.4, 0.5, 0.6, 0.5, 1, ''",
    "7, 7, 7, 7, 4, ''"
  })
  void tiesGoAsThePerturbationSendsThem(
      double ax, double ay, double bx, double by, int width, String expected) {
    assertThat(
            String.join(
                " ",
                pixels(
                    Grid.snap(ax),
                    Grid.snap(ay),
                    Grid.snap(bx),
                    Grid.snap(by),
                    width,
                    Stipple.SOLID)))
        .isEqualTo(expected);
  }

  @Test
  void stippleKeepsOrDropsWholeColumnsFromTheStart() {
    assertThat(
            pixels(
                Grid.snap(7.5), Grid.PIXEL, Grid.snap(0.5), Grid.PIXEL, 2, new Stipple(0b1001, 2)))
        .containsExactly("7:0", "7:1", "6:0", "6:1", "1:0", "1:1");
  }

  @Test
  void followsTheDiamondExitRuleToTheLetter() {
    Random random = new Random(1);
    for (int i = 0; i < 1500; i++) {
      int step = Grid.PIXEL >> (1 + i % 3);
      int[] ends = random.ints(4, 0, 5 * Grid.PIXEL / step).map(n -> n * step).toArray();
      List<String> expected = new ArrayList<>();
      for (int pixel = 0; pixel < 49; pixel++) {
        if (exits(ends, pixel % 7 - 1, pixel / 7 - 1)) {
          expected.add((pixel % 7 - 1) + ":" + (pixel / 7 - 1));
        }
      }
      assertThat(pixels(ends[0], ends[1], ends[2], ends[3], 1, Stipple.SOLID))
          .as("%d %d %d %d", ends[0], ends[1], ends[2], ends[3])
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  /**
   * Whether the moved segment meets a pixel's open diamond and does not end in it, by separating
   * axes.
   */
  private static boolean exits(int[] ends, int x, int y) {
    BigInteger radius = BigInteger.valueOf(Grid.HALF).shiftLeft(SCALE_BITS);
    BigInteger[] p = new BigInteger[4];
    for (int i = 0; i < 4; i++) {
      long fromCenter = ends[i] - Grid.HALF - (long) Grid.PIXEL * (i % 2 == 0 ? x : y);
      p[i] =
          BigInteger.valueOf(fromCenter)
              .shiftLeft(SCALE_BITS)
              .subtract(BigInteger.ONE.shiftLeft(i % 2 == 0 ? SCALE_BITS / 2 : 0));
    }
    BigInteger dx = p[2].subtract(p[0]);
    BigInteger dy = p[3].subtract(p[1]);
    BigInteger fromLine = dx.multiply(p[1]).subtract(dy.multiply(p[0])).abs();
    return overlaps(p[0].add(p[1]), p[2].add(p[3]), radius)
        && overlaps(p[0].subtract(p[1]), p[2].subtract(p[3]), radius)
        && fromLine.compareTo(radius.multiply(dx.abs().max(dy.abs()))) < 0
        && p[2].abs().add(p[3].abs()).compareTo(radius) >= 0;
  }

  private static boolean overlaps(BigInteger a, BigInteger b, BigInteger radius) {
    return a.min(b).compareTo(radius) < 0 && a.max(b).compareTo(radius.negate()) > 0;
  }
}
