package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.Samples;
import dev.gltape.internal.drawing.WindowPrimitive;
import java.util.Arrays;

/** Shades a primitive at any number of positions, and keeps the bounds of what comes of them. */
final class Probe {
  private static final int SCATTER_STRIDE = 7;

  private final WindowPrimitive primitive;
  private final Samples samples;
  private final double[] low = new double[Samples.DEPTH + 1];
  private final double[] high = new double[Samples.DEPTH + 1];
  private double firstDepth = Double.NaN;
  private int taken;
  private int kept;

  /** Only one probe at a time may have positions waiting in the samples. */
  Probe(WindowPrimitive primitive, Samples samples) {
    this.primitive = primitive;
    this.samples = samples;
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
  }

  Probe add(double x, double y) {
    return add(x, y, 1);
  }

  /**
   * @param detail what the scale factor of texture lookups is multiplied by
   */
  Probe add(double x, double y, double detail) {
    if (samples.count == Samples.CAPACITY) {
      shade();
    }
    samples.x[samples.count] = x;
    samples.y[samples.count] = y;
    samples.detail[samples.count++] = detail;
    return this;
  }

  /** Adds a square grid, with so many positions on each side, that reaches this far. */
  Probe addGrid(double x, double y, double reach, int side, double detail) {
    for (int i = 0; i < side * side; i++) {
      int column = i % side;
      int row = i / side;
      add(
          x + (2.0 * column / (side - 1) - 1) * reach,
          y + (2.0 * row / (side - 1) - 1) * reach,
          detail);
    }
    return this;
  }

  /** Adds a batch of positions over such a square, no two of them in one column or row. */
  Probe addScatter(double x, double y, double reach, double detail) {
    int last = Samples.CAPACITY - 1;
    for (int i = 0; i <= last; i++) {
      int row = i * SCATTER_STRIDE % Samples.CAPACITY;
      add(x + (2.0 * i / last - 1) * reach, y + (2.0 * row / last - 1) * reach, detail);
    }
    return this;
  }

  /** Shades the positions that are waiting. Call it before asking for any result. */
  Probe shade() {
    primitive.shade(samples);
    for (int i = 0; i < samples.count; i++) {
      if (!samples.isDiscarded[i]) {
        firstDepth = kept++ == 0 ? samples.values[Samples.DEPTH][i] : firstDepth;
        for (int value = 0; value < low.length; value++) {
          low[value] = Math.min(low[value], samples.values[value][i]);
          high[value] = Math.max(high[value], samples.values[value][i]);
        }
      }
    }
    taken += samples.count;
    samples.count = 0;
    return this;
  }

  Rgba color() {
    return Rgba.of(this::range);
  }

  Range depth() {
    return range(Samples.DEPTH);
  }

  private Range range(int value) {
    return kept == 0 ? Range.UNKNOWN : new Range(low[value], high[value]);
  }

  /** The depth at the first position that was kept. */
  double firstDepth() {
    return firstDepth;
  }

  boolean discardsSome() {
    return kept < taken;
  }

  boolean discardsAll() {
    return kept == 0;
  }
}
