package dev.gltape.internal.spec.raster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gltape.internal.spec.raster.Fragments.Fragment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the specification promises of every primitive. */
class InvariantsTest {
  private static final int SIDE = 16;
  private static final int ROUNDS = 150;
  private static final SamplePattern CENTER = SamplePattern.of(1);

  private final Random random = new Random(2);

  enum Shape {
    TRIANGLE,
    SAMPLED_TRIANGLE,
    SMOOTH_TRIANGLE,
    ALIASED_LINE,
    SMOOTH_LINE,
    SAMPLED_LINE,
    SMOOTH_POINT,
    SAMPLED_POINT;

    List<Fragment> rasterize(int[] p, int size, Stipple stipple, Box clip) {
      SamplePattern pattern = SamplePattern.of(name().startsWith("SAMPLED") ? 4 : 1);
      Fragments out = new Fragments(pattern.count);
      switch (this) {
        case TRIANGLE, SAMPLED_TRIANGLE ->
            new PolygonRasterizer()
                .triangle(p[0], p[1], p[2], p[3], p[4], p[5])
                .rasterize(pattern, clip, out);
        case SMOOTH_TRIANGLE ->
            new AreaRasterizer()
                .start(p[0], p[1])
                .corner(p[0], p[1], 0, 0)
                .corner(p[2], p[3], 0, 0)
                .corner(p[4], p[5], 0, 0)
                .rasterize(clip, out);
        case ALIASED_LINE ->
            new AliasedLine().set(p[0], p[1], p[2], p[3], size).rasterize(stipple, 3, clip, out);
        case SMOOTH_LINE, SAMPLED_LINE ->
            new RectangleLine()
                .set(p[0], p[1], p[2], p[3], size * 0.7)
                .rasterize(stipple, 3, pattern, clip, out);
        case SMOOTH_POINT, SAMPLED_POINT -> Points.disc(p[0], p[1], size * 0.7, pattern, clip, out);
      }
      return out.all;
    }
  }

  /** Half of the time on the half-pixel grid, where ties happen. */
  private int[] points(int count) {
    int step = random.nextBoolean() ? Grid.HALF : 1;
    return random.ints(2L * count, 0, SIDE * Grid.PIXEL / step).map(n -> n * step).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 8, 16})
  void trianglesThatShareEdgesHitEachSampleOnce(int samples) {
    int far = SIDE * Grid.PIXEL;
    for (int round = 0; round < ROUNDS / samples; round++) {
      List<int[]> mesh =
          new ArrayList<>(
              List.of(new int[] {0, 0, far, 0, far, far}, new int[] {0, 0, 0, far, far, far}));
      for (int split = 0; split < 12; split++) {
        splitAt(mesh, points(1));
      }
      Fragments fragments = new Fragments(samples);
      for (int[] t : mesh) {
        new PolygonRasterizer()
            .triangle(t[0], t[1], t[2], t[3], t[4], t[5])
            .rasterize(SamplePattern.of(samples), Fragments.EVERYWHERE, fragments);
      }
      assertThat(fragments.all.size())
          .isEqualTo(SIDE * SIDE * samples)
          .isEqualTo(new HashSet<>(fragments.all).size());
    }
  }

  /** Replaces a triangle that holds a point by three that meet there. */
  private static void splitAt(List<int[]> mesh, int[] p) {
    for (int[] t : mesh) {
      List<int[]> parts = new ArrayList<>();
      long area = 0;
      for (int i = 0; i < 6; i += 2) {
        parts.add(new int[] {t[i], t[i + 1], t[(i + 2) % 6], t[(i + 3) % 6], p[0], p[1]});
        area += area(parts.get(i / 2));
      }
      if (area == area(t)) {
        mesh.remove(t);
        mesh.addAll(parts);
        return;
      }
    }
  }

  private static long area(int[] t) {
    return Math.abs((long) (t[2] - t[0]) * (t[5] - t[1]) - (long) (t[4] - t[0]) * (t[3] - t[1]));
  }

  @ParameterizedTest
  @EnumSource
  void translationByWholePixelsMovesFragmentsExactly(Shape shape) {
    for (int round = 0; round < ROUNDS; round++) {
      int[] p = points(3);
      int size = 1 + random.nextInt(5);
      Stipple stipple =
          round % 2 == 0
              ? Stipple.SOLID
              : new Stipple(random.nextInt(0xFFFF), 1 + random.nextInt(3));
      int dx = random.nextInt(-900, 900);
      int dy = random.nextInt(-900, 900);
      List<Fragment> expected =
          shape.rasterize(p, size, stipple, Fragments.EVERYWHERE).stream()
              .map(f -> f.moved(dx, dy))
              .toList();
      for (int i = 0; i < p.length; i++) {
        p[i] += Grid.PIXEL * (i % 2 == 0 ? dx : dy);
      }
      assertSame(shape.rasterize(p, size, stipple, Fragments.EVERYWHERE), expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void tilesTogetherGiveTheWholePrimitive(Shape shape) {
    for (int round = 0; round < ROUNDS; round++) {
      int[] p = points(3);
      int size = 1 + random.nextInt(5);
      Stipple stipple = new Stipple(round % 2 == 0 ? 0xFFFF : 0x3C5A, 1);
      int x = random.nextInt(SIDE);
      int y = random.nextInt(SIDE);
      List<Fragment> pieces = new ArrayList<>();
      for (Box tile :
          List.of(
              new Box(-99, -99, x, y),
              new Box(x, -99, 99, y),
              new Box(-99, y, x, 99),
              new Box(x, y, 99, 99))) {
        pieces.addAll(shape.rasterize(p, size, stipple, tile));
      }
      assertSame(pieces, shape.rasterize(p, size, stipple, Fragments.EVERYWHERE));
    }
  }

  private static void assertSame(List<Fragment> actual, List<Fragment> expected) {
    assertThat(new HashSet<>(actual)).isEqualTo(new HashSet<>(expected));
    assertThat(actual).hasSameSizeAs(expected);
  }

  @Test
  void smoothCoverageSumsToLengthTimesWidth() {
    for (int round = 0; round < 4 * ROUNDS; round++) {
      int[] p = points(2);
      double width = (1 + random.nextInt(100)) / 16.0;
      double length = Math.hypot(p[2] - p[0], p[3] - p[1]) / Grid.PIXEL;
      Fragments solid = new Fragments(1);
      Fragments dashes = new Fragments(1);
      RectangleLine line = new RectangleLine().set(p[0], p[1], p[2], p[3], width);
      line.rasterize(Stipple.SOLID, 0, CENTER, Fragments.EVERYWHERE, solid);
      line.rasterize(new Stipple(0x5555, 2), 0, CENTER, Fragments.EVERYWHERE, dashes);

      assertThat(solid.coverage()).isCloseTo(length * width, within(1e-4));
      assertThat(solid.all).allMatch(f -> f.coverage() > 0 && f.coverage() <= 1);
      assertThat(dashes.coverage())
          .isCloseTo((2 * Math.floor(length / 4) + Math.min(length % 4, 2)) * width, within(1e-4));
    }
  }

  @Test
  void smoothPointsAndPolygonsCoverTheirArea() {
    for (int round = 0; round < ROUNDS; round++) {
      int[] p = points(3);
      int size = 1 + random.nextInt(9);
      assertThat(sum(Shape.SMOOTH_POINT.rasterize(p, size, Stipple.SOLID, Fragments.EVERYWHERE)))
          .isCloseTo(Math.PI * 0.49 * size * size, within(1e-3));
      assertThat(sum(Shape.SMOOTH_TRIANGLE.rasterize(p, size, Stipple.SOLID, Fragments.EVERYWHERE)))
          .isCloseTo(area(p) / 2.0 / Grid.PIXEL / Grid.PIXEL, within(1e-4));
    }
  }

  private static double sum(List<Fragment> fragments) {
    return fragments.stream().mapToDouble(Fragment::coverage).sum();
  }

  @Test
  void anAliasedPointCentresOnAPixelWhenOddAndOnACornerWhenEven() {
    assertThat(Points.firstPixel(Grid.snap(5.9), 3)).isEqualTo(4);
    assertThat(Points.firstPixel(Grid.snap(5.4), 2)).isEqualTo(4);
    assertThat(Points.firstPixel(Grid.snap(5.5), 2)).isEqualTo(5);
  }
}
