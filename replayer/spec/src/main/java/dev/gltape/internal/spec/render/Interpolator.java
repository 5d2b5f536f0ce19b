package dev.gltape.internal.spec.render;

import dev.gltape.internal.spec.fragment.ByteWriter;
import dev.gltape.internal.spec.raster.Grid;
import dev.gltape.internal.spec.raster.PolygonRasterizer;
import dev.gltape.internal.spec.raster.SamplePattern;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.FragmentBatch;
import dev.gltape.internal.spec.stage.Varying;
import java.util.Arrays;

/**
 * Evaluates a primitive's depth and varyings at fragments. The weights of the second and third
 * vertices are linear in window coordinates for every shape: barycentric coordinates for a
 * triangle, t for a line, and the position in the square for a sprite.
 */
final class Interpolator {
  private static final int LANES = FragmentBatch.LANES;

  /** For fewer lanes than this, starting a loop over them costs more than the loop. */
  private static final int FEW_LANES = 6;

  private static final float[] STEPS = new float[LANES];

  static {
    for (int i = 0; i < LANES; i++) {
      STEPS[i] = i;
    }
  }

  /** Where each lane is evaluated, from the first vertex. */
  final float[] offsetX = new float[LANES];

  final float[] offsetY = new float[LANES];

  double originX;
  double originY;
  double depthPerX;
  double depthPerY;

  private final float[] weights1 = new float[LANES];
  private final float[] weights2 = new float[LANES];
  private Primitive primitive = new Primitive();
  private double weight1PerX;
  private double weight1PerY;
  private double weight2PerX;
  private double weight2PerY;

  /** A position in a run as a float. On x86 a cast would make each pixel wait for the last. */
  static float step(int i) {
    return STEPS[i];
  }

  void begin(Primitive p) {
    primitive = p;
    originX = Grid.toPixels(p.x0);
    originY = Grid.toPixels(p.y0);
    double ax = Grid.toPixels(p.x1 - p.x0);
    double ay = Grid.toPixels(p.y1 - p.y0);
    switch (p.shape) {
      case TRIANGLE, SMOOTH_TRIANGLE -> {
        long area = PolygonRasterizer.doubleArea(p.x0, p.y0, p.x1, p.y1, p.x2, p.y2);
        double scale = Grid.PIXEL * Grid.PIXEL / (double) area;
        setWeights(
            Grid.toPixels(p.y2 - p.y0) * scale,
            Grid.toPixels(p.x0 - p.x2) * scale,
            -ay * scale,
            ax * scale);
      }
      case ALIASED_LINE, RECTANGLE -> {
        double lengthSquared = ax * ax + ay * ay;
        double scale = lengthSquared == 0 ? 0 : 1 / lengthSquared;
        setWeights(ax * scale, ay * scale, 0, 0);
      }
      case SPRITE -> setWeights(1 / p.size, 0, 0, 1 / p.size);
      case BLOCK, PIXELS, DISC -> setWeights(0, 0, 0, 0);
    }
    depthPerX = (p.z1 - p.z0) * weight1PerX + (p.z2 - p.z0) * weight2PerX;
    depthPerY = (p.z1 - p.z0) * weight1PerY + (p.z2 - p.z0) * weight2PerY;
  }

  private void setWeights(
      double firstPerX, double firstPerY, double secondPerX, double secondPerY) {
    weight1PerX = firstPerX;
    weight1PerY = firstPerY;
    weight2PerX = secondPerX;
    weight2PerY = secondPerY;
  }

  /** The depth at an offset from the first vertex. */
  double depth(double dx, double dy) {
    return primitive.z0 + depthPerY * dy + depthPerX * dx;
  }

  /** Fills the varyings of the batch's lanes from one on, all of which are this primitive's. */
  void interpolate(FragmentPipeline pipeline, FragmentBatch batch, int from, int[] samples) {
    InputLayout layout = pipeline.layout;
    int to = batch.count;
    for (int group = 0; group < InputLayout.FLAT; group++) {
      int end = layout.groupStarts[group + 1];
      if (layout.groupStarts[group] == end) {
        continue;
      }
      findWeights(from, to);
      if ((group & InputLayout.CENTROID) != 0) {
        moveToCentroids(from, to, samples, pipeline.operations.pattern);
      }
      if ((group & InputLayout.LINEAR) == 0) {
        correctForPerspective(from, to);
      }
      if (to - from < FEW_LANES) {
        combineByLane(layout, layout.groupStarts[group], end, batch, from);
      } else {
        combineByInput(layout, layout.groupStarts[group], end, batch, from);
      }
    }
    for (int input = layout.flatStart(); input < layout.rows.length; input++) {
      Arrays.fill(batch.varyings[layout.rows[input]], from, to, primitive.values[3 * input]);
    }
    if (primitive.shape == Primitive.Shape.PIXELS) {
      takePixelColors(batch, from);
    }
  }

  private void takePixelColors(FragmentBatch batch, int from) {
    int left = primitive.x0 >> Grid.BITS;
    int last = (primitive.x1 >> Grid.BITS) - 1;
    for (int lane = from; lane < batch.count; lane++) {
      int at = 4 * (Arithmetic.clamp(batch.x[lane], left, last) - left);
      for (int c = 0; c < 4; c++) {
        batch.varyings[Varying.COLOR + c][lane] = primitive.pixelColors[at + c];
      }
    }
  }

  /**
   * Where the only input is the colour, interpolates and stores it for the pixels of a run that
   * passed. This is {@link #interpolate}'s arithmetic to the bit, without a batch in between.
   */
  void writeColors(InputLayout layout, ByteWriter writer, int left, int y, long passed) {
    float[] v = primitive.values;
    int start = writer.index(left, y);
    if (layout.flatStart() == 0 || isOneColor(v)) {
      int word = ByteWriter.pack(v[0], v[3], v[6], v[9]);
      for (long rest = passed; rest != 0; rest &= rest - 1) {
        writer.store(start + Long.numberOfTrailingZeros(rest), word);
      }
      return;
    }
    float firstDx = (float) (left + 0.5 - originX);
    float dy = (float) (y + 0.5 - originY);
    float secondPerX = (float) weight1PerX;
    float thirdPerX = (float) weight2PerX;
    float secondOfRow = (float) weight1PerY * dy;
    float thirdOfRow = (float) weight2PerY * dy;
    float w0 = primitive.inverseW0;
    float w1 = primitive.inverseW1;
    float w2 = primitive.inverseW2;
    boolean inPerspective = w0 != w1 || w0 != w2;
    for (long rest = passed; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      float dx = firstDx + step(i);
      float second = secondPerX * dx + secondOfRow;
      float third = thirdPerX * dx + thirdOfRow;
      if (inPerspective) {
        float scale = 1 / (w0 + second * (w1 - w0) + third * (w2 - w0));
        second *= w1 * scale;
        third *= w2 * scale;
      }
      writer.store(
          start + i,
          ByteWriter.pack(
              mix(v, 0, second, third),
              mix(v, 3, second, third),
              mix(v, 6, second, third),
              mix(v, 9, second, third)));
    }
  }

  private static boolean isOneColor(float[] v) {
    return isConstant(v, 0) && isConstant(v, 3) && isConstant(v, 6) && isConstant(v, 9);
  }

  private static boolean isConstant(float[] v, int at) {
    return v[at] == v[at + 1] && v[at] == v[at + 2];
  }

  private static float mix(float[] v, int at, float second, float third) {
    return v[at] + second * (v[at + 1] - v[at]) + third * (v[at + 2] - v[at]);
  }

  private void findWeights(int from, int to) {
    float a = (float) weight1PerX;
    float b = (float) weight1PerY;
    float c = (float) weight2PerX;
    float d = (float) weight2PerY;
    for (int lane = from; lane < to; lane++) {
      weights1[lane] = a * offsetX[lane] + b * offsetY[lane];
      weights2[lane] = c * offsetX[lane] + d * offsetY[lane];
    }
  }

  /** A partly covered fragment is evaluated at its first covered sample. */
  private void moveToCentroids(int from, int to, int[] samples, SamplePattern pattern) {
    for (int lane = from; lane < to && pattern.count > 1; lane++) {
      if (samples[lane] != 0 && Integer.bitCount(samples[lane]) < pattern.count) {
        int sample = Integer.numberOfTrailingZeros(samples[lane]);
        double dx = pattern.offsetX(sample);
        double dy = pattern.offsetY(sample);
        weights1[lane] += (float) (weight1PerX * dx + weight1PerY * dy);
        weights2[lane] += (float) (weight2PerX * dx + weight2PerY * dy);
      }
    }
  }

  private void correctForPerspective(int from, int to) {
    float w0 = primitive.inverseW0;
    float w1 = primitive.inverseW1;
    float w2 = primitive.inverseW2;
    if (w0 == w1 && w0 == w2) {
      return;
    }
    for (int lane = from; lane < to; lane++) {
      float scale = 1 / (w0 + weights1[lane] * (w1 - w0) + weights2[lane] * (w2 - w0));
      weights1[lane] *= w1 * scale;
      weights2[lane] *= w2 * scale;
    }
  }

  private void combineByLane(
      InputLayout layout, int first, int end, FragmentBatch batch, int from) {
    float[] v = primitive.values;
    for (int lane = from; lane < batch.count; lane++) {
      for (int input = first; input < end; input++) {
        batch.varyings[layout.rows[input]][lane] =
            isConstant(v, 3 * input)
                ? v[3 * input]
                : mix(v, 3 * input, weights1[lane], weights2[lane]);
      }
    }
  }

  private void combineByInput(
      InputLayout layout, int first, int end, FragmentBatch batch, int from) {
    for (int input = first; input < end; input++) {
      combine(batch.varyings[layout.rows[input]], 3 * input, from, batch.count);
    }
  }

  private void combine(float[] row, int at, int from, int to) {
    float[] v = primitive.values;
    float first = v[at];
    if (isConstant(v, at)) {
      Arrays.fill(row, from, to, first);
      return;
    }
    float toSecond = v[at + 1] - first;
    float toThird = v[at + 2] - first;
    for (int lane = from; lane < to; lane++) {
      row[lane] = first + weights1[lane] * toSecond + weights2[lane] * toThird;
    }
  }
}
